// A network of elementary steps as differential equations.
import { addMultiple, zeroRows, type Rows } from '../math/matrix.js';

/** One direction of a reaction. Species are numbered. */
export interface ElementaryStep {
  rateConstant: number;
  /** Each reactant, and its order. */
  orders: [species: number, order: number][];
  /** What it makes of each species. Those that are held are left out. */
  changes: [species: number, change: number][];
}

/** Its two directions are netted before they are added to others, so a fast equilibrium does not round those away. */
export interface Reaction {
  forward: ElementaryStep;
  reverse: ElementaryStep | null;
}

const ZERO_PIVOT = 1e-9;

const rateOf = (step: ElementaryStep | null, amounts: Float64Array): number =>
  step?.orders.reduce(
    (rate, [species, order]) => rate * amounts[species] ** order,
    step.rateConstant,
  ) ?? 0;

export class MassAction {
  readonly #reactions: Reaction[];
  readonly #count: number;

  constructor(reactions: Reaction[], speciesCount: number) {
    this.#reactions = reactions;
    this.#count = speciesCount;
  }

  netRates(amounts: Float64Array): Float64Array {
    return Float64Array.from(
      this.#reactions,
      ({ forward, reverse }) => rateOf(forward, amounts) - rateOf(reverse, amounts),
    );
  }

  slopes(amounts: Float64Array): Float64Array {
    const slopes = new Float64Array(this.#count);
    for (const [index, rate] of this.netRates(amounts).entries())
      for (const [species, change] of this.#reactions[index].forward.changes)
        slopes[species] += change * rate;
    return slopes;
  }

  jacobian(amounts: Float64Array): Rows {
    const jacobian = zeroRows(this.#count);
    for (const step of this.#reactions.flatMap(({ forward, reverse }) =>
      [forward, reverse ?? []].flat(),
    ))
      for (const [by] of step.orders) {
        const slope = step.orders.reduce(
          (product, [species, order]) =>
            product *
            (species === by ? order * amounts[by] ** (order - 1) : amounts[species] ** order),
          step.rateConstant,
        );
        for (const [species, change] of step.changes) jacobian[species][by] += change * slope;
      }
    return jacobian;
  }

  /** The sums that no reaction changes, each by the species that it fixes. Those are the most plentiful ones that can be. */
  conservationLaws(amounts: Float64Array): Map<number, Float64Array> {
    let rows = this.#reactions.map(({ forward }) => {
      const row = new Float64Array(this.#count);
      for (const [species, change] of forward.changes) row[species] = change;
      return row;
    });
    const pivots = new Map<number, Float64Array>();
    for (const species of [...amounts.keys()].sort((a, b) => amounts[a] - amounts[b])) {
      const found = rows.find((row) => Math.abs(row[species]) > ZERO_PIVOT);
      if (!found) continue;
      const pivot = found.map((value) => value / found[species]);
      rows = rows.filter((row) => row !== found);
      for (const row of [...rows, ...pivots.values()]) addMultiple(row, pivot, -row[species]);
      pivots.set(species, pivot);
    }
    const laws = new Map<number, Float64Array>();
    for (const fixed of amounts.keys())
      if (!pivots.has(fixed))
        laws.set(
          fixed,
          amounts.map(
            (_, species) => Number(species === fixed) - (pivots.get(species)?.[fixed] ?? 0),
          ),
        );
    return laws;
  }
}
