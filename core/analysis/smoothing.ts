import { Sum } from '../math/sum.js';
import { requireWholeNumber, toFloats, type Values } from './series-values.js';

/**
 * The mean of the `window` samples centred on each, or of those there are near an end or a gap.
 * An even window has its extra sample behind. A gap stays a gap.
 */
export function movingAverage(values: Values, window: number): Float64Array {
  requireWholeNumber(window, 1, 'The window');
  const input = toFloats(values);
  const averages = new Float64Array(input.length);
  const ahead = Math.min(Math.floor((window - 1) / 2), input.length);
  const behind = Math.floor(window / 2);
  const sum = new Sum();
  let count = 0;
  const shift = (index: number, sign: number): void => {
    if (!Number.isFinite(input[index])) return;
    sum.add(sign * input[index]);
    count += sign;
  };
  for (let index = 0; index < ahead; index++) shift(index, 1);
  for (let index = 0; index < input.length; index++) {
    if (index + ahead < input.length) shift(index + ahead, 1);
    if (index > behind) shift(index - behind - 1, -1);
    averages[index] = Number.isFinite(input[index]) ? sum.value / count : NaN;
  }
  return averages;
}
