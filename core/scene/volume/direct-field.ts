// A grid as rays read it: in half precision, and with the range of each brick for skipping empty space.
import { byAxis } from '../../math/bounds.js';
import { clamp, scale, type Vector } from '../../math/vector.js';
import { countOf, indicesOfVoxel, type Grid } from '../../model/grid.js';
import type { VolumeStats } from '../../model/volume-data.js';
import type { Checkpoint } from '../../runtime/progress.js';

/** As in shaders/scene/direct-volume.wgsl. */
export const BRICK = 4;
const LARGEST_HALF = 65_504;

export interface DirectField {
  /** Each value's distance from the mean in σ. A voxel with no value has the mean. */
  readonly halves: Uint16Array<ArrayBuffer>;
  readonly stats: VolumeStats;
  readonly brickDims: Vector;
  /** The least and the greatest value that can be interpolated in each brick; reversed if it has none. */
  readonly brickRanges: Float32Array<ArrayBuffer>;
}

export const sigmaOf = ({ rms }: VolumeStats): number => rms || 1;

const asFloat = new Float32Array(1);
const asBits = new Uint32Array(asFloat.buffer);

/** What is too small for a normal half becomes zero. */
function toHalf(value: number): number {
  asFloat[0] = clamp(value, -LARGEST_HALF, LARGEST_HALF);
  // Rounds off 13 bits of the fraction, and takes the exponent's bias from 127 to 15.
  const size = (((asBits[0] & 0x7fffffff) + 0x1000) >> 13) - (112 << 10);
  return size < 1 << 10 ? 0 : size | ((asBits[0] >>> 16) & 0x8000);
}

function rangeOfBrick({ dims, values }: Grid, brick: Vector, filler: number): [number, number] {
  const [firstX, firstY, firstZ] = scale(brick, BRICK);
  const [endX, endY, endZ] = byAxis((axis) => Math.min(BRICK * (brick[axis] + 1) + 1, dims[axis]));
  let least = Infinity;
  let most = -Infinity;
  let hasGap = false;
  for (let z = firstZ; z < endZ; z++) {
    for (let y = firstY; y < endY; y++) {
      for (let x = firstX; x < endX; x++) {
        const value = values[x + dims[0] * (y + dims[1] * z)];
        if (value < least) least = value;
        if (value > most) most = value;
        hasGap ||= Number.isNaN(value);
      }
    }
  }
  return hasGap && least <= most
    ? [Math.min(least, filler), Math.max(most, filler)]
    : [least, most];
}

export async function prepareDirectField(
  { grid, stats }: { grid: Grid; stats: VolumeStats },
  checkpoint: Checkpoint,
): Promise<DirectField> {
  const { dims, values } = grid;
  const halves = new Uint16Array(values.length);
  const sigma = sigmaOf(stats);
  const planeSize = dims[0] * dims[1];
  for (let first = 0; first < values.length; first += planeSize) {
    await checkpoint((0.5 * first) / values.length);
    for (let voxel = first; voxel < first + planeSize; voxel++)
      halves[voxel] = toHalf((values[voxel] - stats.mean) / sigma || 0);
  }
  const brickDims = byAxis((axis) => Math.ceil(dims[axis] / BRICK));
  const brickCount = countOf(brickDims);
  const brickRanges = new Float32Array(2 * brickCount);
  for (let brick = 0; brick < brickCount; brick++) {
    if (brick % (brickDims[0] * brickDims[1]) === 0)
      await checkpoint(0.5 + (0.5 * brick) / brickCount);
    brickRanges.set(rangeOfBrick(grid, indicesOfVoxel(brickDims, brick), stats.mean), 2 * brick);
  }
  return { halves, stats, brickDims, brickRanges };
}
