// The atoms' grids, each weighted by its share of space, in blocks that know which functions reach them.
import { fillRows, type Rows } from '../../math/matrix.js';
import { add, pointAt, type Vector } from '../../math/vector.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { widthOf, type Basis, type Shell } from '../basis/shells.js';
import type { Geometry } from '../geometry.js';
import { blocksAround } from './atom-grid.js';
import { reachOf } from './basis-values.js';
import type { BeckeCells } from './becke-cells.js';

const LEAST_SHARE = 1e-10;

export interface GridBlock {
  /** That which its points move with. */
  atom: number;
  /** A row for each axis. */
  points: Rows;
  weights: Float64Array;
  shells: Shell[];
  functions: number[];
}

function nearestDistance([xs, ys, zs]: Rows, [x, y, z]: Vector): number {
  let least = Infinity;
  for (let point = 0; point < xs.length; point++)
    least = Math.min(least, (xs[point] - x) ** 2 + (ys[point] - y) ** 2 + (zs[point] - z) ** 2);
  return Math.sqrt(least);
}

export async function createGrid(
  basis: Basis,
  { positions }: Geometry,
  elements: Uint8Array,
  cells: BeckeCells,
  checkpoint: Checkpoint,
): Promise<GridBlock[]> {
  const reaches = basis.shells.map(reachOf);
  const centers = Array.from(elements, (_, atom) => pointAt(positions, atom));
  const blocks: GridBlock[] = [];
  for (const [atom, element] of elements.entries()) {
    await checkpoint(atom / elements.length);
    for (const around of blocksAround(element)) {
      const kept: { point: Vector; weight: number }[] = [];
      for (const { offset, volume } of around) {
        const point = add(centers[atom], offset);
        const share = cells.shareOf(atom, point);
        if (share > LEAST_SHARE) kept.push({ point, weight: share * volume });
      }
      const points = fillRows(3, kept.length, (axis, at) => kept[at].point[axis]);
      const distances = centers.map((center) => nearestDistance(points, center));
      const shells = basis.shells.filter((shell, at) => distances[shell.atom] < reaches[at]);
      if (shells.length === 0) continue;
      const functions = shells.flatMap((shell) =>
        Array.from({ length: widthOf(shell) }, (_, m) => shell.start + m),
      );
      blocks.push({
        atom,
        points,
        weights: Float64Array.from(kept, ({ weight }) => weight),
        shells,
        functions,
      });
    }
  }
  return blocks;
}
