import type { Vector } from '../../math/vector.js';
import { errorAtLine, quote, type ErrorCode, type LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { lineNumberAt } from '../text.js';

const SPACE = 32;
/** Fortran drops the E of a three-digit exponent, and may write it as D. Wide numbers can touch. */
const FORTRAN_NUMBER = /([+-]?(?:\d+\.?\d*|\.\d+))(?:[ed]([+-]?\d+)|([+-]\d{3})(?![\d.]))?/giy;

/** The numbers of a text grid, one by one. */
export class TextValues {
  readonly #text: string;
  #position: number;
  /** The rest of a word of touching numbers, the next one last. */
  #pending: number[] = [];

  constructor(text: string, start: number) {
    this.#text = text;
    this.#position = start;
  }

  /** Refuses a count that the rest of the text is too short for, so that nothing is allocated for it. */
  expect(count: number): void {
    if (this.#text.length - this.#position < 2 * count - 1)
      throw this.#cutOff(`its header promises ${count} values`);
  }

  get hasMore(): boolean {
    return (
      this.#pending.length > 0 ||
      /^\s*[-+.\d]/.test(this.#text.slice(this.#position, this.#position + 200))
    );
  }

  next(): number {
    const pending = this.#pending.pop();
    if (pending !== undefined) return pending;
    const text = this.#text;
    let start = this.#position;
    while (text.charCodeAt(start) <= SPACE) start++;
    if (start >= text.length) throw this.#cutOff('it has fewer values than its header promises');
    let end = start;
    while (text.charCodeAt(end) > SPACE) end++;
    this.#position = end;
    const word = text.slice(start, end);
    const value = Number(word);
    return Number.isNaN(value) ? this.#readUnusual(word) : value;
  }

  /** z runs fastest in the text, and x in the result. Of each `stride` values, the one at `offset` is taken. */
  async readGrid(
    [sizeX, sizeY, sizeZ]: Vector,
    checkpoint: Checkpoint,
    stride = 1,
    offset = 0,
  ): Promise<Float32Array<ArrayBuffer>> {
    this.expect(sizeX * sizeY * sizeZ * stride);
    const values = new Float32Array(sizeX * sizeY * sizeZ);
    for (let x = 0; x < sizeX; x++) {
      await checkpoint(x / sizeX);
      for (let y = 0; y < sizeY; y++) {
        for (let z = 0; z < sizeZ; z++) {
          for (let part = 0; part < stride; part++) {
            const value = this.next();
            if (part === offset) values[x + sizeX * (y + sizeY * z)] = value;
          }
        }
      }
    }
    if (this.hasMore) throw this.#error('parse', 'There are more values than the header promises.');
    return values;
  }

  #readUnusual(word: string): number {
    if (/^[+-]?(nan|inf)/i.test(word)) return NaN;
    const parts = [...word.matchAll(FORTRAN_NUMBER)];
    if (
      parts.reduce((length, [part]) => length + part.length, 0) !== word.length ||
      parts.slice(1).some(([part]) => !part.startsWith('-'))
    )
      throw this.#position >= this.#text.length
        ? this.#cutOff('it ends inside a number')
        : this.#error('parse', `There should be a number here, but there is ${quote(word)}.`);
    this.#pending = parts
      .map((part) => Number(`${part[1]}e${part.at(2) ?? part.at(3) ?? 0}`))
      .reverse();
    return this.next();
  }

  #cutOff(evidence: string): LabtagsError {
    this.#position = this.#text.trimEnd().length;
    return this.#error('truncated', `The file is cut off: ${evidence}.`);
  }

  #error(code: ErrorCode, message: string): LabtagsError {
    return errorAtLine(code, lineNumberAt(this.#text, this.#position), message);
  }
}
