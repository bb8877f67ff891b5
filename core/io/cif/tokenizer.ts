import { errorAtLine, type ErrorCode, type LabtagsError } from '../../runtime/errors.js';
import { lineNumberAt } from '../text.js';

const NEWLINE = 10;
const SPACE = 32;
const DOUBLE_QUOTE = 34;
const HASH = 35;
const SINGLE_QUOTE = 39;
const POINT = 46;
const SEMICOLON = 59;
const QUESTION_MARK = 63;
const UNDERSCORE = 95;

export type TokenKind = 'value' | 'name' | 'loop' | 'block' | 'frame' | 'end';

const KEYWORDS: Partial<Record<string, TokenKind>> = {
  loop_: 'loop',
  data_: 'block',
  save_: 'frame',
};

/** Splits CIF 1.1 text into tokens, as ranges of the text so that no string is made unasked. */
export class CifTokenizer {
  readonly text: string;
  kind: TokenKind = 'end';
  /** The token's range, without quotes. The missing values `.` and `?` have an empty one. */
  start = 0;
  end = 0;

  #position = 0;
  #lastFault = { place: 0, line: 1 };

  constructor(text: string) {
    this.text = text;
  }

  get value(): string {
    return this.text.slice(this.start, this.end);
  }

  advance(): TokenKind {
    const { text } = this;
    let at = this.#position;
    let code = 0;
    for (; at < text.length; at++) {
      code = text.charCodeAt(at);
      if (code === HASH) at = this.#lineEnd(at);
      else if (code > SPACE) break;
    }
    if (at >= text.length) {
      this.start = this.end = this.#position = text.length;
      this.kind = 'end';
    } else if (code === SINGLE_QUOTE || code === DOUBLE_QUOTE) {
      this.#readQuoted(at, code);
    } else if (code === SEMICOLON && text.charCodeAt(at - 1) === NEWLINE) {
      this.#readTextField(at);
    } else {
      this.#readBare(at, code);
    }
    return this.kind;
  }

  errorAt(offset: number, code: ErrorCode, message: string): LabtagsError {
    const place = Math.min(offset, this.text.trimEnd().length - 1);
    // Loose reading may meet thousands of faults, so lines are counted on from the last.
    const from = place >= this.#lastFault.place ? this.#lastFault : { place: 0, line: 1 };
    const line = from.line + lineNumberAt(this.text.slice(from.place), place - from.place) - 1;
    this.#lastFault = { place, line };
    return errorAtLine(code, line, message);
  }

  #lineEnd(from: number): number {
    const newline = this.text.indexOf('\n', from);
    return newline === -1 ? this.text.length : newline;
  }

  #readBare(start: number, firstCode: number): void {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && text.charCodeAt(end) > SPACE) end++;
    const isMissing = end === start + 1 && (firstCode === POINT || firstCode === QUESTION_MARK);
    this.start = start;
    this.end = isMissing ? start : end;
    this.#position = end;
    if (firstCode === UNDERSCORE) {
      this.kind = 'name';
    } else if (end - start > 4 && text.charCodeAt(start + 4) === UNDERSCORE) {
      this.kind = KEYWORDS[text.slice(start, start + 5).toLowerCase()] ?? 'value';
    } else {
      this.kind = 'value';
    }
  }

  /** A quote closes only before white space, so `'O5''` is O5 with a prime. */
  #readQuoted(start: number, quoteCode: number): void {
    const { text } = this;
    for (let at = start + 1; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) {
        if (text.slice(at).trim() === '') break;
        throw this.errorAt(start, 'parse', 'A quoted value is not closed on its line.');
      }
      if (code === quoteCode && (at + 1 === text.length || text.charCodeAt(at + 1) <= SPACE)) {
        this.#setValue(start + 1, at, at + 1);
        return;
      }
    }
    throw this.errorAt(start, 'truncated', 'The file is cut off inside a quoted value.');
  }

  #readTextField(start: number): void {
    const end = this.text.indexOf('\n;', start);
    if (end === -1) {
      throw this.errorAt(
        start,
        'truncated',
        'The file is cut off: the text field that starts here never closes.',
      );
    }
    this.#setValue(start + 1, end, end + 2);
  }

  #setValue(start: number, end: number, resumeAt: number): void {
    this.kind = 'value';
    this.start = start;
    this.end = end;
    this.#position = resumeAt;
  }
}
