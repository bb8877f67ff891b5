// Random numbers that are a function of their place, so that any thread or shader can make any of them.
import { erf, TWO_OVER_ROOT_PI } from './erf.js';

const QUANTILE_BITS = 16;
const bits = new Int32Array(3);
let quantiles: Float32Array<ArrayBuffer> | undefined;

/** pcg3d (Jarzynski and Olano, JCGT 9, 21, 2020). */
function hash(first: number, second: number, third: number): Int32Array {
  let x = (Math.imul(first, 1664525) + 1013904223) | 0;
  let y = (Math.imul(second, 1664525) + 1013904223) | 0;
  let z = (Math.imul(third, 1664525) + 1013904223) | 0;
  x = (x + Math.imul(y, z)) | 0;
  y = (y + Math.imul(z, x)) | 0;
  z = (z + Math.imul(x, y)) | 0;
  x ^= x >>> 16;
  y ^= y >>> 16;
  z ^= z >>> 16;
  bits[0] = x + Math.imul(y, z);
  bits[1] = y + Math.imul(z, bits[0]);
  bits[2] = z + Math.imul(bits[0], bits[1]);
  return bits;
}

/** Evenly spaced quantiles of the normal distribution, scaled to a variance of exactly 1. */
export function normalQuantiles(): Float32Array<ArrayBuffer> {
  if (quantiles) return quantiles;
  const half = 2 ** (QUANTILE_BITS - 1);
  const values = new Float64Array(2 * half);
  // Newton's method, from the quantile before.
  for (let rank = 0, x = 0; rank < half; rank++) {
    for (let step = Infinity; Math.abs(step) > 1e-5; x += step)
      step = ((rank + 0.5) / half - erf(x)) / (TWO_OVER_ROOT_PI * Math.exp(-x * x));
    values[half + rank] = x;
    values[half - 1 - rank] = -x;
  }
  const deviation = Math.sqrt(
    values.reduce((sum, value) => sum + value * value, 0) / values.length,
  );
  return (quantiles = Float32Array.from(values, (value) => value / deviation));
}

/** Three normal deviates for each item. shaders/dynamics/random.wgsl gives the same ones. */
export function fillNormals(normals: Float64Array, step: number, seed: number): void {
  const table = normalQuantiles();
  for (let item = 0; 3 * item < normals.length; item++) {
    const words = hash(item, step, seed);
    for (let axis = 0; axis < 3; axis++)
      normals[3 * item + axis] = table[words[axis] >>> (32 - QUANTILE_BITS)];
  }
}

/** A sequence of its own for each step and seed. */
export class RandomStream {
  readonly #step: number;
  readonly #seed: number;
  #drawn = 0;

  constructor(step: number, seed: number) {
    this.#step = step;
    this.#seed = seed;
  }

  /** Between 0 and 1, and neither. */
  uniform(): number {
    // Counting down keeps clear of the items of `fillNormals`.
    return ((hash(--this.#drawn, this.#step, this.#seed)[2] >>> 0) + 0.5) / 2 ** 32;
  }

  /** Box and Muller's method. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** The sum of this many squared normals (Marsaglia and Tsang, ACM TOMS 26, 363, 2000). */
  chiSquare(count: number): number {
    if (count < 2) return count < 1 ? 0 : this.normal() ** 2;
    const shape = count / 2 - 1 / 3;
    for (;;) {
      const x = this.normal();
      const cube = (1 + x / Math.sqrt(9 * shape)) ** 3;
      const limit = (x * x) / 2 + shape * (1 - cube + Math.log(cube));
      if (Math.log(this.uniform()) < limit) return 2 * shape * cube;
    }
  }
}

/** A repeatable stream from 0 to below 1. */
export function uniformRandom(seed: number): () => number {
  let count = 0;
  return () => (hash(count++, 0, seed)[0] >>> 0) / 2 ** 32;
}
