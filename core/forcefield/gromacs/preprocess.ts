// The C preprocessor's part of a GROMACS topology.
import { isParameter } from '../../io/parameter-range.js';
import { errorAtLine, LabtagsError, quote, type ErrorCode } from '../../runtime/errors.js';

const MOST_INCLUDE_DEPTH = 16;

export interface Row {
  words: string[];
  /** For a message. */
  file: string;
  line: number;
}

export interface Section {
  name: string;
  heading: Row;
  rows: Row[];
}

export function failAt({ file, line }: Row, message: string, code: ErrorCode = 'parse'): never {
  throw errorAtLine(code, line, `${file && `(in ${file}) `}${message}`);
}

const baseName = (path: string): string => path.replace(/^.*[\\/]|\.gz$/g, '');

class Preprocessor {
  readonly sections: Section[] = [];
  readonly #macros: Map<string, string[]>;
  readonly #includes: Map<string, string>;

  constructor(defines: string[], includes: Map<string, string>) {
    this.#macros = new Map(defines.map((name) => [name, []]));
    this.#includes = new Map([...includes].map(([name, text]) => [baseName(name), text]));
  }

  read(text: string, file: string, depth: number): void {
    const conditions: boolean[] = [];
    /** A line that ends in a backslash goes on in the next. */
    const held: string[] = [];
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      const content = line.replace(/;.*/, '').trim();
      held.push(content.replace(/\\$/, ''));
      if (content.endsWith('\\')) continue;
      const words = held.splice(0).join(' ').match(/\S+/g);
      if (!words) continue;
      const row = { words, file, line: index + 1 };
      if (words[0].startsWith('#')) this.#obey(row, conditions, depth);
      else if (conditions.every(Boolean)) this.#take(row);
    }
    if (conditions.length > 0)
      throw new LabtagsError('truncated', `An #ifdef ${file && `in ${file} `}has no #endif.`);
  }

  #take(row: Row): void {
    const name = /^\[\s*(\w+)\s*\]$/.exec(row.words.join(' '))?.[1];
    if (name) this.sections.push({ name: name.toLowerCase(), heading: row, rows: [] });
    else
      this.sections
        .at(-1)
        ?.rows.push({ ...row, words: row.words.flatMap((word) => this.#macros.get(word) ?? word) });
  }

  #obey(row: Row, conditions: boolean[], depth: number): void {
    const [directive, name = '', ...rest] = row.words.join(' ').slice(1).trim().split(' ');
    if (directive === 'ifdef' || directive === 'ifndef') {
      conditions.push(this.#macros.has(name) === (directive === 'ifdef'));
    } else if (directive === 'else' || directive === 'endif') {
      const wasMet = conditions.pop() ?? failAt(row, `This #${directive} has no #ifdef.`);
      if (directive === 'else') conditions.push(!wasMet);
    } else if (conditions.every(Boolean)) {
      if (directive === 'define') this.#macros.set(name, rest);
      else if (directive === 'undef') this.#macros.delete(name);
      else if (directive === 'include') this.#include(row, name.slice(1, -1), depth);
      else failAt(row, `The directive #${directive} is not read.`, 'unsupported');
    }
  }

  #include(row: Row, path: string, depth: number): void {
    if (depth === MOST_INCLUDE_DEPTH)
      failAt(
        row,
        `${quote(path)} includes itself, or files nest past the limit of ${MOST_INCLUDE_DEPTH}.`,
      );
    const text =
      this.#includes.get(baseName(path)) ??
      failAt(
        row,
        `It includes ${quote(path, 80)}. Give that among the parameters, or use the topology that grompp -pp writes.`,
        'not-found',
      );
    this.read(text, baseName(path), depth + 1);
  }
}

/** `includes` are the texts of other files, which are found by their names without their folders. */
export function preprocess(
  text: string,
  defines: string[],
  includes: Map<string, string>,
): Section[] {
  const preprocessor = new Preprocessor(defines, includes);
  preprocessor.read(text, '', 0);
  return preprocessor.sections;
}

export function numberAt(row: Row, place: number): number {
  const value = Number(row.words.at(place));
  return isParameter(value)
    ? value
    : failAt(
        row,
        `Column ${place + 1} of ${quote(row.words.join(' '), 60)} is not a usable number.`,
      );
}

export function wholeNumberAt(row: Row, place: number, what: string, most = Infinity): number {
  const value = numberAt(row, place);
  if (!Number.isInteger(value) || value < 0) failAt(row, `${what} cannot be ${value}.`);
  return value <= most ? value : failAt(row, `${what} is past the limit of ${most}.`, 'too-large');
}

export const numbersFrom = (row: Row, first: number): number[] =>
  row.words.slice(first).map((_, place) => numberAt(row, first + place));
