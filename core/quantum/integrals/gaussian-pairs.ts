// The product of two shells' Gaussians, which is a Gaussian for each pair of their primitives.
import { length, mix, pointAt, subtract, type Vector } from '../../math/vector.js';
import type { Basis, Shell } from '../basis/shells.js';

/** A primitive with a smaller bound adds nothing to any integral. */
const LEAST_BOUND = 1e-14;
/** Each side's half of 2π^(5/2). */
const COULOMB_FACTOR = Math.SQRT2 * Math.PI ** 1.25;
/** In bohr⁻². No basis function can tell a Gaussian this tight from a point. */
const POINT_EXPONENT = 1e20;

export interface Primitive {
  firstExponent: number;
  secondExponent: number;
  exponent: number;
  center: Vector;
  /** From the first atom to the centre. */
  offset: Vector;
  /** At the centre. */
  height: number;
  /** Its factor in a Coulomb integral. */
  strength: number;
  /** An estimate of the root of its repulsion with itself. */
  bound: number;
}

export interface GaussianPair {
  first: Shell;
  second: Shell;
  /** From the second atom to the first, and then the first one's place. */
  constants: number[];
  /** The largest bound first. */
  primitives: Primitive[];
}

function pairShells(first: Shell, second: Shell, positions: Float64Array): GaussianPair {
  const [from, to] = [pointAt(positions, first.atom), pointAt(positions, second.atom)];
  const distance = length(subtract(from, to));
  const primitives: Primitive[] = [];
  for (const [own, firstExponent] of first.exponents.entries())
    for (const [other, secondExponent] of second.exponents.entries()) {
      const exponent = firstExponent + secondExponent;
      const share = secondExponent / exponent;
      const height =
        first.coefficients[own] *
        second.coefficients[other] *
        Math.exp(-firstExponent * share * distance ** 2);
      const strength = (COULOMB_FACTOR * height) / exponent;
      const width = 1 / Math.sqrt(exponent);
      const angularPart =
        (share * distance + width) ** first.l * ((1 - share) * distance + width) ** second.l;
      const bound = Math.abs(strength) * Math.sqrt(width / Math.SQRT2) * angularPart;
      if (bound < LEAST_BOUND) continue;
      const center = first.atom === second.atom ? from : mix(from, to, share);
      const offset = subtract(center, from);
      primitives.push({
        firstExponent,
        secondExponent,
        exponent,
        center,
        offset,
        height,
        strength,
        bound,
      });
    }
  primitives.sort((a, b) => b.bound - a.bound);
  return { first, second, constants: [...subtract(from, to), ...from], primitives };
}

/** Each pair that overlaps at all, with the later shell first. */
export const listPairs = ({ shells }: Basis, positions: Float64Array): GaussianPair[] =>
  shells
    .flatMap((first, at) =>
      shells.slice(0, at + 1).map((second) => pairShells(first, second, positions)),
    )
    .filter(({ primitives }) => primitives.length > 0);

/** A charge of 1 on each atom, so that the recursion for two electrons serves the nuclei too. */
export const listPointCharges = (positions: Float64Array): GaussianPair[] =>
  Array.from({ length: positions.length / 3 }, (_, atom) => {
    const coefficients = [(POINT_EXPONENT / Math.PI) ** 0.75];
    const shell = { n: 1, l: 0, exponents: [POINT_EXPONENT / 2], coefficients, atom, start: 0 };
    return pairShells(shell, shell, positions);
  });

/** How often a pair of shells stands in a sum over both. */
export const foldOf = ({ first, second }: GaussianPair): number => (first === second ? 1 : 2);
