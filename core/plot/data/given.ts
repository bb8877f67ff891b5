// Reading one value that a page gave. The tags' own bundle has this file, so it stays small.
import { LabtagsError } from '../../runtime/errors.js';

export const ISO_DATE = /^\d{4}-\d\d(-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[+-]\d\d:?\d\d)?)?)?$/;

/** Unlike `instanceof`, this also knows objects that come from another frame. */
export const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);
export const isDate = (value: unknown): value is Date => tagOf(value) === 'Date';

export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

export function invalid(message: string): LabtagsError {
  return new LabtagsError('invalid-argument', message);
}

/** As in a file, a time with no zone is in UTC. */
function parseIsoDate(text: string): number {
  const match = ISO_DATE.exec(text);
  if (!match) return NaN;
  return Date.parse(match[2] && !match[5] ? `${text.replace(' ', 'T')}Z` : text.replace(' ', 'T'));
}

/** Undefined for what is neither a number, a date nor a gap. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  if (value === null || value === undefined || value === '') return NaN;
  if (typeof value === 'bigint' || typeof value === 'boolean' || isDate(value))
    return Number(value);
  if (typeof value !== 'string') return undefined;
  const number =
    /\d/.test(value) && Number.isFinite(Number(value)) ? Number(value) : parseIsoDate(value);
  return Number.isNaN(number) ? undefined : number;
}

/** Whatever the types say, a page may give a number for a label, or null for none. */
export const toText = (value: unknown): string =>
  String((value as string | number | null | undefined) ?? '');
