// Each operator's integrand for two basis functions, as a polynomial times their two Gaussians. Its variables are the
// offset from the first atom, the offset of that atom from the second, the first atom's place, and the two exponents.
import {
  addInto,
  differentiate,
  multiplyPolynomials,
  type Polynomial,
} from '../../math/polynomial.js';
import { HARMONICS, POWERS } from '../basis/harmonics.js';

export const OFFSET_DIGITS = [1, 8, 8 ** 2];
export const EXPONENT_DIGITS = [8 ** 3, 8 ** 4];
/** The separation's, and then the first atom's. */
export const CONSTANT_DIGITS = [8 ** 5, 8 ** 6, 8 ** 7, 8 ** 8, 8 ** 9, 8 ** 10];

type Field = Polynomial[];

const AXES = [0, 1, 2];
const variable = (digit: number): Polynomial => new Map([[digit, 1]]);
const scaled = (polynomial: Polynomial, factor: number): Polynomial =>
  addInto(new Map(), polynomial, factor);
const total = (...terms: Polynomial[]): Polynomial =>
  terms.reduce((sum, term) => addInto(sum, term), new Map<number, number>());
const product = (...factors: Polynomial[]): Polynomial =>
  factors.reduce(multiplyPolynomials, new Map([[0, 1]]));

function cross(first: Field, second: Field): Field {
  return AXES.map((axis) => {
    const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
    return addInto(product(first[next], second[last]), product(first[last], second[next]), -1);
  });
}

const FROM_FIRST = OFFSET_DIGITS.map(variable);
const SEPARATION = CONSTANT_DIGITS.slice(0, 3).map(variable);
const FROM_SECOND = AXES.map((axis) => total(FROM_FIRST[axis], SEPARATION[axis]));
const FROM_ORIGIN = AXES.map((axis) =>
  total(FROM_FIRST[axis], variable(CONSTANT_DIGITS[3 + axis])),
);
/** A magnetic field turns the phase of a product of London's orbitals by half of this. */
const PHASE = cross(SEPARATION, FROM_ORIGIN);

/** The gradient of the logarithm of each Gaussian, and of their product. */
const [FIRST_DECAY, SECOND_DECAY] = [FROM_FIRST, FROM_SECOND].map((offsets, side) =>
  offsets.map((offset) => scaled(product(variable(EXPONENT_DIGITS[side]), offset), -2)),
);
const JOINT_DECAY = AXES.map((axis) => total(FIRST_DECAY[axis], SECOND_DECAY[axis]));

const slope = (polynomial: Polynomial, decay: Field, axis: number): Polynomial =>
  total(differentiate(polynomial, OFFSET_DIGITS[axis]), product(polynomial, decay[axis]));
const gradient = (polynomial: Polynomial, decay: Field): Field =>
  AXES.map((axis) => slope(polynomial, decay, axis));
const divergence = (field: Field, decay: Field): Polynomial =>
  total(...AXES.map((axis) => slope(field[axis], decay, axis)));
const kineticOf = (second: Polynomial): Polynomial =>
  scaled(divergence(gradient(second, SECOND_DECAY), SECOND_DECAY), -0.5);
const eachTimes = (field: Field, factor: Polynomial, sign = 1): Field =>
  field.map((part) => scaled(product(part, factor), sign));

/** The harmonics of a shell on the first atom, whose side is 0, or on the second. */
export function harmonicsOf(l: number, side: number): Polynomial[] {
  const offsets = [FROM_FIRST, FROM_SECOND][side];
  const monomials = POWERS[l].map((powers) =>
    product(...powers.flatMap((power, axis) => new Array<Polynomial>(power).fill(offsets[axis]))),
  );
  return HARMONICS[l].map((weights) =>
    total(...weights.map((weight, at) => scaled(monomials[at], weight))),
  );
}

/** Each gives its components. The magnetic ones are as in Ditchfield, Mol. Phys. 27, 789 (1974). */
export const PRODUCT_KINDS = {
  plain: (first, second) => [product(first, second)],
  kinetic: (first, second) => [product(first, kineticOf(second))],
  /** The derivatives by the first atom's place, and then by the second's. */
  slopes: (first, second) => [
    ...eachTimes(gradient(first, FIRST_DECAY), second, -1),
    ...eachTimes(gradient(second, SECOND_DECAY), first, -1),
  ],
  /** By the first atom's place. */
  kineticSlopes: (first, second) => eachTimes(gradient(first, FIRST_DECAY), kineticOf(second), -1),
  phase: (first, second) => eachTimes(PHASE, product(first, second), 0.5),
  /** The kinetic energy's derivative by a magnetic field, over i. */
  kineticInField(first, second) {
    const turning = cross(FROM_SECOND, gradient(second, SECOND_DECAY));
    const parts = AXES.map((axis) =>
      addInto(product(PHASE[axis], kineticOf(second)), turning[axis], -1),
    );
    return eachTimes(parts, first, 0.5);
  },
  /**
   * The three components of r × ∇ / r³ about a nucleus, and then the trace of the diamagnetic operator. Each is
   * integrated by parts, which leaves it to be multiplied by that nucleus's 1 / r.
   */
  nuclearMoment(first, second) {
    const ofSecond = gradient(second, SECOND_DECAY);
    const turned = eachTimes(cross(ofSecond, PHASE), first, 0.5);
    const current = AXES.map((axis) =>
      total(turned[axis], product(first, second, FROM_SECOND[axis])),
    );
    return [...cross(gradient(first, FIRST_DECAY), ofSecond), divergence(current, JOINT_DECAY)];
  },
} satisfies Record<string, (first: Polynomial, second: Polynomial) => Polynomial[]>;

export type ProductKind = keyof typeof PRODUCT_KINDS;
