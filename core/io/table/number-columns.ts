import { quote } from '../../runtime/errors.js';
import { decimalMarkOf, readNumber, unitSignOf } from './cell-numbers.js';
import type { ColumnPlan, DecimalMark, RawColumn, RawTable } from './raw-table.js';

const ENOUGH_VOTES = 25;

interface Survey {
  column: RawColumn;
  mark?: DecimalMark;
  /** The first cell that can be read both ways. */
  doubtfulRow?: number;
  doubtfulCount: number;
  /** Of cells with up to three digits and no mark. */
  wholeCount: number;
  unit?: string;
}

function survey(column: RawColumn, rowCount: number): Survey {
  const result: Survey = { column, doubtfulCount: 0, wholeCount: 0 };
  const votes = { point: 0, comma: 0 };
  for (let row = 0; row < rowCount && votes.point + votes.comma < ENOUGH_VOTES; row++) {
    const cell = column.cell(row);
    if (typeof cell === 'number') continue;
    if (row < ENOUGH_VOTES && /\d/.test(cell)) result.unit ??= unitSignOf(cell);
    const mark = decimalMarkOf(cell);
    if (mark === 'either') {
      result.doubtfulRow ??= row;
      result.doubtfulCount++;
    } else if (mark) {
      votes[mark]++;
    } else if (/^-?[1-9]\d{0,2}$/.test(cell)) {
      result.wholeCount++;
    }
  }
  if (votes.point !== votes.comma) result.mark = votes.point > votes.comma ? 'point' : 'comma';
  return result;
}

const doubtfulCell = ({ column, doubtfulRow }: Survey): string =>
  doubtfulRow === undefined ? '' : String(column.cell(doubtfulRow));

/** Where every fraction has three digits and other cells have none, the mark groups thousands. */
function groupsThousands(surveys: Survey[]): boolean {
  return surveys.some(({ doubtfulCount, wholeCount }) => doubtfulCount >= 5 && wholeCount > 0);
}

/** For a file in which no number shows whether the mark in 1,234 or 1.234 is the decimal one. */
function guessMark(raw: RawTable, found: Survey, surveys: Survey[]): DecimalMark {
  const { column, doubtfulRow } = found;
  const cell = doubtfulCell(found);
  const hasComma = cell.includes(',');
  if (doubtfulRow === undefined || (!hasComma && raw.usualDecimal !== 'comma')) return 'point';
  const isGrouping = groupsThousands(surveys) || raw.usualDecimal === 'point';
  const [mark, other]: DecimalMark[] =
    hasComma === isGrouping ? ['point', 'comma'] : ['comma', 'point'];
  raw.warnings.push(
    `In column ${quote(column.name)}, ${quote(cell)} at ${raw.locate(doubtfulRow)} is read as ${readNumber(cell, mark)}. If it is ${readNumber(cell, other)}, set decimal="${other}".`,
  );
  return mark;
}

/** A column's own cells settle its decimal mark; failing that, the other columns do. */
export function planNumbers(
  raw: RawTable,
  columns: RawColumn[],
  requested: DecimalMark | 'auto',
): [RawColumn, ColumnPlan][] {
  const surveys = columns.map((column) => survey(column, raw.rowCount));
  const marks = new Set(surveys.flatMap(({ mark }) => mark ?? []));
  const fileMark = marks.size === 1 ? [...marks][0] : undefined;
  return surveys.map((found) => {
    // Some exports mix 2,6 in one column with 1,360 for thousands in another.
    const isAtOdds =
      fileMark === 'comma' && groupsThousands([found]) && doubtfulCell(found).includes(',');
    const known = found.mark ?? (isAtOdds ? undefined : fileMark);
    const mark = requested === 'auto' ? (known ?? guessMark(raw, found, surveys)) : requested;
    const read: ColumnPlan['read'] = (cell) =>
      typeof cell === 'number' ? cell : readNumber(cell, mark);
    return [found.column, { type: 'number', unit: found.unit, read }];
  });
}
