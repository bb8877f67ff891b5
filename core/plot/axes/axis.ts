import { formatScientific, formatValue, formatWithPrefix } from '../number-format.js';
import type { NumberFormat, Range, ScaleKind } from '../series.js';
import { linearTicks, logTicks, type TickMark } from './number-ticks.js';
import { formatTime, isCalendarTime, timeTicks, type TimeZone } from './time-ticks.js';

export interface Axis {
  kind: ScaleKind;
  format: NumberFormat;
  isReversed: boolean;
  title: string;
  zone: TimeZone;
  /** For a category axis. */
  names: readonly string[];
}

/** Enough to give a file's value back as it was written, and too few to show rounding error. */
const READOUT_DIGITS = 10;
const SHORT_DIGITS = 4;

function categoryTicks(names: readonly string[], [min, max]: Range, count: number): TickMark[] {
  const stride = Math.max(Math.ceil((max - min) / count - 1e-9), 1);
  const marks: TickMark[] = [];
  const last = Math.min(max, names.length - 1);
  for (let value = stride * Math.ceil(Math.max(min, 0) / stride); value <= last; value += stride)
    marks.push({ value, text: names[value] });
  return marks;
}

/** About `count` ticks; for categories, at most that many. */
export function ticksOf(
  { kind, format, zone, names }: Axis,
  range: Range,
  count: number,
): TickMark[] {
  if (format === 'none') return [];
  if (kind === 'category') return categoryTicks(names, range, count);
  if (kind === 'log') return logTicks(range, count, format);
  if (kind === 'time' && range.every(isCalendarTime)) return timeTicks(range, count, zone);
  return linearTicks(range, count, format);
}

/** A value as a tooltip gives it. `span` is what is in view, which may call for more digits. */
export function readOut(
  { kind, format, zone, names }: Axis,
  value: number,
  unit = '',
  span = Infinity,
): string {
  if (Number.isNaN(value)) return '–';
  if (kind === 'category') return names[value] ?? '';
  if (kind === 'time') return formatTime(value, zone);
  const needed = Math.min(Math.ceil(Math.log10(Math.abs(value) / span)) + 4, 17) || 0;
  if (format === 'si') return formatWithPrefix(value, unit, Math.max(needed, SHORT_DIGITS));
  if (format === 'scientific')
    return `${formatScientific(value, Math.max(needed, SHORT_DIGITS))} ${unit}`.trim();
  // A number that came from a Float32Array has only seven digits that mean anything.
  const isShort = Number(value.toPrecision(READOUT_DIGITS)) === value;
  return formatValue(value, unit, Math.max(needed, isShort ? READOUT_DIGITS : 7));
}
