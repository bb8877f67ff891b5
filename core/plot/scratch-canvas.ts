import { LabtagsError } from '../runtime/errors.js';

let scratch: CanvasRenderingContext2D | null = null;

/** One canvas in main memory, at least this large, for measuring and for painting small things. */
export function scratchContext(width = 1, height = 1): CanvasRenderingContext2D {
  scratch ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!scratch) throw new LabtagsError('graphics', 'The browser would not give a drawing context.');
  if (scratch.canvas.width < width) scratch.canvas.width = width;
  if (scratch.canvas.height < height) scratch.canvas.height = height;
  return scratch;
}
