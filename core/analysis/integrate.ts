import { sortOrder } from '../math/sort-order.js';
import { Sum } from '../math/sum.js';
import { LabtagsError } from '../runtime/errors.js';
import { toCurve, type Values } from './series-values.js';

/**
 * The area under a curve by the trapezoid rule, taken towards rising x whatever the order of the
 * points or of the range's ends. An end between two samples is interpolated. A gap adds nothing.
 */
export function integrate(
  xValues: Values,
  yValues: Values,
  range: readonly [number, number] = [-Infinity, Infinity],
): number {
  const { x, y } = toCurve(xValues, yValues);
  const [from, to] = [Math.min(range[0], range[1]), Math.max(range[0], range[1])];
  if (Number.isNaN(from)) throw new LabtagsError('invalid-argument', 'A range is two numbers.');
  const order = sortOrder(x);
  const area = new Sum();
  for (let step = 1; step < order.length; step++) {
    const [left, right] = [order[step - 1], order[step]];
    const [start, end] = [Math.max(x[left], from), Math.min(x[right], to)];
    if (start >= end || !Number.isFinite(y[left]) || !Number.isFinite(y[right])) continue;
    const middle = (start - x[left] + (end - x[left])) / 2 / (x[right] - x[left]);
    area.add((end - start) * (y[left] + middle * (y[right] - y[left])));
  }
  return area.value;
}
