import {
  determinant,
  invert,
  rowsOf,
  transpose,
  type Matrix,
  type Transform,
} from '../math/transform.js';
import { scale, vectorAt, type Vector } from '../math/vector.js';
import { LabtagsError, type ErrorCode } from '../runtime/errors.js';
import type { StructureData, UnitCell } from './columns.js';
import { countOf, type Grid } from './grid.js';
import { standardFrame } from './unit-cell.js';

/** 512³. */
export const MAX_VOXELS = 2 ** 27;

export interface VolumeStats {
  readonly min: number;
  readonly max: number;
  readonly mean: number;
  /** The standard deviation, which crystallographers call σ. */
  readonly rms: number;
}

/** What a reader finds. */
export interface VolumeFile extends Grid {
  /** Where its source shows it, which decides how it is first drawn. */
  readonly kind?: 'difference' | 'potential';
  /** After how many voxels along each axis the values repeat, if they do. */
  readonly period?: Vector;
  readonly cell?: UnitCell | null;
  readonly spaceGroup?: string | null;
  readonly title?: string;
  readonly structure?: StructureData;
  readonly reflectionCount?: number;
  readonly warnings: string[];
}

export interface VolumeData extends VolumeFile {
  readonly stats: VolumeStats;
}

/** Returns the count of voxels. Call it before anything is allocated. */
export function checkDimensions(dims: readonly number[], code: ErrorCode = 'parse'): number {
  if (dims.length !== 3 || !dims.every((count) => Number.isInteger(count) && count > 0))
    throw new LabtagsError(code, `A grid cannot be ${dims.join(' by ')} voxels.`);
  const count = countOf(vectorAt(dims, 0));
  if (count <= MAX_VOXELS) return count;
  throw new LabtagsError(
    'too-large',
    `A grid of ${dims.join(' by ')} has more voxels than the limit of 512³.`,
  );
}

/** Infinities become NaN, which stands for no value and is left out of the statistics. */
export function completeVolume(file: VolumeFile, code: ErrorCode = 'parse'): VolumeData {
  const { values, frame } = file;
  const placement = [
    determinant(frame.rotation),
    ...rowsOf(frame).flat(),
    ...rowsOf(invert(frame)).flat(),
  ];
  if (!placement.every(Number.isFinite))
    throw new LabtagsError(code, "The grid's origin is no point, or its axes enclose no space.");
  let [min, max, sum, count] = [Infinity, -Infinity, 0, 0];
  for (let voxel = 0; voxel < values.length; voxel++) {
    const value = values[voxel];
    if (!Number.isFinite(value)) {
      values[voxel] = NaN;
      continue;
    }
    min = Math.min(min, value);
    max = Math.max(max, value);
    sum += value;
    count++;
  }
  if (count === 0) throw new LabtagsError(code, 'No voxel holds a number.');
  const mean = sum / count;
  let squares = 0;
  for (let voxel = 0; voxel < values.length; voxel++) squares += (values[voxel] - mean) ** 2 || 0;
  const gaps = count < values.length ? [`${values.length - count} voxels hold no number.`] : [];
  return {
    ...file,
    stats: { min, max, mean, rms: Math.sqrt(squares / count) },
    warnings: [...file.warnings, ...gaps],
  };
}

/** `steps` are the three vectors from a voxel to its neighbours. */
export const frameOfSteps = (steps: Matrix, origin: Vector): Transform => ({
  rotation: transpose(steps),
  translation: origin,
});

/** For a cell that is cut into this many voxels along each edge. */
export function frameOfSampledCell(cell: UnitCell, sampling: Vector): Transform {
  const [a, b, c] = transpose(standardFrame(cell).rotation).map((edge, axis) =>
    scale(edge, 1 / sampling[axis]),
  );
  return frameOfSteps([a, b, c], [0, 0, 0]);
}
