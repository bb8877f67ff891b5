import { union } from '../axes/ranges.js';
import { mix, withAlpha } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';
import type { Point } from '../drawing.js';
import type { Range } from '../series.js';
import { rowsWithin, traceArea, traceLine } from './decimate.js';
import { drawErrorBars } from './error-bars.js';
import { hitOfRow } from './hit.js';
import type { Hit, Logs, Mark, MarkBuilder, MarkContext } from './mark.js';
import { rowNearestPoint, rowNearestX, xExtentOf, yExtentOf } from './sorted-rows.js';
import { stackSeries } from './stack.js';
import { strokePaths } from './stroke.js';
import { withXErrors } from './x-errors.js';

const FILL_OPACITY = { area: 0.25, stacked: 0.6, band: 0.22 };

/** Holds each value until the next x. */
function toSteps(path: number[]): number[] {
  const steps = path.slice(0, 2);
  for (let at = 2; at < path.length; at += 2) {
    if (path[at] !== path[at - 2]) steps.push(path[at], path[at - 1]);
    steps.push(path[at], path[at + 1]);
  }
  return steps;
}

/** The heights at which a line crosses the two ends of a range. */
function crossings(data: SeriesData, xRange: Range, logs: Logs, isStep: boolean): (Range | null)[] {
  const { x } = data.columns;
  const pyramid = data.pyramid('y', logs.y);
  const { values } = pyramid;
  const [from, to] = rowsWithin(data, xRange, logs.x);
  return [from, to].map((after, end) => {
    const before = after - 1;
    if (
      before < data.start ||
      after >= data.end ||
      !pyramid.hasValue(before) ||
      !pyramid.hasValue(after)
    )
      return null;
    const share = isStep ? 0 : (xRange[end] - x[before]) / (x[after] - x[before]);
    const value = logs.y
      ? values[before] * (values[after] / values[before]) ** share
      : values[before] + share * (values[after] - values[before]);
    return [value, value];
  });
}

/** A line, a step or an area. `stack` has the `low` that each row stands on, and its top as `y`. */
function lineMark(series: DatasetSeries, logs: Logs, stack?: SeriesData): Mark {
  const { type, data } = series;
  const shown = stack ?? data;
  const pyramid = () => shown.pyramid('y', logs.y);
  const hit = (row: number | undefined, context: MarkContext, pointer?: Point): Hit | null =>
    row === undefined
      ? null
      : hitOfRow(data, row - shown.start + data.start, pyramid().values[row], context, pointer);

  return {
    series,
    swatch: type === 'area' ? 'box' : 'line',
    spread: 'curve',
    xExtent: withXErrors(series, xExtentOf(data, logs.x), logs.x),
    yExtent(xRange) {
      const extent = union([
        yExtentOf(shown, ['y', 'low', 'high'], xRange, logs),
        ...crossings(shown, xRange, logs, type === 'step'),
      ]);
      return extent && type === 'area' && !logs.y ? union([extent, [0, 0]]) : extent;
    },
    draw(context) {
      const { color } = context;
      const paths = traceLine(shown, pyramid(), context);
      const line = strokePaths(
        series,
        type === 'step' ? paths.map(toSteps) : paths,
        context,
        color,
      );
      const errorBars = stack ? [] : drawErrorBars(series, context, withAlpha(color, 0.7));
      if (type !== 'area') return [...errorBars, ...line];
      const strips = traceArea(shown, stack?.pyramid('low', false) ?? null, pyramid(), context);
      const fill = withAlpha(color, stack ? FILL_OPACITY.stacked : FILL_OPACITY.area);
      return [{ kind: 'strips', strips, color: fill }, ...errorBars, ...line];
    },
    find: (point, context) =>
      hit(rowNearestPoint(shown, pyramid(), point, context), context, point),
    findAtX: (x, context) => hit(rowNearestX(shown, pyramid(), x, context), context),
  };
}

/** The area from `low` to `high`, with a line through `y` if there is one. */
function bandMark(series: DatasetSeries, logs: Logs): Mark {
  const { data } = series;
  const findAtX = (x: number, context: MarkContext, pointer?: Point): Hit | null => {
    const row = rowNearestX(data, data.pyramid('high', logs.y), x, context);
    if (row === undefined) return null;
    const middle = (data.column('low')[row] + data.column('high')[row]) / 2;
    return hitOfRow(data, row, data.columns.y?.[row] ?? middle, context, pointer);
  };
  return {
    series,
    swatch: 'box',
    spread: 'curve',
    xExtent: xExtentOf(data, logs.x),
    yExtent: (xRange) => yExtentOf(data, ['y', 'low', 'high'], xRange, logs, 1),
    draw(context) {
      const { color, style } = context;
      const trace = (name: 'y' | 'low' | 'high') =>
        traceLine(data, data.pyramid(name, logs.y), context);
      const strips = traceArea(
        data,
        data.pyramid('low', false),
        data.pyramid('high', logs.y),
        context,
      );
      return [
        { kind: 'strips', strips, color: withAlpha(color, FILL_OPACITY.band) },
        ...strokePaths(
          series,
          [...trace('low'), ...trace('high')],
          context,
          mix(color, style.paper, 0.55),
          1,
        ),
        ...(data.columns.y ? strokePaths(series, trace('y'), context, color) : []),
      ];
    },
    find: (point, context) => findAtX(context.x.toValue(point.x), context, point),
    findAtX,
  };
}

export const buildLines: MarkBuilder = (shown, _, options) => {
  const stacks = stackSeries(
    shown.filter(({ type }) => type === 'area'),
    options,
  );
  return shown.map((series) =>
    (series.type === 'band' ? bandMark : lineMark)(
      series,
      options.logsOf(series),
      stacks.get(series),
    ),
  );
};
