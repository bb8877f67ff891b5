// The twin of shaders/scene/direct-volume.wgsl, with a light at the eye.
import { byAxis, type Bounds } from '../../math/bounds.js';
import { applyTransform, invert, multiply } from '../../math/transform.js';
import { addScaled, clamp, dot, length, type Vector } from '../../math/vector.js';
import { interpolate } from '../../model/grid.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { rayThrough } from '../camera.js';
import { BRICK, sigmaOf } from '../volume/direct-field.js';
import { layerThicknessOf, stepLengthOf, TRANSFER_STEPS } from '../volume/transfer.js';
import type { DirectShape } from '../volume/volume-shapes.js';
import type { Raster } from './raster.js';

const OPAQUE = 0.98;
/** As in the shader. */
const HALF_LIT_SLOPE = 0.03;

/** From where to where along a ray it is within the bounds. */
function crossBounds({ low, high }: Bounds, origin: Vector, direction: Vector): [number, number] {
  const [toLow, toHigh] = [low, high].map((corner) =>
    byAxis((axis) => (corner[axis] - origin[axis]) / (direction[axis] || 1e-12)),
  );
  return [
    Math.max(...byAxis((axis) => Math.min(toLow[axis], toHigh[axis]))),
    Math.min(...byAxis((axis) => Math.max(toLow[axis], toHigh[axis]))),
  ];
}

function lightAt(
  { grid, field }: DirectShape,
  [x, y, z]: Vector,
  value: number,
  direction: Vector,
): number {
  const gradient: Vector = [
    interpolate(grid, x + 0.5, y, z) - value || 0,
    interpolate(grid, x, y + 0.5, z) - value || 0,
    interpolate(grid, x, y, z + 0.5) - value || 0,
  ];
  const slope = (2 * length(gradient)) / sigmaOf(field.stats);
  const facing = Math.abs(dot(gradient, direction)) / length(gradient) / length(direction) || 0;
  return 1 + ((Math.sqrt(0.2 + 0.8 * facing) - 1) * slope) / (slope + HALF_LIT_SLOPE);
}

/** Premultiplied, as in a raster. The ray is in voxels, and its parameter in Å. */
function gather(
  shape: DirectShape,
  origin: Vector,
  direction: Vector,
  [entry, exit]: number[],
  step: number,
): number[] {
  const { grid, field, transfer } = shape;
  const { table, domain, clearances } = transfer;
  const [bricksX, bricksY] = field.brickDims;
  const layersPerStep = step / layerThicknessOf(grid);
  const stepsPerBrick = BRICK / (step * Math.max(...direction.map(Math.abs)));
  const gathered = [0, 0, 0, 0];
  for (let along = entry + step / 2; along < exit && gathered[3] < OPAQUE; along += step) {
    const place = addScaled(origin, direction, along);
    const brick =
      Math.floor(place[0] / BRICK) +
      bricksX * (Math.floor(place[1] / BRICK) + bricksY * Math.floor(place[2] / BRICK));
    if (clearances[brick] > 0) {
      along += step * Math.floor((clearances[brick] - 1) * stepsPerBrick);
      continue;
    }
    const value = interpolate(grid, ...place);
    const row =
      4 *
      Math.round(clamp((value - domain[0]) / (domain[1] - domain[0]), 0, 1) * (TRANSFER_STEPS - 1));
    if (!(table[row + 3] > 0)) continue;
    const weight = (1 - gathered[3]) * (1 - (1 - table[row + 3] / 255) ** layersPerStep);
    const light = lightAt(shape, place, value, direction);
    for (let channel = 0; channel < 3; channel++)
      gathered[channel] += weight * light * table[row + channel];
    gathered[3] += weight;
  }
  return gathered;
}

/** Draws a volume into `target`, as far as the depths of `opaque`, which may be finer. */
export async function castRays(
  shape: DirectShape,
  target: Raster,
  opaque: Raster,
  isDraft: boolean,
  checkpoint: Checkpoint,
): Promise<void> {
  const { bounds } = shape.transfer;
  if (!bounds) return;
  const { width, height, view } = target;
  const toVoxels = invert(shape.grid.frame);
  const step = 1.5 * stepLengthOf(shape.grid, isDraft);
  for (let row = 0; row < height; row++) {
    await checkpoint(row / height);
    for (let column = 0; column < width; column++) {
      const [across, down] = [(column + 0.5) / width, (row + 0.5) / height];
      const ray = rayThrough(view, 2 * across - 1, 1 - 2 * down);
      const [origin, direction] = [
        applyTransform(toVoxels, ray.origin),
        multiply(toVoxels.rotation, ray.direction),
      ];
      const slant = -dot(ray.direction, view.axes[2]);
      const farthest =
        opaque.depths[
          Math.floor(across * opaque.width) + opaque.width * Math.floor(down * opaque.height)
        ];
      const [entry, exit] = crossBounds(bounds, origin, direction);
      const span = [Math.max(entry, view.near / slant), Math.min(exit, farthest / slant)];
      const [red, green, blue, alpha] = gather(shape, origin, direction, span, step);
      if (alpha > 0)
        target.blend(column + width * row, red / alpha, green / alpha, blue / alpha, alpha);
    }
  }
}
