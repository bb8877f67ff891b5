import { checkRange, refuseValue } from '../model/row-edits.js';

/** A plain copy of a caller's array or typed array, which a worker can be sent. */
export function checkList(given: unknown, what: string, least = 1, most = 1e6): unknown[] {
  const isList = Array.isArray(given) || (ArrayBuffer.isView(given) && 'length' in given);
  const list = isList ? Array.from(given as ArrayLike<unknown>) : [];
  if (isList && list.length >= least && list.length <= most) return list;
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

export const checkTemperature = (temperature: unknown = 298.15): number =>
  checkRange(temperature, 'The temperature in K', 1, 10_000);

export const evenlySpaced = (from: number, to: number, count: number): number[] =>
  Array.from({ length: count }, (_, at) => from + ((to - from) * at) / (count - 1));
