// A crystal's map at any voxel of its endless grid.
import {
  compose,
  IDENTITY,
  invert,
  multiply,
  rowsOf,
  type Transform,
} from '../../math/transform.js';
import { scale, type Vector } from '../../math/vector.js';
import type { VolumeData } from '../../model/volume-data.js';
import { findSpaceGroup } from './space-group.js';

/** How far, in voxels, an operation may be from taking the grid onto itself. */
const GRID_TOLERANCE = 1e-3;

/** The space group's operations on the grid's indices, as rows of four. Those that do not fit the grid are left out. */
function operationsOnGrid({ frame, spaceGroup, cell }: VolumeData, period: Vector): number[][] {
  const start = scale(invert(frame).translation, -1);
  const [a, b, c] = IDENTITY.rotation.map((row, axis) => scale(row, 1 / period[axis]));
  const toFractions: Transform = { rotation: [a, b, c], translation: multiply([a, b, c], start) };
  return findSpaceGroup(spaceGroup ?? 1, cell)
    .operations.map((operation) =>
      rowsOf(compose(invert(toFractions), compose(operation, toFractions))).flat(),
    )
    .filter((numbers) =>
      numbers.every((number) => Math.abs(number - Math.round(number)) < GRID_TOLERANCE),
    )
    .map((numbers) => numbers.map(Math.round));
}

/** Where the file has only part of the cell, symmetry gives the rest. NaN where it cannot. */
export function createCrystalReader(
  volume: VolumeData,
  period: Vector,
): (x: number, y: number, z: number) => number {
  const { dims, values } = volume;
  const wrap = (index: number, axis: number): number =>
    index >= 0 && index < dims[axis]
      ? index
      : index - period[axis] * Math.floor(index / period[axis]);
  const stored = (x: number, y: number, z: number): number => {
    const [i, j, k] = [wrap(x, 0), wrap(y, 1), wrap(z, 2)];
    return i < dims[0] && j < dims[1] && k < dims[2]
      ? values[i + dims[0] * (j + dims[1] * k)]
      : NaN;
  };
  if (!volume.spaceGroup || volume.reflectionCount !== undefined) return stored;

  const operations = operationsOnGrid(volume, period);
  return (x, y, z) => {
    for (const rows of operations) {
      const value = stored(
        rows[0] * x + rows[1] * y + rows[2] * z + rows[3],
        rows[4] * x + rows[5] * y + rows[6] * z + rows[7],
        rows[8] * x + rows[9] * y + rows[10] * z + rows[11],
      );
      if (!Number.isNaN(value)) return value;
    }
    return NaN;
  };
}
