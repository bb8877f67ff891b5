import { rowsOf, type Transform } from '../../math/transform.js';
import { MATRIX_ITEMS } from '../cif/items.js';
import { oneLine, trimmed } from './fields.js';

/** Text is quoted as needed; `''` is written `.`, and null or NaN is written `?`. */
export type CifValue = string | number | null;

const BARE = /^(?!data_|loop_|save_|stop_|global_|[.?]$)[^\s_#$'"[\];][^\s'"]*$/i;

export function cifToken(value: CifValue): string {
  if (typeof value !== 'string') return value === null || Number.isNaN(value) ? '?' : String(value);
  if (value === '') return '.';
  if (BARE.test(value)) return value;
  const mark = ['"', "'"].find((candidate) => !value.includes(candidate));
  return mark ? mark + oneLine(value) + mark : `\n;${oneLine(value)}\n;\n`;
}

/** A category's lines: none for no rows, pairs for one, and else a loop. `items` are parted by spaces. */
export function cifCategory(category: string, items: string, rows: CifValue[][]): string[] {
  const names = items.split(' ').map((item) => `_${category}.${item}`);
  if (rows.length === 0) return [];
  if (rows.length === 1)
    return [...names.map((name, index) => `${name.padEnd(45)} ${cifToken(rows[0][index])}`), '#'];
  return ['loop_', ...names, ...rows.map((row) => row.map(cifToken).join(' ')), '#'];
}

export const cifNumber = (value: number, least: number, most: number): CifValue =>
  Number.isFinite(value) ? trimmed(value, least, most) : null;

export const matrixItems = (prefix = ''): string =>
  MATRIX_ITEMS.map((item) => prefix + item).join(' ');

export const matrixValues = (transform: Transform): string[] =>
  rowsOf(transform)
    .flat()
    .map((value) => trimmed(value, 1, 10));
