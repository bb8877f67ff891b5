import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { parseNumber } from '../numbers.js';
import type { CifTokenizer } from './tokenizer.js';

const ROWS_PER_CHECKPOINT = 4096;
export const ABSENT = -1;

/** A window on one row of a category at a time. Absent and missing values read as `''` or NaN. */
export class CifRow {
  readonly category: string;
  readonly items: string[];
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly #source: string;

  constructor(source: string, category: string, items: string[]) {
    this.#source = source;
    this.category = category;
    this.items = items;
  }

  /** The column of the first of these items that the category has, or `ABSENT`. */
  column(...items: string[]): number {
    const columns = items.map((item) => this.items.indexOf(item.toLowerCase()));
    return columns.find((column) => column !== ABSENT) ?? ABSENT;
  }

  text(column: number): string {
    return column === ABSENT ? '' : this.#source.slice(this.starts[column], this.ends[column]);
  }

  number(column: number): number {
    return column === ABSENT
      ? NaN
      : parseNumber(this.#source, this.starts[column], this.ends[column]);
  }

  /** The first value that is there among these items; for small categories, being slower. */
  get(...items: string[]): string {
    return items.map((item) => this.text(this.column(item))).find((value) => value !== '') ?? '';
  }
}

/** Given a category's row, returns what to do as each of its rows is read, if anything. */
export type CategoryVisitor = (row: CifRow) => (() => void) | undefined;

export interface BlockContext {
  visit: CategoryVisitor;
  checkpoint: Checkpoint;
  /** Takes the faults of categories that nothing reads, which cannot make a result wrong. */
  tolerate(error: LabtagsError): void;
}

function splitName(name: string): [category: string, item: string] {
  const lowercase = name.slice(1).toLowerCase();
  const point = lowercase.indexOf('.');
  return point === -1 ? [lowercase, ''] : [lowercase.slice(0, point), lowercase.slice(point + 1)];
}

function endedEarly(tokens: CifTokenizer, offset: number, problem: string): LabtagsError {
  return tokens.kind === 'end'
    ? tokens.errorAt(offset, 'truncated', `The file is cut off: ${problem}.`)
    : tokens.errorAt(offset, 'parse', `${problem}.`);
}

async function readLoop(tokens: CifTokenizer, context: BlockContext): Promise<void> {
  const loopStart = tokens.start;
  const names: [string, string][] = [];
  while (tokens.advance() === 'name') names.push(splitName(tokens.value));
  if (names.length === 0) throw endedEarly(tokens, loopStart, 'loop_ is followed by no item name');
  const row = new CifRow(
    tokens.text,
    names[0][0],
    names.map(([, item]) => item),
  );
  if (tokens.kind === 'end') throw endedEarly(tokens, tokens.start, `_${row.category} has no rows`);

  const handleRow = tokens.kind === 'value' ? context.visit(row) : undefined;
  try {
    while (readRows(tokens, row, handleRow))
      await context.checkpoint(tokens.start / tokens.text.length);
  } catch (thrown) {
    const isShortRow =
      thrown instanceof LabtagsError && thrown.code === 'parse' && tokens.kind !== 'value';
    if (handleRow || !isShortRow) throw thrown;
    context.tolerate(thrown);
  }
}

/** Reads a batch of rows; returns whether more follow. */
function readRows(tokens: CifTokenizer, row: CifRow, handleRow: (() => void) | undefined): boolean {
  const { starts, ends, items } = row;
  for (let count = 0; count < ROWS_PER_CHECKPOINT && tokens.kind === 'value'; count++) {
    let column = 0;
    do {
      starts[column] = tokens.start;
      ends[column++] = tokens.end;
    } while (tokens.advance() === 'value' && column < items.length);
    if (column < items.length) {
      throw endedEarly(
        tokens,
        starts[0],
        `_${row.category} ends with a row of ${column} values in place of ${items.length}`,
      );
    }
    handleRow?.();
  }
  return tokens.kind === 'value';
}

/** Name-value pairs of one category are its only row. */
function readPairs(tokens: CifTokenizer, visit: CategoryVisitor): void {
  const row = new CifRow(tokens.text, splitName(tokens.value)[0], []);
  do {
    const { value: name, start } = tokens;
    if (tokens.advance() !== 'value') throw endedEarly(tokens, start, `${name} has no value`);
    row.items.push(splitName(name)[1]);
    row.starts.push(tokens.start);
    row.ends.push(tokens.end);
  } while (tokens.advance() === 'name' && splitName(tokens.value)[0] === row.category);
  visit(row)?.();
}

/** Reads categories up to the next data block or the end of the file. */
export async function readBlock(tokens: CifTokenizer, context: BlockContext): Promise<void> {
  for (;;) {
    switch (tokens.kind) {
      case 'loop':
        await readLoop(tokens, context);
        break;
      case 'name':
        readPairs(tokens, context.visit);
        break;
      case 'frame':
        tokens.advance();
        break;
      case 'value': {
        const { value, start } = tokens;
        tokens.advance();
        throw endedEarly(tokens, start, `${quote(value)} stands where a CIF item name should`);
      }
      default:
        return;
    }
  }
}
