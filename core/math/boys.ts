// Boys's function (Proc. R. Soc. A 200, 542, 1950), on which every Coulomb integral over Gaussians rests.
import { LabtagsError } from '../runtime/errors.js';

const HIGHEST_ORDER = 100;
/** Past this much more than twice the order, the part of the integral beyond 1 is lost in rounding. */
const SERIES_REACH = 50;

/** The integral of t²ⁿ exp(−x t²) for t from 0 to 1. */
export function boys(order: number, x: number): number {
  if (!(Number.isInteger(order) && order >= 0 && order <= HIGHEST_ORDER && x >= 0))
    throw new LabtagsError(
      'invalid-argument',
      `Boys's function needs a whole order from 0 to ${HIGHEST_ORDER} and an x of 0 or more, not ${order} and ${x}.`,
    );
  if (x > SERIES_REACH + 2 * order) {
    let value = Math.sqrt(Math.PI / (4 * x));
    for (let lower = 0; lower < order; lower++) value *= (lower + 0.5) / x;
    return value;
  }
  let total = 0;
  let term = 1 / (2 * order + 1);
  for (let odd = 2 * order + 3; term > 1e-17 * total; odd += 2) {
    total += term;
    term *= (2 * x) / odd;
  }
  return total * Math.exp(-x);
}

/** A row of the first `orderCount` orders for each step of x, from 0 to `reach`. */
export const tabulateBoys = (
  reach: number,
  stepsPerUnit: number,
  orderCount: number,
): Float64Array =>
  new Float64Array((reach * stepsPerUnit + 1) * orderCount).map((_, at) =>
    boys(at % orderCount, Math.floor(at / orderCount) / stepsPerUnit),
  );
