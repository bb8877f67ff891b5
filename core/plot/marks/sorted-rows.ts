// What the marks over sorted data have in common: their extents, and finding a row.
import { union } from '../axes/ranges.js';
import { project, unproject } from '../axes/scale.js';
import type { Pyramid } from '../data/pyramid.js';
import type { ColumnName, SeriesData } from '../data/series-data.js';
import type { Point } from '../drawing.js';
import type { Range } from '../series.js';
import { rowsWithin } from './decimate.js';
import type { Logs, MarkContext } from './mark.js';

/** Within this of the pointer, the sample nearest in y is taken, so that a spike can be pointed at. */
const REACH_PX = 4;
/** `margin` is in projected units. */
export function xExtentOf(data: SeriesData, isLog: boolean, margin = 0): Range | null {
  const first = isLog ? data.search(0, true) : data.start;
  if (first >= data.end) return null;
  const kind = isLog ? 'log' : 'linear';
  const moved = (row: number, by: number): number =>
    by === 0 ? data.columns.x[row] : unproject(kind, project(kind, data.columns.x[row]) + by);
  return [moved(first, -margin), moved(data.end - 1, margin)];
}

/** Of those of these columns that the data has. */
export function yExtentOf(
  data: SeriesData,
  names: ColumnName[],
  xRange: Range,
  logs: Logs,
  extra = 0,
): Range | null {
  const rows = rowsWithin(data, xRange, logs.x, extra);
  return union(
    names
      .filter((name) => data.columns[name])
      .map((name) => data.pyramid(name, logs.y).summarize(...rows))
      .map(({ min, max }) => [min, max]),
  );
}

/** The row in view that has a value and is nearest in x. */
export function rowNearestX(
  data: SeriesData,
  pyramid: Pyramid,
  x: number,
  { x: scale }: MarkContext,
  margin = 0,
): number | undefined {
  const [from, to] = rowsWithin(data, scale.widened(margin + 0.01), scale.isLog);
  const split = data.search(x, false, from, to);
  const away = (row: number): number =>
    Math.abs(scale.toPixel(data.columns.x[row]) - scale.toPixel(x));
  return [pyramid.findFirst('value', split, to), pyramid.findLastValue(from, split)]
    .filter((row) => row >= from && row < to)
    .sort((a, b) => away(a) - away(b))
    .at(0);
}

export function rowNearestPoint(
  data: SeriesData,
  pyramid: Pyramid,
  point: Point,
  context: MarkContext,
): number | undefined {
  const { x, y, plot } = context;
  const near = x.between(
    Math.max(point.x - REACH_PX, plot.left),
    Math.min(point.x + REACH_PX, plot.right),
  );
  const [from, to] = rowsWithin(data, near, x.isLog);
  let best = rowNearestX(data, pyramid, x.toValue(point.x), context);
  let least = Infinity;
  for (let row = from; row < to; row++) {
    if (!pyramid.hasValue(row)) continue;
    const distance =
      (x.toPixel(data.columns.x[row]) - point.x) ** 2 +
      (y.toPixel(pyramid.values[row]) - point.y) ** 2;
    if (distance < least) [best, least] = [row, distance];
  }
  return best;
}
