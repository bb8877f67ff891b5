import { LabtagsError } from '../runtime/errors.js';

/** NaN, null and undefined are missing values. */
export type Values = ArrayLike<number | null | undefined>;

export interface Curve {
  x: Float64Array;
  y: Float64Array;
}

export function toFloats(values: Values): Float64Array {
  return values instanceof Float64Array
    ? values
    : Float64Array.from(values, (value) => value ?? NaN);
}

export function toCurve(x: Values, y: Values): Curve {
  if (x.length !== y.length) {
    throw new LabtagsError('invalid-argument', `x has ${x.length} values, but y has ${y.length}.`);
  }
  return { x: toFloats(x), y: toFloats(y) };
}

export function finiteRangeOf(values: Float64Array): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (!Number.isFinite(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return [min, max];
}

export function requireWholeNumber(value: number, least: number, what: string): void {
  if (Number.isInteger(value) && value >= least) return;
  throw new LabtagsError(
    'invalid-argument',
    `${what} must be a whole number of at least ${least}, not ${value}.`,
  );
}
