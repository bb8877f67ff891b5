// Overlaps and multipoles between Gaussian shells, by the recursion of Obara and Saika (J. Chem. Phys. 84, 3963, 1986).
import { zeroRows, type Rows } from '../../math/matrix.js';
import type { Vector } from '../../math/vector.js';
import type { Geometry } from '../geometry.js';
import { HARMONICS, POWERS } from './harmonics.js';
import { widthOf, type Basis, type Shell } from './shells.js';

/** The overlap, x, y and z, and xx, yy, zz, xy, xz and yz. They are about the second shell's atom. */
const MOMENTS = POWERS.flat();
export const MOMENT_COUNTS = [1, 4, 10];
const NEGLIGIBLE_EXPONENT = 36;
/** A line's table has a row for each power of the first function, and a column for each of the second with its moment. */
const STRIDE = 5;
const AXIS = 4 * STRIDE;
/** Each block has a row for each function of the first shell. */
export const BLOCK_ROW = 6;
export const BLOCK = BLOCK_ROW * BLOCK_ROW;
const LAYER = BLOCK * MOMENTS.length;

const lines = new Float64Array(3 * AXIS);
const slopes = new Float64Array(3 * AXIS);
/** A layer of blocks for the values, and one for the derivative by each coordinate of the first atom. */
const blocks = new Float64Array(4 * LAYER);
const scratch = new Float64Array(BLOCK_ROW);

/** By the two l and the order: for each product, its place in a layer and its three places in the lines. */
const PLANS = POWERS.map((firsts) =>
  POWERS.map((seconds) =>
    MOMENT_COUNTS.map((count) =>
      Int32Array.from(
        MOMENTS.slice(0, count).flatMap((moment, block) =>
          firsts.flatMap((first, row) =>
            seconds.flatMap((second, column) => [
              block * BLOCK + row * BLOCK_ROW + column,
              ...[0, 1, 2].map(
                (axis) => axis * AXIS + first[axis] * STRIDE + second[axis] + moment[axis],
              ),
            ]),
          ),
        ),
      ),
    ),
  ),
);

function fillLine(
  start: number,
  fromFirst: number,
  fromSecond: number,
  half: number,
  lastRow: number,
  lastColumn: number,
): void {
  lines[start] = 1;
  for (let column = 0; column < lastColumn; column++)
    lines[start + column + 1] =
      fromSecond * lines[start + column] +
      (column > 0 ? half * column * lines[start + column - 1] : 0);
  for (let row = 0; row < lastRow; row++)
    for (let column = 0, at = start + row * STRIDE; column <= lastColumn; column++, at++) {
      const lowered =
        (row > 0 ? row * lines[at - STRIDE] : 0) + (column > 0 ? column * lines[at - 1] : 0);
      lines[at + STRIDE] = fromFirst * lines[at] + half * lowered;
    }
}

function fillSlopes(start: number, exponent: number, lastRow: number, lastColumn: number): void {
  for (let row = 0; row <= lastRow; row++)
    for (let at = start + row * STRIDE; at <= start + row * STRIDE + lastColumn; at++)
      slopes[at] = 2 * exponent * lines[at + STRIDE] - (row > 0 ? row * lines[at - STRIDE] : 0);
}

function addProducts(plan: Int32Array, factor: number, wantsSlopes: boolean): void {
  for (let at = 0; at < plan.length; at += 4) {
    const place = plan[at];
    const x = factor * lines[plan[at + 1]];
    const y = lines[plan[at + 2]];
    const z = lines[plan[at + 3]];
    blocks[place] += x * y * z;
    if (!wantsSlopes) continue;
    blocks[place + LAYER] += factor * slopes[plan[at + 1]] * y * z;
    blocks[place + 2 * LAYER] += x * slopes[plan[at + 2]] * z;
    blocks[place + 3 * LAYER] += x * y * slopes[plan[at + 3]];
  }
}

