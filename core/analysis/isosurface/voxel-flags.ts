// Which voxels are inside a surface, 32 to a word, so that empty space is passed over a word at a time.
import type { Vector } from '../../math/vector.js';
import type { Grid } from '../../model/grid.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { signOf, type Contour } from './contour.js';

const MOST_WORDS = 2 ** 24;

/** The grid has a border of one voxel all round, and each of its rows begins a new word. */
export interface WordLayout {
  /** The steps in words to the next row and to the next plane. */
  rowWords: number;
  planeWords: number;
  wordCount: number;
  /** With room after the last word for all its neighbours to be read. */
  paddedCount: number;
}

export function layOutWords(dims: Vector): WordLayout {
  const rowWords = Math.ceil((dims[0] + 2) / 32);
  const planeWords = rowWords * (dims[1] + 2);
  const wordCount = planeWords * (dims[2] + 2);
  if (wordCount > MOST_WORDS)
    throw new LabtagsError(
      'too-large',
      `A grid of ${dims.join(' by ')} has too many rows to mesh: the limit is 2²⁴ runs of 32 voxels.`,
    );
  return { rowWords, planeWords, wordCount, paddedCount: wordCount + planeWords + rowWords + 1 };
}

export interface VoxelFlags {
  inside: Int32Array<ArrayBuffer>;
  /** Those that a cube may have as corners: all of them, unless the surface is open. */
  usable: Int32Array<ArrayBuffer>;
}

/** The twin of `flagVoxels` in shaders/grid/marching-cubes.wgsl. */
export async function flagVoxels(
  { dims, values }: Grid,
  contour: Contour,
  checkpoint: Checkpoint,
): Promise<VoxelFlags> {
  const { rowWords, planeWords, paddedCount } = layOutWords(dims);
  const inside = new Int32Array(paddedCount);
  const usable = new Int32Array(paddedCount).fill(contour.isOpen ? 0 : -1);
  const sign = signOf(contour);
  const threshold = sign * Math.fround(contour.level);
  const [sizeX, sizeY, sizeZ] = dims;

  const flagRow = (firstVoxel: number, firstWord: number): void => {
    for (let word = 0; word < rowWords; word++) {
      const end = Math.min(32 * word + 32, sizeX + 1);
      let insideBits = 0;
      let knownBits = 0;
      for (let column = Math.max(32 * word, 1); column < end; column++) {
        const value = sign * values[firstVoxel + column - 1];
        // A shift takes its count modulo 32.
        insideBits |= Number(value > threshold) << column;
        knownBits |= Number(!Number.isNaN(value)) << column;
      }
      inside[firstWord + word] = insideBits;
      usable[firstWord + word] |= knownBits;
    }
  };
  for (let z = 0; z < sizeZ; z++) {
    await checkpoint(z / sizeZ);
    for (let y = 0; y < sizeY; y++)
      flagRow(sizeX * (y + sizeY * z), rowWords * (y + 1) + planeWords * (z + 1));
  }
  return { inside, usable };
}
