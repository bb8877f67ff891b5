import type { Rgba } from '../../runtime/painter.js';
import { toCss } from '../colors.js';

export interface Font {
  family: string;
  size: number;
  isItalic?: boolean;
  isBold?: boolean;
}

/** Text in one font. `y` is its baseline, down from the label's. */
export interface Run {
  text: string;
  x: number;
  y: number;
  font: Font;
  /** For a bracket or an arrow that grows with what it spans. */
  stretch?: readonly [x: number, y: number];
}

/** Typeset text, with its origin at the left end of its baseline. */
export interface Label {
  width: number;
  ascent: number;
  descent: number;
  runs: Run[];
  /** Fraction bars and radicals, as paths. */
  strokes: number[][];
}

export const STROKE_WIDTH = 0.8;

export const heightOfLabel = ({ ascent, descent }: Label): number => ascent + descent;

export function fontToCss({ family, size, isItalic, isBold }: Font): string {
  return `${isItalic ? 'italic ' : ''}${isBold ? '600 ' : ''}${size}px ${family}`;
}

/** Puts labels together, each with its origin at an x and y. */
export function combine(parts: [label: Label, x: number, y: number][]): Label {
  const whole: Label = { width: 0, ascent: -Infinity, descent: -Infinity, runs: [], strokes: [] };
  for (const [label, x, y] of parts) {
    whole.width = Math.max(whole.width, x + label.width);
    whole.ascent = Math.max(whole.ascent, label.ascent - y);
    whole.descent = Math.max(whole.descent, label.descent + y);
    for (const run of label.runs) whole.runs.push({ ...run, x: run.x + x, y: run.y + y });
    for (const path of label.strokes) whole.strokes.push(path.map((at, i) => at + (i % 2 ? y : x)));
  }
  return parts.length > 0 ? whole : blank(0);
}

export const blank = (width: number): Label => ({
  width,
  ascent: 0,
  descent: 0,
  runs: [],
  strokes: [],
});

export function inRow(labels: Label[]): Label {
  let x = 0;
  const parts = labels.map((label): [Label, number, number] => {
    x += label.width;
    return [label, x - label.width, 0];
  });
  return { ...combine(parts), width: x };
}

export function tracePath(context: CanvasPath, path: number[]): void {
  context.moveTo(path[0], path[1]);
  for (let at = 2; at < path.length; at += 2) context.lineTo(path[at], path[at + 1]);
}

/** Paints at the context's origin. */
export function paintLabel(context: CanvasRenderingContext2D, label: Label, color: Rgba): void {
  context.fillStyle = context.strokeStyle = toCss(color);
  for (const { text, x, y, font, stretch = [1, 1] } of label.runs) {
    context.save();
    context.transform(stretch[0], 0, 0, stretch[1], x, y);
    context.font = fontToCss(font);
    context.fillText(text, 0, 0);
    context.restore();
  }
  context.lineWidth = STROKE_WIDTH;
  context.beginPath();
  for (const path of label.strokes) tracePath(context, path);
  context.stroke();
}
