import { errorAtLine, quote, type ErrorCode, type LabtagsError } from '../runtime/errors.js';

export const wordsOf = (line: string): string[] => line.match(/\S+/g) ?? [];

/** Steps through a text's lines. Blank ones at its end do not count. */
export class Lines {
  /** The line read last, and its number from 1. */
  line = '';
  number = 0;

  readonly #text: string;
  readonly #end: number;
  #position = 0;

  constructor(text: string) {
    this.#text = text;
    this.#end = text.trimEnd().length;
  }

  get hasMore(): boolean {
    return this.#position < this.#end;
  }

  /** Where the next line begins. */
  get position(): number {
    return this.#position;
  }

  get fraction(): number {
    return Math.min(this.#position / this.#end, 1);
  }

  /** Whether the file stops without a line end after the line read last. */
  get isUnterminated(): boolean {
    return this.#position > this.#text.length;
  }

  peek(): string {
    const newline = this.#text.indexOf('\n', this.#position);
    return this.#text.slice(this.#position, newline === -1 ? undefined : newline);
  }

  next(): string {
    this.line = this.peek();
    this.#position += this.line.length + 1;
    this.number++;
    return this.line;
  }

  /** The next line, which must be there. */
  expect(what: string): string {
    if (!this.hasMore) throw this.error(`The file is cut off before ${what}.`, 'truncated');
    return this.next();
  }

  skipBlanks(): void {
    while (this.hasMore && this.peek().trim() === '') this.next();
  }

  error(message: string, code: ErrorCode = 'parse'): LabtagsError {
    return errorAtLine(code, this.number, message);
  }

  /** The next line's numbers, of which there must be at least so many. */
  numbers(least: number, what: string): number[] {
    const numbers = wordsOf(this.expect(what)).map(Number);
    if (numbers.length < least || !numbers.every(Number.isFinite)) throw this.unexpected(what);
    return numbers;
  }

  /** For a line that is not what it should be. An unfinished last one shows a cut. */
  unexpected(what: string): LabtagsError {
    return this.isUnterminated
      ? this.error(`The file is cut off, or ends with something other than ${what}.`, 'truncated')
      : this.error(`There should be ${what} here, but there is ${quote(this.line.trim(), 70)}.`);
  }

  /** For formats with no last line of their own: whether the file stops in the middle of a word or a row of numbers. */
  get looksCutOff(): boolean {
    if (!this.isUnterminated) return false;
    const decimals = this.line.match(/\.\d*(?=\s|$)/g) ?? [];
    const [first, second, last] = decimals.slice(-3);
    const isShortNumber =
      decimals.length > 2 &&
      this.line.endsWith(last) &&
      first.length === second.length &&
      last.length < second.length - 1;
    return isShortNumber || /^(AT?O?|HE?T?A?T?)$/.test(this.line);
  }

  /** A warning about the line read last. */
  remark(message: string): string {
    return `Line ${this.number}: ${message}`;
  }
}
