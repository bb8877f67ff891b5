import type { Rows } from './matrix.js';
import { IDENTITY } from './transform.js';
import { cross, type Vector } from './vector.js';

/** The three translations of some points, and their rotation about each axis, as flat x, y, z. */
export const rigidMotionsOf = (arms: Vector[], axes: readonly Vector[]): Rows =>
  [
    ...IDENTITY.rotation.map((axis) => arms.flatMap(() => axis)),
    ...axes.map((axis) => arms.flatMap((arm) => cross(axis, arm))),
  ].map((motion) => Float64Array.from(motion));
