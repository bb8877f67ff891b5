// Finds the columns of numbers in an instrument's text export, among whatever else it writes.
import { checkPointCount } from '../../model/point-limit.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { decimalMarkOf, readNumber } from '../table/cell-numbers.js';
import { isMissingValue } from '../table/missing-marks.js';
import type { DecimalMark } from '../table/raw-table.js';

const SPACES = /\s+/;
/** In order of preference: 1,5;2,5 also splits at its commas. */
const SEPARATORS = [/\t/, /;/, SPACES, /,/, /\|/];
const SAMPLE_LINES = 300;
const LINES_PER_CHECKPOINT = 20_000;
/** Lines further apart than this are not taken for parts of one broken table. */
const LONGEST_BREAK_LINES = 3;
const FARTHEST_STEPS = 100;

export interface Dialect {
  separator: RegExp;
  decimal: DecimalMark;
}

/** Lines of numbers that follow one another, blank lines aside. Line indices start at 0. */
export interface Run {
  firstLine: number;
  lastLine: number;
  columns: number[][];
}

export function splitFields(line: string, separator: RegExp): string[] {
  const fields = line
    .trim()
    .split(separator)
    .map((field) => field.trim().replace(/^"(.*)"$/, '$1'));
  while (fields.at(-1) === '') fields.pop();
  return fields;
}

/** Null unless the line is a number followed by numbers or marks for none. */
function readRow(line: string, { separator, decimal }: Dialect): number[] | null {
  const fields = splitFields(line, separator);
  const row = fields.map((field) => (/\s/.test(field) ? NaN : readNumber(field, decimal)));
  const isRow =
    row.length > 1 &&
    Number.isFinite(row[0]) &&
    row.every((value, at) => !Number.isNaN(value) || isMissingValue(fields[at]));
  return isRow ? row : null;
}

export function findDialect(lines: string[]): Dialect {
  const stride = Math.ceil(lines.length / SAMPLE_LINES);
  const sample = lines.filter((_, index) => index % stride === 0);
  const rowsBy = SEPARATORS.map((separator) =>
    sample.filter((line) => readRow(line, { separator, decimal: 'point' })),
  );
  const most = Math.max(...rowsBy.map((rows) => rows.length));
  const best = rowsBy.findIndex((rows) => rows.length === most);
  const separator = SEPARATORS[best];
  const fields = rowsBy[best].flatMap((line) => splitFields(line, separator).slice(0, 20));
  // Instruments do not group thousands, so a comma is decimal unless points are.
  const hasDecimalPoints = fields.some((field) => decimalMarkOf(field) === 'point');
  const hasCommas = fields.some((field) => field.includes(','));
  return { separator, decimal: hasCommas && !hasDecimalPoints ? 'comma' : 'point' };
}

export async function findRuns(
  lines: string[],
  dialect: Dialect,
  checkpoint: Checkpoint,
): Promise<Run[]> {
  const runs: Run[] = [];
  let run: Run | undefined;
  let pointCount = 0;
  for (const [index, line] of lines.entries()) {
    if (index % LINES_PER_CHECKPOINT === 0) await checkpoint(index / lines.length);
    if (!/[^\s,;]/.test(line) || /^\s*(#|\/\/)\s/.test(line)) continue;
    const row = readRow(line, dialect);
    // Empty cells at the end of a row are missing values, if their separators are there.
    const width = run?.columns.length ?? 0;
    const hasEmptyCells =
      row &&
      row.length < width &&
      dialect.separator !== SPACES &&
      line.split(dialect.separator).length >= width;
    while (hasEmptyCells && row.length < width) row.push(NaN);
    if (row?.length !== run?.columns.length) {
      run = row ? { firstLine: index, lastLine: index, columns: row.map(() => []) } : undefined;
      if (run) runs.push(run);
    }
    if (!row || !run) continue;
    checkPointCount((pointCount += row.length - 1));
    for (const [column, value] of row.entries()) run.columns[column].push(value);
    run.lastLine = index;
  }
  return runs;
}

/**
 * Throws if a line beside a table carries on its first column: then the table does not end there,
 * but is damaged or cut off.
 */
export function checkEdges(
  { firstLine, lastLine, columns: [x] }: Run,
  lines: string[],
  { separator, decimal }: Dialect,
): void {
  if (x.length < 2) return;
  const step = (x[x.length - 1] - x[0]) / (x.length - 1);
  const isFilled = (index: number): boolean => /[^\s,;]/.test(lines[index]);
  for (const [edge, edgeX, direction] of [
    [lastLine, x[x.length - 1], 1],
    [firstLine, x[0], -1],
  ]) {
    const beyond: number[] = [];
    for (
      let index = edge + direction;
      index >= 0 && index < lines.length && beyond.length <= LONGEST_BREAK_LINES;
      index += direction
    )
      if (isFilled(index)) beyond.push(index);
    const carriesOn = (index: number): boolean => {
      const fields = splitFields(lines[index], separator);
      const steps = (direction * (readNumber(fields[0], decimal) - edgeX)) / step;
      return steps > 0 && steps < FARTHEST_STEPS && fields.length > 1;
    };
    const isLastLine =
      direction === 1 &&
      beyond.length === 1 &&
      /^\s*[+-]?[\d.]/.test(lines[beyond[0]]) &&
      !/[a-df-z]/i.test(lines[beyond[0]]);
    if (!isLastLine && !beyond.some(carriesOn)) continue;
    const problem = `${quote(lines[beyond[0]].trim(), 60)} breaks the columns of numbers.`;
    throw errorAtLine(
      isLastLine ? 'truncated' : 'parse',
      beyond[0] + 1,
      isLastLine ? `${problem} The file is cut off.` : problem,
    );
  }
}
