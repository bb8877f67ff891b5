import type { Matrix } from './transform.js';
import {
  addScaled,
  angleDegrees,
  cross,
  DEGREES_PER_RADIAN,
  dot,
  length,
  scale,
  type Vector,
} from './vector.js';

/** The edges of a periodic box, with a along x and b in the xy plane, each as upright as the lattice allows. */
export type Box = readonly [Vector, Vector, Vector];

/** A truncated octahedron lies exactly on the limit of being upright, but for its printed digits. */
const LEAN_SLACK = 1e-6;

function upright(edge: Vector, base: Vector, axis: number): Vector {
  return addScaled(edge, base, -Math.round((edge[axis] / base[axis]) * (1 - LEAN_SLACK)));
}

/** From three lengths and three angles in degrees, with a along x and b in the xy plane. */
export function edgesOfCell([a, b, c, ...angles]: readonly number[]): Matrix {
  const [cosAlpha, cosBeta, cosGamma] = angles.map((degrees) =>
    degrees === 90 ? 0 : Math.cos(degrees / DEGREES_PER_RADIAN),
  );
  const sinGamma = Math.sqrt(1 - cosGamma ** 2);
  const lean = (cosAlpha - cosBeta * cosGamma) / sinGamma;
  return [
    [a, 0, 0],
    [b * cosGamma, b * sinGamma, 0],
    scale([cosBeta, lean, Math.sqrt(1 - cosBeta ** 2 - lean ** 2)], c),
  ];
}

/** Null if the cell encloses no space. */
export function boxOfCell(cell: readonly number[]): Box | null {
  const [first, leaning, third] = edgesOfCell(cell);
  const second = upright(leaning, first, 0);
  const box: Box = [first, second, upright(upright(third, second, 1), first, 0)];
  const isReal = box.every((edge, axis) => edge[axis] > 0 && edge[axis] < Infinity);
  return isReal && cell.slice(3).every((degrees) => degrees > 0 && degrees < 180) ? box : null;
}

export function cellOfBox([a, b, c]: Box): number[] {
  return [...[a, b, c].map(length), angleDegrees(b, c), angleDegrees(a, c), angleDegrees(a, b)];
}

export const volumeOf = ([a, b, c]: Box): number => a[0] * b[1] * c[2];

/** Within half of this, a point has at most one image, and `wrapOffset` finds it. */
export const narrowestSideOf = ([a, b, c]: Box): number => Math.min(a[0], b[1], c[2]);

export const scaleBox = ([a, b, c]: Box, factor: number): Box => [
  scale(a, factor),
  scale(b, factor),
  scale(c, factor),
];

/** A position's dot product with each of these is its fractional coordinate. */
export function reciprocalOf(box: Box): Box {
  const [a, b, c] = box;
  return scaleBox([cross(b, c), cross(c, a), cross(a, b)], 1 / volumeOf(box));
}

/** The image of an offset that lies in the brick about zero. */
export function wrapOffset(offset: Vector, box: Box): Vector {
  return box.reduceRight(
    (rest, edge, axis) => addScaled(rest, edge, -Math.round(rest[axis] / edge[axis])),
    offset,
  );
}

/** The shortest image of an offset, however long it is. */
export function nearestImage(offset: Vector, box: Box): Vector {
  const [a, b, c] = box;
  const wrapped = wrapOffset(offset, box);
  let nearest = wrapped;
  if (b[0] === 0 && c[0] === 0 && c[1] === 0) return nearest;
  for (let k = -1; k <= 1; k++) {
    for (let j = -1; j <= 1; j++) {
      const row = addScaled(addScaled(wrapped, c, k), b, j);
      const image = addScaled(row, a, -Math.round(row[0] / a[0]));
      if (dot(image, image) < dot(nearest, nearest)) nearest = image;
    }
  }
  return nearest;
}
