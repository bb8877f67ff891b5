// Lennard-Jones and Coulomb between pairs, in double precision.
import { fitPolynomial } from '../math/chebyshev.js';
import { erf, erfQuotientSlope, TWO_OVER_ROOT_PI } from '../math/erf.js';
import { visitAllPairs, visitClosePairs, type PairVisitor } from './close-pairs.js';
import type { Ewald } from './ewald.js';
import type { Configuration } from './potential.js';
import { COULOMB, listOf, type MolecularSystem } from './system.js';

/** The part of 1/r that PME's grid supplies. */
const longRangeEnergy = (alpha: number, distance: number): number =>
  distance > 0 ? erf(alpha * distance) / distance : alpha * TWO_OVER_ROOT_PI;

/** Its force, over the distance. */
const longRangePush = (alpha: number, distance: number): number =>
  alpha * alpha * alpha * erfQuotientSlope(alpha * distance);

/** Both as polynomials in 2 (r / cutoff)² − 1, for the fast kernels. */
export function fitLongRange({ alpha, cutoff }: Ewald, pushDegree: number, energyDegree: number) {
  const fit = (valueOf: typeof longRangePush, degree: number): Float64Array =>
    fitPolynomial((t) => valueOf(alpha, cutoff * Math.sqrt((t + 1) / 2)), degree);
  return { push: fit(longRangePush, pushDegree), energy: fit(longRangeEnergy, energyDegree) };
}

export function addDirectForces(
  { atomCount, charges, types, typeCount, lennardJones, exclusions }: MolecularSystem,
  ewald: Ewald | null,
  { positions, box }: Configuration,
  forces: Float64Array,
): number {
  let energy = 0;
  let current = -1;
  const excludedBy = new Int32Array(atomCount).fill(-1);

  const addPair: PairVisitor = (first, second, offset) => {
    if (first !== current) {
      current = first;
      for (const other of listOf(exclusions, first)) excludedBy[other] = first;
    }
    const distance = Math.sqrt(
      offset[0] * offset[0] + offset[1] * offset[1] + offset[2] * offset[2],
    );
    const product = COULOMB * charges[first] * charges[second];
    let push = 0;
    if (excludedBy[second] !== first) {
      const at = 2 * (types[first] * typeCount + types[second]);
      const inverseSquare = 1 / (distance * distance);
      const inverseSixth = inverseSquare * inverseSquare * inverseSquare;
      const repulsion = lennardJones[at] * inverseSixth * inverseSixth;
      const dispersion = lennardJones[at + 1] * inverseSixth;
      energy += repulsion - dispersion + product / distance;
      push = (12 * repulsion - 6 * dispersion + product / distance) * inverseSquare;
    }
    // The grid counts every pair, so its part is taken off even for the excluded ones.
    if (ewald) {
      energy -= product * longRangeEnergy(ewald.alpha, distance);
      push -= product * longRangePush(ewald.alpha, distance);
    }
    for (let axis = 0; axis < 3; axis++) {
      forces[3 * first + axis] += push * offset[axis];
      forces[3 * second + axis] -= push * offset[axis];
    }
  };

  if (ewald && box) visitClosePairs(positions, box, ewald.cutoff, addPair);
  else visitAllPairs(positions, addPair);
  return energy;
}
