import { scratchContext } from '../scratch-canvas.js';
import { fontToCss, type Font, type Label } from './label.js';

/** A label that is exactly as tall as its ink. */
export function measure(text: string, font: Font): Label {
  const context = scratchContext();
  context.font = fontToCss(font);
  const { width, actualBoundingBoxAscent, actualBoundingBoxDescent } = context.measureText(text);
  return {
    width,
    ascent: actualBoundingBoxAscent,
    descent: actualBoundingBoxDescent,
    runs: [{ text, x: 0, y: 0, font }],
    strokes: [],
  };
}
