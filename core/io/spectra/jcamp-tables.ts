// The three kinds of table in JCAMP-DX, read and checked against their header.
import { errorAtLine, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { parseNumber } from '../numbers.js';
import { decodeOrdinates, type DataLine } from './jcamp-ordinates.js';
import type { LabelledRecord } from './jcamp-records.js';

/** What the header says of a table. */
export interface TableHeader {
  count?: number;
  firstX?: number;
  lastX?: number;
  deltaX?: number;
  xFactor: number;
  yFactor: number;
}

export interface Points {
  x: Float64Array;
  y: Float64Array;
  assignments?: string[];
}

/** A count that is off by no more than this is a slip of the header, and no loss of data. */
const slackFor = (count: number): number => Math.max(2, 0.001 * count);

const lastLineOf = ({ line, lines }: LabelledRecord): number =>
  line +
  Math.max(
    lines.findLastIndex((text) => text.trim()),
    0,
  );

const countProblem = (found: number, stated: number): string =>
  `The header gives ${stated} points, but there are ${found}.`;

/** Checks the repeated values, and takes them out. Each line's `start` becomes the index of its x. */
function dropChecks(values: number[], lines: DataLine[], warnings: string[]): number[] {
  const kept: number[] = [];
  for (const [index, dataLine] of lines.entries()) {
    const { start, startsWithCheck, line } = dataLine;
    const end = lines.at(index + 1)?.start ?? values.length;
    const error = startsWithCheck ? Math.abs(values[start] - values[start - 1]) : 0;
    if (error > 1e-6 * Math.abs(values[start]) + 1e-9) {
      // Some writers round the check afresh, and some end with a check of zero.
      if (error > 1 && end - start > 1) {
        throw errorAtLine(
          'parse',
          lines[index - 1].line,
          `The data is damaged: the differences end on ${values[start - 1]}, but line ${line} gives ${values[start]}.`,
        );
      }
      if (error > 1)
        warnings.push(
          `The check value on line ${line} is ${values[start]}, and not ${values[start - 1]}. The line before it may be damaged.`,
        );
    }
    dataLine.start = kept.length - (startsWithCheck ? 1 : 0);
    for (let at = startsWithCheck ? start + 1 : start; at < end; at++) kept.push(values[at]);
  }
  return kept;
}

/** The first line whose x is not where a step of this size from `firstX` puts it. */
function findMisplaced(
  lines: DataLine[],
  firstX: number,
  step: number,
  factor: number,
): DataLine | undefined {
  return lines.find(
    ({ x, xPrecision, start }) =>
      Math.abs(x * factor - (firstX + start * step)) >
      1.5 * Math.abs(step) + Math.abs(xPrecision * factor),
  );
}

export async function readEvenTable(
  record: LabelledRecord,
  header: TableHeader,
  warnings: string[],
  checkpoint: Checkpoint,
): Promise<Points> {
  const { values, lines } = await decodeOrdinates(record, checkpoint);
  if (lines.length === 0) throw errorAtLine('truncated', record.line, 'The table has no data.');
  const { xFactor, yFactor } = header;
  // Some writers leave the check values out.
  const y = values.length === header.count ? values : dropChecks(values, lines, warnings);
  const { count = y.length, firstX = lines[0].x * xFactor } = header;
  const last = lines[lines.length - 1];
  const deltaX = header.deltaX ?? (last.x * xFactor - firstX) / last.start;
  const { lastX = firstX + deltaX * (y.length - 1) } = header;
  if (Number.isNaN(lastX))
    throw errorAtLine('parse', record.line, 'The header gives neither LASTX nor DELTAX.');

  const stepFor = (points: number): number => (lastX - firstX) / Math.max(points - 1, 1);
  const step = stepFor(y.length);
  const misplaced = findMisplaced(lines, firstX, step, xFactor);
  const linesProveCount =
    !misplaced && lines.length > 2 && Math.abs(last.xPrecision * xFactor) < 2 * Math.abs(step);
  if (Math.abs(y.length - count) > (misplaced ? 1 : slackFor(count)) && !linesProveCount) {
    const gap = findMisplaced(lines, firstX, stepFor(count), xFactor);
    if (gap && gap !== lines[0])
      throw errorAtLine(
        'parse',
        gap.line,
        `Data is missing or repeated before this line. ${countProblem(y.length, count)}`,
      );
    throw errorAtLine(
      y.length < count ? 'truncated' : 'parse',
      last.line,
      countProblem(y.length, count),
    );
  }
  if (y.length !== count) warnings.push(countProblem(y.length, count));
  if (misplaced)
    warnings.push(
      `The x on line ${misplaced.line} does not agree with FIRSTX and LASTX, which are used.`,
    );
  return {
    x: Float64Array.from(y, (_, index) =>
      index === y.length - 1 && index > 0 ? lastX : firstX + index * step,
    ),
    y: Float64Array.from(y, (value) => value * yFactor),
  };
}

function toPoints(
  rows: number[][],
  record: LabelledRecord,
  { count = rows.length, xFactor, yFactor }: TableHeader,
  warnings: string[],
): Points {
  if (rows.length < count - slackFor(count))
    throw errorAtLine('truncated', lastLineOf(record), countProblem(rows.length, count));
  if (rows.length !== count) warnings.push(countProblem(rows.length, count));
  return {
    x: Float64Array.from(rows, ([x]) => x * xFactor),
    y: Float64Array.from(rows, ([, y]) => y * yFactor),
  };
}

/** (XY..XY), perhaps with a width or a multiplicity in each group. `symbols` has a letter for each. */
export function readPairTable(
  record: LabelledRecord,
  symbols: string,
  header: TableHeader,
  warnings: string[],
): Points {
  const rows: number[][] = [];
  for (const [index, text] of record.lines.entries()) {
    if (index === 0) continue;
    const fields = text
      .replace(/<[^<>]*>|[()]/g, ' ')
      .split(/[\s,;]+/)
      .filter(Boolean);
    const refuse = (problem: string) =>
      errorAtLine('parse', record.line + index, `${problem}: ${quote(text.trim(), 60)}.`);
    if (fields.length % symbols.length !== 0)
      throw refuse(`The numbers do not make whole groups of ${symbols}`);
    for (let at = 0; at < fields.length; at += symbols.length) {
      const row = [parseNumber(fields[at]), parseNumber(fields[at + 1])];
      if (Number.isNaN(row[0]) || (Number.isNaN(row[1]) && fields[at + 1] !== '?'))
        throw refuse('The data holds something that is no number');
      rows.push(row);
    }
  }
  return toPoints(rows, record, header, warnings);
}

/** (XYMA) and its like: a bracket for each peak, in which all but x may be blank. */
export function readAssignments(
  record: LabelledRecord,
  symbols: string,
  header: TableHeader,
  warnings: string[],
): Points {
  const text = record.lines.slice(1).join('\n');
  const assignments: string[] = [];
  const rows = Array.from(text.matchAll(/\(([^()<>]*)(?:<([^<>]*)>[^()]*)?\)/g), (match) => {
    const fields = match[1].split(',').map((field) => field.trim());
    const row = [
      parseNumber(fields[0]),
      symbols[1] === 'Y' && fields[1] ? parseNumber(fields[1]) : 1,
    ];
    if (row.some(Number.isNaN))
      throw errorAtLine(
        'parse',
        record.line + text.slice(0, match.index).split('\n').length,
        `The assignment ${quote(match[0])} has no number for its place or height.`,
      );
    assignments.push(match.at(2)?.trim() ?? '');
    return row;
  });
  return { ...toPoints(rows, record, header, warnings), assignments };
}
