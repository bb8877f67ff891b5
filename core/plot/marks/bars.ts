import { union } from '../axes/ranges.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';
import { boxBetween, boxes, distanceToBox, type Box, type Point } from '../drawing.js';
import { forEachColumn, rowsWithin, spanOf } from './decimate.js';
import { drawErrorBars } from './error-bars.js';
import { hitOfRow } from './hit.js';
import type { Hit, Logs, Mark, MarkBuilder, MarkContext } from './mark.js';
import { rowNearestX, xExtentOf, yExtentOf } from './sorted-rows.js';
import { spacingOf } from './spacing.js';
import { stackSeries } from './stack.js';

/** Of the step from one x to the next. */
const FILLED_SHARE = 0.8;

interface BarPlace {
  /** The step from one x to the next, projected. */
  spacing: number;
  /** Which of the bars that stand side by side at each x. */
  slot: number;
  slotCount: number;
  stack?: SeriesData;
}

function barMark(
  series: DatasetSeries,
  logs: Logs,
  { spacing, slot, slotCount, stack }: BarPlace,
): Mark {
  const { data } = series;
  const shown = stack ?? data;
  const tops = () => shown.pyramid('y', logs.y);
  const measure = ({ x }: MarkContext) => {
    const step = (spacing / x.span) * x.length;
    const width = (FILLED_SHARE * step) / slotCount;
    const gap = slotCount > 1 && width > 6 ? 1 : 0;
    return { step, half: (width - gap) / 2, shift: (slot - (slotCount - 1) / 2) * width };
  };
  const boxOf = (from: number, to: number, context: MarkContext): Box | null => {
    const span = spanOf(stack?.pyramid('low', false) ?? null, tops(), from, to);
    if (!span) return null;
    const { half, shift } = measure(context);
    const middle = context.x.toPixel(shown.columns.x[from]) + shift;
    return boxBetween(
      middle - half,
      context.y.toNearPixel(span[0]),
      middle + half,
      context.y.toNearPixel(span[1]),
    );
  };
  const findAtX = (x: number, context: MarkContext, pointer?: Point): Hit | null => {
    const row = rowNearestX(shown, tops(), x, context, measure(context).step / 2);
    const box = row === undefined ? null : boxOf(row, row + 1, context);
    if (row === undefined || !box) return null;
    const hit = hitOfRow(data, row - shown.start + data.start, tops().values[row], context);
    return { ...hit, box, distance: pointer ? distanceToBox(box, pointer) : 0 };
  };

  return {
    series,
    swatch: 'box',
    spread: 'curve',
    xExtent: xExtentOf(data, logs.x, spacing / 2),
    yExtent(xRange) {
      const extent =
        yExtentOf(shown, ['y', 'low', 'high'], xRange, logs) ??
        yExtentOf(shown, ['y'], xRange, logs, 1);
      // On a log axis the shortest bar needs some height of its own.
      return extent && union([extent, logs.y ? [extent[0] / 2, extent[0]] : [0, 0]]);
    },
    draw(context) {
      const { step, shift } = measure(context);
      const bars: Box[] = [];
      forEachColumn(
        shown,
        rowsWithin(shown, context.x.widened(step), logs.x),
        context,
        (from, to) => {
          const box = boxOf(from, to, context);
          if (box && box.bottom > box.top) bars.push(box);
        },
      );
      const lift = (row: number): number => stack?.column('low')[row - data.start] ?? 0;
      return [
        boxes(bars, context.color),
        ...drawErrorBars(series, context, context.style.text, shift, lift),
      ];
    },
    find: (point, context) => findAtX(context.x.toValue(point.x), context, point),
    findAtX,
  };
}

export const buildBars: MarkBuilder = (shown, dataset, options) => {
  const stacks = stackSeries(shown, options);
  const slotOf = (series: DatasetSeries): string | number =>
    stacks.has(series) ? (series.given.axis ?? 'y') : series.index;
  const slots = [...new Set(shown.map(slotOf))];
  return shown.map((series) => {
    const logs = options.logsOf(series);
    return barMark(series, logs, {
      spacing: spacingOf(shown, dataset, logs.x),
      slot: slots.indexOf(slotOf(series)),
      slotCount: slots.length,
      stack: stacks.get(series),
    });
  });
};
