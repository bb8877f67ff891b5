// The overlaps and moments of two Gaussian shells, and the derivative of any sum of them.
import type { Vector } from '../../math/vector.js';
import {
  NO_AXIS,
  planRecursion,
  SEED_COLUMNS,
  SEED_COUNT,
  type RecursionPlan,
} from './recursion-plan.js';
import type { ShellShape } from './shells.js';

const NEGLIGIBLE_EXPONENT = 36;

/** It holds the last pair that it integrated. */
export class ShellPairIntegrals {
  readonly plan: RecursionPlan;
  /** The plan says where each integral is. */
  readonly values: Float64Array;
  /** For the caller to add each integral's weight in the sum that is to be differentiated. */
  readonly weights: Float64Array;
  /** Each seed's derivative by the offset, over the offset. */
  readonly #seedSlopes = new Float64Array(SEED_COUNT);
  readonly #offset = new Float64Array(NO_AXIS + 1).fill(1);
  readonly #derivative = new Float64Array(NO_AXIS + 1);

  constructor(plan: RecursionPlan) {
    this.plan = plan;
    this.values = new Float64Array(SEED_COUNT + plan.steps.length);
    this.weights = new Float64Array(this.values.length);
  }

  /** `offset` is from the second to the first. */
  integrate(first: ShellShape, second: ShellShape, offset: Vector): void {
    const { values } = this;
    const { steps } = this.plan;
    const along = this.#offset;
    for (let axis = 0; axis < 3; axis++) along[axis] = offset[axis];
    this.#sumSeeds(first, second, offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2);
    for (let at = 0; at < steps.length; at++) {
      const { axis, scaled, scaledFactor, added, addedFactor } = steps[at];
      values[SEED_COUNT + at] =
        scaledFactor * along[axis] * values[scaled] + addedFactor * values[added];
    }
  }

  /** By the offset, with the chain rule run back through the steps. It clears the weights, and the next call overwrites it. */
  differentiate(): Float64Array {
    const { values, weights } = this;
    const { steps } = this.plan;
    const along = this.#offset;
    const derivative = this.#derivative;
    for (let axis = 0; axis < 3; axis++) derivative[axis] = 0;
    for (let at = steps.length - 1; at >= 0; at--) {
      const { axis, scaled, scaledFactor, added, addedFactor } = steps[at];
      const weight = weights[SEED_COUNT + at];
      weights[SEED_COUNT + at] = 0;
      derivative[axis] += weight * scaledFactor * values[scaled];
      weights[scaled] += weight * scaledFactor * along[axis];
      weights[added] += weight * addedFactor;
    }
    let throughSeeds = 0;
    for (let seed = 0; seed < SEED_COUNT; seed++) {
      throughSeeds += weights[seed] * this.#seedSlopes[seed];
      weights[seed] = 0;
    }
    for (let axis = 0; axis < 3; axis++) derivative[axis] += throughSeeds * along[axis];
    return derivative;
  }

  #sumSeeds(first: ShellShape, second: ShellShape, squaredDistance: number): void {
    const { values } = this;
    const { degree } = this.plan;
    const slopes = this.#seedSlopes;
    for (let seed = 0; seed < SEED_COUNT; seed++) values[seed] = slopes[seed] = 0;
    for (let own = 0; own < first.exponents.length; own++)
      for (let other = 0; other < second.exponents.length; other++) {
        const inverse = 1 / (first.exponents[own] + second.exponents[other]);
        const share = first.exponents[own] * inverse;
        const reduced = share * second.exponents[other];
        if (reduced * squaredDistance > NEGLIGIBLE_EXPONENT) continue;
        const volume = Math.PI * inverse * Math.sqrt(Math.PI * inverse);
        const coefficient = first.coefficients[own] * second.coefficients[other];
        let ofRow = coefficient * volume * Math.exp(-reduced * squaredDistance);
        for (let row = 0; 2 * row <= degree; row++) {
          let term = ofRow;
          for (let column = 0; column <= degree - 2 * row; column++) {
            values[row * SEED_COLUMNS + column] += term;
            slopes[row * SEED_COLUMNS + column] -= 2 * reduced * term;
            term *= share;
          }
          ofRow *= inverse / 2;
        }
      }
  }
}

const byKind: (ShellPairIntegrals | undefined)[] = [];

/** With moments up to this order. The answer is overwritten by the next call for shells of the same kinds. */
export function integrateShells(
  first: ShellShape,
  second: ShellShape,
  offset: Vector,
  order: number,
): ShellPairIntegrals {
  const kind = 9 * order + 3 * first.l + second.l;
  const pair = (byKind[kind] ??= new ShellPairIntegrals(planRecursion(first.l, second.l, order)));
  pair.integrate(first, second, offset);
  return pair;
}