/** Turns six Cartesian d functions, which lie this far apart, into five harmonics. */
function toHarmonics(start: number, step: number): void {
  for (let at = 0; at < BLOCK_ROW; at++) scratch[at] = blocks[start + at * step];
  for (const [place, weights] of HARMONICS[2].entries()) {
    let value = 0;
    for (let at = 0; at < BLOCK_ROW; at++) value += weights[at] * scratch[at];
    blocks[start + place * step] = value;
  }
}

/** The answer is overwritten by the next call. Entry (layer, moment, row, column) is at `placeOf`. */
export function integrateShells(
  first: Shell,
  second: Shell,
  offset: Vector,
  order: number,
  wantsSlopes: boolean,
): Float64Array {
  const [layerCount, count] = [wantsSlopes ? 4 : 1, MOMENT_COUNTS[order]];
  const plan = PLANS[first.l][second.l][order];
  for (let layer = 0; layer < layerCount; layer++)
    for (let at = 0; at < plan.length; at += 4) blocks[layer * LAYER + plan[at]] = 0;
  const squared = offset[0] ** 2 + offset[1] ** 2 + offset[2] ** 2;
  for (let own = 0; own < first.exponents.length; own++)
    for (let other = 0; other < second.exponents.length; other++) {
      const a = first.exponents[own];
      const b = second.exponents[other];
      const inverse = 1 / (a + b);
      const decay = a * b * inverse * squared;
      if (decay > NEGLIGIBLE_EXPONENT) continue;
      for (let axis = 0; axis < 3; axis++) {
        const part = offset[axis] * inverse;
        fillLine(
          axis * AXIS,
          -b * part,
          a * part,
          inverse / 2,
          first.l + Number(wantsSlopes),
          second.l + order,
        );
        if (wantsSlopes) fillSlopes(axis * AXIS, a, first.l, second.l + order);
      }
      const volume = Math.PI * inverse * Math.sqrt(Math.PI * inverse);
      addProducts(
        plan,
        first.coefficients[own] * second.coefficients[other] * volume * Math.exp(-decay),
        wantsSlopes,
      );
    }
  if (first.l < 2 && second.l < 2) return blocks;
  for (let layer = 0; layer < layerCount; layer++)
    for (let start = layer * LAYER; start < layer * LAYER + count * BLOCK; start += BLOCK) {
      for (let column = 0; first.l === 2 && column < POWERS[second.l].length; column++)
        toHarmonics(start + column, BLOCK_ROW);
      for (let row = 0; second.l === 2 && row < widthOf(first); row++)
        toHarmonics(start + row * BLOCK_ROW, 1);
    }
  return blocks;
}

export const placeOf = (layer: number, moment: number, row: number, column: number): number =>
  layer * LAYER + moment * BLOCK + row * BLOCK_ROW + column;

/** The overlap, and up to this order the moments about the atom of each column. */
export function momentMatrices({ shells, size }: Basis, geometry: Geometry, order: number): Rows[] {
  const matrices = Array.from({ length: MOMENT_COUNTS[order] }, () => zeroRows(size));
  for (const first of shells)
    for (const second of shells) {
      if (order === 0 && second.start > first.start) break;
      const values = integrateShells(
        first,
        second,
        geometry.offset(first.atom, second.atom),
        order,
        false,
      );
      for (let moment = 0; moment < matrices.length; moment++)
        for (let row = 0; row < widthOf(first); row++)
          for (let column = 0; column < widthOf(second); column++) {
            const value = values[placeOf(0, moment, row, column)];
            matrices[moment][first.start + row][second.start + column] = value;
            if (order === 0) matrices[0][second.start + column][first.start + row] = value;
          }
    }
  return matrices;
}

/** The matrices of x, y and z about the origin. */
export function dipoleMatrices(basis: Basis, geometry: Geometry): Rows[] {
  const [overlap, ...moments] = momentMatrices(basis, geometry, 1);
  return moments.map((rows, axis) =>
    rows.map((values, row) =>
      values.map(
        (value, column) =>
          value + overlap[row][column] * geometry.positions[3 * basis.atoms[column] + axis],
      ),
    ),
  );
}
