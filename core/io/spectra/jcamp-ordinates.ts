// The lines of an (X++(Y..Y)) table, in any mixture of the AFFN, PAC, SQZ, DIF and DUP forms.
import { checkPointCount } from '../../model/point-limit.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { LabelledRecord } from './jcamp-records.js';

export interface DataLine {
  line: number;
  /** As written, with the size of its last digit. */
  x: number;
  xPrecision: number;
  /** Where its values start among all of them. */
  start: number;
  /** Whether the line before ended in a difference, so that this one should repeat its last value. */
  startsWithCheck: boolean;
}

const LINES_PER_CHECKPOINT = 5000;
/** Letters that stand for a sign and a first digit. E and e are left out: they may be exponents. */
const COMPRESSED_SIGN = /[@%A-DF-Za-df-s]/;
const PLAIN_TOKEN = /[\s,;]*([+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]?\d+)?|\?)/y;
const COMPRESSED_TOKEN =
  /[\s,;]*([+-]?(?:\d+\.?\d*|\.\d+)(?:[Ee][+-]\d\d\b)?|[@%A-Za-s]\d*(?:\.\d*)?|\?)/y;

const FORMS = [
  { kind: 'value', sign: 1, letters: '@ABCDEFGHI' },
  { kind: 'value', sign: -1, letters: ' abcdefghi' },
  { kind: 'difference', sign: 1, letters: '%JKLMNOPQR' },
  { kind: 'difference', sign: -1, letters: ' jklmnopqr' },
  { kind: 'count', sign: 1, letters: ' STUVWXYZs' },
] as const;

const LETTERS = new Map(
  FORMS.flatMap(({ kind, sign, letters }) =>
    Array.from(letters, (letter, digit) => [letter, { kind, sign, digit }] as const),
  ),
);

function tokenize(text: string, pattern: RegExp, line: number): string[] {
  const tokens: string[] = [];
  let end = (pattern.lastIndex = 0);
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    tokens.push(match[1]);
    end = pattern.lastIndex;
  }
  const rest = text.slice(end);
  if (/[^\s,;]/.test(rest))
    throw errorAtLine('parse', line, `The data holds ${quote(rest.trim())}, which is no number.`);
  return tokens;
}

function precisionOf(number: string): number {
  const [, decimals = '', exponent = '0'] = /(?:\.(\d*))?(?:[Ee]([+-]?\d+))?$/.exec(number) ?? [];
  return 10 ** (Number(exponent) - decimals.length);
}

/** A line of numbers with no separator at all is compressed, even if its only letters are E and e. */
function isCompressed(lines: string[]): boolean {
  const compressedCount = lines.filter(
    (line) => COMPRESSED_SIGN.test(line) || /^\s*-?[\d.]+([Ee]\d+)+\s*$/.test(line),
  ).length;
  // One such line among many plain ones is damage, and has to be refused as such.
  return compressedCount > 0.2 * lines.filter((line) => line.trim()).length;
}

/** All the values, with the repeated ones that check each line still among them. */
export async function decodeOrdinates(record: LabelledRecord, checkpoint: Checkpoint) {
  const texts = record.lines.slice(1);
  const pattern = isCompressed(texts) ? COMPRESSED_TOKEN : PLAIN_TOKEN;
  const values: number[] = [];
  const lines: DataLine[] = [];
  /** Undefined unless the last value came as a difference. */
  let step: number | undefined;

  for (const [index, text] of texts.entries()) {
    if (index % LINES_PER_CHECKPOINT === 0) await checkpoint(index / texts.length);
    const line = record.line + 1 + index;
    const [x, ...tokens] = tokenize(text, pattern, line);
    if (tokens.length === 0) continue;
    const startsWithValue = (LETTERS.get(tokens[0][0])?.kind ?? 'value') === 'value';
    if (Number.isNaN(Number(x)) || (!startsWithValue && values.length === 0))
      throw errorAtLine(
        'parse',
        line,
        `A line of data must start with an x and a y, not ${quote(text.trim())}.`,
      );
    lines.push({
      line,
      x: Number(x),
      xPrecision: precisionOf(x),
      start: values.length,
      startsWithCheck: startsWithValue && step !== undefined,
    });

    for (const token of tokens) {
      const form = LETTERS.get(token[0]);
      const number = form ? form.sign * Number(`${form.digit}${token.slice(1)}`) : Number(token);
      if (form?.kind === 'count') {
        checkPointCount(values.length + number);
        for (let copy = 1; copy < number; copy++)
          values.push(values[values.length - 1] + (step ?? 0));
      } else {
        step = form?.kind === 'difference' ? number : undefined;
        values.push(step === undefined ? number : values[values.length - 1] + step);
      }
    }
  }
  checkPointCount(values.length);
  return { values, lines };
}
