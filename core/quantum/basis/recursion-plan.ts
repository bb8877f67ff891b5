// The steps from sums over two shells' primitives to their overlaps and moments. They are the recursions of Obara and
// Saika (J. Chem. Phys. 84, 3963, 1986), taken after the contraction as Head-Gordon and Pople do (ibid. 89, 5777, 1988).
import { HARMONICS, POWERS } from './harmonics.js';

/** By their highest order: the overlap, x, y and z, and xx, yy, zz, xy, xz and yz. */
export const MOMENT_COUNTS = [1, 4, 10];
/**
 * A table starts with its seeds. With exponents a and b, each is the sum of the s functions' overlaps times a power
 * of a / (a + b), which is its column, and a power of 1 / 2(a + b), which is its row.
 */
export const SEED_COLUMNS = 7;
export const SEED_COUNT = 4 * SEED_COLUMNS;
/** For a step that is not scaled by the offset. */
export const NO_AXIS = 3;

/** Each adds one entry to the table: a multiple of one entry times the offset along an axis, plus a multiple of another. */
export interface Step {
  axis: number;
  scaled: number;
  scaledFactor: number;
  added: number;
  addedFactor: number;
}

export interface RecursionPlan {
  /** The highest total power of x, y and z. */
  degree: number;
  steps: Step[];
  /** Places in the table. For each function of the first shell and each of the second: the moments about the first atom, and about the second. */
  aboutFirst: Int32Array;
  aboutSecond: Int32Array;
}

type Powers = readonly number[];

const NO_POWERS = [0, 0, 0];
const shifted = (powers: Powers, axis: number, by: number): Powers =>
  powers.with(axis, powers[axis] + by);
const multiplied = (first: Powers, second: Powers): Powers =>
  first.map((power, axis) => power + second[axis]);

class Planner {
  readonly steps: Step[] = [];
  readonly #places = new Map<string, number>();

  /** Of one harmonic on each atom, each times its powers about its own atom. */
  placeOfHarmonics([firstL, secondL]: number[], [row, column]: number[], extra: Powers[]): number {
    let place: number | undefined;
    for (const [own, first] of POWERS[firstL].entries())
      for (const [other, second] of POWERS[secondL].entries()) {
        const weight = HARMONICS[firstL][row][own] * HARMONICS[secondL][column][other];
        if (weight === 0) continue;
        const term = this.#placeOfPair(multiplied(first, extra[0]), multiplied(second, extra[1]));
        if (place === undefined && weight === 1) place = term;
        else
          place = this.#add({
            axis: NO_AXIS,
            scaled: term,
            scaledFactor: weight,
            added: place ?? 0,
            addedFactor: place === undefined ? 0 : 1,
          });
      }
    return place ?? 0;
  }

  /** Moves the powers from the first atom to the second. */
  #placeOfPair(first: Powers, second: Powers): number {
    const axis = first.findIndex((power) => power > 0);
    if (axis < 0) return this.#placeOfMoment(second, 0);
    const lowered = shifted(first, axis, -1);
    return this.#remember(`pair ${first.join()} ${second.join()}`, () => ({
      axis,
      scaled: this.#placeOfPair(lowered, second),
      scaledFactor: -1,
      added: this.#placeOfPair(lowered, shifted(second, axis, 1)),
      addedFactor: 1,
    }));
  }

  /** Of these powers about the second atom, with each primitive weighted as in this seed. */
  #placeOfMoment(powers: Powers, seed: number): number {
    const axis = powers.findIndex((power) => power > 0);
    if (axis < 0) return seed;
    const rest = powers[axis] - 1;
    return this.#remember(`moment ${powers.join()} ${seed}`, () => ({
      axis,
      scaled: this.#placeOfMoment(shifted(powers, axis, -1), seed + 1),
      scaledFactor: 1,
      added: rest > 0 ? this.#placeOfMoment(shifted(powers, axis, -2), seed + SEED_COLUMNS) : 0,
      addedFactor: rest,
    }));
  }

  #remember(key: string, createStep: () => Step): number {
    const place = this.#places.get(key) ?? this.#add(createStep());
    this.#places.set(key, place);
    return place;
  }

  #add(step: Step): number {
    return SEED_COUNT + this.steps.push(step) - 1;
  }
}

/** For shells with these two l, and moments up to this order. */
export function planRecursion(firstL: number, secondL: number, order: number): RecursionPlan {
  const planner = new Planner();
  const moments = POWERS.flat().slice(0, MOMENT_COUNTS[order]);
  const aboutFirst: number[] = [];
  const aboutSecond: number[] = [];
  for (const row of HARMONICS[firstL].keys())
    for (const column of HARMONICS[secondL].keys()) {
      const placeWith = (...extra: Powers[]): number =>
        planner.placeOfHarmonics([firstL, secondL], [row, column], extra);
      aboutFirst.push(...moments.map((moment) => placeWith(moment, NO_POWERS)));
      aboutSecond.push(...moments.map((moment) => placeWith(NO_POWERS, moment)));
    }
  return {
    degree: firstL + secondL + order,
    steps: planner.steps,
    aboutFirst: Int32Array.from(aboutFirst),
    aboutSecond: Int32Array.from(aboutSecond),
  };
}
