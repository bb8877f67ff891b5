import type { Rgba } from '../../runtime/painter.js';
import type { DatasetSeries } from '../data/dataset.js';
import {
  boxBetween,
  boxes,
  horizontalRule,
  verticalRule,
  type Box,
  type Shape,
} from '../drawing.js';
import { FEW_SAMPLES, forEachColumn, rowsWithin, spanOf } from './decimate.js';
import type { MarkContext } from './mark.js';

const CAP_PX = 3.5;

/** `shift` moves a grouped bar's error bar along with it. `lift` gives what a row is stacked on. */
export function drawErrorBars(
  { data, given }: DatasetSeries,
  context: MarkContext,
  color: Rgba,
  shift = 0,
  lift: (row: number) => number = () => 0,
): Shape[] {
  const { x, y } = context;
  const { columns } = data;
  if (!columns.low && given.xError === undefined) return [];
  const rows = rowsWithin(
    data,
    x.widened(given.xError === undefined ? CAP_PX + Math.abs(shift) : x.length),
    x.isLog,
  );
  const cap = (rows[1] - rows[0]) * 3 * CAP_PX < x.length ? CAP_PX : 0;
  const lines: Box[] = [];

  const addVertical = (from: number, to: number, pixel: number): void => {
    const span =
      columns.low && spanOf(data.pyramid('low', false), data.pyramid('high', false), from, to);
    if (!span) return;
    const ends = span.map((value) => y.toNearPixel(value + lift(from)));
    lines.push(verticalRule(pixel, ends[0], ends[1]));
    if (cap) lines.push(...ends.map((end) => horizontalRule(pixel - cap, pixel + cap, end)));
  };
  const addHorizontal = (row: number): void => {
    const reach = Math.abs(columns.xError?.[row] ?? Number(given.xError));
    if (!(reach > 0) || !data.pyramid('y', y.isLog).hasValue(row)) return;
    const level = y.toNearPixel(data.column('y')[row]);
    const ends = [-reach, reach].map((side) => x.toNearPixel(columns.x[row] + side));
    lines.push(horizontalRule(ends[0], ends[1], level));
    if (cap)
      lines.push(...ends.map((end) => boxBetween(end - 0.5, level - cap, end + 0.5, level + cap)));
  };

  forEachColumn(data, rows, context, (from, to, pixel) => {
    if (to - from > FEW_SAMPLES) {
      addVertical(from, to, pixel + shift);
      return;
    }
    for (let row = from; row < to; row++) {
      addVertical(row, row + 1, x.toPixel(columns.x[row]) + shift);
      addHorizontal(row);
    }
  });
  return [boxes(lines, color)];
}
