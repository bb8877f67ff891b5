import { timeTicks as localTicks, utcTicks } from 'd3-time';
import type { Range } from '../series.js';
import type { TickMark } from './number-ticks.js';

export type TimeZone = 'utc' | 'local';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const MINUTE_MS = 60_000;
/** The years −9999 to 9999, about. */
const LARGEST_TIME_MS = 2.5e14;

export const isCalendarTime = (time: number): boolean => Math.abs(time) < LARGEST_TIME_MS;

function partsOf(time: number, zone: TimeZone) {
  const offset = zone === 'local' ? -new Date(time).getTimezoneOffset() * MINUTE_MS : 0;
  const date = new Date(time + offset);
  return {
    year: String(date.getUTCFullYear()),
    month: MONTHS[date.getUTCMonth()],
    day: date.getUTCDate(),
    clock: date.toISOString().slice(-13, -1),
  };
}

/** How much of 00:00:00.000 it takes to write all of these. */
function clockLength(clocks: string[]): number {
  return (
    [0, 5, 8].find((length) => clocks.every((clock) => !/[1-9]/.test(clock.slice(length)))) ?? 12
  );
}

/** A tick gives the finest unit that changes. The coarser ones stand under it where they change. */
export function timeTicks([min, max]: Range, count: number, zone: TimeZone): TickMark[] {
  const dates = (zone === 'local' ? localTicks : utcTicks)(
    new Date(Math.ceil(min)),
    new Date(Math.floor(max)),
    count,
  );
  const times = dates.map(Number).filter((time) => time >= min && time <= max);
  const parts = times.map((time) => partsOf(time, zone));
  const length = clockLength(parts.map(({ clock }) => clock));
  const areMonths = length === 0 && parts.every(({ day }) => day === 1);
  const areYears = areMonths && parts.every(({ month }) => month === 'Jan');
  return parts.map(({ year, month, day, clock }, index) => {
    const value = times[index];
    if (areYears) return { value, text: year };
    if (length === 0) return { value, text: areMonths ? month : `${day} ${month}`, context: year };
    return { value, text: clock.slice(0, length), context: `${day} ${month} ${year}` };
  });
}

export function formatTime(time: number, zone: TimeZone): string {
  if (!isCalendarTime(time)) return String(time);
  const { year, month, day, clock } = partsOf(time, zone);
  const shown = clock.slice(0, clockLength([clock]));
  return `${day} ${month} ${year}${shown && ` ${shown}${zone === 'utc' ? ' UTC' : ''}`}`;
}
