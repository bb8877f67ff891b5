// Configuration interaction with all single and double excitations of a closed shell, adapted to spin.
// i, j, k and l are full orbitals, a, b, c and d are empty ones, and c_ij^ab excites an alpha and a beta electron.
import { findLowestEigenpairs } from '../../math/davidson.js';
import {
  addMultiple,
  fillRows,
  inBasis,
  innerProduct,
  splitRows,
  timesTransposed,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { packedPlace } from '../integrals/packed-place.js';
import type { MeanField } from './fock-builder.js';
import { OrbitalPairs } from './orbital-pairs.js';

/** The energy's error goes as its square. */
const TOLERANCE = 2e-5;
const TRANSFORM_SHARE = 0.2;

/** (pq|rs) over the orbitals. */
type Repulsion = (p: number, q: number, r: number, s: number) => number;

async function transformRepulsion(
  { builder, orbitals }: MeanField,
  checkpoint: Checkpoint,
): Promise<Repulsion> {
  const { size, values } = builder.theory.repulsion;
  const pairCount = packedPlace(size, 0);
  const transformKets = async (
    valueAt: (bra: number, ket: number) => number,
    report: Checkpoint,
  ): Promise<Rows> => {
    const rows = zeroRows(pairCount);
    for (const [bra, row] of rows.entries()) {
      await report(bra / pairCount);
      const ket = inBasis(
        orbitals.coefficients,
        fillRows(size, size, (r, s) => valueAt(bra, packedPlace(r, s))),
      );
      for (let r = 0; r < size; r++) row.set(ket[r].subarray(0, r + 1), packedPlace(r, 0));
    }
    return rows;
  };
  const half = await transformKets(
    (bra, ket) => values[packedPlace(bra, ket)],
    stage(checkpoint, 0, 0.5),
  );
  const whole = await transformKets((bra, ket) => half[ket][bra], stage(checkpoint, 0.5, 1));
  return (p, q, r, s) => whole[packedPlace(p, q)][packedPlace(r, s)];
}

/** A vector is the reference's weight, the singles by ia, and the doubles as a symmetric matrix over ia and jb. */
class Hamiltonian {
  readonly diagonal: Float64Array;
  readonly #repulsion: Repulsion;
  readonly #fullCount: number;
  readonly #emptyCount: number;
  readonly #singleCount: number;
  /** (ia|jb) and (ij|ab), both over ia and jb. */
  readonly #exchanges: Rows;
  readonly #coulombs: Rows;
  /** (ac|bd) over ab and cd. */
  readonly #ladder: Rows;

  constructor({ gaps, full, empty }: OrbitalPairs, repulsion: Repulsion) {
    const [fullCount, emptyCount] = [full.length, empty.length];
    this.#repulsion = repulsion;
    this.#fullCount = fullCount;
    this.#emptyCount = emptyCount;
    this.#singleCount = gaps.length;
    this.#exchanges = this.#overSingles((i, a, j, b) =>
      repulsion(i, fullCount + a, j, fullCount + b),
    );
    this.#coulombs = this.#overSingles((i, a, j, b) =>
      repulsion(i, j, fullCount + a, fullCount + b),
    );
    const high = (pair: number): number => fullCount + Math.floor(pair / emptyCount);
    const low = (pair: number): number => fullCount + (pair % emptyCount);
    this.#ladder = fillRows(emptyCount ** 2, emptyCount ** 2, (ab, cd) =>
      repulsion(high(ab), high(cd), low(ab), low(cd)),
    );

    this.diagonal = new Float64Array(1 + gaps.length + gaps.length ** 2);
    const { singles, doubles } = this.#partsOf(this.diagonal);
    singles.set(gaps);
    for (const [ia, row] of doubles.entries()) row.set(gaps.map((gap) => gap + gaps[ia]));
  }

  /** Each single stands for two determinants, and each double for those of every spin. */
  weigh(vector: Float64Array): Float64Array {
    const weighted = vector.map((value, at) => (at === 0 ? value : 2 * value));
    const swapped = this.#swapEmpty(this.#partsOf(vector).doubles);
    for (const [ia, row] of this.#partsOf(weighted).doubles.entries())
      addMultiple(row, swapped[ia], -1);
    return weighted;
  }

  /** Less the reference's energy. */
  async apply(vector: Float64Array, hold: () => Promise<void>): Promise<Float64Array> {
    const image = vector.map((value, at) => value * this.diagonal[at]);
    const { singles, doubles } = this.#partsOf(vector);
    const to = this.#partsOf(image);
    const weighted = this.#partsOf(this.weigh(vector)).doubles;
    for (const [ia, exchanges] of this.#exchanges.entries()) {
      image[0] += innerProduct(weighted[ia], exchanges);
      to.singles[ia] +=
        2 * innerProduct(exchanges, singles) - innerProduct(this.#coulombs[ia], singles);
      addMultiple(to.doubles[ia], exchanges, vector[0]);
    }

    // `half` and its transpose are both added to the doubles.
    const half = timesTransposed(weighted, this.#exchanges);
    await hold();
    const direct = timesTransposed(doubles, this.#coulombs);
    await hold();
    const crossed = this.#swapEmpty(timesTransposed(this.#swapEmpty(doubles), this.#coulombs));
    await hold();
    this.#coupleSingles(singles, weighted, to.singles, half);
    for (const [ia, row] of half.entries())
      addMultiple(addMultiple(row, direct[ia], -1), crossed[ia], -1);
    for (const [ia, row] of to.doubles.entries())
      for (let jb = 0; jb < row.length; jb++) row[jb] += half[ia][jb] + half[jb][ia];
    await hold();
    this.#addLadders(doubles, to.doubles);
    return image;
  }

  /** The terms with three empty orbitals or three full ones, from the singles to the doubles and back. */
  #coupleSingles(singles: Float64Array, weighted: Rows, toSingles: Float64Array, half: Rows): void {
    const [fullCount, emptyCount] = [this.#fullCount, this.#emptyCount];
    const couple = (doubled: number, single: number, p: number, q: number, sign: number): void => {
      for (let j = 0, jb = 0; j < fullCount; j++)
        for (let b = 0; b < emptyCount; b++, jb++) {
          const value = sign * this.#repulsion(p, q, j, fullCount + b);
          half[doubled][jb] += value * singles[single];
          toSingles[single] += value * weighted[doubled][jb];
        }
    };
    for (let i = 0, ia = 0; i < fullCount; i++)
      for (let a = 0; a < emptyCount; a++, ia++) {
        for (let c = 0; c < emptyCount; c++)
          couple(ia, i * emptyCount + c, fullCount + a, fullCount + c, 1);
        for (let k = 0; k < fullCount; k++) couple(ia, k * emptyCount + a, k, i, -1);
      }
  }

  /** Σ (ac|bd) c_ij^cd + Σ (ki|lj) c_kl^ab. */
  #addLadders(doubles: Rows, toDoubles: Rows): void {
    const [fullCount, emptyCount] = [this.#fullCount, this.#emptyCount];
    const byPair = fillRows(fullCount ** 2, emptyCount ** 2, (ij, ab) => {
      const ia = Math.floor(ij / fullCount) * emptyCount + Math.floor(ab / emptyCount);
      return doubles[ia][(ij % fullCount) * emptyCount + (ab % emptyCount)];
    });
    for (const [ij, sums] of timesTransposed(byPair, this.#ladder).entries()) {
      const [i, j] = [Math.floor(ij / fullCount), ij % fullCount];
      for (const [kl, own] of byPair.entries())
        addMultiple(sums, own, this.#repulsion(Math.floor(kl / fullCount), i, kl % fullCount, j));
      for (let a = 0, ab = 0; a < emptyCount; a++)
        for (let b = 0; b < emptyCount; b++)
          toDoubles[i * emptyCount + a][j * emptyCount + b] += sums[ab++];
    }
  }

  #partsOf(vector: Float64Array): { singles: Float64Array; doubles: Rows } {
    const end = 1 + this.#singleCount;
    return {
      singles: vector.subarray(1, end),
      doubles: splitRows(vector.subarray(end), this.#singleCount),
    };
  }

  #overSingles(valueAt: (i: number, a: number, j: number, b: number) => number): Rows {
    const width = this.#emptyCount;
    return fillRows(this.#singleCount, this.#singleCount, (ia, jb) =>
      valueAt(Math.floor(ia / width), ia % width, Math.floor(jb / width), jb % width),
    );
  }

  #swapEmpty(matrix: Rows): Rows {
    const width = this.#emptyCount;
    return this.#overSingles((i, a, j, b) => matrix[i * width + b][j * width + a]);
  }
}

/** The lowest singlet's energy, from that of Hartree-Fock; and the square of that determinant's part in it. */
export async function solveCisd(
  field: MeanField,
  checkpoint: Checkpoint,
): Promise<{ correlation: number; referenceWeight: number }> {
  const pairs = new OrbitalPairs(field);
  if (pairs.gaps.length === 0) return { correlation: 0, referenceWeight: 1 };
  const hamiltonian = new Hamiltonian(
    pairs,
    await transformRepulsion(field, stage(checkpoint, 0, TRANSFORM_SHARE)),
  );
  const { values, vectors } = await findLowestEigenpairs(
    {
      diagonal: hamiltonian.diagonal,
      apply: (vector, hold) => hamiltonian.apply(vector, hold),
      weigh: (vector) => hamiltonian.weigh(vector),
      starts: [new Float64Array(hamiltonian.diagonal.length).fill(1, 0, 1)],
      count: 1,
      tolerance: TOLERANCE,
    },
    stage(checkpoint, TRANSFORM_SHARE, 1),
  );
  return { correlation: values[0], referenceWeight: vectors[0][0] ** 2 };
}
