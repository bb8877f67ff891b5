// First coordinates, from random distances within the bounds (Crippen and Havel, Acta Cryst. A34, 282, 1978).
import { sum } from '../../math/sum.js';
import type { DistanceBounds } from './distance-bounds.js';

export const DIMENSIONS = 4;
const POWER_ITERATIONS = 20;

/** The products of the atoms' vectors from their centroid. */
function randomMetric({ count, lower, upper }: DistanceBounds, random: () => number): Float64Array {
  const squares = new Float64Array(count * count);
  const means = new Float64Array(count);
  for (let first = 0; first < count; first++) {
    for (let second = 0; second < first; second++) {
      const at = first * count + second;
      const square = (lower[at] + random() * (upper[at] - lower[at])) ** 2;
      squares[at] = squares[second * count + first] = square;
      means[first] += square / count;
      means[second] += square / count;
    }
  }
  const overall = sum([...means]) / count;
  for (let first = 0; first < count; first++)
    for (let second = 0; second < count; second++)
      squares[first * count + second] =
        (means[first] + means[second] - overall - squares[first * count + second]) / 2;
  return squares;
}

/** The eigenvector whose value is largest in size, and that value. It is then taken out of the matrix. */
function takeLeadingAxis(
  matrix: Float64Array,
  count: number,
  random: () => number,
): [Float64Array, number] {
  let vector = Float64Array.from({ length: count }, () => random() - 0.5);
  let value = 0;
  for (let iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
    const next = new Float64Array(count);
    let squared = 0;
    value = 0;
    for (let row = 0; row < count; row++) {
      for (let column = 0; column < count; column++)
        next[row] += matrix[row * count + column] * vector[column];
      value += next[row] * vector[row];
      squared += next[row] ** 2;
    }
    vector = next.map((part) => part / (Math.sqrt(squared) || 1));
  }
  for (let row = 0; row < count; row++)
    for (let column = 0; column < count; column++)
      matrix[row * count + column] -= value * vector[row] * vector[column];
  return [vector, value];
}

/** Four coordinates an atom. An axis that the distances do not give is random. */
export function embedMetric(bounds: DistanceBounds, random: () => number): Float64Array {
  const { count } = bounds;
  const metric = randomMetric(bounds, random);
  const points = new Float64Array(DIMENSIONS * count);
  for (let axis = 0; axis < DIMENSIONS; axis++) {
    const [vector, value] = takeLeadingAxis(metric, count, random);
    for (let atom = 0; atom < count; atom++)
      points[DIMENSIONS * atom + axis] =
        value > 1e-3 ? Math.sqrt(value) * vector[atom] : 2 * random() - 1;
  }
  return points;
}
