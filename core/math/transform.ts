import { add, cross, dot, scale, vectorAt, type Vector } from './vector.js';

/** Row by row. */
export type Matrix = readonly [Vector, Vector, Vector];

/** Takes a point p to `rotation` p + `translation`. */
export interface Transform {
  readonly rotation: Matrix;
  readonly translation: Vector;
}

export const IDENTITY: Transform = {
  rotation: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  translation: [0, 0, 0],
};

export const translationBy = (translation: Vector): Transform => ({ ...IDENTITY, translation });

/** From three rows of four numbers, each ending in its translation. */
export const transformOfRows = (values: readonly number[]): Transform => ({
  rotation: [vectorAt(values, 0), vectorAt(values, 4), vectorAt(values, 8)],
  translation: [values[3], values[7], values[11]],
});

export const rowsOf = ({ rotation, translation }: Transform): number[][] =>
  rotation.map((row, axis) => [...row, translation[axis]]);

/** The 16 numbers of a shader's mat4x4f. */
export const columnsOf = ({ rotation, translation }: Transform): number[] => [
  ...transpose(rotation).flatMap((column) => [...column, 0]),
  ...translation,
  1,
];

export const multiply = ([a, b, c]: Matrix, vector: Vector): Vector => [
  dot(a, vector),
  dot(b, vector),
  dot(c, vector),
];

export const transpose = ([a, b, c]: Matrix): Matrix => [
  [a[0], b[0], c[0]],
  [a[1], b[1], c[1]],
  [a[2], b[2], c[2]],
];

export function multiplyMatrices([a, b, c]: Matrix, right: Matrix): Matrix {
  const columns = transpose(right);
  return [multiply(columns, a), multiply(columns, b), multiply(columns, c)];
}

export const determinant = ([a, b, c]: Matrix): number => dot(a, cross(b, c));

export const applyTransform = ({ rotation, translation }: Transform, point: Vector): Vector =>
  add(multiply(rotation, point), translation);

/** `inner` acts first. */
export const compose = (outer: Transform, inner: Transform): Transform => ({
  rotation: multiplyMatrices(outer.rotation, inner.rotation),
  translation: applyTransform(outer, inner.translation),
});

/** The matrix need not be a rotation. */
export function invert({ rotation: matrix, translation }: Transform): Transform {
  const [a, b, c] = matrix;
  const factor = 1 / determinant(matrix);
  const rotation = transpose([
    scale(cross(b, c), factor),
    scale(cross(c, a), factor),
    scale(cross(a, b), factor),
  ]);
  return { rotation, translation: scale(multiply(rotation, translation), -1) };
}

export function areClose(first: Transform, second: Transform, tolerance: number): boolean {
  const others = rowsOf(second).flat();
  return rowsOf(first)
    .flat()
    .every((value, index) => Math.abs(value - others[index]) <= tolerance);
}

/** To the digits that files give. */
export const isIdentity = (transform: Transform): boolean => areClose(transform, IDENTITY, 1e-4);

/** Moves flat x, y, z points in place. */
export function transformPoints({ rotation, translation }: Transform, points: Float64Array): void {
  for (let offset = 0; offset < points.length; offset += 3) {
    const point = vectorAt(points, offset);
    for (let axis = 0; axis < 3; axis++)
      points[offset + axis] = dot(rotation[axis], point) + translation[axis];
  }
}

/** M T Mᵀ, for a symmetric tensor given as 11, 22, 33, 12, 13, 23. */
export function transformTensor(matrix: Matrix, tensor: ArrayLike<number>): number[] {
  const whole: Matrix = [
    [tensor[0], tensor[3], tensor[4]],
    [tensor[3], tensor[1], tensor[5]],
    [tensor[4], tensor[5], tensor[2]],
  ];
  const [a, b, c] = multiplyMatrices(multiplyMatrices(matrix, whole), transpose(matrix));
  return [a[0], b[1], c[2], a[1], a[2], b[2]];
}

/** Of the listed points, or of all. */
export function centroidOf(positions: ArrayLike<number>, points?: ArrayLike<number>): Vector {
  const count = points?.length ?? positions.length / 3;
  const sum = [0, 0, 0];
  for (let index = 0; index < count; index++) {
    const point = points ? points[index] : index;
    for (let axis = 0; axis < 3; axis++) sum[axis] += positions[3 * point + axis];
  }
  return scale(vectorAt(sum, 0), 1 / count);
}

/** Operators that files give to five or six decimals are this far from exact rotations. */
const RIGID_TOLERANCE = 5e-3;

/** Whether a matrix keeps lengths and angles, to the digits that files give. */
export const isRigid = (matrix: Matrix): boolean =>
  areClose(
    { ...IDENTITY, rotation: multiplyMatrices(matrix, transpose(matrix)) },
    IDENTITY,
    RIGID_TOLERANCE,
  );
