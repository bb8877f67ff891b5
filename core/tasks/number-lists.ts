import { refuseValue } from '../model/row-edits.js';
import { isList } from '../plot/data/given.js';

/** A plain copy of a caller's array or typed array, which a worker can be sent. */
export function checkList(given: unknown, what: string, least = 1, most = 1e6): unknown[] {
  if (isList(given) && given.length >= least && given.length <= most) return Array.from(given);
  return refuseValue(
    what,
    given,
    least === most ? `a list of ${least}` : `a list of ${least} to ${most}`,
  );
}

export function checkNumbers(
  given: unknown,
  what: string,
  least?: number,
  most?: number,
): number[] {
  return checkList(given, what, least, most).map((value) =>
    Number.isFinite(value) ? (value as number) : refuseValue(`Each of ${what}`, value, 'a number'),
  );
}

export const evenlySpaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => from + ((to - from) * at) / (count - 1));
