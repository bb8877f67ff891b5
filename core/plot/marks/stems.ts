import { pad, union, withRoom } from '../axes/ranges.js';
import type { DatasetSeries } from '../data/dataset.js';
import { boxBetween, boxes, distanceToBox, type Box, type Point } from '../drawing.js';
import { forEachColumn, rowsWithin, spanOf } from './decimate.js';
import { hitOfRow } from './hit.js';
import type { Hit, Logs, Mark, MarkBuilder, MarkContext } from './mark.js';
import { rowNearestPoint, rowNearestX, xExtentOf, yExtentOf } from './sorted-rows.js';

const WIDTH_PX = 1.5;
/** Keeps the first and last stems off the axes. */
const PADDING = 0.04;

/** A thin line from zero to each value. */
function stemMark(series: DatasetSeries, logs: Logs): Mark {
  const { data, given } = series;
  const tops = () => data.pyramid('y', logs.y);
  const half = (given.lineWidth ?? WIDTH_PX) / 2;
  const boxOf = (from: number, to: number, { x, y }: MarkContext): Box | null => {
    const span = spanOf(null, tops(), from, to);
    const middle = x.toPixel(data.columns.x[from]);
    return (
      span &&
      boxBetween(middle - half, y.toNearPixel(span[0]), middle + half, y.toNearPixel(span[1]))
    );
  };
  const hit = (row: number | undefined, context: MarkContext, pointer?: Point): Hit | null => {
    const box = row === undefined ? null : boxOf(row, row + 1, context);
    if (row === undefined || !box) return null;
    return {
      ...hitOfRow(data, row, tops().values[row], context),
      distance: pointer ? distanceToBox(box, pointer) : 0,
    };
  };
  const extent = xExtentOf(data, logs.x);
  const kind = logs.x ? 'log' : 'linear';

  return {
    series,
    swatch: 'box',
    spread: 'curve',
    xExtent: extent && pad(kind, withRoom(kind, extent), PADDING, PADDING),
    yExtent(xRange) {
      const heights = yExtentOf(data, ['y'], xRange, logs);
      return heights && union([heights, logs.y ? [heights[0] / 2, heights[0]] : [0, 0]]);
    },
    draw(context) {
      const stems: Box[] = [];
      forEachColumn(data, rowsWithin(data, context.x.range, logs.x), context, (from, to) => {
        const box = boxOf(from, to, context);
        if (box && box.bottom > box.top) stems.push(box);
      });
      return [boxes(stems, context.color)];
    },
    find: (point, context) => hit(rowNearestPoint(data, tops(), point, context), context, point),
    findAtX: (x, context) => hit(rowNearestX(data, tops(), x, context), context),
  };
}

export const buildStems: MarkBuilder = (shown, _, options) =>
  shown.map((series) => stemMark(series, options.logsOf(series)));
