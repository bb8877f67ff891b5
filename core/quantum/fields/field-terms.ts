// Writes an orbital, a density or its electrostatic potential as a Gaussian field.
import { largestPart } from '../../math/lbfgs.js';
import { identityRows, type Rows } from '../../math/matrix.js';
import { addInto, multiplyPolynomials, powerIn, type Polynomial } from '../../math/polynomial.js';
import { sum } from '../../math/sum.js';
import { length, mix, pointAt, subtract, type Vector } from '../../math/vector.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { HARMONICS, POWERS } from '../basis/harmonics.js';
import { endOf, type Shell } from '../basis/shells.js';
import { densityOf, type Wavefunction } from '../orbitals.js';
import { HARTREE_KCAL } from '../units.js';
import { MONOMIAL_STRIDE, type GaussianField } from './gaussian-field.js';

/** In electrons, roughly. A product of two primitives that holds less is left out. */
const LEAST_WEIGHT = 1e-7;
/** In bohr⁻². It keeps the potential finite on a nucleus, and changes nothing beyond 0.2 Å. */
const NUCLEAR_EXPONENT = 100;
/** What one more of x, y, z and the radial order adds to a monomial's digits. */
const [AXIS_DIGITS, ORDER_DIGIT] = [[64, 8, 1], 512];
const FACTORIALS = [1, 1, 2, 6, 24];

interface Term {
  center: Vector;
  exponent: number;
  degree: number;
  polynomial: Polynomial;
}

/** A shell's harmonics by these weights, about a point that is `offset` from its atom. */
function harmonicsAbout(l: number, weights: ArrayLike<number>, offset: Vector): Polynomial {
  const total: Polynomial = new Map();
  for (const [at, powers] of POWERS[l].entries()) {
    const factors = powers.flatMap((power, axis) =>
      new Array<Polynomial>(power).fill(
        new Map([
          [AXIS_DIGITS[axis], 1],
          [0, offset[axis]],
        ]),
      ),
    );
    const weight = sum(HARMONICS[l].map((harmonic, m) => harmonic[at] * weights[m]));
    if (weight !== 0) addInto(total, factors.reduce(multiplyPolynomials, new Map([[0, weight]])));
  }
  return total;
}

function productTerms(first: Shell, second: Shell, density: Rows, positions: Float64Array): Term[] {
  const [from, to] = [pointAt(positions, first.atom), pointAt(positions, second.atom)];
  const block = density
    .slice(first.start, endOf(first))
    .map((row) => row.subarray(second.start, endOf(second)));
  const [squared, degree] = [length(subtract(to, from)) ** 2, first.l + second.l];
  const largest = Math.max(...block.map(largestPart));
  return first.exponents.flatMap((own, at) =>
    second.exponents.flatMap((other, place) => {
      const exponent = own + other;
      const factor =
        (first === second ? 1 : 2) *
        first.coefficients[at] *
        second.coefficients[place] *
        Math.exp((-own * other * squared) / exponent);
      const reach = Math.sqrt(squared) + exponent ** -0.5;
      if (Math.abs(factor) * largest * (Math.PI / exponent) ** 1.5 * reach ** degree < LEAST_WEIGHT)
        return [];
      const center = mix(from, to, other / exponent);
      const polynomial: Polynomial = new Map();
      for (const [m, unit] of identityRows(block.length).entries()) {
        const left = harmonicsAbout(first.l, unit, subtract(center, from));
        addInto(
          polynomial,
          multiplyPolynomials(left, harmonicsAbout(second.l, block[m], subtract(center, to))),
          factor,
        );
      }
      return { center, exponent, degree, polynomial };
    }),
  );
}

/**
 * A power of one coordinate is a sum of Hermite Gaussians, and the potential of each is a derivative of Boys's
 * function (McMurchie and Davidson, J. Comput. Phys. 26, 218, 1978).
 */
