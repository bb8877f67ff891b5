import { sortOrder } from '../math/sort-order.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import { arplsBaseline } from './arpls.js';
import { toCurve, type Curve, type Values } from './series-values.js';

export interface BaselineOptions {
  /** `auto` is a smooth curve under peaks that point upwards. `linear` if not given. */
  method?: 'linear' | 'auto';
  /** For `linear`, two places on x where the curve is on its baseline. Its two ends if not given. */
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

/** The baseline is fitted to the means of at most this many stretches of the curve. */
const MOST_BINS = 2000;
/** arPLS's λ for that many; it bends over about a tenth of the curve. */
const STIFFNESS = 1e7;

function subtractSmooth(y: Float64Array, order: Uint32Array): Float64Array {
  const binCount = Math.min(order.length, MOST_BINS);
  const [sums, counts] = [new Float64Array(binCount), new Float64Array(binCount)];
  for (const [rank, index] of order.entries()) {
    const bin = Math.floor((rank * binCount) / order.length);
    sums[bin] += y[index];
    counts[bin]++;
  }
  const baseline = arplsBaseline(
    sums.map((sum, bin) => sum / counts[bin]),
    STIFFNESS * (binCount / MOST_BINS) ** 4,
  );
  const corrected = new Float64Array(y.length).fill(NaN);
  for (const [rank, index] of order.entries()) {
    const position = ((rank + 0.5) * binCount) / order.length - 0.5;
    const bin = Math.min(Math.max(Math.floor(position), 0), binCount - 2);
    corrected[index] =
      y[index] - (baseline[bin] + (position - bin) * (baseline[bin + 1] - baseline[bin]));
  }
  return corrected;
}

/** y less its baseline. */
export function subtractBaseline(
  xValues: Values,
  yValues: Values,
  { method = 'linear', anchors }: BaselineOptions = {},
): Float64Array {
  const curve = toCurve(xValues, yValues);
  const { x, y } = curve;
  const order = sortOrder(x).filter((index) => Number.isFinite(y[index]));
  if (order.length === 0) return y.slice();
  if (oneOf(method, ['linear', 'auto'], 'baseline') === 'auto' && order.length > 2)
    return subtractSmooth(y, order);
  const [from, to] = anchors ?? [x[order[0]], x[order[order.length - 1]]];
  const level = interpolate(curve, order, from);
  const slope = from === to ? 0 : (interpolate(curve, order, to) - level) / (to - from);
  return y.map((value, index) => value - (level + slope * (x[index] - from)));
}
