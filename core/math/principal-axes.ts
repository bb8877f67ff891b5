import {
  addScaled,
  cross,
  dot,
  normalize,
  perpendicular,
  pointAt,
  subtract,
  type Vector,
} from './vector.js';

const POWER_ITERATIONS = 60;

/** A right-handed frame whose first axis runs along the points' greatest spread and last the least. */
export function principalAxes(
  positions: Float64Array,
  points: ArrayLike<number>,
): [Vector, Vector, Vector] {
  let mean: Vector = [0, 0, 0];
  for (let i = 0; i < points.length; i++) {
    mean = addScaled(mean, pointAt(positions, points[i]), 1 / points.length);
  }
  const rows: Vector[] = [0, 1, 2].map(() => [0, 0, 0]);
  for (let i = 0; i < points.length; i++) {
    const offset = subtract(pointAt(positions, points[i]), mean);
    for (let row = 0; row < 3; row++) rows[row] = addScaled(rows[row], offset, offset[row]);
  }
  const spread = (v: Vector): Vector => [dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)];

  // The starting vectors are skewed so that they are not orthogonal to an axis-aligned molecule.
  let first: Vector = normalize([1, 0.31, 0.17]);
  for (let step = 0; step < POWER_ITERATIONS; step++) first = normalize(spread(first), first);
  let second = perpendicular(first, [0.13, 1, 0.29]);
  for (let step = 0; step < POWER_ITERATIONS; step++) {
    second = perpendicular(first, spread(second));
  }
  return [first, second, cross(first, second)];
}
