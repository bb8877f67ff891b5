// The sections of an Amber topology file, as https://ambermd.org/FileFormats.php lays them out.
import { errorAtLine, quote, type LabtagsError } from '../../runtime/errors.js';
import { describeMarkup } from '../markup.js';
import { isParameter } from '../parameter-range.js';
import { isPrmtop } from './is-prmtop.js';

const FORMAT = /^%FORMAT\s*\(\s*\d*\s*\(?([aief])(\d+)/i;

interface Section {
  /** Counted from 0. */
  firstLine: number;
  lines: string[];
}

export class Prmtop {
  readonly #sections = new Map<string, Section>();
  readonly #lineCount: number;

  constructor(text: string) {
    const lines = text.trimEnd().split('\n');
    this.#lineCount = lines.length;
    if (!isPrmtop(text)) {
      const start = text.trimStart().slice(0, 1000);
      const found =
        describeMarkup(start) ?? `text that begins ${quote(start.split('\n', 1)[0].trim())}`;
      throw errorAtLine(
        'wrong-format',
        1,
        `An Amber prmtop begins with %VERSION, but this is ${found}.`,
      );
    }
    let section: Section | undefined;
    for (const [index, line] of lines.entries()) {
      if (line.startsWith('%FLAG'))
        this.#sections.set(
          line.slice('%FLAG'.length).trim(),
          (section = { firstLine: index, lines: [] }),
        );
      section?.lines.push(line);
    }
  }

  has(flag: string): boolean {
    return this.#sections.has(flag);
  }

  errorIn(flag: string, problem: string): LabtagsError {
    return errorAtLine('parse', this.#require(flag).firstLine + 1, `${flag} ${problem}`);
  }

  texts(flag: string, count?: number): string[] {
    return this.#read(flag, count, (field) => field.trim());
  }

  numbers(flag: string, count?: number): number[] {
    return this.#read(flag, count, (field, line, width) => {
      const value = field.trim() ? Number(field.replace(/d/i, 'e')) : NaN;
      if (field.length < width && line === this.#lineCount)
        throw errorAtLine('truncated', line, `The file is cut off within ${flag}.`);
      if (isParameter(value) && field.length === width) return value;
      throw errorAtLine(
        'parse',
        line,
        `${quote(field.trim())} in ${flag} is not a usable number ${width} columns wide.`,
      );
    });
  }

  #require(flag: string): Section {
    const section = this.#sections.get(flag);
    if (section) return section;
    throw errorAtLine('truncated', this.#lineCount, `The file ends without its ${flag} section.`);
  }

  #read<Value>(
    flag: string,
    count: number | undefined,
    convert: (field: string, line: number, width: number) => Value,
  ): Value[] {
    const { firstLine, lines } = this.#require(flag);
    const lastLine = firstLine + lines.length;
    const values: Value[] = [];
    let width = 0;
    for (const [offset, line] of lines.entries()) {
      if (line.startsWith('%')) {
        width = Number(FORMAT.exec(line)?.[2] ?? width);
        continue;
      }
      const filled = line.trimEnd();
      if (filled && width === 0) throw this.errorIn(flag, 'has no %FORMAT that can be read.');
      for (let start = 0; start < filled.length; start += width)
        values.push(convert(filled.slice(start, start + width), firstLine + offset + 1, width));
    }
    if (count === undefined || values.length === count) return values;
    throw errorAtLine(
      lastLine === this.#lineCount && values.length < count ? 'truncated' : 'parse',
      lastLine,
      `${flag} has ${values.length} values, but should have ${count}.`,
    );
  }
}
