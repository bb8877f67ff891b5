import type { Column, Table } from '../../model/table.js';
import { quote } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { readWrittenDate } from './cell-dates.js';
import { readNumber } from './cell-numbers.js';
import { isMissingText, isMissingValue } from './missing-marks.js';
import { planNumbers } from './number-columns.js';
import type { ColumnPlan, RawColumn, RawTable, TableSettings } from './raw-table.js';
import { namesADate, planTimes } from './time-columns.js';

const SAMPLE_SIZE = 1000;
const ROWS_PER_CHECKPOINT = 50_000;

/** A few cells that do not fit leave a column its type; they become missing, with a warning. */
const outweighs = (fitting: number, stray: number): boolean => fitting >= 2 * stray;

function guessType(column: RawColumn, rowCount: number): Column['type'] {
  const counts = { number: 0, time: 0, text: 0 };
  const allowsDigits = namesADate(column);
  const stride = Math.ceil(rowCount / SAMPLE_SIZE);
  for (let row = 0; row < rowCount; row++) {
    const cell = column.cell(row);
    if (typeof cell === 'string' && isMissingValue(cell)) continue;
    if (readWrittenDate(String(cell), allowsDigits)) counts.time++;
    else if (typeof cell === 'number' || !Number.isNaN(readNumber(cell, 'point'))) counts.number++;
    else counts.text++;
    // Leaping only from a filled cell finds the values of a column that is nearly empty.
    row += stride - 1;
  }
  if (outweighs(counts.number, counts.time + counts.text)) return 'number';
  return outweighs(counts.time, counts.number + counts.text) ? 'time' : 'text';
}

async function readText(
  column: RawColumn,
  rowCount: number,
  checkpoint: Checkpoint,
): Promise<Column> {
  const values: (string | null)[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (row % ROWS_PER_CHECKPOINT === 0) await checkpoint(row / rowCount);
    const cell = String(column.cell(row));
    values.push(isMissingText(cell) ? null : cell);
  }
  return { name: column.name, type: 'text', values };
}

async function readValues(
  raw: RawTable,
  column: RawColumn,
  { type, read, unit = column.unit }: ColumnPlan,
  checkpoint: Checkpoint,
): Promise<Column | null> {
  const values = new Float64Array(raw.rowCount);
  let [valueCount, strayCount, firstStray] = [0, 0, 0];
  for (let row = 0; row < raw.rowCount; row++) {
    if (row % ROWS_PER_CHECKPOINT === 0) await checkpoint(row / raw.rowCount);
    const cell = column.cell(row);
    values[row] = read(cell);
    if (!Number.isNaN(values[row])) valueCount++;
    else if (!isMissingValue(String(cell)) && strayCount++ === 0) firstStray = row;
  }
  if (!outweighs(valueCount, strayCount)) return null;
  if (strayCount > 0) {
    const kind = type === 'time' ? 'date' : 'number';
    const cells = strayCount === 1 ? `1 cell is no ${kind}` : `${strayCount} cells are no ${kind}s`;
    raw.warnings.push(
      `In column ${quote(column.name)}, ${cells} and taken as missing, starting with ${quote(String(column.cell(firstStray)))} at ${raw.locate(firstStray)}.`,
    );
  }
  return { name: column.name, type, values, ...(unit && { unit }) };
}

/** Decides what each column holds, and reads it. */
export async function typeColumns(
  raw: RawTable,
  settings: Required<Pick<TableSettings, 'dateOrder' | 'decimal'>>,
  checkpoint: Checkpoint,
): Promise<Table> {
  const { rowCount, title, warnings } = raw;
  const types = raw.columns.map((column) => guessType(column, rowCount));
  const ofType = (type: Column['type']): RawColumn[] =>
    raw.columns.filter((_, index) => types[index] === type);
  const plans = new Map([
    ...planNumbers(raw, ofType('number'), settings.decimal),
    ...planTimes(raw, ofType('time'), settings.dateOrder),
  ]);

  const columns: Column[] = [];
  for (const [index, column] of raw.columns.entries()) {
    const share = stage(checkpoint, index / types.length, (index + 1) / types.length);
    const plan = plans.get(column);
    const typed = plan && (await readValues(raw, column, plan, share));
    columns.push(typed ?? (await readText(column, rowCount, share)));
  }
  return { rowCount, columns, warnings, ...(title && { title }) };
}
