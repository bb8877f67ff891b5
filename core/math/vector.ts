/** Double-precision geometry on plain triples, for code that is read more than it is run. */
export type Vector = readonly [number, number, number];

export const DEGREES_PER_RADIAN = 180 / Math.PI;

/** The point with this index in a flat x, y, z column. */
export function pointAt(positions: ArrayLike<number>, index: number): Vector {
  return vectorAt(positions, 3 * index);
}

export function vectorAt(values: ArrayLike<number>, offset: number): Vector {
  return [values[offset], values[offset + 1], values[offset + 2]];
}

export function distanceBetween(positions: ArrayLike<number>, a: number, b: number): number {
  const dx = positions[3 * a] - positions[3 * b];
  const dy = positions[3 * a + 1] - positions[3 * b + 1];
  const dz = positions[3 * a + 2] - positions[3 * b + 2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

export function add(a: Vector, b: Vector): Vector {
  return [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
}

export function subtract(a: Vector, b: Vector): Vector {
  return [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
}

export function scale(a: Vector, factor: number): Vector {
  return [a[0] * factor, a[1] * factor, a[2] * factor];
}

export function addScaled(a: Vector, b: Vector, factor: number): Vector {
  return [a[0] + b[0] * factor, a[1] + b[1] * factor, a[2] + b[2] * factor];
}

export function mix(a: Vector, b: Vector, t: number): Vector {
  return addScaled(a, subtract(b, a), t);
}

export function dot(a: Vector, b: Vector): number {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

export function cross(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function length(a: Vector): number {
  return Math.sqrt(dot(a, a));
}

/** `fallback` stands in for a vector too short to have a direction. */
export function normalize(a: Vector, fallback: Vector = [1, 0, 0]): Vector {
  const size = length(a);
  return size > 1e-9 ? scale(a, 1 / size) : fallback;
}

/** The unit vector at right angles to the unit `axis` that lies closest to `hint`. */
export function perpendicular(axis: Vector, hint: Vector = [0, 0, 0]): Vector {
  const rejection = addScaled(hint, axis, -dot(hint, axis));
  if (length(rejection) > 1e-6) return normalize(rejection);
  return normalize(cross(axis, Math.abs(axis[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0]));
}

export function angleDegrees(a: Vector, b: Vector): number {
  return Math.atan2(length(cross(a, b)), dot(a, b)) * DEGREES_PER_RADIAN;
}

/** IUPAC sign: positive when the far bond is clockwise from the near one. */
export function dihedralDegrees(a: Vector, b: Vector, c: Vector, d: Vector): number {
  const axis = subtract(c, b);
  const near = cross(subtract(b, a), axis);
  const far = cross(axis, subtract(d, c));
  return Math.atan2(dot(cross(near, far), normalize(axis)), dot(near, far)) * DEGREES_PER_RADIAN;
}

export function clamp(value: number, low: number, high: number): number {
  return Math.min(Math.max(value, low), high);
}
