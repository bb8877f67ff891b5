// D3's and D4's energy, with the damping of Becke and Johnson (Grimme et al., J. Comput. Chem. 32, 1456, 2011).
import { zeroRows, type Rows } from '../../math/matrix.js';
import type { Geometry } from '../geometry.js';
import { countNeighbors, type Coordination } from './coordination.js';
import { chargeScale, sharesAt, type ReferenceSet } from './references.js';
import ELEMENTS from './tables/elements.json';
import { sumTriples } from './three-body.js';

export interface Damping {
  s8: number;
  a1: number;
  a2: number;
}

/** Each pair's C6, and its derivatives by the count of neighbours and the charge of the row's atom. */
export interface Coefficients {
  values: Rows;
  byNeighbors: Rows;
  byCharge: Rows;
}

/** For plain arrays, which are far cheaper to make than typed ones as short as these. */
function sumProducts(first: ArrayLike<number>, second: number[]): number {
  let total = 0;
  for (let at = 0; at < second.length; at++) total += first[at] * second[at];
  return total;
}

export class Dispersion {
  readonly #set: ReferenceSet;
  readonly #damping: Damping;
  readonly #elements: Uint8Array;
  readonly #geometry: Geometry;
  readonly #coordination: Coordination;
  readonly #shares: ReturnType<typeof sharesAt>[];
  /** Each pair's energy for a C6 of 1, and its slope. */
  readonly #kernels: Rows;
  readonly #kernelSlopes: Rows;
  readonly #radii: Rows;

  constructor(set: ReferenceSet, damping: Damping, elements: Uint8Array, geometry: Geometry) {
    this.#set = set;
    this.#damping = damping;
    this.#elements = elements;
    this.#geometry = geometry;
    this.#coordination = countNeighbors(set.countKind, elements, geometry);
    this.#shares = Array.from(elements, (element, atom) =>
      sharesAt(set.referencesOf(element), set.sharpness, this.#coordination.values[atom]),
    );
    this.#kernels = zeroRows(elements.length);
    this.#kernelSlopes = zeroRows(elements.length);
    this.#radii = zeroRows(elements.length);
    geometry.forPairs((first, second, distance) => this.#damp(first, second, distance));
  }

  /** The derivative of the pairs' energy by each atom's charge. */
  potentials(charges: Float64Array): Float64Array {
    const { byCharge } = this.#coefficientsAt(charges);
    const potentials = new Float64Array(charges.length);
    this.#geometry.forPairs((first, second) => {
      potentials[first] += byCharge[first][second] * this.#kernels[first][second];
      potentials[second] += byCharge[second][first] * this.#kernels[first][second];
    });
    return potentials;
  }

  /** The energy, whose gradient at fixed charges is added. `threeBodyScale` is s9; that term is of neutral atoms. */
  finish(charges: Float64Array, threeBodyScale: number): number {
    const { values, byNeighbors } = this.#coefficientsAt(charges);
    const { slopes } = this.#coordination;
    const pairs = this.#geometry.sumPairs((first, second) => {
      const kernel = this.#kernels[first][second];
      slopes[first] += byNeighbors[first][second] * kernel;
      slopes[second] += byNeighbors[second][first] * kernel;
      return [
        values[first][second] * kernel,
        values[first][second] * this.#kernelSlopes[first][second],
      ];
    });
    const triples =
      threeBodyScale &&
      sumTriples(
        this.#geometry,
        this.#coefficientsAt(new Float64Array(charges.length)),
        this.#radii,
        threeBodyScale,
        slopes,
      );
    this.#coordination.addGradient();
    return pairs + triples;
  }

  #damp(first: number, second: number, distance: number): void {
    const { s8, a1, a2 } = this.#damping;
    const ratio =
      3 *
      ELEMENTS.multipoleRatios[this.#elements[first] - 1] *
      ELEMENTS.multipoleRatios[this.#elements[second] - 1];
    const radius = a1 * Math.sqrt(ratio) + a2;
    const [sixth, eighth] = [1 / (distance ** 6 + radius ** 6), 1 / (distance ** 8 + radius ** 8)];
    this.#radii[first][second] = radius;
    this.#kernels[first][second] = -sixth - s8 * ratio * eighth;
    this.#kernelSlopes[first][second] =
      6 * distance ** 5 * sixth ** 2 + 8 * s8 * ratio * distance ** 7 * eighth ** 2;
  }

  #coefficientsAt(charges: Float64Array): Coefficients {
    const elements = this.#elements;
    const weights = this.#shares.map(({ values, slopes }, atom) => {
      const scales = this.#set
        .referencesOf(elements[atom])
        .map((reference) => chargeScale(elements[atom], reference, charges[atom]));
      return {
        values: values.map((value, at) => value * scales[at][0]),
        byNeighbors: slopes.map((slope, at) => slope * scales[at][0]),
        byCharge: values.map((value, at) => value * scales[at][1]),
      };
    });
    const found = {
      values: zeroRows(elements.length),
      byNeighbors: zeroRows(elements.length),
      byCharge: zeroRows(elements.length),
    };
    for (const element of new Set(elements)) {
      // Each atom's C6 with each of this element's references.
      const partials = weights.map(({ values }, atom) =>
        this.#set.coefficientsOf(element, elements[atom]).map((row) => sumProducts(row, values)),
      );
      for (const [first, own] of weights.entries()) {
        if (elements[first] !== element) continue;
        for (let second = 0; second < partials.length; second++) {
          found.values[first][second] = sumProducts(own.values, partials[second]);
          found.byNeighbors[first][second] = sumProducts(own.byNeighbors, partials[second]);
          found.byCharge[first][second] = sumProducts(own.byCharge, partials[second]);
        }
      }
    }
    return found;
  }
}
