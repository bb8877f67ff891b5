import { reciprocalOf, type Box } from '../math/box.js';
import { dot, length, pointAt } from '../math/vector.js';

/** `offset` is from the second atom's nearest image to the first, and is used again for the next pair. */
export type PairVisitor = (first: number, second: number, offset: Float64Array) => void;

/** Cells at least `reach` wide, whichever way the box leans. */
export const cellCountsFor = (box: Box, reach: number): number[] =>
  reciprocalOf(box).map((row) => Math.max(Math.floor(1 / (length(row) * reach)), 1));

function sortIntoCells(positions: Float64Array, box: Box, counts: number[]): number[][] {
  const cells = Array.from({ length: counts[0] * counts[1] * counts[2] }, (): number[] => []);
  const reciprocal = reciprocalOf(box);
  for (let atom = 0; 3 * atom < positions.length; atom++) {
    const [x, y, z] = reciprocal.map((row, edge) => {
      const fractional = dot(row, pointAt(positions, atom));
      return Math.floor((fractional - Math.floor(fractional)) * counts[edge]) % counts[edge];
    });
    cells[(x * counts[1] + y) * counts[2] + z].push(atom);
  }
  return cells;
}

/** A cell and those around it, each once however few there are. */
function cellsAround(cell: number, [countX, countY, countZ]: number[]): number[] {
  const near = (index: number, count: number): number[] => [
    ...new Set([-1, 0, 1].map((step) => (index + step + count) % count)),
  ];
  return near(Math.floor(cell / (countY * countZ)), countX).flatMap((x) =>
    near(Math.floor(cell / countZ) % countY, countY).flatMap((y) =>
      near(cell % countZ, countZ).map((z) => (x * countY + y) * countZ + z),
    ),
  );
}

/** Visits each pair within a cutoff once. All pairs of one first atom come together. */
export function visitClosePairs(
  positions: Float64Array,
  box: Box,
  cutoff: number,
  visit: PairVisitor,
): void {
  const [a, b, c] = box;
  const counts = cellCountsFor(box, cutoff);
  const cells = sortIntoCells(positions, box, counts);
  const offset = new Float64Array(3);
  for (const [cell, atoms] of cells.entries()) {
    const others = cellsAround(cell, counts).flatMap((other) => cells[other]);
    for (const first of atoms) {
      for (const second of others) {
        if (second <= first) continue;
        let x = positions[3 * first] - positions[3 * second];
        let y = positions[3 * first + 1] - positions[3 * second + 1];
        let z = positions[3 * first + 2] - positions[3 * second + 2];
        const alongC = Math.floor(z / c[2] + 0.5);
        const alongB = Math.floor((y - alongC * c[1]) / b[1] + 0.5);
        z -= alongC * c[2];
        y -= alongC * c[1] + alongB * b[1];
        x -= alongC * c[0] + alongB * b[0];
        x -= Math.floor(x / a[0] + 0.5) * a[0];
        if (x * x + y * y + z * z >= cutoff * cutoff) continue;
        offset[0] = x;
        offset[1] = y;
        offset[2] = z;
        visit(first, second, offset);
      }
    }
  }
}

export function visitAllPairs(positions: Float64Array, visit: PairVisitor): void {
  const offset = new Float64Array(3);
  for (let first = 0; 3 * first < positions.length; first++) {
    for (let second = first + 1; 3 * second < positions.length; second++) {
      for (let axis = 0; axis < 3; axis++)
        offset[axis] = positions[3 * first + axis] - positions[3 * second + axis];
      visit(first, second, offset);
    }
  }
}
