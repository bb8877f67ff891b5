// A space group's operations act on fractional coordinates, and are written as in `-x,y+1/2,-z`.
import {
  compose,
  determinant,
  IDENTITY,
  rowsOf,
  transformOfRows,
  type Transform,
} from '../../math/transform.js';
import { add, vectorAt } from '../../math/vector.js';
import { LabtagsError, quote } from '../../runtime/errors.js';

/** Every translation of a space group is a whole number of these parts. */
const PARTS = 24;
const TERM = /([+-]?)(?:(\d*\.\d+|\d+)(?:\/(\d+))?\*?)?([xyz]?)/gy;
const PRINTED_FRACTION_TOLERANCE = 0.03;

/** Files print a third as 0.3333. */
function snap(fraction: number): number {
  const parts = Math.round(PARTS * fraction);
  return Math.abs(PARTS * fraction - parts) < PRINTED_FRACTION_TOLERANCE ? parts / PARTS : fraction;
}

function parseRow(text: string): number[] {
  const row = [0, 0, 0, 0];
  let readLength = 0;
  for (const [term, sign, numerator = '', denominator = '1', axis] of text.matchAll(TERM)) {
    if (!numerator && !axis) break;
    const size = Number(numerator || 1) / Number(denominator);
    row[axis ? 'xyz'.indexOf(axis) : 3] += sign === '-' ? -size : size;
    readLength += term.length;
  }
  return readLength === text.length ? [...row.slice(0, 3), snap(row[3])] : [];
}

export function parseOperation(text: string): Transform {
  const values = text
    .toLowerCase()
    .replace(/[\s'"]/g, '')
    .split(',')
    .flatMap(parseRow);
  const operation = transformOfRows(values);
  const isWhole = values.length === 12 && values.every(Number.isFinite);
  if (isWhole && Math.abs(determinant(operation.rotation)) === 1) return operation;
  throw new LabtagsError(
    'parse',
    `${quote(text)} is not a symmetry operation such as -x,y+1/2,-z.`,
  );
}

function formatFraction(value: number): string {
  for (let denominator = 1; denominator <= PARTS; denominator++) {
    const numerator = Math.round(value * denominator);
    if (Math.abs(value * denominator - numerator) < 1e-6)
      return denominator === 1 ? String(numerator) : `${numerator}/${denominator}`;
  }
  return String(value);
}

export function formatOperation(operation: Transform): string {
  const formatTerm = (value: number, column: number): string => {
    const axis = 'xyz'.charAt(column);
    const size = formatFraction(Math.abs(value));
    if (size === '0') return '';
    return (value < 0 ? '-' : '+') + (axis && size === '1' ? '' : size) + axis;
  };
  return rowsOf(operation)
    .map((row) => row.map(formatTerm).join('').replace(/^\+/, ''))
    .join(',');
}

/** With its translation from 0 to below 1. */
function reduce({ rotation, translation }: Transform): Transform {
  const parts = translation.map(
    (shift) => (((Math.round(PARTS * shift) % PARTS) + PARTS) % PARTS) / PARTS,
  );
  const [a, b, c] = rotation.map((row) => add(row, [0, 0, 0]));
  return { rotation: [a, b, c], translation: vectorAt(parts, 0) };
}

export const LARGEST_GROUP = 192;

/** All products, the identity first. Null if there are more than a space group can have. */
export function generateGroup(generators: readonly Transform[]): Transform[] | null {
  const group = new Map([[formatOperation(IDENTITY), IDENTITY]]);
  for (const member of group.values()) {
    if (group.size > LARGEST_GROUP) return null;
    for (const generator of generators) {
      const product = reduce(compose(generator, member));
      group.set(formatOperation(product), product);
    }
  }
  return [...group.values()];
}
