import { Sum } from '../math/sum.js';
import { LabtagsError } from '../runtime/errors.js';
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

const WIDEST_WINDOW = 1001;

/**
 * Fits a parabola to the odd `window` of samples about each (Savitzky and Golay 1964), which keeps
 * peaks higher than a mean does. Near an end or a gap the window narrows. Samples must be evenly spaced.
 */
export function savitzkyGolay(values: Values, window: number): Float64Array {
  if (!(window >= 3 && window <= WIDEST_WINDOW && window % 2 === 1))
    throw new LabtagsError(
      'invalid-argument',
      `The smoothing window must be an odd number from 3 to ${WIDEST_WINDOW}, not ${window}.`,
    );
  const input = toFloats(values);
  const smoothed = new Float64Array(input.length).fill(NaN);
  for (let start = 0, end: number; start < input.length; start = end + 1) {
    for (end = start; Number.isFinite(input[end]);) end++;
    for (let at = start; at < end; at++) {
      const reach = Math.min((window - 1) / 2, at - start, end - 1 - at);
      const central = 3 * reach * (reach + 1) - 1;
      let sum = 0;
      for (let offset = -reach; offset <= reach; offset++)
        sum += (central - 5 * offset * offset) * input[at + offset];
      smoothed[at] = (3 * sum) / ((2 * reach - 1) * (2 * reach + 1) * (2 * reach + 3));
    }
  }
  return smoothed;
}
