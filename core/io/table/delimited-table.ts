import { errorAtLine, quote } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { checkCellCount } from './cell-limit.js';
import { readNumber } from './cell-numbers.js';
import { findDelimiter, looksLikeValue } from './delimiter.js';
import { findHeader, isComment, type Header } from './header.js';
import { isMissingValue } from './missing-marks.js';
import type { DecimalMark, RawColumn, RawTable } from './raw-table.js';
import { looksLikeComment, Records } from './records.js';

const RECORDS_PER_CHECKPOINT = 20_000;
/** Excel's own way to name the delimiter. */
const DELIMITER_LINE = /^"?sep=(.)"?[^\n]*/i;
const TOTAL_LABEL = /^((grand )?totals?|sum|summe|gesamt|somme|totale|totaal|合計|合计|итого):?$/i;
const ROUNDING_IN_TOTALS = 0.005;
const USUAL_DECIMALS: Partial<Record<string, DecimalMark>> = { ',': 'point', ';': 'comma' };

const countLines = (count: number): string => (count === 1 ? '1 line' : `${count} lines`);

/** The records that hold data: not blank, not comments, and not the header over again. */
async function findRows(records: Records, header: Header, checkpoint: Checkpoint) {
  const rows: number[] = [];
  const names = header.names?.join();
  for (let record = header.firstDataRecord; record < records.count; record++) {
    if (record % RECORDS_PER_CHECKPOINT === 0) await checkpoint(record / records.count);
    const first = records.cell(record, 0);
    if (first === '' || looksLikeComment(first) || first === header.names?.[0]) {
      const cells = records.cells(record);
      // In a table of one column, this is how a missing value differs from a blank line.
      const isQuotedBlank = header.width === 1 && records.textOf(record) === '""';
      const isBlank = !cells.some(Boolean) && !isQuotedBlank;
      if (isBlank || isComment(cells, header.width) || cells.join() === names) continue;
    }
    rows.push(record);
  }
  return rows;
}

/** Takes notes such as "Source: ..." off the end of `rows`, and returns them. */
function takeFooter(records: Records, rows: number[], { width, valueColumns }: Header): number[] {
  const isNote = (record: number): boolean => {
    const [first, ...rest] = records.cells(record);
    return !rest.some(Boolean) && !looksLikeValue(first) && !isMissingValue(first);
  };
  let start = rows.length;
  while (width > 1 && start > 1 && isNote(rows[start - 1])) start--;
  // Under a column of names, a name with empty cells is a row unless a gap sets it apart.
  const isRow = (index: number): boolean =>
    !valueColumns.includes(0) &&
    records.widthOf(rows[index]) === width &&
    rows[index] === rows[index - 1] + 1;
  while (start < rows.length && isRow(start)) start++;
  return rows.splice(start);
}

/** Takes a last row of totals off `rows`, if its numbers are the sums or its label does not fit. */
function takeTotals(records: Records, rows: number[], { valueColumns }: Header): number[] {
  const last = rows.length > 2 ? records.cells(rows[rows.length - 1]) : [];
  const label = last.findIndex((cell) => TOTAL_LABEL.test(cell));
  if (label < 0) return [];
  const isSum = (column: number, mark: DecimalMark): boolean => {
    const sum = rows.reduce(
      (all, row) => all + (readNumber(records.cell(row, column), mark) || 0),
      0,
    );
    return Math.abs(sum / 2 / readNumber(last[column] ?? '', mark) - 1) < ROUNDING_IN_TOTALS;
  };
  const isTotals =
    valueColumns.includes(label) ||
    valueColumns.some((column) => isSum(column, 'point') || isSum(column, 'comma'));
  return isTotals ? rows.splice(-1) : [];
}

function nameColumns(records: Records, rows: number[], { names, width }: Header): string[] {
  if (!names) return Array.from({ length: width }, (_, column) => `Column ${column + 1}`);
  // R's write.table leaves the name of the row labels out of the header.
  const labels = new Set(rows.slice(0, RECORDS_PER_CHECKPOINT).map((row) => records.cell(row, 0)));
  const hasRowLabels =
    width === names.length + 1 &&
    labels.size === Math.min(rows.length, RECORDS_PER_CHECKPOINT) &&
    rows.every((row) => records.widthOf(row) === width && records.cell(row, width - 1) !== '') &&
    (records.textOf(rows[0]).startsWith('"') || records.textOf(rows[0]).includes('\t'));
  return hasRowLabels ? ['', ...names] : names;
}

function checkWidths(records: Records, rows: number[], names: string[], warnings: string[]): void {
  const namedWidth = names.findLastIndex(Boolean) + 1;
  let [shortCount, firstShort] = [0, 0];
  for (const record of rows) {
    const width = records.widthOf(record);
    if (width < namedWidth && shortCount++ === 0) firstShort = record;
    if (width > names.length && records.cells(record).slice(names.length).some(Boolean)) {
      throw errorAtLine(
        'parse',
        records.lineOf(record),
        `There are ${width} cells, but the table has ${names.length} columns: ${quote(records.textOf(record), 60)}. A cell that holds the delimiter needs quotes.`,
      );
    }
  }
  if (shortCount === 0) return;
  const hint = firstShort === rows.at(-1) ? ' The file may be cut off.' : '';
  warnings.push(
    `Cells are missing at the end of ${countLines(shortCount)}, starting with line ${records.lineOf(firstShort)}.${hint}`,
  );
}

export async function findDelimitedTable(file: string, checkpoint: Checkpoint): Promise<RawTable> {
  const declared = DELIMITER_LINE.exec(file);
  const text = declared ? file.slice(declared[0].length) : file;
  const delimiter = declared?.[1] ?? findDelimiter(text);
  const records = new Records(text, delimiter);
  while (records.progress < 1) {
    records.advance(RECORDS_PER_CHECKPOINT);
    await checkpoint(records.progress / 2);
  }

  const header = findHeader(records);
  const rows = await findRows(records, header, stage(checkpoint, 0.5, 1));
  const notes = takeFooter(records, rows, header);
  const footer = [...takeTotals(records, rows, header), ...notes];
  const warnings: string[] = [];
  for (const [place, skipped] of Object.entries({ above: header.preamble, below: footer })) {
    if (skipped.length === 0) continue;
    warnings.push(
      `Skipped ${countLines(skipped.length)} ${place} the table, starting with line ${records.lineOf(skipped[0])}: ${quote(records.textOf(skipped[0]))}.`,
    );
  }
  const names = nameColumns(records, rows, header);
  checkCellCount(names.length * rows.length);
  checkWidths(records, rows, names, warnings);

  const columns = names.map((name, column): RawColumn => ({
    name: name
      .split('\n')
      .map((line) => line.trim())
      .join(' '),
    unit: header.units?.at(column)?.replace(/^[[(](.*)[\])]$|^-$/, '$1'),
    cell: (row) => records.cell(rows[row], column),
  }));
  const firstLine = header.preamble.slice(0, 1).flatMap((at) => records.cells(at).filter(Boolean));
  return {
    rowCount: rows.length,
    // A sheet's margins, and a delimiter at the end of each line, give columns of nothing.
    columns: columns.filter(
      (column, index) =>
        (header.names !== undefined && column.name !== '') ||
        rows.some((row) => records.cell(row, index)),
    ),
    title: firstLine.length === 1 ? firstLine[0] : undefined,
    warnings,
    usualDecimal: USUAL_DECIMALS[delimiter],
    locate: (row) => `line ${records.lineOf(rows[row])}`,
  };
}
