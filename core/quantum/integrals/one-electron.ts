// Integrals of products over all space, alone and with the potential of each nucleus.
import { addMultiple, zeroRows, type Rows } from '../../math/matrix.js';
import { endOf, widthOf } from '../basis/shells.js';
import { CoulombIntegrator } from './coulomb-integrator.js';
import { listPointCharges, type GaussianPair } from './gaussian-pairs.js';
import type { ProductKind } from './product-kinds.js';
import { productOf } from './products.js';

/** One more than the highest power of a coordinate. */
const POWER_COUNT = 8;
const lines = zeroRows(3, POWER_COUNT);

/** By Obara and Saika's recursion along each axis. */
export function integrateOverSpace(pair: GaussianPair, kind: ProductKind): Float64Array {
  const { plan, terms } = productOf(pair, kind);
  const ofMonomials = new Float64Array(plan.monomials.length);
  for (const { exponent, firstExponent, secondExponent, offset, height } of pair.primitives) {
    for (const [axis, line] of lines.entries()) {
      line[0] = 1;
      line[1] = offset[axis];
      for (let power = 1; power + 1 < POWER_COUNT; power++)
        line[power + 1] = offset[axis] * line[power] + (power * line[power - 1]) / (2 * exponent);
    }
    const volume = height * (Math.PI / exponent) ** 1.5;
    for (const [at, { powers, firstPower, secondPower }] of plan.monomials.entries()) {
      const weight = volume * firstExponent ** firstPower * secondExponent ** secondPower;
      ofMonomials[at] += weight * lines[0][powers[0]] * lines[1][powers[1]] * lines[2][powers[2]];
    }
  }
  const values = new Float64Array(plan.size);
  for (const { output, monomial, factor } of terms)
    values[output] += factor * ofMonomials[monomial];
  return values;
}

export class Nuclei {
  readonly #charges: Float64Array;
  readonly #integrator: CoulombIntegrator;

  constructor(positions: Float64Array, charges: Float64Array) {
    this.#charges = charges;
    this.#integrator = new CoulombIntegrator(listPointCharges(positions));
  }

  /** Gives the integrals with each atom's 1 / r in turn, in an array that is longer than they are. */
  forEach(
    pair: GaussianPair,
    kind: ProductKind,
    visit: (atom: number, values: Float64Array) => void,
  ): void {
    this.#integrator.meet(productOf(pair, kind), { threshold: 0, wants: () => true, visit });
  }

  /** The integrals with an electron's energy in the field of all of them. */
  attract(pair: GaussianPair, kind: ProductKind): Float64Array {
    const total = new Float64Array(productOf(pair, kind).plan.size);
    this.forEach(pair, kind, (atom, values) => addMultiple(total, values, -this.#charges[atom]));
    return total;
  }
}

/** A matrix for each component. `symmetry` is 1 or −1, for what transposing does to them. */
export function assembleMatrices(
  pairs: GaussianPair[],
  size: number,
  symmetry: number,
  integrate: (pair: GaussianPair) => Float64Array,
): Rows[] {
  const matrices: Rows[] = [];
  for (const pair of pairs) {
    const { first, second } = pair;
    const values = integrate(pair);
    for (let component = 0, at = 0; at < values.length; component++) {
      const matrix = (matrices[component] ??= zeroRows(size));
      for (let row = first.start; row < endOf(first); row++)
        for (let column = second.start; column < endOf(second); column++) {
          matrix[column][row] = symmetry * values[at];
          matrix[row][column] = values[at++];
        }
    }
  }
  return matrices;
}

/** The sum of one component's integrals, each times its entry of the matrix. */
export function contractBlock(
  { first, second }: GaussianPair,
  values: Float64Array,
  component: number,
  matrix: Rows,
): number {
  let at = component * widthOf(first) * widthOf(second);
  let total = 0;
  for (let row = first.start; row < endOf(first); row++)
    for (let column = second.start; column < endOf(second); column++)
      total += values[at++] * matrix[row][column];
  return total;
}

export interface CoreIntegrals {
  overlap: Rows;
  kinetic: Rows;
  nuclearAttraction: Rows;
}

export function integrateCore(pairs: GaussianPair[], size: number, nuclei: Nuclei): CoreIntegrals {
  const [overlap] = assembleMatrices(pairs, size, 1, (pair) => integrateOverSpace(pair, 'plain'));
  const [kinetic] = assembleMatrices(pairs, size, 1, (pair) => integrateOverSpace(pair, 'kinetic'));
  const [nuclearAttraction] = assembleMatrices(pairs, size, 1, (pair) =>
    nuclei.attract(pair, 'plain'),
  );
  return { overlap, kinetic, nuclearAttraction };
}
