// Turns what a page gives as a column into numbers.
import { quote } from '../../runtime/errors.js';
import { invalid, isDate, isList, ISO_DATE, tagOf, toNumber, toText } from './given.js';
import type { NumberArray } from './pyramid.js';

export type ValueKind = 'number' | 'time' | 'category';

/** Text that is all numbers counts as numbers, since it often comes from splitting a file by hand. */
export function kindOfValues(values: ArrayLike<unknown>): ValueKind {
  if (ArrayBuffer.isView(values)) return 'number';
  let kind: ValueKind = 'number';
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (typeof value === 'number') continue;
    if (typeof value === 'string' && toNumber(value) === undefined) return 'category';
    if (isDate(value) || (typeof value === 'string' && ISO_DATE.test(value))) kind = 'time';
  }
  return kind;
}

/** Float arrays are used as they are, with no copy. `what` names the column in an error. */
export function toNumbers(values: unknown, what: string): NumberArray {
  if (!isList(values)) throw invalid(`${what} must be an array.`);
  if (/^Float(32|64)Array$/.test(tagOf(values))) return values as NumberArray;
  const numbers = new Float64Array(values.length);
  for (let index = 0; index < values.length; index++) {
    const number = toNumber(values[index]);
    if (number === undefined)
      throw invalid(
        `${what} holds ${quote(String(values[index]))} at index ${index}, which is no number.`,
      );
    numbers[index] = number;
  }
  return numbers;
}

/** The names along a category axis, in the order that they first came. Each one's place is its index. */
export class Categories {
  readonly names: string[] = [];
  readonly #places = new Map<string, number>();

  find(name: string): number | undefined {
    return this.#places.get(name);
  }

  /** Adds the names that are new. */
  place(values: ArrayLike<unknown>): Float64Array {
    return Float64Array.from(values, (value) => {
      if (value === null || value === undefined || Number.isNaN(value)) return NaN;
      const name = isDate(value)
        ? value.toISOString().replace('T00:00:00.000Z', '')
        : toText(value);
      if (!this.#places.has(name)) this.#places.set(name, this.names.push(name) - 1);
      return this.#places.get(name) ?? NaN;
    });
  }
}
