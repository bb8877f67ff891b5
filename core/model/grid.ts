import { byAxis, type Bounds } from '../math/bounds.js';
import { applyTransform, IDENTITY, transpose, type Transform } from '../math/transform.js';
import { length, scale, type Vector } from '../math/vector.js';

/** Values on a regular grid in space. */
export interface Grid {
  readonly dims: Vector;
  /** x runs fastest. NaN stands for no value. */
  readonly values: Float32Array<ArrayBuffer>;
  /** Takes a voxel's indices to Å. */
  readonly frame: Transform;
}

export type GridLayout = Omit<Grid, 'values'>;

export const countOf = (dims: Vector): number => dims[0] * dims[1] * dims[2];

/** WebGPU's default limits on a storage binding and on a side of a 3D texture. */
export const MOST_GPU_VOXELS = 2 ** 25;
export const LONGEST_GPU_SIDE = 2048;

export const fitsGpu = (dims: Vector): boolean =>
  countOf(dims) <= MOST_GPU_VOXELS && Math.max(...dims) <= LONGEST_GPU_SIDE;

export const indicesOfVoxel = ([sizeX, sizeY]: Vector, voxel: number): Vector => [
  voxel % sizeX,
  Math.floor(voxel / sizeX) % sizeY,
  Math.floor(voxel / (sizeX * sizeY)),
];

export function frameOfCubes(spacing: number, origin: Vector): Transform {
  const [a, b, c] = IDENTITY.rotation.map((axis) => scale(axis, spacing));
  return { rotation: [a, b, c], translation: origin };
}

/** A grid of cubes that reaches at least `padding` beyond the bounds. */
export function coverWithCubes(
  { low, high }: Bounds,
  padding: number,
  spacing: number,
): { dims: Vector; origin: Vector } {
  const dims = byAxis((axis) => Math.ceil((high[axis] - low[axis] + 2 * padding) / spacing) + 1);
  return {
    dims,
    origin: byAxis((axis) => (low[axis] + high[axis] - spacing * (dims[axis] - 1)) / 2),
  };
}

/** In Å. */
export const cornersOf = ({ dims, frame }: GridLayout): Vector[] =>
  Array.from({ length: 8 }, (_, corner) =>
    applyTransform(
      frame,
      byAxis((axis) => ((corner >> axis) & 1) * (dims[axis] - 1)),
    ),
  );

/** The lengths of a voxel's three edges. */
export const stepLengthsOf = ({ frame }: Pick<Grid, 'frame'>): Vector =>
  byAxis((axis) => length(transpose(frame.rotation)[axis]));

/** Trilinear, at a place in voxels. NaN outside the grid, and beside a voxel with no value. */
export function interpolate({ dims, values }: Grid, x: number, y: number, z: number): number {
  const [sizeX, sizeY, sizeZ] = dims;
  if (!(x >= 0 && y >= 0 && z >= 0 && x <= sizeX - 1 && y <= sizeY - 1 && z <= sizeZ - 1))
    return NaN;
  const [shareX, shareY, shareZ] = [x % 1, y % 1, z % 1];
  const alongX = (at: number): number =>
    shareX === 0 ? values[at] : values[at] + shareX * (values[at + 1] - values[at]);
  const alongY = (at: number): number =>
    shareY === 0 ? alongX(at) : (1 - shareY) * alongX(at) + shareY * alongX(at + sizeX);
  const first = Math.floor(x) + sizeX * (Math.floor(y) + sizeY * Math.floor(z));
  return shareZ === 0
    ? alongY(first)
    : (1 - shareZ) * alongY(first) + shareZ * alongY(first + sizeX * sizeY);
}
