import { quote } from '../../runtime/errors.js';
import { midnightOf, readWrittenDate, type WrittenDate } from './cell-dates.js';
import { findDateOrder, findFirstYear } from './date-order.js';
import type { ColumnPlan, DateOrder, RawColumn, RawTable } from './raw-table.js';

const ORDER_NAMES = { dmy: 'day/month/year', mdy: 'month/day/year', ymd: 'year/month/day' };
const MOST_CLOCKS_KEPT = 100_000;
const FOUR_DIGIT_YEAR_FIRST = /^\d{4}/;

/** Only under such a name is 20240131 a date. */
export const namesADate = ({ name }: RawColumn): boolean => /date|datum|^day$/i.test(name);

/** The distinct dates whose order or century the column has to settle. */
function collectUnsettled(column: RawColumn, rowCount: number) {
  const dates = new Map<string, WrittenDate>();
  let exampleRow = -1;
  for (let row = 0; row < rowCount; row++) {
    const cell = String(column.cell(row));
    const date = FOUR_DIGIT_YEAR_FIRST.test(cell) ? null : readWrittenDate(cell);
    if (!date || (date.isSettled && !date.hasShortYear)) continue;
    const clock = dates.size < MOST_CLOCKS_KEPT ? date.clockMs : '';
    dates.set(`${date.isSettled} ${date.fields.join()} ${clock}`, date);
    if (exampleRow < 0 && date.fields[0] !== date.fields[1]) exampleRow = row;
  }
  const all = [...dates.values()];
  const finding = findDateOrder(all.filter((date) => !date.isSettled));
  return { column, dates: all, finding, exampleRow: Math.max(exampleRow, 0) };
}

type Survey = ReturnType<typeof collectUnsettled>;

/** The orders that some column shows by a day past the twelfth. */
const findProvenOrders = (surveys: Survey[]): Set<DateOrder> =>
  new Set(
    surveys.flatMap((other) =>
      typeof other.finding === 'object' &&
      other.dates.some(({ isSettled, fields }) => !isSettled && Math.max(fields[0], fields[1]) > 12)
        ? other.finding.order
        : [],
    ),
  );

function chooseOrder(raw: RawTable, survey: Survey, proven: Set<DateOrder>): DateOrder | undefined {
  const { column, finding, exampleRow } = survey;
  const name = quote(column.name);
  if (typeof finding === 'object') {
    if (finding.evidence === 'spacing') {
      raw.warnings.push(
        `The dates in column ${name} are read as ${ORDER_NAMES[finding.order]}, since only that spaces them evenly. Set date-order to overrule it.`,
      );
    }
    return finding.order;
  }
  if (finding === 'open' && proven.size === 1) return [...proven][0];

  const problem =
    finding === 'mixed'
      ? 'some dates have the day first and others the month'
      : `${quote(String(column.cell(exampleRow)))} at ${raw.locate(exampleRow)} is ambiguous: the day or the month may come first`;
  raw.warnings.push(
    `In column ${name}, ${problem}. The column is kept as text. Set date-order="dmy" or "mdy" (dateOrder for readTable).`,
  );
  return undefined;
}

function settleCentury(raw: RawTable, { column, dates }: Survey, order: DateOrder): number {
  const short = dates.filter((date) => date.hasShortYear);
  const firstYear = findFirstYear(short, order);
  if (short.length > 0) {
    raw.warnings.push(
      `The two-digit years in column ${quote(column.name)} are taken to lie from ${firstYear} to ${firstYear + 99}.`,
    );
  }
  return firstYear;
}

/** A column whose order cannot be known gets no plan, and so stays text. */
export function planTimes(
  raw: RawTable,
  columns: RawColumn[],
  requested: DateOrder | 'auto',
): [RawColumn, ColumnPlan][] {
  const surveys = columns.map((column) => collectUnsettled(column, raw.rowCount));
  const proven = findProvenOrders(surveys);
  return surveys.flatMap((survey): [RawColumn, ColumnPlan][] => {
    const order = requested === 'auto' ? chooseOrder(raw, survey, proven) : requested;
    if (!order) return [];
    const firstYear = settleCentury(raw, survey, order);
    const allowsDigits = namesADate(survey.column);
    const read: ColumnPlan['read'] = (cell) => {
      const date = readWrittenDate(String(cell), allowsDigits);
      return date ? midnightOf(date, order, firstYear) + date.clockMs : NaN;
    };
    return [[survey.column, { type: 'time', read }]];
  });
}
