// Chooses the ticks that fit an axis, and draws it.
import { withAlpha } from '../colors.js';
import { boxes, horizontalRule, text, verticalRule, type Box, type Shape } from '../drawing.js';
import type { Range } from '../series.js';
import type { PlotStyle } from '../style.js';
import { heightOfLabel, type Label } from '../text/label.js';
import { ticksOf, type Axis } from './axis.js';
import type { TickMark } from './number-ticks.js';
import { Scale } from './scale.js';

export const TICK_PX = 4;
export const GAP_PX = 4;
const TICK_SPACING_PX = { x: 85, y: 52 };
const LABEL_GAP_PX = 10;
const SLANT_DEGREES = 45;
/** Margins grow in steps, so that the plot does not shiver as labels come and go. */
const MARGIN_STEP_PX = 8;

interface Tick {
  value: number;
  label?: Label;
  context?: string;
}

export interface FittedAxis {
  axis: Axis;
  ticks: Tick[];
  title?: Label;
  isSlanted: boolean;
  /** Of the tick labels alone, and of the whole axis, away from the plot. */
  labelDepth: number;
  depth: number;
}

export function setTick(
  { value, text: written, exponent, context }: TickMark,
  { type }: PlotStyle,
  room = Infinity,
): Tick {
  if (written === '') return { value };
  return {
    value,
    context,
    label: exponent ? type.power(written, exponent) : type.set(written, 'tick', room),
  };
}

export const widestOf = (ticks: Tick[]): number =>
  Math.max(0, ...ticks.map(({ label }) => label?.width ?? 0));

function finish(
  axis: Axis,
  ticks: Tick[],
  labelDepth: number,
  length: number,
  style: PlotStyle,
): FittedAxis {
  const title = axis.title ? style.type.set(axis.title, 'body', length) : undefined;
  const depth = TICK_PX + GAP_PX + labelDepth + (title ? GAP_PX + heightOfLabel(title) : 0);
  return { axis, ticks, title, isSlanted: false, labelDepth, depth };
}

/** `room` is the most that the labels may take, away from the plot. */
export function fitVerticalAxis(
  axis: Axis,
  range: Range,
  length: number,
  room: number,
  style: PlotStyle,
): FittedAxis {
  const isNamed = axis.kind === 'category';
  const count = isNamed
    ? Math.max(length / style.type.lineHeight, 1)
    : Math.max(length / TICK_SPACING_PX.y, 2.5);
  const ticks = ticksOf(axis, range, count).map((mark) => {
    const whole = mark.context ? { ...mark, text: `${mark.text} ${mark.context}` } : mark;
    return setTick(whole, style, isNamed ? room : Infinity);
  });
  const labelDepth =
    MARGIN_STEP_PX *
    Math.ceil(
      Math.max(widestOf(ticks), ticks.length > 0 ? 3 * MARGIN_STEP_PX : 0) / MARGIN_STEP_PX,
    );
  return finish(axis, ticks, labelDepth, length, style);
}

function collides(ticks: Tick[], scale: Scale): boolean {
  const labelled = ticks.flatMap(({ value, label }) =>
    label ? [{ at: scale.toPixel(value), label }] : [],
  );
  return labelled.slice(1).some(({ at, label }, index) => {
    const previous = labelled[index];
    return at - previous.at < (label.width + previous.label.width) / 2 + LABEL_GAP_PX;
  });
}

export function fitHorizontalAxis(
  axis: Axis,
  range: Range,
  length: number,
  room: number,
  style: PlotStyle,
): FittedAxis {
  const { lineHeight } = style.type;
  const scale = new Scale(axis.kind, range, 0, length);
  const attempt = (count: number, labelRoom?: number): Tick[] =>
    ticksOf(axis, range, count).map((mark) => setTick(mark, style, labelRoom));

  if (axis.kind === 'category') {
    const count = Math.max(length / (Math.SQRT2 * lineHeight), 1);
    const level = attempt(count, length);
    if (!collides(level, scale)) return finish(axis, level, lineHeight, length, style);
    const slanted = attempt(count, Math.SQRT2 * room);
    const labelDepth = (widestOf(slanted) + lineHeight) / Math.SQRT2;
    return { ...finish(axis, slanted, labelDepth, length, style), isSlanted: true };
  }
  let count = Math.max(length / TICK_SPACING_PX.x, 3);
  let ticks = attempt(count);
  while (count > 1 && collides(ticks, scale)) ticks = attempt((count *= 0.8));
  return finish(
    axis,
    ticks,
    (ticks.some(({ context }) => context) ? 2 : 1) * lineHeight,
    length,
    style,
  );
}

