// First, minimum, maximum and last of each pixel column (M4: Jugel et al. 2014, PVLDB 7, 797).
// A line through those covers the same pixels as a line through every sample.
import type { Scale } from '../axes/scale.js';
import type { Pyramid } from '../data/pyramid.js';
import type { SeriesData } from '../data/series-data.js';
import type { Range } from '../series.js';
import type { MarkContext } from './mark.js';

/** Up to this many samples in a column are drawn as they are. */
export const FEW_SAMPLES = 4;
/** Past this many gaps within one pixel column, the rest of the column is drawn as one piece. */
const MOST_GAPS_IN_COLUMN = 4;

export type Rows = readonly [from: number, to: number];

/** The rows of sorted data within a range, and `extra` more at each end. */
export function rowsWithin(data: SeriesData, [min, max]: Range, isLog: boolean, extra = 0): Rows {
  const first = isLog ? data.search(0, true) : data.start;
  return [
    Math.max(data.search(min) - extra, first),
    Math.min(data.search(max, true) + extra, data.end),
  ];
}

/** Visits each column of device pixels that has rows, with the middle of that column. */
export function forEachColumn(
  data: SeriesData,
  [from, to]: Rows,
  { x: scale, pixelRatio }: MarkContext,
  visit: (from: number, to: number, pixel: number) => void,
): void {
  const { x } = data.columns;
  const onward = scale.end > scale.start ? 1 : 0;
  let lastCount = 1;
  for (let row = from; row < to;) {
    const column = Math.floor(scale.toPixel(x[row]) * pixelRatio);
    const edge = scale.toValue((column + onward) / pixelRatio);
    // A column mostly has as many rows as the last, and a short search there spares many cache misses.
    const [low, high] = [Math.max(row + lastCount - 2, row + 1), Math.min(row + lastCount + 2, to)];
    const isAsBefore = low < high && x[low - 1] < edge && (high === to || x[high] >= edge);
    const next = isAsBefore
      ? data.search(edge, false, low, high)
      : data.search(edge, false, row + 1, to);
    lastCount = next - row;
    visit(row, next, (column + 0.5) / pixelRatio);
    row = next;
  }
}

/** The line through a column of values, as one path for each stretch between gaps. */
export function traceLine(data: SeriesData, pyramid: Pyramid, context: MarkContext): number[][] {
  const { x, y } = context;
  const { values } = pyramid;
  const paths: number[][] = [];
  let path: number[] = [];
  let nextRow = -1;
  const continueAt = (row: number): void => {
    if (row !== nextRow) paths.push((path = []));
  };

  forEachColumn(data, rowsWithin(data, x.range, x.isLog, 1), context, (from, to, pixel) => {
    if (to - from <= FEW_SAMPLES) {
      for (let row = from; row < to; row++) {
        if (!pyramid.hasValue(row)) continue;
        continueAt(row);
        path.push(x.toPixel(data.columns.x[row]), y.toPixel(values[row]));
        nextRow = row + 1;
      }
      return;
    }
    let start = pyramid.findFirst('value', from, to);
    for (let gaps = 0; start < to; gaps++) {
      let summary = pyramid.summarize(start, to);
      let end = to;
      if (summary.gaps > 0 && gaps < MOST_GAPS_IN_COLUMN) {
        end = pyramid.findFirst('gap', start, to);
        summary = pyramid.summarize(start, end);
      } else if (summary.gaps > 0) {
        end = pyramid.findLastValue(start, to) + 1;
      }
      continueAt(start);
      for (const value of [values[start], summary.min, summary.max, values[end - 1]])
        path.push(pixel, y.toPixel(value));
      nextRow = end;
      start = pyramid.findFirst('value', end, to);
    }
  });
  return paths;
}

/** A rung is an x with the two y at its ends. */
type Rung = [x: number, lower: number, upper: number];

function rungAt(x: number, from: Rung, to: Rung): Rung {
  const share = (x - from[0]) / (to[0] - from[0]);
  return [x, from[1] + share * (to[1] - from[1]), from[2] + share * (to[2] - from[2])];
}

/** Cuts the ends back to the plot, and pinches the strip where its edges cross. */
function toStrip(rungs: Rung[], scale: Scale): number[] {
  if (rungs.length === 1)
    rungs = [-1, 1].map((side) => [rungs[0][0] + side, rungs[0][1], rungs[0][2]]);
  const [left, right] = [
    Math.min(scale.start, scale.end) - 2,
    Math.max(scale.start, scale.end) + 2,
  ];
  const strip: number[] = [];
  const add = ([x, lower, upper]: Rung): void => void strip.push(x, lower, x, upper);
  for (let index = 1; index < rungs.length; index++) {
    const pair = [rungs[index - 1], rungs[index]];
    const [from, to] = pair.map((rung) => {
      const inside = Math.min(Math.max(rung[0], left), right);
      return inside === rung[0] || pair[0][0] === pair[1][0]
        ? rung
        : rungAt(inside, pair[0], pair[1]);
    });
    if (index === 1) add(from);
    const [before, after] = [from[2] - from[1], to[2] - to[1]];
    if (before * after < 0 && from[0] !== to[0])
      add(rungAt(from[0] + ((to[0] - from[0]) * before) / (before - after), from, to));
    add(to);
  }
  return strip;
}

/** The area between two columns of values, or from zero if there is no `lower`. */
export function traceArea(
  data: SeriesData,
  lower: Pyramid | null,
  upper: Pyramid,
  context: MarkContext,
): number[][] {
  const { x, y, pixelRatio } = context;
  const halfColumn = (x.end > x.start ? 0.5 : -0.5) / pixelRatio;
  const stretches: Rung[][] = [[]];
  const add = (pixel: number, low: number, high: number): void =>
    void stretches[stretches.length - 1].push([pixel, y.toNearPixel(low), y.toNearPixel(high)]);

  forEachColumn(data, rowsWithin(data, x.range, x.isLog, 1), context, (from, to, pixel) => {
    if (to - from <= FEW_SAMPLES) {
      for (let row = from; row < to; row++) {
        if (!upper.hasValue(row) || lower?.hasValue(row) === false) stretches.push([]);
        else add(x.toPixel(data.columns.x[row]), lower?.values[row] ?? 0, upper.values[row]);
      }
      return;
    }
    const span = spanOf(lower, upper, from, to);
    if (span && !upper.hasValue(from)) stretches.push([]);
    for (const side of span ? [-halfColumn, halfColumn] : [])
      add(pixel + side, span?.[0] ?? 0, span?.[1] ?? 0);
    if (!span || !upper.hasValue(to - 1)) stretches.push([]);
  });
  return stretches.filter((rungs) => rungs.length > 0).map((rungs) => toStrip(rungs, x));
}

/** All that two columns reach over some rows; null if either has only gaps there. */
export function spanOf(
  lower: Pyramid | null,
  upper: Pyramid,
  from: number,
  to: number,
): Range | null {
  const high = upper.summarize(from, to);
  const low = lower?.summarize(from, to) ?? { min: 0, max: 0 };
  if (high.min > high.max || low.min > low.max) return null;
  return [Math.min(low.min, high.min), Math.max(low.max, high.max)];
}
