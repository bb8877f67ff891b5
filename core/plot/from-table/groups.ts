import type { Column } from '../../model/table.js';
import { LabtagsError, quote } from '../../runtime/errors.js';
import { formatTime } from '../axes/time-ticks.js';
import { isList } from '../data/given.js';

const MOST_GROUPS = 200;

/** The rows of each value of a column, in the order that the values first come. */
export function splitRows(group: Column): Map<string, number[]> {
  const groups = new Map<string, number[]>();
  for (const [row, value] of group.values.entries()) {
    let name = value === null || Number.isNaN(value) ? '(none)' : String(value);
    if (group.type === 'time' && Number.isFinite(value)) name = formatTime(Number(value), 'utc');
    const rows = groups.get(name) ?? [];
    if (rows.push(row) === 1) groups.set(name, rows);
    if (groups.size > MOST_GROUPS)
      throw new LabtagsError(
        'too-large',
        `The column ${quote(group.name)} has more than ${MOST_GROUPS} values, which is too many for a series each.`,
      );
  }
  return groups;
}

export function takeRows<Series extends object>(series: Series, rows: number[]): Series {
  const take = (value: unknown): unknown => (isList(value) ? rows.map((row) => value[row]) : value);
  return Object.fromEntries(
    Object.entries(series).map(([key, value]) => [key, take(value)]),
  ) as Series;
}
