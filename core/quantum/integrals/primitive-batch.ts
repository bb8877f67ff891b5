// Many primitives of kets, which meet each primitive of a bra together.
import { tabulateBoys } from '../../math/boys.js';
import { addMultiple, type Rows } from '../../math/matrix.js';
import type { Primitive } from './gaussian-pairs.js';
import type { Product } from './products.js';
import {
  BRA_ROWS,
  createRow,
  JOINT_HALF,
  KET_ROWS,
  LANE_COUNT,
  takeStep,
  type Recursion,
} from './recursion-steps.js';

/** Beyond it, Boys's function is its asymptote to 1e-17. Within it, six terms of Taylor's series reach 1e-13. */
const BOYS_REACH = 36;
const BOYS_STEPS = 16;
/** The derivative of four d functions needs orders up to 9, and the series five more. */
const BOYS_ORDERS = 15;
const BOYS_TABLE = tabulateBoys(BOYS_REACH, BOYS_STEPS, BOYS_ORDERS);
const HALF_ROOT_PI = Math.sqrt(Math.PI) / 2;

function fillSeeds(seeds: Rows, lane: number, argument: number, factor: number): void {
  if (argument >= BOYS_REACH) {
    const inverse = 1 / argument;
    let value = factor * HALF_ROOT_PI * Math.sqrt(inverse);
    for (let order = 0; order < seeds.length; order++) {
      seeds[order][lane] = value;
      value *= (order + 0.5) * inverse;
    }
    return;
  }
  const step = (argument * BOYS_STEPS + 0.5) | 0;
  const first = step / BOYS_STEPS - argument;
  const second = first * first * (1 / 2);
  const third = second * first * (1 / 3);
  const fourth = third * first * (1 / 4);
  const fifth = fourth * first * (1 / 5);
  for (let order = 0, at = step * BOYS_ORDERS; order < seeds.length; order++, at++)
    seeds[order][lane] =
      factor *
      (BOYS_TABLE[at] +
        first * BOYS_TABLE[at + 1] +
        second * BOYS_TABLE[at + 2] +
        third * BOYS_TABLE[at + 3] +
        fourth * BOYS_TABLE[at + 4] +
        fifth * BOYS_TABLE[at + 5]);
}

export class PrimitiveBatch {
  count = 0;
  readonly #exponents = createRow();
  readonly #centers = [0, 1, 2].map(createRow);
  readonly #strengths = createRow();
  readonly #bounds = createRow();
  readonly #places = new Int32Array(LANE_COUNT);

  /** By falling bounds. `place` is where its ket's integrals begin among the totals. */
  add({ exponent, center, offset, strength, bound }: Primitive, place: number): void {
    const lane = this.count++;
    this.#exponents[lane] = exponent;
    this.#strengths[lane] = strength;
    this.#bounds[lane] = bound;
    this.#places[lane] = place;
    KET_ROWS.half[lane] = 0.5 / exponent;
    for (let axis = 0; axis < 3; axis++) {
      this.#centers[axis][lane] = center[axis];
      KET_ROWS.fromAtom[axis][lane] = offset[axis];
    }
  }

  /** Adds the integrals of the two sides' monomials to the totals, and empties the batch. */
  flush(
    { pair, plan }: Product,
    recursion: Recursion,
    threshold: number,
    totals: Float64Array,
  ): void {
    const { seeds, steps, results, sums } = recursion;
    const ketSize = results.length / plan.monomials.length;
    const { count } = this;
    for (const row of sums) row.fill(0, 0, count);
    let laneCount = count;
    for (const primitive of pair.primitives) {
      while (laneCount > 0 && this.#bounds[laneCount - 1] * primitive.bound < threshold)
        laneCount--;
      if (laneCount === 0) break;
      this.#start(primitive, seeds, laneCount);
      for (const step of steps) takeStep(step, laneCount);
      let at = 0;
      for (const { firstPower, secondPower } of plan.monomials) {
        let weight = 1;
        for (let power = 0; power < firstPower; power++) weight *= primitive.firstExponent;
        for (let power = 0; power < secondPower; power++) weight *= primitive.secondExponent;
        for (const end = at + ketSize; at < end; at++)
          addMultiple(sums[at], results[at], weight, laneCount);
      }
    }
    const places = this.#places;
    for (let at = 0; at < sums.length; at++) {
      const row = sums[at];
      for (let lane = 0; lane < count; lane++) totals[places[lane] + at] += row[lane];
    }
    this.count = 0;
  }

  /** Fills the seeds, and the rows that the steps multiply by. */
  #start({ exponent, center, offset, strength }: Primitive, seeds: Rows, laneCount: number): void {
    const [xs, ys, zs] = this.#centers;
    const exponents = this.#exponents;
    const strengths = this.#strengths;
    const [x, y, z] = center;
    const { share: braShares } = BRA_ROWS;
    const { share: ketShares } = KET_ROWS;
    for (let lane = 0; lane < laneCount; lane++) {
      const inverse = 1 / (exponent + exponents[lane]);
      const dx = xs[lane] - x;
      const dy = ys[lane] - y;
      const dz = zs[lane] - z;
      const share = exponents[lane] * inverse;
      braShares[lane] = share;
      ketShares[lane] = exponent * inverse;
      JOINT_HALF[lane] = 0.5 * inverse;
      const argument = exponent * share * (dx * dx + dy * dy + dz * dz);
      fillSeeds(seeds, lane, argument, strength * strengths[lane] * Math.sqrt(inverse));
    }
    if (seeds.length === 1) return;

    BRA_ROWS.half.fill(0.5 / exponent, 0, laneCount);
    for (let axis = 0; axis < 3; axis++) {
      const centers = this.#centers[axis];
      const own = center[axis];
      const fromBra = BRA_ROWS.toMiddle[axis];
      const fromKet = KET_ROWS.toMiddle[axis];
      BRA_ROWS.fromAtom[axis].fill(offset[axis], 0, laneCount);
      for (let lane = 0; lane < laneCount; lane++) {
        const between = centers[lane] - own;
        fromBra[lane] = braShares[lane] * between;
        fromKet[lane] = -ketShares[lane] * between;
      }
    }
  }
}
