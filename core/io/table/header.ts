import { commonest, looksLikeValue } from './delimiter.js';
import { isMissingValue } from './missing-marks.js';
import { looksLikeComment, type Records } from './records.js';

const SAMPLE_RECORDS = 600;
const UNIT_SYMBOL =
  '([pnuµμmckMG]?(m|s|g|l|L|V|A|W|J|N|Pa|Hz|K|mol|M|eV|Ω|[Oo]hm|bar|cal|Wh)|°[CF]?|deg ?[CF]?|%|‰|ppm|ppb|sec|min|h|rpm|psi|dB|a\\.u\\.|counts|Å|USD|EUR|GBP|[$€£¥]|1|-)(\\^?-?[123²³])?';
const UNIT = new RegExp(`^([[(].*[\\])]|${UNIT_SYMBOL}([/·* ]${UNIT_SYMBOL})*)$`);

export interface Header {
  /** Undefined if the file starts with data. */
  names?: string[];
  units?: string[];
  firstDataRecord: number;
  /** The records above the header that are neither blank nor comments. */
  preamble: number[];
  /** The usual number of cells in a row of data. */
  width: number;
  valueColumns: number[];
}

interface Row {
  record: number;
  cells: string[];
}

const countFilled = ({ cells }: Row): number => cells.filter(Boolean).length;

function isUnits({ cells }: Row, columns: number[]): boolean {
  const units = columns.map((column) => cells[column] ?? '').filter(Boolean);
  return units.every((unit) => UNIT.test(unit) && !looksLikeValue(unit));
}

/** Rows such as `#N/A,3`, `#ff0000,3` or the header `%,count` only start like comments. */
export function isComment(cells: string[], width: number): boolean {
  if (!looksLikeComment(cells[0]) || isMissingValue(cells[0])) return false;
  const filled = cells.filter(Boolean).length;
  return cells.length !== width || filled === 1 || /^(#+|\/\/) /.test(cells[0]);
}

function findValueColumns(body: Row[], width: number): number[] {
  return Array.from({ length: width }, (_, column) => column).filter((column) => {
    const filled = body.map(({ cells }) => cells[column] ?? '').filter((c) => !isMissingValue(c));
    return filled.filter(looksLikeValue).length > filled.length / 2;
  });
}

/** Numbers can be names too: years, or steps such as wavelengths, beside a name that is a word. */
function isRunOfNames({ cells }: Row, valueColumns: number[], width: number): boolean {
  const numbers = valueColumns.map((column) => Number(cells[column] || NaN));
  const step = numbers[1] - numbers[0];
  const areYears = numbers.every((year) => Number.isInteger(year) && year > 1700 && year < 2200);
  const areSteps = numbers.every((value, index) => value === numbers[0] + index * step);
  const isRun = (areYears && numbers.length > 1) || (areSteps && step !== 0 && numbers.length > 3);
  return isRun && valueColumns.length < width;
}

/** numpy and gnuplot write the header as the last comment. */
function namesInComment(records: Records, before: number, width: number): string[] | undefined {
  if (before === 0) return undefined;
  const cells = records.cells(before - 1);
  if (!looksLikeComment(cells[0])) return undefined;
  const first = cells[0].replace(/^[#/%]+\s*/, '');
  const names = first ? [first, ...cells.slice(1)] : cells.slice(1);
  const words = names.length === 1 ? names[0].split(/\s+/) : names;
  return [names, words].find((candidate) => candidate.length === width);
}

/** Finds the names, and where the data starts, among titles, comments and an instrument's settings. */
export function findHeader(records: Records): Header {
  const all = Array.from({ length: Math.min(records.count, SAMPLE_RECORDS) }, (_, record) => ({
    record,
    cells: records.cells(record),
  })).filter(countFilled);
  const plain = all.filter(({ cells }) => !looksLikeComment(cells[0]));
  const widths = (plain.length > 0 ? plain : all).map(({ cells }) => cells.length);
  const width = commonest(widths.some((count) => count > 1) ? widths.filter((n) => n > 1) : widths);
  const rows = all.filter(({ cells }) => !isComment(cells, width));
  const body = rows.slice(rows.length >> 1).filter(({ cells }) => cells.length > 1 || width === 1);
  const valueColumns = findValueColumns(body, width);
  const fullest = Math.max(...body.map(countFilled));
  const isWide = (row: Row): boolean =>
    countFilled(row) >= Math.max(Math.min(fullest, 2), fullest / 2) ||
    (row.cells[0] === '' && fullest === 2 && row.cells.length === 2);

  const tally = ({ cells }: Row) => {
    const filled = valueColumns.map((at) => cells[at] ?? '').filter((c) => !isMissingValue(c));
    const values = filled.filter(looksLikeValue).length;
    return { values, words: filled.length - values };
  };
  const isAllNames = (row: Row): boolean =>
    isWide(row) && tally(row).values === 0 && tally(row).words > 0;
  const isData = (row: Row): boolean =>
    isWide(row) && tally(row).words === 0 && tally(row).values > 0;

  const headed = (index: number, units?: Row): Header => ({
    names: rows[index].cells,
    units: units?.cells,
    firstDataRecord: (units ?? rows[index]).record + 1,
    preamble: rows.slice(0, index).map(({ record }) => record),
    width,
    valueColumns,
  });
  const firstWide = Math.max(rows.findIndex(isWide), 0);
  const isRepeat = (row: Row): boolean => row.cells.join() === rows[firstWide].cells.join();
  // A setting such as "Points,100" can pass for data, but then the header is still to come.
  const firstData = rows.findIndex(
    (row, index) =>
      isData(row) &&
      (looksLikeValue(row.cells[0]) ||
        !rows.slice(index + 1, index + 4).some((next) => isAllNames(next) && !isRepeat(next))),
  );
  if (rows.length === 0)
    return { firstDataRecord: records.count, preamble: [], width, valueColumns };
  if (firstData < 0) return headed(firstWide);

  for (let index = firstData - 1; index >= 0; index--) {
    const row = rows[index];
    if (isAllNames(row)) {
      const isUnderNames =
        index > 0 &&
        isAllNames(rows[index - 1]) &&
        countFilled(rows[index - 1]) >= countFilled(row);
      if (isUnderNames && isUnits(row, valueColumns)) return headed(index - 1, row);
      const next = rows[index + 1];
      return headed(index, width > 1 && isUnits(next, [...next.cells.keys()]) ? next : undefined);
    }
    // A marker such as [Data] cuts the data off from the settings above it.
    if (row.cells.length === 1 && !looksLikeValue(row.cells[0]) && !isMissingValue(row.cells[0]))
      break;
  }

  const first = rows[firstWide];
  const hasBlankCorner = first.cells[0] === '' && rows.at(firstWide + 1)?.cells[0] !== '';
  const isMixedHeader =
    firstData === firstWide
      ? hasBlankCorner || isRunOfNames(first, valueColumns, width)
      : firstData === firstWide + 1;
  if (isMixedHeader) return headed(firstWide);

  const { record } = rows[firstData];
  return {
    ...headed(firstData),
    names: namesInComment(records, record, width),
    firstDataRecord: record,
  };
}
