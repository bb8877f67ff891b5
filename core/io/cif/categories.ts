import { LabtagsError, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { parseNumber } from '../numbers.js';
import { ABSENT, CifRow } from './row.js';
import type { CifTokenizer } from './tokenizer.js';

const ROWS_PER_CHECKPOINT = 4096;
const MOST_TOLERATED_FAULTS = 10;

/** A row as ranges of the file's text. */
export class TextRow extends CifRow {
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly #tokens: CifTokenizer;
  readonly #source: string;

  constructor(tokens: CifTokenizer, category: string, items: string[]) {
    super(category, items);
    this.#tokens = tokens;
    this.#source = tokens.text;
  }

  text(column: number): string {
    return column === ABSENT ? '' : this.#source.slice(this.starts[column], this.ends[column]);
  }

  number(column: number): number {
    return column === ABSENT
      ? NaN
      : parseNumber(this.#source, this.starts[column], this.ends[column]);
  }

  errorAt(column: number, message: string): LabtagsError {
    return this.#tokens.errorAt(this.starts.at(column) ?? this.#tokens.start, 'parse', message);
  }
}

export interface BlockContext {
  visit: (row: TextRow) => (() => void) | undefined;
  checkpoint: Checkpoint;
  /** Takes the faults of categories that nothing reads, which cannot make a result wrong. */
  warnings: string[];
}

function splitName(name: string): [category: string, item: string] {
  const lowercase = name.slice(1).toLowerCase();
  const point = lowercase.indexOf('.');
  return point === -1 ? ['', lowercase] : [lowercase.slice(0, point), lowercase.slice(point + 1)];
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
  const row = new TextRow(
    tokens,
    names[0][0],
    names.map(([, item]) => item),
  );
  if (tokens.kind === 'end') throw endedEarly(tokens, tokens.start, `${row.title} has no rows`);

  const handleRow = tokens.kind === 'value' ? context.visit(row) : undefined;
  try {
    while (readRows(tokens, row, handleRow))
      await context.checkpoint(tokens.start / tokens.text.length);
  } catch (thrown) {
    const isShortRow =
      thrown instanceof LabtagsError && thrown.code === 'parse' && tokens.kind !== 'value';
    if (handleRow || !isShortRow) throw thrown;
    if (
      context.warnings.push(`${thrown.message} That table is not needed.`) > MOST_TOLERATED_FAULTS
    )
      throw thrown;
  }
}

/** Reads a batch of rows; returns whether more follow. */
function readRows(
  tokens: CifTokenizer,
  row: TextRow,
  handleRow: (() => void) | undefined,
): boolean {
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
        `${row.title} ends with a row of ${column} values in place of ${items.length}`,
      );
    }
    handleRow?.();
  }
  return tokens.kind === 'value';
}

/** Name-value pairs of one category are its only row. */
function readPairs(tokens: CifTokenizer, visit: BlockContext['visit']): void {
  const row = new TextRow(tokens, splitName(tokens.value)[0], []);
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
