// Schwarz's inequality, |(ab|cd)|² ≤ (ab|ab)(cd|cd), shows which integrals may be left out (Häser and Ahlrichs,
// J. Comput. Chem. 10, 104, 1989).
import type { Basis } from '../basis/shells.js';
import { CoulombIntegrator } from './coulomb-integrator.js';
import { listPairs, type GaussianPair } from './gaussian-pairs.js';
import { productOf } from './products.js';

export interface ScreenedPairs {
  /** Those with the fewest primitives first, since the work is least with the longer side as the bra. */
  pairs: GaussianPair[];
  /** For each pair, the largest of its `schwarzBoundsOf`. */
  bounds: number[];
  /** It has the pairs as its kets. */
  integrator: CoulombIntegrator;
}

/** √(ab|ab), for each function of the first shell and each of the second. */
export function schwarzBoundsOf(pair: GaussianPair): Float64Array {
  const product = productOf(pair, 'plain');
  const { size } = product.plan;
  const bounds = new Float64Array(size);
  new CoulombIntegrator([pair]).meet(product, {
    threshold: 0,
    wants: () => true,
    visit(_, values) {
      for (let at = 0; at < size; at++) bounds[at] = Math.sqrt(Math.abs(values[at * size + at]));
    },
  });
  return bounds;
}

export function screenPairs(basis: Basis, positions: Float64Array): ScreenedPairs {
  const pairs = listPairs(basis, positions).sort(
    (a, b) => a.primitives.length - b.primitives.length,
  );
  return {
    pairs,
    bounds: pairs.map((pair) => Math.max(...schwarzBoundsOf(pair))),
    integrator: new CoulombIntegrator(pairs),
  };
}
