import type { DateOrder } from './raw-table.js';

/** A date as it is written, before its column has settled the order and the century. */
export interface WrittenDate {
  /** Year, month and day if `isSettled`; otherwise the three numbers as they stand. */
  fields: [number, number, number];
  isSettled: boolean;
  hasShortYear: boolean;
  /** 1.2.2024 is day first wherever it is written so. */
  isDotted: boolean;
  /** Since midnight in UTC. */
  clockMs: number;
}

export const DAY_MS = 86_400_000;
const MINUTE_MS = 60_000;
const MONTH_LANGUAGES = ['en', 'de', 'fr', 'es', 'it', 'pt', 'nl', 'sv'];
const LONGEST_DATE = 64;

const CLOCK =
  /(?:T|,? +(?:at )?|_)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? *(?:([ap])\.?m\.?)? *(?:Z|UTC|GMT)? *(?:([+-])(\d\d):?(\d\d)?)?(?: \(.*\))?$/i;
const COMPACT = /^(\d{4})(\d\d)(\d\d)(?:T(\d\d)(\d\d)(\d\d)Z?)?$/;
const THREE_NUMBERS = /^(\d{1,4})([-/.年]) ?(\d\d?)(?:\2|月) ?(\d{1,4})[.日]?$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?\.?,? +/i;

let monthsByName: Map<string, number> | undefined;

function monthNamed(word: string): number | undefined {
  if (!monthsByName) {
    monthsByName = new Map([
      ['sept', 9],
      ['mrz', 3],
    ]);
    for (const language of MONTH_LANGUAGES) {
      for (const month of ['long', 'short'] as const) {
        const format = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        for (let index = 0; index < 12; index++) {
          const name = format.format(Date.UTC(2000, index)).toLowerCase().replace('.', '');
          if (!monthsByName.has(name)) monthsByName.set(name, index + 1);
        }
      }
    }
  }
  return monthsByName.get(word.toLowerCase());
}

function readClock(match: RegExpExecArray): number {
  const [, hours, minutes, seconds = '0', half = '', sign, zoneHours = '0', zoneMinutes = '0'] =
    match;
  const second = Number(seconds.replace(',', '.'));
  let hour = Number(hours);
  if (hour > (half ? 12 : 24) || Number(minutes) > 59 || second >= 61) return NaN;
  if (half) hour = (hour % 12) + (half.toLowerCase() === 'p' ? 12 : 0);
  const zone = (sign === '-' ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return (60 * hour + Number(minutes) - zone) * MINUTE_MS + Math.round(second * 1e6) / 1e3;
}

type Day = Omit<WrittenDate, 'clockMs'>;

function settled(year: string, month: number | string, day: number | string): Day | null {
  if (year.length !== 2 && year.length !== 4) return null;
  return {
    fields: [Number(year), Number(month), Number(day)],
    isSettled: true,
    hasShortYear: year.length === 2,
    isDotted: false,
  };
}

function readNumericDay(text: string): Day | null {
  const three = THREE_NUMBERS.exec(text);
  if (three) {
    const [, first, separator, second, third] = three;
    if (first.length === 4) return settled(first, second, third);
    const day = settled(third, 0, 0);
    const fields: Day['fields'] = [Number(first), Number(second), Number(third)];
    if (fields[0] === 0 || fields[1] === 0 || Math.min(fields[0], fields[1]) > 12) return null;
    return day && { ...day, fields, isSettled: false, isDotted: separator === '.' };
  }
  const yearFirst = /^(\d{4})[-/M](\d\d?)$/.exec(text);
  if (yearFirst) return settled(yearFirst[1], yearFirst[2], 1);
  const yearLast = /^(\d\d?)[-/](\d{4})$/.exec(text);
  if (yearLast) return settled(yearLast[2], yearLast[1], 1);
  const quarter = /^(?:\d{4}[- ]?Q([1-4])|Q([1-4])[- /]\d{4})$/.test(text);
  if (!quarter) return null;
  const number = Number(text[text.indexOf('Q') + 1]);
  return settled(text.replace(/Q\d|\D/g, ''), 3 * number - 2, 1);
}

function readWordedDay(text: string): Day | null {
  const bare = text.replace(WEEKDAY, '').replace(/(?<=\d)(st|nd|rd|th)\b| (of|de)(?= )/g, '');
  const tokens = bare.match(/\p{L}+|\d+|[^-\s,./']/gu) ?? [];
  const numbers = tokens.filter((token) => /^\d/.test(token));
  if (numbers.length === 0 || numbers.length > 2 || tokens.length !== numbers.length + 1)
    return null;
  const month = monthNamed(tokens.find((token) => !numbers.includes(token)) ?? '');
  if (!month) return null;
  if (numbers.length === 1) {
    // Excel writes a month as Jan-24. "Jan 24" and "24-Jan" are days, of no known year.
    const isMonth = numbers[0].length === 4 || /^\p{L}+\.?[-']\d\d$/u.test(bare);
    return isMonth ? settled(numbers[0], month, 1) : null;
  }
  const [day, year] = numbers[0].length === 4 ? numbers.toReversed() : numbers;
  return settled(year, month, day);
}

let lastDay: { text: string; day: Day | null } | undefined;

/** A log has many rows for each day. */
function readDay(text: string): Day | null {
  if (lastDay?.text !== text) lastDay = { text, day: readNumericDay(text) ?? readWordedDay(text) };
  return lastDay.day;
}

/** Eight digits are a number too, so they count only if `allowsDigits`. */
export function readWrittenDate(cell: string, allowsDigits = false): WrittenDate | null {
  if (cell.length > LONGEST_DATE) return null;
  if (COMPACT.test(cell) && (allowsDigits || cell.includes('T'))) {
    const spelled = cell.includes('T') ? '$1-$2-$3T$4:$5:$6' : '$1-$2-$3';
    return readWrittenDate(cell.replace(COMPACT, spelled));
  }
  // C's asctime puts the year after the clock.
  const text = cell.replace(/\u202f/g, ' ').replace(/( \d\d:\d\d:\d\d(?: UTC)?)( \d{4})$/, '$2$1');
  const clock = CLOCK.exec(text);
  const day = readDay(clock ? text.slice(0, clock.index) : text);
  const clockMs = clock ? readClock(clock) : 0;
  if (!day || Number.isNaN(clockMs)) return null;
  const { fields, isSettled, hasShortYear, isDotted } = day;
  return { fields, isSettled, hasShortYear, isDotted, clockMs };
}

export function yearMonthDay(date: WrittenDate, order: DateOrder): WrittenDate['fields'] {
  const [first, second, third] = date.fields;
  if (date.isSettled) return date.fields;
  if (order === 'ymd') return date.hasShortYear ? date.fields : [NaN, NaN, NaN];
  return order === 'dmy' ? [third, second, first] : [third, first, second];
}

/** NaN for a day that the calendar lacks. Two-digit years fall in the century from `firstYear`. */
export function midnightOf(date: WrittenDate, order: DateOrder, firstYear: number): number {
  const [written, month, day] = yearMonthDay(date, order);
  const year = date.hasShortYear ? firstYear + ((written + 2000 - firstYear) % 100) : written;
  const time = Date.UTC(year, month - 1, day);
  const exists = year >= 100 && month >= 1 && month <= 12 && day >= 1;
  return exists && time < Date.UTC(year, month, 1) ? time : NaN;
}
