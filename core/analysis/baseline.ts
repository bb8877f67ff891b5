import { sortOrder } from '../math/sort-order.js';
import { LabtagsError } from '../runtime/errors.js';
import { toCurve, type Curve, type Values } from './series-values.js';

export interface BaselineOptions {
  /** Two places on x where the curve is on its baseline. Its two ends if not given. */
  anchors?: readonly [number, number];
}

/** `order` lists the curve's finite points by rising x. */
function interpolate({ x, y }: Curve, order: Uint32Array, at: number): number {
  const after = order.findIndex((index) => x[index] >= at);
  const right = order[after];
  if (x[right] === at) return y[right];
  if (after <= 0) {
    throw new LabtagsError(
      'invalid-argument',
      `The anchor ${at} is outside the data, which runs from ${x[order[0]]} to ${x[order[order.length - 1]]}.`,
    );
  }
  const left = order[after - 1];
  return y[left] + ((at - x[left]) / (x[right] - x[left])) * (y[right] - y[left]);
}

/** y less the straight line through the curve at two anchors. */
export function subtractBaseline(
  xValues: Values,
  yValues: Values,
  { anchors }: BaselineOptions = {},
): Float64Array {
  const curve = toCurve(xValues, yValues);
  const { x, y } = curve;
  const order = sortOrder(x).filter((index) => Number.isFinite(y[index]));
  if (order.length === 0) return y.slice();
  const [from, to] = anchors ?? [x[order[0]], x[order[order.length - 1]]];
  const level = interpolate(curve, order, from);
  const slope = from === to ? 0 : (interpolate(curve, order, to) - level) / (to - from);
  return y.map((value, index) => value - (level + slope * (x[index] - from)));
}
