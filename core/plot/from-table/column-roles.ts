// Guesses what a table's columns are for, from their names and their values.
import type { Column, NumericColumn, StringColumn, Table } from '../../model/table.js';
import { DAY_MS } from '../axes/time-ticks.js';

const MOST_GROUPS = 24;
const SAMPLE_ROWS = 50_000;
const ROW_LABEL =
  /^(|#|id|idx|index|no\.?|nr\.?|row|row ?names?|row ?number|unnamed: 0|x|\.\.\.1)$/i;
const CALENDAR_PART = /^(year|month|day|hour|minute|second|week|quarter)$/i;
const CLOCK = /^(\d\d?)[:.](\d\d)(?:[:.](\d\d(?:\.\d+)?))?$/;

export const isNumeric = (column: Column): column is NumericColumn => column.type !== 'text';
export const isText = (column: Column): column is StringColumn => column.type === 'text';

/** 0, 1, 2 or 1, 2, 3 under a name that says so, as R and pandas write. */
export function isRowNumber(column: Column): boolean {
  if (column.type !== 'number' || !ROW_LABEL.test(column.name) || column.name === 'x') return false;
  const [first] = column.values;
  return (first === 0 || first === 1) && column.values.every((value, row) => value === first + row);
}

/** The columns that hold something measured. */
export function measuresOf(
  { columns, rowCount }: Table,
  except: (Column | undefined)[],
): NumericColumn[] {
  const numbers = columns
    .filter(isNumeric)
    .filter((column) => column.type === 'number' && !except.includes(column));
  const filled = numbers.filter(({ values }) => rowCount === 0 || values.some(Number.isFinite));
  const hasTime = columns.some(({ type }) => type === 'time');
  const measures = filled.filter(
    (column) => !isRowNumber(column) && !(hasTime && CALENDAR_PART.test(column.name)),
  );
  return measures.length > 0 ? measures : filled;
}

export function columnNamed({ columns }: Table, pattern: RegExp): NumericColumn | undefined {
  return columns.filter(isNumeric).find(({ name }) => pattern.test(name));
}

/** Open, high, low and close, under names such as `Close`, `AAPL.Close` or `Close/Last`. */
export function findPrices({ columns }: Table): NumericColumn[] | undefined {
  const found = ['open', 'high', 'low', 'close'].flatMap((word) => {
    const pattern = new RegExp(`(^|[^a-z])${word}($|[^a-z])`, 'i');
    const matches = columns
      .filter(isNumeric)
      .filter(({ name, type }) => type === 'number' && pattern.test(name));
    return matches.sort((a, b) => a.name.length - b.name.length).slice(0, 1);
  });
  return found.length === 4 ? found : undefined;
}

/** Of the first rows: the share whose values in these columns had come together before. */
export function repeatShare(...columns: Column[]): number {
  const count = Math.min(columns[0].values.length, SAMPLE_ROWS);
  const seen = new Set<string>();
  for (let row = 0; row < count; row++)
    seen.add(columns.map(({ values }) => values[row]).join('\0'));
  return 1 - seen.size / count;
}

export function hasFewValues({ values }: StringColumn): boolean {
  const names = new Set<string | null>();
  for (const value of values) if (names.add(value).size > MOST_GROUPS) return false;
  return names.size > 1 && names.size < values.length;
}

/** In a table in long form, the column that tells apart the rows with one x. */
export function findGroups({ columns }: Table, x: Column): StringColumn | undefined {
  const candidates = columns
    .filter(isText)
    .filter((column) => column !== x && hasFewValues(column));
  if (candidates.length === 0 || repeatShare(x) < 0.2) return undefined;
  return candidates.find((column) => repeatShare(x, column) < 0.01);
}

/** Whether x mostly goes one way, as along a curve. */
export function isProgression({ values }: NumericColumn): boolean {
  const steps = { up: 0, down: 0, level: 0 };
  for (let row = 1; row < Math.min(values.length, SAMPLE_ROWS); row++) {
    if (values[row] > values[row - 1]) steps.up++;
    else if (values[row] < values[row - 1]) steps.down++;
    else steps.level++;
  }
  return (
    Math.min(steps.up, steps.down) <= 0.02 * (steps.up + steps.down) &&
    steps.level <= steps.up + steps.down
  );
}

/** Loggers often write the date in one column and the time of day in the next. */
export function withClock({ columns }: Table, date: Column): Column {
  const next = columns.at(columns.indexOf(date) + 1);
  if (date.type !== 'time' || next?.type !== 'text') return date;
  const areClocks = next.values.every((cell) => cell === null || CLOCK.test(cell));
  if (!areClocks || date.values.some((time) => time % DAY_MS)) return date;
  const values = date.values.map((midnight, row) => {
    const [, hours, minutes, seconds = '0'] = CLOCK.exec(next.values[row] ?? '') ?? [];
    return midnight + 1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
  });
  return { ...date, values };
}

/** The columns that would be flat lines beside the first, or would make it one. */
export function findOtherScale(columns: NumericColumn[]): NumericColumn[] {
  const ranges = columns.map(({ values }) => {
    let [min, max] = [Infinity, -Infinity];
    for (const value of values)
      if (Number.isFinite(value)) [min, max] = [Math.min(min, value), Math.max(max, value)];
    return { min, max };
  });
  return columns.filter((_, index) => {
    const [first, other] = [ranges[0], ranges[index]];
    const narrower = Math.min(first.max - first.min, other.max - other.min);
    return (
      narrower > 0 &&
      narrower < 0.02 * (Math.max(first.max, other.max) - Math.min(first.min, other.min))
    );
  });
}
