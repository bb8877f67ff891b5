// The triple-dipole energy of Axilrod, Teller and Muto, as D4 damps it.
import { fillRows, zeroRows, type Rows } from '../../math/matrix.js';
import type { Geometry } from '../geometry.js';
import type { Coefficients } from './dispersion.js';

const DAMPING_POWER = 16 / 3;

/** Adds its gradient, and its derivatives by the counts of neighbours. `radii` needs only its lower triangle. */
export function sumTriples(
  geometry: Geometry,
  { values, byNeighbors }: Coefficients,
  radii: Rows,
  scale: number,
  neighborSlopes: Float64Array,
): number {
  const { distances, atomCount } = geometry;
  const lowerTriangle = (valueAt: (high: number, low: number) => number): Rows =>
    fillRows(atomCount, atomCount, (high, low) => (low < high ? valueAt(high, low) : 0));
  // All but the angles are products of a factor for each side.
  const strengths = lowerTriangle(
    (high, low) => Math.sqrt(values[high][low]) / distances[high][low] ** 3,
  );
  const closenesses = lowerTriangle(
    (high, low) => (radii[high][low] / distances[high][low]) ** DAMPING_POWER,
  );
  /** For each side, the energy of its triangles, and their derivative by its squared length. */
  const [energies, bySquares] = [zeroRows(atomCount), zeroRows(atomCount)];
  let total = 0;
  for (let high = 2; high < atomCount; high++)
    for (let middle = 1; middle < high; middle++)
      for (let low = 0; low < middle; low++) {
        const a = distances[high][middle] ** 2;
        const b = distances[high][low] ** 2;
        const c = distances[middle][low] ** 2;
        const facingA = b + c - a;
        const facingB = a + c - b;
        const facingC = a + b - c;
        const perProduct = 3 / (8 * a * b * c);
        const cosines = perProduct * facingA * facingB * facingC;
        const damping =
          1 /
          (1 + 6 * closenesses[high][middle] * closenesses[high][low] * closenesses[middle][low]);
        const size =
          scale * damping * strengths[high][middle] * strengths[high][low] * strengths[middle][low];
        const energy = size * (1 + cosines);
        const common = (energy * (DAMPING_POWER * (1 - damping) - 3)) / 2 - size * cosines;
        bySquares[high][middle] +=
          common / a + size * perProduct * (facingA * (facingB + facingC) - facingB * facingC);
        bySquares[high][low] +=
          common / b + size * perProduct * (facingB * (facingA + facingC) - facingA * facingC);
        bySquares[middle][low] +=
          common / c + size * perProduct * (facingC * (facingA + facingB) - facingA * facingB);
        energies[high][middle] += energy;
        energies[high][low] += energy;
        energies[middle][low] += energy;
        total += energy;
      }
  geometry.forPairs((high, low, distance) => {
    geometry.addSlope(high, low, 2 * distance * bySquares[high][low]);
    const perCoefficient = energies[high][low] / (2 * values[high][low]);
    neighborSlopes[high] += perCoefficient * byNeighbors[high][low];
    neighborSlopes[low] += perCoefficient * byNeighbors[low][high];
  });
  return total;
}
