import { add, dot, length, pointAt, scale, subtract, type Vector } from '../math/vector.js';
import type { Framing } from './geometry.js';

/** The tangent of half the vertical field of view: a long lens, as in a printed figure. */
export const TAN_HALF_FIELD = Math.tan((10 * Math.PI) / 180);

const MARGIN = 1.04;
/** Leaves room for a long molecule to be turned without much of it leaving the picture. */
const LEAST_EXTENT_PER_RADIUS = 0.72;

/** `padding` is how far the drawn shapes reach beyond the atoms' centres. */
export function frameAtoms(
  positions: Float64Array,
  atoms: Uint32Array,
  axes: Framing['axes'],
  padding: number,
): Framing {
  const low = [Infinity, Infinity, Infinity];
  const high = [-Infinity, -Infinity, -Infinity];
  for (const atom of atoms) {
    const point = pointAt(positions, atom);
    for (let axis = 0; axis < 3; axis++) {
      const coordinate = dot(point, axes[axis]);
      low[axis] = Math.min(low[axis], coordinate);
      high[axis] = Math.max(high[axis], coordinate);
    }
  }
  const center = axes.reduce<Vector>(
    (sum, direction, axis) => add(sum, scale(direction, (low[axis] + high[axis]) / 2)),
    [0, 0, 0],
  );

  let radius = 0;
  let halfWidth = 0;
  let halfHeight = 0;
  for (const atom of atoms) {
    const offset = subtract(pointAt(positions, atom), center);
    // In perspective, what is nearer needs more room.
    const nearness = dot(offset, axes[2]) * TAN_HALF_FIELD;
    radius = Math.max(radius, length(offset));
    halfWidth = Math.max(halfWidth, Math.abs(dot(offset, axes[0])) + nearness);
    halfHeight = Math.max(halfHeight, Math.abs(dot(offset, axes[1])) + nearness);
  }
  const room = (half: number): number =>
    MARGIN * (Math.max(half, LEAST_EXTENT_PER_RADIUS * radius) + padding);
  return { center, radius: radius + padding, extent: [room(halfWidth), room(halfHeight)], axes };
}
