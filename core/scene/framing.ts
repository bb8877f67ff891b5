import { addScaled, scale, type Vector } from '../math/vector.js';
import type { Framing } from './geometry.js';

/** The tangent of half the vertical field of view: a long lens, as in a printed figure. */
export const TAN_HALF_FIELD = Math.tan((10 * Math.PI) / 180);

const MARGIN = 1.04;
/** Leaves room for a long molecule to be turned without much of it leaving the picture. */
const LEAST_EXTENT_PER_RADIUS = 0.72;

function coordinatesAlong(
  [x, y, z]: Vector,
  positions: Float64Array,
  atoms: Uint32Array,
): Float64Array {
  const coordinates = new Float64Array(atoms.length);
  for (let index = 0; index < atoms.length; index++) {
    const offset = 3 * atoms[index];
    coordinates[index] =
      x * positions[offset] + y * positions[offset + 1] + z * positions[offset + 2];
  }
  return coordinates;
}

function midrange(values: Float64Array): number {
  let low = Infinity;
  let high = -Infinity;
  for (const value of values) {
    low = Math.min(low, value);
    high = Math.max(high, value);
  }
  return (low + high) / 2;
}

/** `padding` is how far the drawn shapes reach beyond the atoms' centres. */
export function frameAtoms(
  positions: Float64Array,
  atoms: Uint32Array,
  axes: Framing['axes'],
  padding: number,
): Framing {
  const [across, upwards, outwards] = axes.map((axis) => coordinatesAlong(axis, positions, atoms));
  const [x, y, z] = [across, upwards, outwards].map(midrange);
  const center = addScaled(addScaled(scale(axes[0], x), axes[1], y), axes[2], z);

  let radiusSquared = 0;
  let halfWidth = 0;
  let halfHeight = 0;
  for (let index = 0; index < atoms.length; index++) {
    const dx = across[index] - x;
    const dy = upwards[index] - y;
    const dz = outwards[index] - z;
    radiusSquared = Math.max(radiusSquared, dx * dx + dy * dy + dz * dz);
    // In perspective, what is nearer needs more room.
    halfWidth = Math.max(halfWidth, Math.abs(dx) + dz * TAN_HALF_FIELD);
    halfHeight = Math.max(halfHeight, Math.abs(dy) + dz * TAN_HALF_FIELD);
  }
  const radius = Math.sqrt(radiusSquared);
  const room = (half: number): number =>
    MARGIN * (Math.max(half, LEAST_EXTENT_PER_RADIUS * radius) + padding);
  return { center, radius: radius + padding, extent: [room(halfWidth), room(halfHeight)], axes };
}
