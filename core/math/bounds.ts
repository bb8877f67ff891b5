import type { Vector } from './vector.js';

export interface Bounds {
  low: Vector;
  high: Vector;
}

/** Of points that begin every `stride` values. */
export function boundsOf(values: ArrayLike<number>, stride: number): Bounds {
  const low: [number, number, number] = [Infinity, Infinity, Infinity];
  const high: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let at = 0; at < values.length; at += stride) {
    for (let axis = 0; axis < 3; axis++) {
      low[axis] = Math.min(low[axis], values[at + axis]);
      high[axis] = Math.max(high[axis], values[at + axis]);
    }
  }
  return { low, high };
}

export const byAxis = (valueOf: (axis: number) => number): Vector => [
  valueOf(0),
  valueOf(1),
  valueOf(2),
];

/** The listed points of a flat x, y, z column. */
export function pointsOf(positions: Float64Array, atoms: ArrayLike<number>): Float64Array {
  const points = new Float64Array(3 * atoms.length);
  for (let at = 0; at < points.length; at++)
    points[at] = positions[3 * atoms[Math.floor(at / 3)] + (at % 3)];
  return points;
}
