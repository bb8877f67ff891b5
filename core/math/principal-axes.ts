import { cross, dot, normalize, perpendicular, vectorAt, type Vector } from './vector.js';

const POWER_ITERATIONS = 60;

/** The covariance matrix of some points, row by row. */
function covariance(positions: Float64Array, points: Uint32Array): Float64Array {
  const mean = new Float64Array(3);
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) mean[axis] += positions[3 * point + axis] / points.length;
  }
  const matrix = new Float64Array(9);
  for (const point of points) {
    const x = positions[3 * point] - mean[0];
    const y = positions[3 * point + 1] - mean[1];
    const z = positions[3 * point + 2] - mean[2];
    for (let row = 0; row < 3; row++) {
      const weight = (positions[3 * point + row] - mean[row]) / points.length;
      matrix[3 * row] += weight * x;
      matrix[3 * row + 1] += weight * y;
      matrix[3 * row + 2] += weight * z;
    }
  }
  return matrix;
}

/** A right-handed frame whose first axis runs along the points' greatest spread and last the least. */
export function principalAxes(
  positions: Float64Array,
  points: Uint32Array,
): [Vector, Vector, Vector] {
  const matrix = covariance(positions, points);
  const rows = [0, 3, 6].map((offset) => vectorAt(matrix, offset));
  const spread = (v: Vector): Vector => [dot(rows[0], v), dot(rows[1], v), dot(rows[2], v)];

  // The starting vectors are skewed so that they are not orthogonal to an axis-aligned molecule.
  let first = normalize([1, 0.31, 0.17]);
  for (let step = 0; step < POWER_ITERATIONS; step++) first = normalize(spread(first), first);
  let second = perpendicular(first, [0.13, 1, 0.29]);
  for (let step = 0; step < POWER_ITERATIONS; step++) second = perpendicular(first, spread(second));
  return [first, second, cross(first, second)];
}
