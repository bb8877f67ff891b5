import type { Phrase } from '../../runtime/phrases.js';
import { translate } from '../../runtime/strings.js';
import type { Range } from '../series.js';
import type { TickMark } from './number-ticks.js';
import { roundStep } from './round-step.js';

export type TimeZone = 'utc' | 'local';

const MONTHS: Phrase[] = [
  'Jan',
  'Feb',
  'Mar',
  'Apr',
  'May',
  'Jun',
  'Jul',
  'Aug',
  'Sep',
  'Oct',
  'Nov',
  'Dec',
];
const MINUTE_MS = 60_000;
export const DAY_MS = 86_400_000;
const MONTH_MS = 30.44 * DAY_MS;
/** The steps that a clock or a calendar makes round. Shorter and longer ones are decimal. */
const STEPS_MS = [
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count * 1000, count * MINUTE_MS]),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 60 * MINUTE_MS),
  ...[1, 2, 7, 14].map((days) => days * DAY_MS),
  ...[1, 2, 3, 6, 12].map((months) => months * MONTH_MS),
];
/** 5 January 1970, so that weeks start on Mondays. */
const FIRST_MONDAY_MS = 4 * DAY_MS;
/** The years −9999 to 9999, about. */
const LARGEST_TIME_MS = 2.5e14;

export const isCalendarTime = (time: number): boolean => Math.abs(time) < LARGEST_TIME_MS;

const offsetAt = (time: number, zone: TimeZone): number =>
  zone === 'local' ? -new Date(time).getTimezoneOffset() * MINUTE_MS : 0;

function chooseStep(rough: number): number {
  if (rough < 700) return Math.max(roundStep(rough), 1);
  if (rough > 12 * MONTH_MS) return 12 * MONTH_MS * roundStep(rough / (12 * MONTH_MS));
  const misfit = (step: number): number => Math.abs(Math.log(step / rough));
  return STEPS_MS.reduce((best, step) => (misfit(step) < misfit(best) ? step : best));
}

/** Round times on the wall clock, from one before `from` to one after `to`. */
function roundTimes(from: number, to: number, step: number): number[] {
  const months = Math.round(step / MONTH_MS);
  const start = new Date(from);
  const firstMonth =
    months * Math.floor((12 * start.getUTCFullYear() + start.getUTCMonth()) / months);
  const first = FIRST_MONDAY_MS + step * Math.floor((from - FIRST_MONDAY_MS) / step);
  return Array.from({ length: Math.ceil((to - from) / step) + 2 }, (_, at) =>
    months > 0 ? new Date(0).setUTCFullYear(0, firstMonth + at * months) : first + at * step,
  );
}

function partsOf(time: number, zone: TimeZone) {
  const date = new Date(time + offsetAt(time, zone));
  return {
    year: String(date.getUTCFullYear()),
    month: translate(MONTHS[date.getUTCMonth()]),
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
  const step = chooseStep((max - min) / count);
  // Under an hour, steps need no help over a change of the clocks, when a wall time comes twice.
  const offsetFor = (time: number): number => offsetAt(step > 60 * MINUTE_MS ? time : min, zone);
  const times = roundTimes(min + offsetFor(min), max + offsetFor(max), step)
    .map((wall) => wall - offsetFor(wall - offsetFor(wall)))
    .filter((time) => time >= min && time <= max);
  const parts = times.map((time) => partsOf(time, zone));
  const length = clockLength(parts.map(({ clock }) => clock));
  const areMonths = length === 0 && parts.every(({ day }) => day === 1);
  const areYears = areMonths && parts.every(({ month }) => month === translate('Jan'));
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
