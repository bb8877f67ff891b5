// All the distinct integrals of two electrons' repulsion, held in memory, and the matrices that are made of them.
import { fillRows, transposeRows, zeroRows, type Rows } from '../../math/matrix.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { widthOf } from '../basis/shells.js';
import type { GaussianPair } from './gaussian-pairs.js';
import { packedPlace } from './packed-place.js';
import { productOf } from './products.js';
import type { ScreenedPairs } from './screened-pairs.js';

/** In hartree. */
export const USUAL_THRESHOLD = 1e-12;

function placesOf({ first, second }: GaussianPair): Int32Array {
  const width = widthOf(second);
  return new Int32Array(widthOf(first) * width).map((_, at) =>
    packedPlace(first.start + Math.floor(at / width), second.start + (at % width)),
  );
}

export class RepulsionTable {
  readonly size: number;
  /** (ab|cd) is at the packed place of the packed places of ab and of cd. */
  readonly values: Float64Array;

  constructor(size: number) {
    this.size = size;
    this.values = new Float64Array(packedPlace(packedPlace(size, 0), 0));
  }

  /** Those that Schwarz's bound puts below the threshold are 0. */
  async fill(
    { pairs, bounds, integrator }: ScreenedPairs,
    threshold: number,
    checkpoint: Checkpoint,
  ): Promise<void> {
    const table = this.values.fill(0);
    const places = pairs.map(placesOf);
    for (const [bra, pair] of pairs.entries()) {
      await checkpoint((bra / pairs.length) ** 3);
      const rows = places[bra];
      integrator.meet(productOf(pair, 'plain'), {
        threshold,
        wants: (ket) => ket <= bra && bounds[bra] * bounds[ket] >= threshold,
        visit(ket, values) {
          const columns = places[ket];
          for (let row = 0, at = 0; row < rows.length; row++)
            for (let column = 0; column < columns.length; column++)
              table[packedPlace(rows[row], columns[column])] = values[at++];
        },
      });
    }
  }

  /** J_ab = Σ (ab|cd) D_cd. */
  coulomb(density: Rows): Rows {
    const { size, values } = this;
    const packed = new Float64Array(packedPlace(size, 0));
    for (let row = 0; row < size; row++)
      for (let column = 0; column < size; column++)
        packed[packedPlace(row, column)] += density[row][column];
    const sums = new Float64Array(packed.length);
    for (let bra = 0, at = 0; bra < packed.length; bra++) {
      const own = packed[bra];
      let total = 0;
      for (let ket = 0; ket < bra; ket++) {
        const value = values[at++];
        total += value * packed[ket];
        sums[ket] += value * own;
      }
      sums[bra] += total + values[at++] * own;
    }
    return fillRows(size, size, (row, column) => sums[packedPlace(row, column)]);
  }

  /** K_ac = Σ (ab|cd) D_bd. `symmetry` is 1 or −1 if transposing multiplies the density by that, and else 0. */
  exchange(density: Rows, symmetry: number): Rows {
    const half = this.#halfExchange(density);
    const other = symmetry === 0 ? this.#halfExchange(transposeRows(density)) : half;
    return fillRows(
      this.size,
      this.size,
      (row, column) => half[row][column] + (symmetry || 1) * other[column][row],
    );
  }

  /** Of each integral's eight orders, the four that keep the bra as the bra. */
  #halfExchange(density: Rows): Rows {
    const { size } = this;
    const sums = zeroRows(size);
    const row = new Float64Array(packedPlace(size, 0));
    for (let a = 0; a < size; a++)
      for (let b = 0; b <= a; b++) {
        this.#copyWeightedRow(row, a, b);
        const [ofA, ofB] = [density[a], density[b]];
        const [toA, toB] = [sums[a], sums[b]];
        for (let c = 0, at = 0; c <= a; c++) {
          const last = c === a ? b : c;
          const ac = ofA[c];
          const bc = ofB[c];
          let forA = 0;
          let forB = 0;
          for (let d = 0; d <= last; d++) {
            const value = row[at++];
            forA += value * ofB[d];
            forB += value * ofA[d];
            toA[d] += value * bc;
            toB[d] += value * ac;
          }
          toA[c] += forA;
          toB[c] += forB;
        }
      }
    return sums;
  }

  /** An integral is halved for each exchange of indices that leaves them the same. */
  #copyWeightedRow(row: Float64Array, a: number, b: number): void {
    const bra = packedPlace(a, b);
    const start = packedPlace(bra, 0);
    row.set(this.values.subarray(start, start + bra + 1));
    for (let c = 0; c <= a; c++) row[packedPlace(c, c)] /= 2;
    row[bra] /= 2;
    if (a === b) for (let at = 0; at <= bra; at++) row[at] /= 2;
  }
}
