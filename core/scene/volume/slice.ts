import { applyTransform } from '../../math/transform.js';
import { interpolate, type Grid } from '../../model/grid.js';
import type { Batch } from '../geometry.js';
import { colorsOn, type ColorRamp } from './color-ramp.js';

/** A coarse grid is sampled between its voxels, since colours do not blend as values do. */
const POINTS_A_SIDE = { least: 160, most: 512 };

/** A plane of a grid, across one of its axes, as a mesh with a colour at each point. `position` is from 0 to 1. */
export function sliceGrid(
  grid: Grid,
  axis: number,
  position: number,
  ramp: ColorRamp,
  opacity: number,
): Batch {
  const { dims, frame } = grid;
  const [across, up] = [(axis + 1) % 3, (axis + 2) % 3];
  const [width, height] = [dims[across] - 1, dims[up] - 1].map(
    (steps) =>
      Math.min(steps * Math.ceil(POINTS_A_SIDE.least / Math.max(steps, 1)), POINTS_A_SIDE.most) + 1,
  );
  const count = width * height;
  const shapes = new Float32Array(3 * count);
  const values = new Float64Array(count);
  const place: [number, number, number] = [0, 0, 0];
  place[axis] = position * (dims[axis] - 1);
  for (let point = 0; point < count; point++) {
    place[across] = ((point % width) * (dims[across] - 1)) / Math.max(width - 1, 1);
    place[up] = (Math.floor(point / width) * (dims[up] - 1)) / Math.max(height - 1, 1);
    shapes.set(applyTransform(frame, place), 3 * point);
    values[point] = interpolate(grid, ...place);
  }

  const indices = new Uint32Array(6 * count);
  let indexCount = 0;
  for (let point = 0; point + width < count; point++) {
    const [right, above] = [point + 1, point + width];
    if (
      right % width === 0 ||
      Number.isNaN(values[point] + values[right] + values[above] + values[above + 1])
    )
      continue;
    indices.set([point, right, above, above, right, above + 1], indexCount);
    indexCount += 6;
  }
  return {
    kind: 'mesh',
    opacity,
    count,
    shapes,
    colors: colorsOn(ramp, values),
    atoms: new Uint32Array(),
    subject: null,
    triangles: { normals: null, indices: indices.slice(0, indexCount), longestEdge: Infinity },
  };
}
