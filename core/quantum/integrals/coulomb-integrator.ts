// The Coulomb integrals of one product with each of a set of charge distributions.
import type { GaussianPair, Primitive } from './gaussian-pairs.js';
import { PrimitiveBatch } from './primitive-batch.js';
import { productOf, type Product, type ProductPlan } from './products.js';
import { LANE_COUNT, recursionOf } from './recursion-steps.js';

/** Those with the same two l, which share a recursion. */
interface KetGroup {
  plan: ProductPlan;
  kets: { product: Product; index: number; place: number }[];
  /** The largest bound first. */
  lanes: { primitive: Primitive; ket: KetGroup['kets'][number] }[];
}

export interface Meeting {
  /** Two primitives whose bounds multiply to less are left out. */
  threshold: number;
  /** By its index among the kets. */
  wants(ket: number): boolean;
  /** `values` has a row for each of the bra's integrands, across the ket's. The next call overwrites it. */
  visit(ket: number, values: Float64Array): void;
}

const UNWANTED = -1;
/** Enough for the six derivatives of two d shells, with two more. */
const MOST_VALUES = 6 * 25 * 31;

const batch = new PrimitiveBatch();
const halfway = new Float64Array(MOST_VALUES);
const values = new Float64Array(MOST_VALUES);
let totals = new Float64Array();

/** From the integrals of the monomials, which begin at `place`, to those of the integrands. */
function sumTerms(bra: Product, ket: Product, place: number): void {
  const monomialCount = ket.plan.monomials.length;
  const [rowCount, columnCount] = [bra.plan.size, ket.plan.size];
  for (let at = 0; at < rowCount * monomialCount; at++) halfway[at] = 0;
  for (const { output, monomial, factor } of bra.terms) {
    const to = output * monomialCount;
    const from = place + monomial * monomialCount;
    for (let at = 0; at < monomialCount; at++) halfway[to + at] += factor * totals[from + at];
  }
  for (let at = 0; at < rowCount * columnCount; at++) values[at] = 0;
  for (const { output, monomial, factor } of ket.terms)
    for (let row = 0; row < rowCount; row++)
      values[row * columnCount + output] += factor * halfway[row * monomialCount + monomial];
}

export class CoulombIntegrator {
  readonly #groups: KetGroup[];

  constructor(kets: GaussianPair[]) {
    const groups = new Map<ProductPlan, KetGroup>();
    for (const [index, pair] of kets.entries()) {
      const product = productOf(pair, 'plain');
      const group = groups.get(product.plan) ?? { plan: product.plan, kets: [], lanes: [] };
      groups.set(product.plan, group);
      const ket = { product, index, place: UNWANTED };
      group.kets.push(ket);
      for (const primitive of pair.primitives) group.lanes.push({ primitive, ket });
    }
    this.#groups = [...groups.values()];
    for (const { lanes } of this.#groups)
      lanes.sort((a, b) => b.primitive.bound - a.primitive.bound);
  }

  meet(bra: Product, meeting: Meeting): void {
    const { threshold } = meeting;
    const leastBound = threshold / bra.pair.primitives[0].bound;
    for (const { plan, kets, lanes } of this.#groups) {
      const size = bra.plan.monomials.length * plan.monomials.length;
      let end = 0;
      for (const ket of kets) {
        ket.place = meeting.wants(ket.index) ? end : UNWANTED;
        if (ket.place !== UNWANTED) end += size;
      }
      if (end === 0) continue;
      if (totals.length < end) totals = new Float64Array(2 * end);
      totals.fill(0, 0, end);

      const recursion = recursionOf(bra.plan, plan);
      for (const { primitive, ket } of lanes) {
        if (ket.place === UNWANTED) continue;
        if (primitive.bound < leastBound) break;
        batch.add(primitive, ket.place);
        if (batch.count === LANE_COUNT) batch.flush(bra, recursion, threshold, totals);
      }
      batch.flush(bra, recursion, threshold, totals);

      for (const { product, index, place } of kets) {
        if (place === UNWANTED) continue;
        sumTerms(bra, product, place);
        meeting.visit(index, values);
      }
    }
  }
}
