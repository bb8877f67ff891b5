import { union } from '../axes/ranges.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';
import type { Point } from '../drawing.js';
import { forEachPoint, RADII_BY_VALUE_PX } from './cloud.js';
import { hitOfRow } from './hit.js';
import type { Hit, Logs, Mark, MarkContext } from './mark.js';
import { withXErrors } from './x-errors.js';

// What the marks over points in any order have in common: their extents, and finding a row.
const REACH_PX = 14;

export function findPoint(
  data: SeriesData,
  point: Point,
  context: MarkContext,
  radius: (row: number) => number,
): Hit | null {
  const { x, y } = context;
  const reach = REACH_PX + RADII_BY_VALUE_PX.most;
  const [xs, ys] = [data.columns.x, data.column('y')];
  let [best, least] = [-1, Infinity];
  forEachPoint(
    data,
    x.between(point.x - reach, point.x + reach),
    y.between(point.y - reach, point.y + reach),
    (row) => {
      const distance = Math.hypot(x.toPixel(xs[row]) - point.x, y.toPixel(ys[row]) - point.y);
      if (distance <= least && distance <= REACH_PX + radius(row)) [best, least] = [row, distance];
    },
  );
  return best < 0 ? null : hitOfRow(data, best, ys[best], context, point);
}

export function extentsOf(
  series: DatasetSeries,
  logs: Logs,
): Pick<Mark, 'series' | 'spread' | 'xExtent' | 'yExtent'> {
  const { data } = series;
  return {
    series,
    spread: 'points',
    xExtent: withXErrors(series, data.extentOf('x', logs.x), logs.x),
    yExtent: () =>
      union((['y', 'low', 'high'] as const).map((name) => data.extentOf(name, logs.y))),
  };
}
