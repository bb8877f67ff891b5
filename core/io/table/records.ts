import { errorAtLine } from '../../runtime/errors.js';
import { lineNumberAt } from '../text.js';
import { checkCellCount } from './cell-limit.js';

/** A space stands for any run of spaces and tabs. */
export type Delimiter = string;

const [TAB, NEWLINE, SPACE, QUOTE] = [9, 10, 32, 34];
const COMMENT_START = /^(#|\/\/|%)/;

export const looksLikeComment = (firstCell: string): boolean => COMMENT_START.test(firstCell);

class Offsets {
  values = new Uint32Array(1024);
  length = 0;

  push(value: number): void {
    if (this.length === this.values.length) {
      const grown = new Uint32Array(2 * this.length);
      grown.set(this.values);
      this.values = grown;
    }
    this.values[this.length++] = value;
  }
}

/** Splits delimited text (RFC 4180, leniently). It keeps where each cell ends, and no strings. */
export class Records {
  readonly #text: string;
  readonly #delimiter: number;
  readonly #cellEnds = new Offsets();
  /** One more than there are records. */
  readonly #firstCells = new Offsets();
  #position = 0;

  constructor(text: string, delimiter: Delimiter) {
    this.#text = text;
    this.#delimiter = delimiter.charCodeAt(0);
    this.#firstCells.push(0);
  }

  get count(): number {
    return this.#firstCells.length - 1;
  }

  /** The share of the text that has been split. */
  get progress(): number {
    return Math.min(this.#position / this.#text.length, 1);
  }

  /** Splits up to this many more records. */
  advance(recordCount: number): void {
    for (let done = 0; done < recordCount && this.progress < 1; done++) {
      const recordStart = this.#position;
      let end: number;
      do {
        end = this.#findCellEnd(this.#position, recordStart);
        this.#cellEnds.push(end);
        this.#position = end + 1;
      } while (end < this.#text.length && this.#text.charCodeAt(end) !== NEWLINE);
      this.#firstCells.push(this.#cellEnds.length);
      checkCellCount(this.#cellEnds.length);
    }
  }

  widthOf(record: number): number {
    return this.#firstCells.values[record + 1] - this.#firstCells.values[record];
  }

  /** Trimmed and unquoted; empty past the record's end. */
  cell(record: number, column: number): string {
    if (column >= this.widthOf(record)) return '';
    const index = this.#firstCells.values[record] + column;
    const text = this.#text.slice(this.#startOf(index), this.#cellEnds.values[index]).trim();
    const isQuoted = text.length > 1 && text.charCodeAt(0) === QUOTE && text.endsWith('"');
    return isQuoted ? text.slice(1, -1).replaceAll('""', '"').trim() : text;
  }

  cells(record: number): string[] {
    return Array.from({ length: this.widthOf(record) }, (_, column) => this.cell(record, column));
  }

  /** The record as it is written. */
  textOf(record: number): string {
    const { values } = this.#firstCells;
    const end = this.#cellEnds.values[values[record + 1] - 1];
    return this.#text.slice(this.#startOf(values[record]), end);
  }

  lineOf(record: number): number {
    return lineNumberAt(this.#text, this.#startOf(this.#firstCells.values[record]));
  }

  #startOf(cell: number): number {
    return cell === 0 ? 0 : this.#cellEnds.values[cell - 1] + 1;
  }

  #endsCell(at: number): boolean {
    const code = this.#text.charCodeAt(at);
    return (
      code === this.#delimiter ||
      code === NEWLINE ||
      at >= this.#text.length ||
      (code === TAB && this.#delimiter === SPACE)
    );
  }

  #skipPadding(at: number): number {
    for (; ; at++) {
      const code = this.#text.charCodeAt(at);
      if (code !== SPACE && (code !== TAB || this.#delimiter === TAB)) return at;
    }
  }

  #findCellEnd(start: number, recordStart: number): number {
    let at = this.#skipPadding(start);
    if (this.#text.charCodeAt(at) === QUOTE) at = this.#skipQuoted(at, recordStart);
    while (!this.#endsCell(at)) at++;
    if (this.#delimiter !== SPACE) return at;
    // Spaces at the end of a line start no cell.
    const next = this.#skipPadding(at);
    return this.#endsCell(next) ? next : at;
  }

  /** Returns `opening` itself if the quote turns out to be just a character of the cell. */
  #skipQuoted(opening: number, recordStart: number): number {
    const text = this.#text;
    /** Unsigned, so that the last line has none in reach. */
    let lineEnd: number | undefined;
    let mustEndOnLine = looksLikeComment(text.slice(recordStart, recordStart + 2));
    for (let at = text.indexOf('"', opening + 1); at >= 0; at = text.indexOf('"', at + 1)) {
      if (text.charCodeAt(at + 1) === QUOTE) {
        at++;
        continue;
      }
      const closes = this.#endsCell(at + 1) || this.#endsCell(this.#skipPadding(at + 1));
      mustEndOnLine ||= !closes;
      if (mustEndOnLine && at > (lineEnd ??= text.indexOf('\n', opening) >>> 0)) return opening;
      if (closes) return at + 1;
    }
    if (mustEndOnLine) return opening;
    throw errorAtLine(
      'truncated',
      lineNumberAt(text, opening),
      'A quoted cell is never closed. The file may be cut off.',
    );
  }
}
