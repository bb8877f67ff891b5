import { union, withRoom } from '../axes/ranges.js';
import { mix, sampleRamp, VIRIDIS, withAlpha, type Ramp } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { ColumnName, SeriesData } from '../data/series-data.js';
import type { Point } from '../drawing.js';
import type { Range } from '../series.js';
import { forEachPoint, RADII_BY_VALUE_PX, radiusOf, type Cloud } from './cloud.js';
import { drawErrorBars, withXErrors } from './error-bars.js';
import { strokePaths } from './line.js';
import type { Hit, Logs, Mark, MarkContext } from './mark.js';
import { hitOfRow } from './sorted-rows.js';

const CROWDED_COUNT = 50_000;
const CROWD_SAMPLE_SIZE = 20_000;
const REACH_PX = 14;
/** A path's points closer than this to the last one drawn add nothing. */
const LEAST_STEP_PX = 0.5;

function extentOf(data: SeriesData, name: ColumnName, isLog: boolean): Range | null {
  if (!data.columns[name]) return null;
  const { min, max } = data.pyramid(name, isLog).summarize(data.start, data.end);
  return min <= max ? [min, max] : null;
}

/** From a sample, so that a frame does not cost by the point. */
function estimateInView(data: SeriesData, { x, y }: MarkContext): number {
  const stride = Math.ceil(data.length / CROWD_SAMPLE_SIZE);
  const isIn = (value: number, [min, max]: Range): boolean => value >= min && value <= max;
  const [xs, ys] = [data.columns.x, data.column('y')];
  let count = 0;
  for (let row = data.start; row < data.end; row += stride) {
    if (isIn(xs[row], x.range) && isIn(ys[row], y.range)) count += stride;
  }
  return count;
}

function findPoint(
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

function extentsOf(
  series: DatasetSeries,
  logs: Logs,
): Pick<Mark, 'series' | 'spread' | 'xExtent' | 'yExtent'> {
  const { data } = series;
  return {
    series,
    spread: 'points',
    xExtent: withXErrors(series, extentOf(data, 'x', logs.x), logs.x),
    yExtent: () =>
      union((['y', 'low', 'high'] as const).map((name) => extentOf(data, name, logs.y))),
  };
}

/** `isAlone` lets density take a colour map, where no legend needs the series' own colour. */
export function scatterMark(series: DatasetSeries, logs: Logs, isAlone: boolean): Mark {
  const { type, data, given } = series;
  const rangeOf = (name: 'color' | 'size'): Range | undefined =>
    data.columns[name] && type !== 'density'
      ? withRoom('linear', extentOf(data, name, false))
      : undefined;
  const sizeRange = rangeOf('size');
  const colorExtent = rangeOf('color');
  const colorRange = colorExtent && (given.colorRange ?? colorExtent);

  const densityRamp = ({ color, style }: MarkContext): Ramp => {
    if (given.colorMap) return series.ramp;
    if (!isAlone || series.colors.length > 0)
      return [withAlpha(color, 0.35), color, mix(color, style.text, 0.6)];
    // The darkest of viridis would hide lone points on a dark page.
    return style.isDark
      ? VIRIDIS.map((_, stop) => sampleRamp(VIRIDIS, 0.25 + (0.75 * stop) / (VIRIDIS.length - 1)))
      : VIRIDIS;
  };
  const cloudFor = (context: MarkContext): Cloud => {
    const count = estimateInView(data, context);
    const isCrowded = count > CROWDED_COUNT && !colorRange && !sizeRange;
    const isDensity = type === 'density' || (given.density ?? isCrowded);
    const crowding = Math.min(Math.max(Math.log10(count / 100) / 2.5, 0), 1);
    return {
      kind: 'cloud',
      data,
      x: context.x,
      y: context.y,
      plot: context.plot,
      isDensity,
      ramp: isDensity ? densityRamp(context) : series.ramp,
      color: context.color,
      opacity:
        colorRange || data.columns.low
          ? 1 - 0.15 * crowding
          : (sizeRange ? 0.65 : 0.9) - 0.35 * crowding,
      radius:
        typeof given.size === 'number' && given.size > 0 ? given.size / 2 : 3.5 - 2.2 * crowding,
      colorRange,
      sizeRange,
    };
  };

  return {
    ...extentsOf(series, logs),
    swatch: colorRange ? 'none' : 'dot',
    colorScale: colorRange && {
      range: colorRange,
      ramp: series.ramp,
      title: given.colorLabel ?? '',
    },
    sizeScale: sizeRange && { range: sizeRange, title: given.sizeLabel ?? '' },
    draw: (context) => [
      ...(data.isSorted ? drawErrorBars(series, context, context.color) : []),
      cloudFor(context),
    ],
    find(point, context) {
      const cloud = cloudFor(context);
      return findPoint(data, point, context, (row) => radiusOf(cloud, row));
    },
  };
}

/** A line through the points in the order given, for loops and tracks. It costs by the point. */
export function pathMark(series: DatasetSeries, logs: Logs): Mark {
  const { data } = series;
  return {
    ...extentsOf(series, logs),
    swatch: 'line',
    draw(context) {
      const [xs, ys] = [data.pyramid('x', logs.x), data.pyramid('y', logs.y)];
      const paths: number[][] = [];
      let path: number[] | undefined;
      for (let row = data.start; row < data.end; row++) {
        if (!xs.hasValue(row) || !ys.hasValue(row)) {
          path = undefined;
          continue;
        }
        const [x, y] = [context.x.toPixel(xs.values[row]), context.y.toPixel(ys.values[row])];
        if (!path) paths.push((path = [x, y]));
        const step = Math.abs(x - path[path.length - 2]) + Math.abs(y - path[path.length - 1]);
        if (step >= LEAST_STEP_PX) path.push(x, y);
      }
      return strokePaths(series, paths, context, context.color);
    },
    find: (point, context) => findPoint(data, point, context, () => 0),
  };
}
