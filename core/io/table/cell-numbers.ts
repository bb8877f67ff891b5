import { parseNumber } from '../numbers.js';
import type { DecimalMark } from './raw-table.js';

const LONGEST_NUMBER = 64;
const UNIT_SIGN = /[$€£¥₹%]/;
const INFINITY = /^([+-]?)(inf|infinity|∞)$/i;
/** Groups of two are the Indian style: 12,34,567. */
const SPELLINGS = {
  point: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[, ']\d{2,3})*[, ']\d{3})(?:\.(\d*))?(?:[ed]([+-]?\d+))?$/i,
  comma: /^([+-]?)(\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,(\d+))?(?:[ed]([+-]?\d+))?$/i,
};

/** Takes off what a spreadsheet's number format puts on. */
function undress(cell: string): string {
  if (cell.length > LONGEST_NUMBER) return '';
  return cell
    .replace(/[！-～]/g, (wide) => wide.normalize('NFKC'))
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(/[−–]/g, '-')
    .replace(/[\u2009\u202f’]/g, ' ')
    .replace(/^([(+-]?)[$€£¥₹] *| *[$€£¥₹%](?=\)?$)/g, '$1')
    .replace(/^\(([\d., ]+)\)$|^(\d[\d.,]*)-$/, '-$1$2');
}

function readAs(bare: string, mark: DecimalMark): number {
  const match = SPELLINGS[mark].exec(bare);
  if (!match) return NaN;
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  return Number(`${sign}${whole.replace(/\D/g, '')}.${fraction}e${exponent}`);
}

/** `mark` decides only a cell that can be read both ways. NaN if it is no number. */
export function readNumber(cell: string, mark: DecimalMark): number {
  if (mark === 'point' || !cell.includes('.')) {
    const plain = parseNumber(cell);
    if (!Number.isNaN(plain)) return plain;
  }
  const bare = undress(cell);
  const infinity = INFINITY.exec(bare);
  if (infinity) return infinity[1] === '-' ? -Infinity : Infinity;
  const value = readAs(bare, mark);
  return Number.isNaN(value) ? readAs(bare, mark === 'point' ? 'comma' : 'point') : value;
}

/** The decimal mark that a cell proves; `either` for one such as 1,234; undefined if it has none. */
export function decimalMarkOf(cell: string): DecimalMark | 'either' | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const bare = undress(cell);
  const fitsPoint = !Number.isNaN(readAs(bare, 'point'));
  const fitsComma = !Number.isNaN(readAs(bare, 'comma'));
  if (fitsPoint === fitsComma) return fitsPoint ? 'either' : undefined;
  return fitsPoint ? 'point' : 'comma';
}

export const unitSignOf = (cell: string): string | undefined => UNIT_SIGN.exec(cell)?.[0];
