import { ternaryToCartesian } from '../../math/ternary.js';
import { invalid } from '../data/given.js';
import type { NumberArray } from '../data/pyramid.js';
import { toNumbers } from '../data/values.js';
import { COMPONENTS, type TernarySeries } from './ternary-series.js';

/** For the rounding of printed amounts. */
const TOTAL_TOLERANCE = 1.005;

/** Rows that cannot be placed, over all of a plot's series. */
export interface LeftOut {
  negative: number;
  zero: number;
  missing: number;
}

/** What two components leave of 1, or of 100 if they come to more. */
export function inferThird(first: NumberArray, second: NumberArray): Float64Array {
  const sums = Float64Array.from(first, (value, row) => value + second[row]);
  const countOver = (total: number): number =>
    sums.filter((sum) => sum > total * TOTAL_TOLERANCE).length;
  // A few rows over the total are bad rows; many mean another total.
  const total = [1, 100].find((candidate) => countOver(candidate) <= 0.1 * sums.length);
  if (!total)
    throw invalid(
      'The two components come to more than 100, so a third cannot be worked out. Give all three.',
    );
  return sums.map((sum) => (sum > total && sum <= total * TOTAL_TOLERANCE ? 0 : total - sum));
}

/** Each row's place in the triangle; NaN for one that has none. */
export function placeRows(
  series: TernarySeries,
  what: string,
  leftOut: LeftOut,
): { x: Float64Array; y: Float64Array } {
  const given = COMPONENTS.map(
    (name) => series[name] && toNumbers(series[name], `The ${name} of ${what}`),
  );
  const present = given.filter(
    (values) => values !== undefined && (values as unknown) !== null,
  ) as NumberArray[];
  if (present.length < 2) throw invalid(`In ${what}, at least two of a, b and c must be given.`);
  if (present.some(({ length }) => length !== present[0].length))
    throw invalid(
      `In ${what}, the components differ in length: ${present.map(({ length }) => length).join(', ')}.`,
    );
  const [a, b, c] = given.map((values) => values ?? inferThird(present[0], present[1]));

  const [x, y] = [new Float64Array(a.length).fill(NaN), new Float64Array(a.length).fill(NaN)];
  for (let row = 0; row < a.length; row++) {
    const sum = a[row] + b[row] + c[row];
    if (!Number.isFinite(sum)) leftOut.missing++;
    // A third that was found by subtraction may be a rounding error under zero.
    else if (Math.min(a[row], b[row], c[row]) < -1e-12 * Math.abs(sum)) leftOut.negative++;
    else if (sum === 0) leftOut.zero++;
    else ({ x: x[row], y: y[row] } = ternaryToCartesian(a[row], b[row], c[row]));
  }
  return { x, y };
}

export function describeLeftOut({ negative, zero, missing }: LeftOut): string[] {
  const total = negative + zero + missing;
  const reasons = Object.entries({
    'with a negative value': negative,
    'all zero': zero,
    'with a missing value': missing,
  })
    .filter(([, count]) => count > 0)
    .map(([reason, count]) => `${count} ${reason}`);
  return total === 0
    ? []
    : [`${total === 1 ? '1 row is' : `${total} rows are`} left out: ${reasons.join(', ')}.`];
}
