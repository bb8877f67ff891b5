import { exponentOf, getBestPrefix } from '../number-format.js';
import type { NumberFormat, Range } from '../series.js';
import { multipleOf, roundStep } from './round-step.js';

export interface TickMark {
  value: number;
  /** Empty for a minor grid line. */
  text: string;
  /** Raised after the text. */
  exponent?: string;
  /** A second line, such as the day under an hour. */
  context?: string;
}

type TickText = Pick<TickMark, 'text' | 'exponent'>;

const MOST_DIGITS = 16;
const withMinus = (text: string): string => text.replace('-', '−');

function plain(value: number, decimals: number, isGrouped: boolean): TickText {
  const [whole, ...fraction] = value.toFixed(Math.min(Math.max(decimals, 0), 100)).split('.');
  const grouped = isGrouped ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole;
  return { text: withMinus([grouped, ...fraction].join('.')) };
}

function scientific(value: number, digits: number, dropsOne = false): TickText {
  if (value === 0) return { text: '0' };
  const [mantissa, exponent] = value
    .toExponential(Math.min(Math.max(digits, 1), MOST_DIGITS) - 1)
    .split('e');
  return {
    text: dropsOne && mantissa === '1' ? '10' : withMinus(`${mantissa}×10`),
    exponent: withMinus(exponent.replace('+', '')),
  };
}

/** All ticks of an axis take the prefix of its largest. */
function prefixed(value: number, largest: number, stepExponent: number): TickText {
  const { symbol, factor } = getBestPrefix(largest);
  if (value === 0) return { text: '0' };
  return { text: plain(value / factor, exponentOf(factor) - stepExponent, false).text + symbol };
}

export function linearTicks([min, max]: Range, count: number, format: NumberFormat): TickMark[] {
  const step = roundStep((max - min) / count);
  const first = Math.floor(min / step);
  const values = Array.from({ length: Math.ceil(max / step) - first + 1 }, (_, at) =>
    multipleOf(step, first + at),
  ).filter((value) => value >= min && value <= max);
  const stepExponent = exponentOf(step);
  const largest = Math.max(...values.map(Math.abs), 0);
  const exponent = exponentOf(largest);
  const digits = exponent - stepExponent + 1;

  let chosen = format;
  if (format === 'auto') {
    if (exponent < -4 || exponent > 14) chosen = 'scientific';
    else chosen = exponent >= 5 && digits <= 4 ? 'si' : 'plain';
  }
  const write = (value: number): TickText => {
    if (chosen === 'scientific') return scientific(value, exponentOf(value) - stepExponent + 1);
    // Years have four digits, and take no comma.
    return chosen === 'si'
      ? prefixed(value, largest, stepExponent)
      : plain(value, -stepExponent, exponent >= 4);
  };
  return values.map((value) => ({ value, ...write(value) }));
}

export function logTicks(range: Range, count: number, format: NumberFormat): TickMark[] {
  const [low, high] = range.map(Math.log10);
  if (high - low < 1) return linearTicks(range, count, format);
  const decades = high - low;
  const stride = Math.max(decades > count ? roundStep(decades / count) : 1, 1);
  const labelled = decades <= count / 2.5 ? [1, 2, 5] : [1];
  const multiples = decades <= count ? [1, 2, 3, 4, 5, 6, 7, 8, 9] : [1];
  const isPlain = format === 'plain' || (format === 'auto' && low >= -4 && high < 5);

  const marks: TickMark[] = [];
  for (let power = stride * Math.floor(low / stride); power <= high + 1e-9; power += stride) {
    for (const multiple of multiples) {
      const value = Number(`${multiple}e${power}`);
      if (value < range[0] * (1 - 1e-9) || value > range[1] * (1 + 1e-9)) continue;
      let text = isPlain ? plain(value, -power, power >= 4) : scientific(value, 1, true);
      if (format === 'si') text = prefixed(value, value, power);
      marks.push(labelled.includes(multiple) ? { value, ...text } : { value, text: '' });
    }
  }
  return marks;
}
