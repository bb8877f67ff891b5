// Basis functions and their derivatives at a block of points. Each is a harmonic times a radial part.
import { zeroRows, type Rows } from '../../math/matrix.js';
import { HARMONICS } from '../basis/harmonics.js';
import type { Shell } from '../basis/shells.js';

const NEGLIGIBLE_EXPONENT = 30;
/** A function is left out of a block in which it is nowhere larger. */
const LEAST_VALUE = 1e-7;

/** A harmonic's coefficients of 1; of x, y and z; and of xx, yy, zz, xy, xz and yz. */
const COEFFICIENTS = HARMONICS.map((harmonics, l) =>
  harmonics.map((weights) => {
    const all = new Float64Array(10);
    all.set(weights, [0, 1, 4][l]);
    return all;
  }),
);

/** In bohr. */
export function reachOf({ l, exponents, coefficients }: Shell): number {
  const reaches = exponents.map((exponent, at) => {
    let radius = 1;
    for (let round = 0; round < 3; round++)
      radius = Math.sqrt(
        Math.max(Math.log((Math.abs(coefficients[at]) * radius ** l) / LEAST_VALUE), 1) / exponent,
      );
    return radius;
  });
  return Math.max(...reaches);
}

/** One shell at a time: each point's offset from its atom, and the radial part there. */
class RadialPart {
  readonly offsets: Rows;
  /** The value, then its derivative over the distance, and then the same of that. */
  readonly orders: Rows;
  readonly #points: Rows;
  readonly #positions: Float64Array;

  constructor(points: Rows, positions: Float64Array) {
    this.#points = points;
    this.#positions = positions;
    this.offsets = zeroRows(3, points[0].length);
    this.orders = zeroRows(3, points[0].length);
  }

  moveTo({ atom, exponents, coefficients }: Shell): void {
    const [xs, ys, zs] = this.offsets;
    const [values, slopes, bends] = this.orders;
    for (const [axis, offsets] of this.offsets.entries()) {
      const [own, center] = [this.#points[axis], this.#positions[3 * atom + axis]];
      for (let point = 0; point < own.length; point++) offsets[point] = own[point] - center;
    }
    for (let point = 0; point < xs.length; point++) {
      const squared = xs[point] * xs[point] + ys[point] * ys[point] + zs[point] * zs[point];
      let value = 0;
      let slope = 0;
      let bend = 0;
      for (let at = 0; at < exponents.length; at++) {
        const exponent = exponents[at];
        if (exponent * squared > NEGLIGIBLE_EXPONENT) continue;
        const term = coefficients[at] * Math.exp(-exponent * squared);
        value += term;
        slope -= 2 * exponent * term;
        bend += 4 * exponent * exponent * term;
      }
      values[point] = value;
      slopes[point] = slope;
      bends[point] = bend;
    }
  }
}

/** The harmonic at each point, and then its derivatives along x, y and z. */
function fillHarmonic(
  coefficients: Float64Array,
  [xs, ys, zs]: Rows,
  [values, byX, byY, byZ]: Rows,
): void {
  const [constant, ofX, ofY, ofZ, xx, yy, zz, xy, xz, yz] = coefficients;
  for (let point = 0; point < xs.length; point++) {
    const x = xs[point];
    const y = ys[point];
    const z = zs[point];
    values[point] =
      constant +
      x * (ofX + xx * x + xy * y + xz * z) +
      y * (ofY + yy * y + yz * z) +
      z * (ofZ + zz * z);
    byX[point] = ofX + 2 * xx * x + xy * y + xz * z;
    byY[point] = ofY + 2 * yy * y + xy * x + yz * z;
    byZ[point] = ofZ + 2 * zz * z + xz * x + yz * y;
  }
}

/** `points` is a row for each axis. `tables` get the values and, if there are four, the slopes, in a row for each function. */
export function fillBasisValues(
  shells: Shell[],
  positions: Float64Array,
  points: Rows,
  tables: Rows[],
): void {
  const radial = new RadialPart(points, positions);
  const [ofRadius, slopes] = radial.orders;
  const harmonic = zeroRows(4, points[0].length);
  const [ofAngle] = harmonic;
  let row = 0;
  for (const shell of shells) {
    radial.moveTo(shell);
    for (const coefficients of COEFFICIENTS[shell.l]) {
      fillHarmonic(coefficients, radial.offsets, harmonic);
      const values = tables[0][row];
      for (let point = 0; point < ofAngle.length; point++)
        values[point] = ofAngle[point] * ofRadius[point];
      for (let axis = 0; axis + 1 < tables.length; axis++) {
        const [own, turning, offsets] = [
          tables[axis + 1][row],
          harmonic[axis + 1],
          radial.offsets[axis],
        ];
        for (let point = 0; point < ofAngle.length; point++)
          own[point] =
            turning[point] * ofRadius[point] + ofAngle[point] * offsets[point] * slopes[point];
      }
      row++;
    }
  }
}

/** For each function: its three slopes' derivatives along each point's direction. */
export function bendsAlong(
  shells: Shell[],
  positions: Float64Array,
  points: Rows,
  directions: Rows,
): Rows[] {
  const count = points[0].length;
  const radial = new RadialPart(points, positions);
  const { offsets } = radial;
  const [ofRadius, slopes, bends] = radial.orders;
  const [harmonic, turned] = [zeroRows(4, count), zeroRows(4, count)];
  const along = (vectors: Rows, first: number, point: number): number =>
    directions[0][point] * vectors[first][point] +
    directions[1][point] * vectors[first + 1][point] +
    directions[2][point] * vectors[first + 2][point];

  return shells.flatMap((shell) => {
    radial.moveTo(shell);
    return COEFFICIENTS[shell.l].map((coefficients) => {
      fillHarmonic(coefficients, offsets, harmonic);
      // The quadratic part's gradient at a direction is the harmonic's second derivative along it.
      fillHarmonic(coefficients.slice().fill(0, 0, 4), directions, turned);
      const rows = zeroRows(3, count);
      for (let point = 0; point < count; point++) {
        const outwards = along(offsets, 0, point);
        const value = harmonic[0][point];
        const ofOffset =
          along(harmonic, 1, point) * slopes[point] + value * outwards * bends[point];
        for (let axis = 0; axis < 3; axis++)
          rows[axis][point] =
            turned[axis + 1][point] * ofRadius[point] +
            (harmonic[axis + 1][point] * outwards + value * directions[axis][point]) *
              slopes[point] +
            offsets[axis][point] * ofOffset;
      }
      return rows;
    });
  });
}
