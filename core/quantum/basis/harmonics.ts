// The real solid harmonics up to d, as polynomials and under rotation.
import { fillRows, type Rows } from '../../math/matrix.js';
import { IDENTITY, multiplyMatrices, transpose, type Matrix } from '../../math/transform.js';
import { cross, dot, normalize, perpendicular, type Vector } from '../../math/vector.js';

/** By l: the powers of x, y and z in each Cartesian function. */
// prettier-ignore
export const POWERS = [
  [[0, 0, 0]],
  [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [[2, 0, 0], [0, 2, 0], [0, 0, 2], [1, 1, 0], [1, 0, 1], [0, 1, 1]],
];

const SHARE = 1 / Math.sqrt(12);

/** By l: each harmonic as a sum of those. */
// prettier-ignore
export const HARMONICS = [
  [[1]],
  [[1, 0, 0], [0, 1, 0], [0, 0, 1]],
  [
    [0, 0, 0, 1, 0, 0],
    [0, 0, 0, 0, 0, 1],
    [-SHARE, -SHARE, 2 * SHARE, 0, 0, 0],
    [0, 0, 0, 0, 1, 0],
    [0.5, -0.5, 0, 0, 0, 0],
  ],
];

/** By l: each harmonic's m about the z axis, negative for those that go as a sine. */
export const ORDERS = [[0], [1, -1, 0], [-2, -1, 0, 1, 2]];

/** The d functions as quadratic forms, each with a squared norm of ½. */
const FORMS = HARMONICS[2].map(([xx, yy, zz, xy, xz, yz]): Matrix => [
  [xx, xy / 2, xz / 2],
  [xy / 2, yy, yz / 2],
  [xz / 2, yz / 2, zz],
]);

const overlapOf = (first: Matrix, second: Matrix): number =>
  2 * (dot(first[0], second[0]) + dot(first[1], second[1]) + dot(first[2], second[2]));

/** Axes whose z is along the offset. */
export function axesAlong(offset: Vector): Matrix {
  const z = normalize(offset);
  const x = perpendicular(z);
  return [x, cross(z, x), z];
}

/** A row for each harmonic about these axes, as a sum of those about the usual ones. */
export function turnHarmonics(l: number, axes: Matrix): Rows {
  if (l < 2)
    return fillRows(2 * l + 1, 2 * l + 1, (row, column) => (l === 0 ? 1 : axes[row][column]));
  const turned = FORMS.map((form) =>
    multiplyMatrices(transpose(axes), multiplyMatrices(form, axes)),
  );
  return fillRows(5, 5, (row, column) => overlapOf(turned[row], FORMS[column]));
}

function generatorOf(l: number, axis: Vector): Rows {
  const [x, y, z] = IDENTITY.rotation.map((unit) => cross(unit, axis));
  const turning: Matrix = [x, y, z];
  if (l < 2)
    return fillRows(2 * l + 1, 2 * l + 1, (row, column) => (l === 0 ? 0 : turning[row][column]));
  return fillRows(
    5,
    5,
    (row, column) => 2 * overlapOf(FORMS[row], multiplyMatrices(turning, FORMS[column])),
  );
}

/** By l and axis: how fast the coefficients of a function change, as it turns about that axis. */
export const GENERATORS = [0, 1, 2].map((l) =>
  IDENTITY.rotation.map((axis) => generatorOf(l, axis)),
);
