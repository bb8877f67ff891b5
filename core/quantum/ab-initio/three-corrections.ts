// What HF-3c adds to Hartree-Fock in MINIX (Sure and Grimme, J. Comput. Chem. 34, 1672, 2013).
import { createSlaterShell, slaterOverlaps } from '../basis/slater-overlap.js';
import { Dispersion } from '../dispersion/dispersion.js';
import { loadD3 } from '../dispersion/references.js';
import type { Geometry } from '../geometry.js';
import TABLE from './tables/hf-3c.json';

const DAMPING = { s8: 0.8777, a1: 0.4171, a2: 2.9149 };
const COUNTERPOISE = { scale: 0.129, alpha: 1.1549, beta: 1.1763 };
const SHORT_RANGE = { scale: 0.03, gamma: 0.7 };
/** An atom with fewer empty orbitals lends none. */
const LEAST_VIRTUAL_COUNT = 0.5;

/** The geometrical counterpoise correction (Kruse and Grimme, J. Chem. Phys. 136, 154101, 2012). */
function sumCounterpoise(elements: Uint8Array, geometry: Geometry): number {
  const { scale, alpha, beta } = COUNTERPOISE;
  const shells = Array.from(elements, (element) => {
    const n = 1 + Number(element > 2) + Number(element > 10);
    return createSlaterShell(n, 0, [TABLE.exponents[element - 1]], [1]);
  });
  const borrowed = (atom: number, lender: number): number => {
    const virtualCount = TABLE.virtualCounts[elements[lender] - 1];
    return virtualCount < LEAST_VIRTUAL_COUNT
      ? 0
      : TABLE.missingEnergies[elements[atom] - 1] / Math.sqrt(virtualCount);
  };
  return geometry.sumPairs((first, second, distance) => {
    const {
      values: [overlap],
      slopes: [overlapSlope],
    } = slaterOverlaps(shells[first], shells[second], distance);
    if (overlap <= 0) return [0, 0];
    const decay = alpha * distance ** beta;
    const energy =
      (scale * (borrowed(first, second) + borrowed(second, first)) * Math.exp(-decay)) /
      Math.sqrt(overlap);
    return [energy, -energy * ((beta * decay) / distance + overlapSlope / (2 * overlap))];
  });
}

/** It shortens the bonds that a small basis leaves too long, between elements up to argon. */
function sumShortRange(elements: Uint8Array, geometry: Geometry): number {
  return geometry.sumPairs((first, second, distance) => {
    const [high, low] = [
      Math.max(elements[first], elements[second]),
      Math.min(elements[first], elements[second]),
    ];
    const radius = TABLE.cutoffRadii.at(high - 1)?.[low - 1];
    if (radius === undefined) return [0, 0];
    const rate = SHORT_RANGE.gamma * radius ** 0.75;
    const energy = -SHORT_RANGE.scale * (high * low) ** 1.5 * Math.exp(-rate * distance);
    return [energy, -rate * energy];
  });
}

/** Their energies. It also adds their gradient. */
export async function sumCorrections(
  elements: Uint8Array,
  geometry: Geometry,
): Promise<Record<string, number>> {
  const dispersion = new Dispersion(await loadD3(elements), DAMPING, elements, geometry);
  return {
    dispersion: dispersion.finish(new Float64Array(elements.length), 0),
    counterpoise: sumCounterpoise(elements, geometry),
    shortRange: sumShortRange(elements, geometry),
  };
}
