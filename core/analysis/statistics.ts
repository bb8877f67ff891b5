import { Sum } from '../math/sum.js';
import { toFloats, type Values } from './series-values.js';

export interface Stats {
  /** Of finite values, which are all that the other figures use. */
  count: number;
  missing: number;
  min: number;
  max: number;
  sum: number;
  mean: number;
  median: number;
  /** Of a sample: the divisor is count − 1. */
  standardDeviation: number;
}

/** A figure that too few values leave undefined is NaN. */
export function calculateStats(values: Values): Stats {
  const sorted = toFloats(values).filter(Number.isFinite).sort();
  const count = sorted.length;
  const sum = new Sum();
  for (const value of sorted) sum.add(value);
  const mean = sum.value / count;
  const squares = new Sum();
  for (const value of sorted) squares.add((value - mean) ** 2);
  return {
    count,
    missing: values.length - count,
    min: sorted.at(0) ?? NaN,
    max: sorted.at(-1) ?? NaN,
    sum: sum.value,
    mean,
    median: count > 0 ? sorted[(count - 1) >> 1] / 2 + sorted[count >> 1] / 2 : NaN,
    standardDeviation: count > 1 ? Math.sqrt(squares.value / (count - 1)) : NaN,
  };
}

export interface Validation {
  /** Whether the data can be drawn. */
  valid: boolean;
  errors: string[];
  /** What a chart would tolerate: gaps, infinities, x out of order. */
  warnings: string[];
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

function inspect(name: string, list: unknown, { errors, warnings }: Validation): void {
  if (!isList(list)) {
    errors.push(`${name} is not an array.`);
    return;
  }
  const found = new Map<string, { count: number; first: number }>();
  for (let index = 0; index < list.length; index++) {
    const value = list[index] ?? NaN;
    if (Number.isFinite(value)) continue;
    let kind = Number.isNaN(value) ? 'missing' : 'infinite';
    if (typeof value !== 'number') kind = 'not numbers';
    const { count, first } = found.get(kind) ?? { count: 0, first: index };
    found.set(kind, { count: count + 1, first });
  }
  for (const [kind, { count, first }] of found) {
    const message = `Values of ${name} are ${kind}: ${count}, the first at index ${first}.`;
    (kind === 'not numbers' ? errors : warnings).push(message);
  }
}

/** Says what is wrong with a pair of columns, and never throws. */
export function validateData(x: unknown, y: unknown): Validation {
  const result: Validation = { valid: false, errors: [], warnings: [] };
  inspect('x', x, result);
  inspect('y', y, result);
  if (isList(x) && isList(y)) {
    if (x.length !== y.length)
      result.errors.push(`x has ${x.length} values, but y has ${y.length}.`);
    else if (x.length === 0) result.warnings.push('There are no values.');
    let highest = -Infinity;
    for (let index = 0; index < x.length; index++) {
      const value = x[index];
      if (typeof value !== 'number' || !Number.isFinite(value)) continue;
      if (value < highest) {
        result.warnings.push(`x is not in rising order; it first falls at index ${index}.`);
        break;
      }
      highest = value;
    }
  }
  return { ...result, valid: result.errors.length === 0 };
}
