import { readWrittenDate } from './cell-dates.js';
import { readNumber } from './cell-numbers.js';
import { looksLikeComment, Records, type Delimiter } from './records.js';

/** A comma or a space turns up inside cells too, so a tie goes to the rarer mark. */
const HEAD_STARTS: [Delimiter, number][] = [
  ['\t', 0.03],
  [';', 0.02],
  ['|', 0.01],
  [',', 0],
  [' ', -0.2],
];
const SAMPLE_RECORDS = 400;
/** In no file, so each line is one cell. */
const NO_DELIMITER = '\0';
const LEAST_VALUE_SHARE_FOR_SPACES = 0.3;
const TIME_OF_DAY = /^\d\d?[:.]\d\d([:.]\d\d([.,]\d+)?)? ?([ap]m)?$/i;

/** A number, a date or a time of day. */
export function looksLikeValue(cell: string): boolean {
  return (
    !Number.isNaN(readNumber(cell, 'point')) ||
    TIME_OF_DAY.test(cell) ||
    readWrittenDate(cell) !== null
  );
}

export function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  let best = 0;
  for (const value of values) {
    counts.set(value, (counts.get(value) ?? 0) + 1);
    if ((counts.get(value) ?? 0) >= (counts.get(best) ?? 0)) best = value;
  }
  return best;
}

function sampleRows(text: string, delimiter: Delimiter): string[][] {
  const records = new Records(text, delimiter);
  try {
    records.advance(SAMPLE_RECORDS);
  } catch {
    // If this is the right delimiter, the full reading reports the fault.
  }
  const rows = Array.from({ length: records.count }, (_, record) => records.cells(record));
  const filled = rows.filter((cells) => cells.some(Boolean));
  const uncommented = filled.filter((cells) => !looksLikeComment(cells[0]));
  return uncommented.length > 1 ? uncommented : filled;
}

/** High where most rows split into the same number of cells, and those cells are values. */
function score(rows: string[][], delimiter: Delimiter): number {
  const width = commonest(rows.map((cells) => cells.length).filter((length) => length > 1));
  const regular = rows.filter((cells) => cells.length === width);
  const splitShare = rows.filter((cells) => cells.length > 1).length / rows.length;
  if (!(splitShare >= 0.5)) return -Infinity;
  const filled = regular.flatMap((cells) => cells.slice(0, SAMPLE_RECORDS)).filter(Boolean);
  const valueShare = filled.filter(looksLikeValue).length / filled.length;
  if (delimiter === ' ' && valueShare < LEAST_VALUE_SHARE_FOR_SPACES) return -Infinity;
  return splitShare + regular.length / rows.length + valueShare;
}

/** One name over lines such as `1,5` or `1 Jan 2024`, which would split if they were allowed to. */
function isOneColumn(text: string, splitRows: string[][]): boolean {
  const lines = sampleRows(text, NO_DELIMITER).slice(1);
  const isValue = ([line]: string[]): boolean => looksLikeValue(line);
  return splitRows[0].length === 1 && lines.filter(isValue).length > 0.9 * lines.length;
}

export function findDelimiter(text: string): Delimiter {
  let best = { delimiter: NO_DELIMITER, rows: [[]] as string[][], score: -Infinity };
  for (const [delimiter, headStart] of HEAD_STARTS) {
    if (!text.includes(delimiter)) continue;
    const rows = sampleRows(text, delimiter);
    const total = score(rows, delimiter) + headStart;
    if (total > best.score) best = { delimiter, rows, score: total };
  }
  return isOneColumn(text, best.rows) ? NO_DELIMITER : best.delimiter;
}
