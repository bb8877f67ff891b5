import { midnightOf, yearMonthDay, type WrittenDate } from './cell-dates.js';
import type { DateOrder } from './raw-table.js';

/** The window of RFC 5280 and of Windows. */
const USUAL_FIRST_YEAR = 1950;
/** Years this close are one run, which the window's edge must not cut. */
const RUN_GAP_YEARS = 5;
const FEWEST_DATES_FOR_SPACING = 4;
/** Longest step over shortest: weekends, holidays and a few lost rows stay under this. */
const EVEN_SPACING = 5;
const UNEVEN_SPACING = 25;

export interface OrderFinding {
  order: DateOrder;
  /** `calendar`: no other order gives real days. `spacing`: no other gives even steps. */
  evidence: 'calendar' | 'spacing';
}

function unevenness(dates: WrittenDate[], order: DateOrder, usesClock: boolean): number {
  const timeOf = (date: WrittenDate): number =>
    midnightOf(date, order, USUAL_FIRST_YEAR) + (usesClock ? date.clockMs : 0);
  const times = [...new Set(dates.map(timeOf))]
    .filter((time) => !Number.isNaN(time))
    .sort((a, b) => a - b);
  if (times.length < FEWEST_DATES_FOR_SPACING) return NaN;
  let [shortest, longest] = [Infinity, 0];
  for (let index = 1; index < times.length; index++) {
    shortest = Math.min(shortest, times[index] - times[index - 1]);
    longest = Math.max(longest, times[index] - times[index - 1]);
  }
  return longest / shortest;
}

function findBySpacing(dates: WrittenDate[], orders: DateOrder[]): OrderFinding | undefined {
  for (const usesClock of [false, true]) {
    const ratios = orders.map((order) => unevenness(dates, order, usesClock));
    const even = ratios.findIndex((ratio) => ratio <= EVEN_SPACING);
    const isAlone = ratios.every((ratio, index) => index === even || ratio >= UNEVEN_SPACING);
    if (even >= 0 && isAlone) return { order: orders[even], evidence: 'spacing' };
  }
  return undefined;
}

/**
 * Works out the order of a column's dates. `open` if more than one fits, and `mixed` if some cells
 * can only be day first and others only month first.
 */
export function findDateOrder(dates: WrittenDate[]): OrderFinding | 'open' | 'mixed' {
  const fits = (order: DateOrder) => (date: WrittenDate) =>
    !Number.isNaN(midnightOf(date, order, USUAL_FIRST_YEAR));
  const [fitsDayFirst, fitsMonthFirst] = [fits('dmy'), fits('mdy')];
  const onlyDayFirst = dates.some((date) => fitsDayFirst(date) && !fitsMonthFirst(date));
  const onlyMonthFirst = dates.some((date) => fitsMonthFirst(date) && !fitsDayFirst(date));
  if (onlyDayFirst && onlyMonthFirst) return 'mixed';

  let orders: DateOrder[] = ['dmy', 'mdy'];
  if (onlyMonthFirst) orders = ['mdy'];
  else if (
    onlyDayFirst ||
    dates.every(({ isDotted, fields }) => isDotted || fields[0] === fields[1])
  )
    orders = ['dmy'];

  // Year first with two digits is rare, so it has to be shown; it is never just one more doubt.
  if (dates.every(fits('ymd'))) {
    if (!orders.some((order) => dates.every(fits(order))))
      return { order: 'ymd', evidence: 'calendar' };
    const spaced = findBySpacing(dates, [...orders, 'ymd']);
    if (spaced?.order === 'ymd') return spaced;
  }
  if (orders.length === 1) return { order: orders[0], evidence: 'calendar' };
  return findBySpacing(dates, orders) ?? 'open';
}

/** The first year of the century that two-digit years are taken to lie in. */
export function findFirstYear(dates: WrittenDate[], order: DateOrder): number {
  const years = new Set(dates.map((date) => 1900 + yearMonthDay(date, order)[0]));
  const isCut = [...years].some(
    (year) => year >= USUAL_FIRST_YEAR && year < USUAL_FIRST_YEAR + RUN_GAP_YEARS,
  );
  let first = USUAL_FIRST_YEAR;
  for (let year = first - 1; isCut && year >= first - RUN_GAP_YEARS; year--) {
    if (years.has(year)) first = year;
  }
  return first;
}
