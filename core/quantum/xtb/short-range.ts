// GFN0's correction for polar bonds among B, C, N, O and F.
import type { Coordination } from '../dispersion/coordination.js';
import ELEMENTS from '../dispersion/tables/elements.json';
import type { Geometry } from '../geometry.js';

/** By atomic number: an electronegativity, a radius in bohr, and what that grows by for each neighbour. */
const ATOMS: Partial<Record<number, number[]>> = {
  5: [2.205683, 1.35974851, 0.05646607],
  6: [2.4964082, 0.98310699, 0.10514203],
  7: [2.81007174, 0.98423007, 0.09753494],
  8: [4.51078438, 0.76716063, 0.3047038],
  9: [4.67476223, 1.06139799, 0.23261783],
};
/** A bond's length changes by these shares of the difference in electronegativity, and of its square. */
const CONTRACTION = [-0.0170549806, 0.0210878369];
const RADIUS_SHIFT = 0.0537;
const DEPTH = -0.0129;
const STEEPNESS = 3.4847;
const PER_POLARITY = 0.5097;

/** The energy. Its gradient is added, and its derivatives by the counts of neighbours. */
export function sumShortRange(
  elements: Uint8Array,
  geometry: Geometry,
  { values, slopes }: Coordination,
): number {
  return geometry.sumPairs((first, second, distance) => {
    const [a, b] = [ATOMS[elements[first]], ATOMS[elements[second]]];
    if (!a || !b || a === b) return [0, 0];
    const contrast = Math.abs(a[0] - b[0]);
    const share = 1 - CONTRACTION[0] * contrast - CONTRACTION[1] * contrast ** 2;
    const stretch =
      distance -
      share * (a[1] + a[2] * values[first] + b[1] + b[2] * values[second] + 2 * RADIUS_SHIFT);
    const steepness =
      STEEPNESS *
      (1 +
        PER_POLARITY *
          (ELEMENTS.electronegativities[elements[first] - 1] -
            ELEMENTS.electronegativities[elements[second] - 1]) **
            2);
    const energy = DEPTH * Math.exp(-steepness * stretch ** 2);
    const slope = -2 * steepness * stretch * energy;
    slopes[first] -= slope * share * a[2];
    slopes[second] -= slope * share * b[2];
    return [energy, slope];
  });
}