function potentialAlong(axis: number, power: number, exponent: number): Polynomial {
  const pairings = (count: number, pairs: number): number =>
    FACTORIALS[count] / (FACTORIALS[pairs] * FACTORIALS[count - 2 * pairs]);
  const total: Polynomial = new Map();
  for (let lowered = 0; 2 * lowered <= power; lowered++) {
    const hermite = power - 2 * lowered;
    const weight = pairings(power, lowered) / (2 ** lowered * (2 * exponent) ** (power - lowered));
    for (let pairs = 0; 2 * pairs <= hermite; pairs++) {
      const left = hermite - 2 * pairs;
      const value = pairings(hermite, pairs) * (2 * exponent) ** left * (-exponent) ** pairs;
      addInto(total, [[left * AXIS_DIGITS[axis] + (hermite - pairs) * ORDER_DIGIT, value]], weight);
    }
  }
  return total;
}

function potentialOfTerm(term: Term, charge: number): Term {
  const polynomial: Polynomial = new Map();
  for (const [digits, value] of term.polynomial) {
    const factors = AXIS_DIGITS.map((digit, axis) =>
      potentialAlong(axis, powerIn(digits, digit), term.exponent),
    );
    addInto(
      polynomial,
      factors.reduce(multiplyPolynomials),
      (charge * value * 2 * Math.PI) / term.exponent,
    );
  }
  return { ...term, polynomial };
}

function packTerms(terms: Term[], origin: Vector, isPotential: boolean): GaussianField {
  const [packed, monomials]: number[][] = [[], []];
  for (const { center, exponent, degree, polynomial } of terms) {
    packed.push(
      ...subtract(center, origin),
      exponent,
      monomials.length / MONOMIAL_STRIDE,
      polynomial.size,
      degree,
      0,
    );
    for (const [digits, value] of polynomial) monomials.push(value, digits);
  }
  // A buffer cannot be empty, so there is always one term, with nothing in it.
  return {
    terms: Float32Array.from(packed.concat([0, 0, 0, 1, 0, 0, 0, 0])),
    monomials: Float32Array.from(monomials.concat([0, 0])),
    isPotential,
  };
}

async function densityTerms(
  { basis: { shells }, positions }: Wavefunction,
  density: Rows,
  finish: (term: Term) => Term,
  checkpoint: Checkpoint,
): Promise<Term[]> {
  const terms: Term[][] = [];
  for (const [at, first] of shells.entries()) {
    await checkpoint((at / shells.length) ** 2);
    terms.push(
      shells
        .slice(0, at + 1)
        .flatMap((second) => productTerms(first, second, density, positions).map(finish)),
    );
  }
  return terms.flat();
}

export function orbitalField(
  { basis, positions }: Wavefunction,
  orbital: Float64Array,
  origin: Vector,
): GaussianField {
  const terms = basis.shells.flatMap(({ atom, l, start, exponents, coefficients }) =>
    exponents.map((exponent, at): Term => ({
      center: pointAt(positions, atom),
      exponent,
      degree: l,
      polynomial: addInto(
        new Map(),
        harmonicsAbout(l, orbital.subarray(start), [0, 0, 0]),
        coefficients[at],
      ),
    })),
  );
  return packTerms(terms, origin, false);
}

export const densityField = async (
  wavefunction: Wavefunction,
  density: Rows,
  origin: Vector,
  checkpoint: Checkpoint,
): Promise<GaussianField> =>
  packTerms(await densityTerms(wavefunction, density, (term) => term, checkpoint), origin, false);

/** Of the cores and the electrons, in kcal/(mol e). */
export async function potentialField(
  wavefunction: Wavefunction,
  origin: Vector,
  checkpoint: Checkpoint,
): Promise<GaussianField> {
  const { spins, coreCharges, positions } = wavefunction;
  const electrons = await densityTerms(
    wavefunction,
    densityOf(spins),
    (term) => potentialOfTerm(term, -HARTREE_KCAL),
    checkpoint,
  );
  const cores = Array.from(coreCharges, (charge, atom) => {
    const polynomial = new Map([[0, (NUCLEAR_EXPONENT / Math.PI) ** 1.5]]);
    return potentialOfTerm(
      { center: pointAt(positions, atom), exponent: NUCLEAR_EXPONENT, degree: 0, polynomial },
      charge * HARTREE_KCAL,
    );
  });
  return packTerms(electrons.concat(cores), origin, true);
}