export function drawGrid(
  { axis, ticks }: FittedAxis,
  scale: Scale,
  plot: Box,
  isVertical: boolean,
  style: PlotStyle,
): Shape[] {
  if (axis.kind === 'category') return [];
  const lines = (isMajor: boolean): Box[] =>
    ticks
      .filter(({ label }) => Boolean(label) === isMajor)
      .map(({ value }) =>
        isVertical
          ? horizontalRule(plot.left, plot.right, scale.toPixel(value))
          : verticalRule(scale.toPixel(value), plot.top, plot.bottom),
      );
  return [boxes(lines(true), style.grid), boxes(lines(false), withAlpha(style.grid, 0.45))];
}

/** `side` is −1 for an axis to the left of the plot, and 1 for one to the right. */
export function drawVerticalAxis(
  { ticks, title, labelDepth }: FittedAxis,
  scale: Scale,
  edge: number,
  side: number,
  style: PlotStyle,
): Shape[] {
  const marks = ticks.length > 0 ? [verticalRule(edge + side / 2, scale.start, scale.end)] : [];
  const shapes: Shape[] = [boxes(marks, style.axis)];
  const labelsAt = edge + side * (TICK_PX + GAP_PX);
  for (const { value, label } of ticks) {
    if (!label) continue;
    const y = scale.toPixel(value);
    marks.push(horizontalRule(edge + side, edge + side * (1 + TICK_PX), y));
    shapes.push(text(label, { x: labelsAt, y }, style.mutedText, { align: side < 0 ? 1 : 0 }));
  }
  if (title) {
    const at = { x: labelsAt + side * (labelDepth + GAP_PX), y: (scale.start + scale.end) / 2 };
    shapes.push(
      text(title, at, style.text, { align: 0.5, side: side < 0 ? 'above' : 'below', degrees: -90 }),
    );
  }
  return shapes;
}

/** `width` is the whole picture's, which no label may leave. */
export function drawHorizontalAxis(
  { ticks, title, labelDepth, isSlanted }: FittedAxis,
  scale: Scale,
  edge: number,
  width: number,
  style: PlotStyle,
): Shape[] {
  const marks = [horizontalRule(scale.start, scale.end, edge + 0.5)];
  const shapes: Shape[] = [boxes(marks, style.axis)];
  const y = edge + TICK_PX + GAP_PX;
  const centered = (label: Label, x: number, top: number): Shape => {
    const inside = Math.min(Math.max(x, label.width / 2 + 1), width - label.width / 2 - 1);
    return text(label, { x: inside, y: top }, style.mutedText, { align: 0.5, side: 'below' });
  };
  let shownContext = { text: '', x: -Infinity };
  for (const { value, label, context } of scale.start < scale.end ? ticks : ticks.toReversed()) {
    if (!label) continue;
    const x = scale.toPixel(value);
    marks.push(verticalRule(x, edge + 1, edge + 1 + TICK_PX));
    shapes.push(
      isSlanted
        ? text(label, { x, y: y + 2 }, style.mutedText, { align: 1, degrees: -SLANT_DEGREES })
        : centered(label, x, y),
    );
    if (!context || context === shownContext.text) continue;
    const second = style.type.set(context, 'tick');
    // The first tick's day gives way to the tick at which the day changes.
    if (x - shownContext.x < second.width + LABEL_GAP_PX)
      shapes.splice(
        shapes.findLastIndex((shape) => shape.kind === 'text' && shape.y > y),
        1,
      );
    shapes.push(centered(second, x, y + style.type.lineHeight));
    shownContext = { text: context, x };
  }
  if (title) {
    const at = { x: (scale.start + scale.end) / 2, y: y + labelDepth + GAP_PX };
    shapes.push(text(title, at, style.text, { align: 0.5, side: 'below' }));
  }
  return shapes;
}
