// The lowest eigenpairs of a large symmetric matrix (Davidson, J. Comput. Phys. 17, 87, 1975).
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { diagonalize, type Eigensystem } from './diagonalize.js';
import { addMultiple, innerProduct, type Rows } from './matrix.js';

const MOST_ITERATIONS = 100;
/** Of the subspace, beyond the vectors that it starts from. */
const ROOM_PER_PAIR = 12;
/** A correction with less than this share of it outside the subspace is rounding. */
const LEAST_NEWS = 1e-6;
const LEAST_DENOMINATOR = 1e-4;

export interface EigenProblem {
  /** The matrix's, or something near it. */
  diagonal: Float64Array;
  /** It may await `hold` now and then, so that it can be cancelled. */
  apply(vector: Float64Array, hold: () => Promise<void>): Promise<Float64Array>;
  /** Multiplies by the metric, where the coordinates are not orthonormal. */
  weigh?(vector: Float64Array): Float64Array;
  /** At least as many as the pairs that are wanted. */
  starts: Rows;
  count: number;
  /** Of the norm of each residual. */
  tolerance: number;
}

function combine(vectors: Rows, weights: Float64Array): Float64Array {
  const total = new Float64Array(vectors[0].length);
  for (const [at, weight] of weights.entries()) addMultiple(total, vectors[at], weight);
  return total;
}

class Subspace {
  readonly vectors: Rows = [];
  readonly images: Rows = [];
  /** The lower triangle of the matrix within it. */
  readonly matrix: Rows = [];
  readonly #problem: EigenProblem;

  constructor(problem: EigenProblem) {
    this.#problem = problem;
  }

  normOf(vector: Float64Array): number {
    return Math.sqrt(innerProduct(vector, this.#weigh(vector)));
  }

  /** By the part of the vector that is new, if there is one. */
  async extend(vector: Float64Array, hold: () => Promise<void>): Promise<void> {
    const before = this.normOf(vector);
    // The second round takes up what rounding left.
    for (let round = 0; round < 2; round++) {
      const weighted = this.#weigh(vector);
      const overlaps = this.vectors.map((own) => innerProduct(own, weighted));
      for (const [at, own] of this.vectors.entries()) addMultiple(vector, own, -overlaps[at]);
    }
    const norm = this.normOf(vector);
    if (!(norm > LEAST_NEWS * before)) return;
    const unit = vector.map((value) => value / norm);
    this.add(unit, await this.#problem.apply(unit, hold));
  }

  add(unit: Float64Array, image: Float64Array): void {
    const weighted = this.#weigh(image);
    this.vectors.push(unit);
    this.images.push(image);
    this.matrix.push(Float64Array.from(this.vectors, (own) => innerProduct(own, weighted)));
  }

  #weigh(vector: Float64Array): Float64Array {
    return this.#problem.weigh?.(vector) ?? vector;
  }
}

export async function findLowestEigenpairs(
  problem: EigenProblem,
  checkpoint: Checkpoint,
): Promise<Eigensystem> {
  const { diagonal, starts, count, tolerance } = problem;
  let subspace = new Subspace(problem);
  let corrections = starts;
  let progress = 0;
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    for (const correction of corrections) {
      await checkpoint(progress);
      await subspace.extend(correction, () => checkpoint(progress));
    }
    const { values, vectors: weights } = diagonalize(subspace.matrix);
    const kept = weights.slice(0, starts.length);
    const vectors = kept.map((own) => combine(subspace.vectors, own));
    const images = kept.map((own) => combine(subspace.images, own));

    corrections = [];
    let largest = 0;
    for (const [at, value] of values.subarray(0, count).entries()) {
      const residual = addMultiple(images[at].slice(), vectors[at], -value);
      const norm = subspace.normOf(residual);
      largest = Math.max(largest, norm);
      if (norm < tolerance) continue;
      corrections.push(
        residual.map((part, place) => {
          const gap = diagonal[place] - value;
          return part / (Math.abs(gap) > LEAST_DENOMINATOR ? gap : LEAST_DENOMINATOR);
        }),
      );
    }
    if (corrections.length === 0)
      return { values: values.slice(0, count), vectors: vectors.slice(0, count) };
    progress = Math.max(progress, Math.log(largest) / Math.log(tolerance));

    if (subspace.vectors.length < starts.length + ROOM_PER_PAIR * count) continue;
    subspace = new Subspace(problem);
    for (const [at, vector] of vectors.entries()) subspace.add(vector, images[at]);
  }
  throw new LabtagsError(
    'unstable',
    `The states did not converge in ${MOST_ITERATIONS} iterations.`,
  );
}
