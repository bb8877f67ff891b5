// The part of a volume that is drawn: around some atoms, across a crystal's cells, and within a GPU's limits.
import { boundsOf, byAxis, type Bounds } from '../math/bounds.js';
import {
  applyTransform,
  compose,
  invert,
  transformPoints,
  transpose,
  type Transform,
} from '../math/transform.js';
import {
  add,
  addScaled,
  dot,
  length,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import {
  countOf,
  fitsGpu,
  frameOfCubes,
  LONGEST_GPU_SIDE,
  stepLengthsOf,
  type Grid,
} from '../model/grid.js';
import type { VolumeData } from '../model/volume-data.js';
import { stage, type Checkpoint } from '../runtime/progress.js';

/** A reduced voxel is the mean of at most this many along each axis. */
const MOST_AVERAGED = 4;
const ATOMS_PER_CHECKPOINT = 1024;

export interface Surroundings {
  /** Flat x, y, z in Å. */
  points: Float64Array;
  radius: number;
  /** Whether voxels farther than that from all of them are left out, and not only those outside their box. */
  isCarved: boolean;
}

export interface CutRequest {
  volume: VolumeData;
  around: Surroundings | null;
}

export interface CutGrid {
  /** Null if the volume has nothing there. */
  grid: Grid | null;
  warnings: string[];
}

/** How many voxels along each axis a sphere reaches from its centre. */
const reachInVoxels = (toIndices: Transform, radius: number): Vector =>
  byAxis((axis) => radius * length(toIndices.rotation[axis]));

function boxAround({ dims, frame, period }: VolumeData, around: Surroundings | null): Bounds {
  const last = subtract(dims, [1, 1, 1]);
  if (!around) return { low: [0, 0, 0], high: last };
  const toIndices = invert(frame);
  const places = around.points.slice();
  transformPoints(toIndices, places);
  const { low, high } = boundsOf(places, 3);
  const reach = reachInVoxels(toIndices, around.radius);
  return {
    low: byAxis((axis) => Math.max(Math.floor(low[axis] - reach[axis]), period ? -Infinity : 0)),
    high: byAxis((axis) =>
      Math.min(Math.ceil(high[axis] + reach[axis]), period ? Infinity : last[axis]),
    ),
  };
}

/** Sets the voxels near the points to zero. */
async function markNear(
  { dims, frame, values }: Grid,
  { points, radius }: Surroundings,
  checkpoint: Checkpoint,
): Promise<void> {
  const toIndices = invert(frame);
  const [alongX, alongY, alongZ] = transpose(frame.rotation);
  const reach = reachInVoxels(toIndices, radius);
  const stepSquared = dot(alongX, alongX);
  for (let point = 0; 3 * point < points.length; point++) {
    if (point % ATOMS_PER_CHECKPOINT === 0) await checkpoint((3 * point) / points.length);
    const center = applyTransform(toIndices, pointAt(points, point));
    const first = byAxis((axis) => Math.max(Math.ceil(center[axis] - reach[axis]), 0));
    const last = byAxis((axis) => Math.min(center[axis] + reach[axis], dims[axis] - 1));
    for (let z = first[2]; z <= last[2]; z++) {
      for (let y = first[1]; y <= last[1]; y++) {
        // Where this row enters and leaves the sphere.
        const offset = addScaled(scale(alongY, y - center[1]), alongZ, z - center[2]);
        const lean = dot(offset, alongX) / stepSquared;
        const half = Math.sqrt(lean * lean + (radius * radius - dot(offset, offset)) / stepSquared);
        const from = Math.max(Math.ceil(center[0] - lean - half), 0);
        const to = Math.min(Math.floor(center[0] - lean + half) + 1, dims[0]);
        const row = dims[0] * (y + dims[1] * z);
        if (from < to) values.fill(0, row + from, row + to);
      }
    }
  }
}

type Reader = (x: number, y: number, z: number) => number;

/** Reads the mean of the block of `stride` voxels a side that starts at a voxel. */
function averaging(read: Reader, stride: number): Reader {
  const count = Math.min(stride, MOST_AVERAGED);
  const offsets = Array.from({ length: count }, (_, place) =>
    Math.round((place * (stride - 1)) / (count - 1)),
  );
  return (x, y, z) => {
    let sum = 0;
    for (const k of offsets)
      for (const j of offsets) for (const i of offsets) sum += read(x + i, y + j, z + k);
    return sum / count ** 3;
  };
}

async function readerOf(volume: VolumeData): Promise<Reader> {
  const { dims, values, period } = volume;
  if (period)
    return (await import('./crystal/crystal-reader.js')).createCrystalReader(volume, period);
  const [lastX, lastY, lastZ] = subtract(dims, [1, 1, 1]);
  // A block can reach past the far faces.
  return (x, y, z) =>
    values[Math.min(x, lastX) + dims[0] * (Math.min(y, lastY) + dims[1] * Math.min(z, lastZ))];
}

export async function cutGrid(
  { volume, around: asked }: CutRequest,
  checkpoint: Checkpoint,
): Promise<CutGrid> {
  const nothing = { grid: null, warnings: ['The volume does not reach those atoms.'] };
  // A cube is drawn only if it has all its corners, which can lie a diagonal beyond the radius.
  const around = asked && { ...asked, radius: asked.radius + Math.hypot(...stepLengthsOf(volume)) };
  const { low, high } = boxAround(volume, around);
  const size = add(subtract(high, low), [1, 1, 1]);
  if (!(Math.min(...size) > 0)) return nothing;
  let stride = Math.max(Math.floor(Math.max(...size) / LONGEST_GPU_SIDE), 1);
  const reduced = (): Vector => byAxis((axis) => Math.ceil(size[axis] / stride));
  while (!fitsGpu(reduced())) stride++;

  const dims = reduced();
  const frame = compose(
    volume.frame,
    frameOfCubes(
      stride,
      byAxis((axis) => low[axis] + (stride - 1) / 2),
    ),
  );
  const values = new Float32Array(countOf(dims));
  const grid = { dims, frame, values };
  if (around?.isCarved)
    await markNear({ ...grid, values: values.fill(NaN) }, around, stage(checkpoint, 0, 0.3));

  const exact = await readerOf(volume);
  const read = stride > 1 ? averaging(exact, stride) : exact;
  let [wanted, missing] = [0, 0];
  for (let z = 0, voxel = 0; z < dims[2]; z++) {
    await checkpoint(0.3 + (0.7 * z) / dims[2]);
    for (let y = 0; y < dims[1]; y++) {
      for (let x = 0; x < dims[0]; x++, voxel++) {
        if (values[voxel] !== 0) continue;
        values[voxel] = read(low[0] + stride * x, low[1] + stride * y, low[2] + stride * z);
        wanted++;
        missing += Number(Number.isNaN(values[voxel]));
      }
    }
  }
  if (missing === wanted) return nothing;
  const warnings = [];
  if (stride > 1)
    warnings.push(
      `A grid of ${size.join(' by ')} is more than WebGPU's default limits allow, so it is averaged down to ${dims.join(' by ')}.`,
    );
  if (volume.period && around?.isCarved && missing > 0.01 * wanted)
    warnings.push(
      `The map, with its symmetry, lacks ${Math.round((100 * missing) / wanted)}% of the space around the atoms.`,
    );
  return { grid, warnings };
}
