import { sortOrder } from '../../math/sort-order.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Range } from '../series.js';
import { Pyramid, type NumberArray } from './pyramid.js';

export type ColumnName =
  | 'x'
  | 'y'
  | 'low'
  | 'high'
  | 'open'
  | 'close'
  | 'error'
  | 'xError'
  | 'size'
  | 'color'
  /** Each row's place in what the page gave, once sorting has moved any. */
  | 'index';

export type Columns = { x: NumberArray } & Partial<Record<ColumnName, NumberArray>>;

/** Spare room keeps appends cheap, and memory within one and a half times the data. */
const GROWTH = 1.25;
const LEAST_CAPACITY = 256;
const ROWS_PER_CHECKPOINT = 1 << 20;

export const entriesOf = (columns: Columns) =>
  Object.entries(columns) as [ColumnName, NumberArray][];

export function countingFrom(first: number, length: number): Float64Array {
  const numbers = new Float64Array(length);
  for (let index = 0; index < length; index++) numbers[index] = first + index;
  return numbers;
}

export function gather(values: NumberArray, order: Uint32Array): Float64Array {
  const gathered = new Float64Array(order.length);
  for (let index = 0; index < order.length; index++) gathered[index] = values[order[index]];
  return gathered;
}

/** The rows of one series, from `start` to `end` of its columns. It never writes to a page's array. */
export class SeriesData {
  readonly columns: Columns;
  /** Whether x is finite and never falls. */
  readonly isSorted: boolean;
  start = 0;
  end: number;
  /** Changes when rows that were there have moved. */
  revision = 0;
  /** Of all the rows ever given. */
  givenCount: number;
  #ownsColumns = false;
  readonly #pyramids = new Map<string, { name: ColumnName; pyramid: Pyramid }>();

  constructor(columns: Columns, isSorted: boolean, givenCount = columns.x.length) {
    this.columns = columns;
    this.isSorted = isSorted;
    this.end = columns.x.length;
    this.givenCount = givenCount;
  }

  get length(): number {
    return this.end - this.start;
  }

  column(name: ColumnName): NumberArray {
    const values = this.columns[name];
    if (!values) throw new Error(`The series has no ${name}.`);
    return values;
  }

  /** A row's place in all that the page has given. */
  indexOf(row: number): number {
    return this.columns.index?.[row] ?? this.givenCount - (this.end - row);
  }

  pyramid(name: ColumnName, isLog: boolean, upTo = this.end): Pyramid {
    const key = `${name} ${isLog}`;
    const pyramid = this.#pyramids.get(key)?.pyramid ?? new Pyramid(this.column(name), isLog);
    this.#pyramids.set(key, { name, pyramid });
    pyramid.indexUpTo(upTo);
    return pyramid;
  }

  /** The least and the greatest value of a column; null if it has none, or there is no such column. */
  extentOf(name: ColumnName, isLog: boolean): Range | null {
    const values = this.columns[name];
    if (!values || this.length === 0) return null;
    if (name === 'x' && this.isSorted && !isLog) return [values[this.start], values[this.end - 1]];
    const { min, max } = this.pyramid(name, isLog).summarize(this.start, this.end);
    return min <= max ? [min, max] : null;
  }

  /** Builds a pyramid in slices, so that the first frame does not have to in one go. */
  async prepare(name: ColumnName, isLog: boolean, checkpoint: Checkpoint): Promise<void> {
    for (let count = 0; count < this.end; count += ROWS_PER_CHECKPOINT) {
      this.pyramid(name, isLog, count);
      await checkpoint(count / this.end);
    }
  }

  /** The first row from `from` on whose x is at least `value`, or above it if `isStrict`. */
  search(value: number, isStrict = false, from = this.start, to = this.end): number {
    const { x } = this.columns;
    while (from < to) {
      const middle = (from + to) >>> 1;
      if (x[middle] < value || (isStrict && x[middle] === value)) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  /** For sorted data, `rows.x` must be finite. A column that `rows` lacks gets gaps. */
  append(rows: Columns): void {
    const count = rows.x.length;
    this.#makeRoom(count);
    const from = this.end;
    for (const [name, values] of entriesOf(this.columns)) {
      const added = name === 'index' ? countingFrom(this.givenCount, count) : rows[name];
      if (added) values.set(added, from);
      else values.fill(NaN, from, from + count);
    }
    this.end += count;
    this.givenCount += count;
    if (this.isSorted) this.#sortTail(from);
  }

  keepLast(count: number): void {
    this.start = Math.max(this.start, this.end - count);
  }

  #makeRoom(count: number): void {
    if (this.#ownsColumns && this.end + count <= this.columns.x.length) return;
    const capacity = Math.max(Math.ceil(GROWTH * (this.length + count)), LEAST_CAPACITY);
    for (const [name, values] of entriesOf(this.columns)) {
      const moved = new Float64Array(capacity);
      moved.set(values.subarray(this.start, this.end));
      this.columns[name] = moved;
    }
    for (const { name, pyramid } of this.#pyramids.values()) pyramid.values = this.column(name);
    if (this.start > 0) this.#markMoved(0);
    [this.start, this.end] = [0, this.length];
    this.#ownsColumns = true;
  }

  /** Samples that come late are merged in, which touches only the rows after the earliest of them. */
  #sortTail(firstNew: number): void {
    const { x } = this.columns;
    let earliest = Infinity;
    for (let row = Math.max(firstNew, this.start + 1); row < this.end; row++) {
      if (x[row] < x[row - 1]) earliest = Math.min(earliest, x[row]);
    }
    if (earliest === Infinity) return;
    this.columns.index ??= countingFrom(this.givenCount - this.end, x.length);
    const from = this.search(earliest, true, this.start, firstNew);
    const order = sortOrder(x.subarray(from, this.end));
    for (const [, values] of entriesOf(this.columns))
      values.set(gather(values.subarray(from), order), from);
    this.#markMoved(from);
  }

  #markMoved(from: number): void {
    this.revision++;
    for (const { pyramid } of this.#pyramids.values()) pyramid.forgetFrom(from);
  }
}
