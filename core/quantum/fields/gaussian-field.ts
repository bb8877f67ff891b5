// A field as a sum of terms, each a polynomial times a radial function. Its twin is shaders/grid/gaussian-field.wgsl.
import { tabulateBoys } from '../../math/boys.js';
import { zeroRows } from '../../math/matrix.js';
import { pointAt } from '../../math/vector.js';
import type { Checkpoint } from '../../runtime/progress.js';

/** x, y, z, the exponent, the first monomial and their count, the highest order, and a gap. */
export const TERM_STRIDE = 8;
/** The coefficient; then the radial order and the powers of x, y and z, as the digits of a number in base 8. */
export const MONOMIAL_STRIDE = 2;
/** Of the exponent times the squared distance. Beyond it a Gaussian is 0, and its potential that of a point. */
export const GAUSSIAN_REACH = 20;
export const BOYS_STEPS = 16;
/** Two d functions need orders up to 4, and Taylor's series two more. */
export const BOYS_ORDERS = 7;
const POINTS_PER_CHECKPOINT = 256;

/** In bohr, from a centre that lets single precision do. */
export interface GaussianField {
  terms: Float32Array<ArrayBuffer>;
  monomials: Float32Array<ArrayBuffer>;
  /** Whether the radial functions are Boys's, and not Gaussians. */
  isPotential: boolean;
}

export const createBoysTable = (): Float64Array =>
  tabulateBoys(GAUSSIAN_REACH, BOYS_STEPS, BOYS_ORDERS);

function fillBoys(
  radial: Float64Array,
  table: Float64Array,
  argument: number,
  highest: number,
): void {
  if (argument >= GAUSSIAN_REACH) {
    radial[0] = Math.sqrt(Math.PI / (4 * argument));
    for (let order = 1; order <= highest; order++)
      radial[order] = (radial[order - 1] * (order - 0.5)) / argument;
    return;
  }
  const step = Math.floor(argument * BOYS_STEPS + 0.5);
  const back = step / BOYS_STEPS - argument;
  for (let order = 0, at = step * BOYS_ORDERS; order <= highest; order++, at++)
    radial[order] = table[at] + back * (table[at + 1] + (back * table[at + 2]) / 2);
}

export async function sumGaussianField(
  { terms, monomials, isPotential, points }: GaussianField & { points: Float32Array },
  checkpoint: Checkpoint,
): Promise<Float32Array> {
  const table = createBoysTable();
  const [radial, xs, ys, zs] = zeroRows(4, 5).map((row) => row.fill(1));
  const valueAt = (x: number, y: number, z: number): number => {
    let total = 0;
    for (let at = 0; at < terms.length; at += TERM_STRIDE) {
      const dx = x - terms[at];
      const dy = y - terms[at + 1];
      const dz = z - terms[at + 2];
      const argument = terms[at + 3] * (dx * dx + dy * dy + dz * dz);
      const highest = terms[at + 6];
      if (isPotential) fillBoys(radial, table, argument, highest);
      else if (argument < GAUSSIAN_REACH) radial[0] = Math.exp(-argument);
      else continue;
      for (let power = 1; power <= highest; power++) {
        xs[power] = xs[power - 1] * dx;
        ys[power] = ys[power - 1] * dy;
        zs[power] = zs[power - 1] * dz;
      }
      const end = MONOMIAL_STRIDE * (terms[at + 4] + terms[at + 5]);
      for (let place = MONOMIAL_STRIDE * terms[at + 4]; place < end; place += MONOMIAL_STRIDE) {
        const digits = monomials[place + 1];
        total +=
          monomials[place] *
          radial[digits >> 9] *
          xs[(digits >> 6) & 7] *
          ys[(digits >> 3) & 7] *
          zs[digits & 7];
      }
    }
    return total;
  };
  const values = new Float32Array(points.length / 3);
  for (let point = 0; point < values.length; point++) {
    if (point % POINTS_PER_CHECKPOINT === 0) await checkpoint(point / values.length);
    values[point] = valueAt(...pointAt(points, point));
  }
  return values;
}
