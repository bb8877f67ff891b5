const PREFIXES = [
  'q',
  'r',
  'y',
  'z',
  'a',
  'f',
  'p',
  'n',
  'µ',
  'm',
  '',
  'k',
  'M',
  'G',
  'T',
  'P',
  'E',
  'Z',
  'Y',
  'R',
  'Q',
];
const LARGEST_PREFIX_EXPONENT = 30;
/** Outside these powers of ten, a plain number is hard to read. */
const PLAIN_EXPONENTS = { least: -4, most: 8 };

export interface Prefix {
  /** Such as `k` or `µ`; empty from 1 to 999. */
  symbol: string;
  /** What a value is divided by to be given with this prefix. */
  factor: number;
}

/** Read from the decimal digits, which `Math.log10` can miss by one just under a power of ten. */
export function exponentOf(value: number): number {
  return Number(value.toExponential().split('e')[1]);
}

const round = (value: number, digits: number): number => Number(value.toPrecision(digits));

const withUnit = (number: string, unit: string): string => (unit ? `${number} ${unit}` : number);

/** The SI prefix that leaves a value from 1 to 999, as far as the prefixes reach. */
export function getBestPrefix(value: number): Prefix {
  const wanted = Number.isFinite(value) ? 3 * Math.floor(exponentOf(value) / 3) : 0;
  const exponent = Math.min(Math.max(wanted, -LARGEST_PREFIX_EXPONENT), LARGEST_PREFIX_EXPONENT);
  return {
    symbol: PREFIXES[(exponent + LARGEST_PREFIX_EXPONENT) / 3],
    factor: Number(`1e${exponent}`),
  };
}

/** `formatWithPrefix(0.00047, 'F')` is "470 µF". `digits` are significant ones. */
export function formatWithPrefix(value: number, unit = '', digits = 3): string {
  // Rounding comes first, or 999.9 would be "1000" and not "1k".
  const rounded = round(value, digits);
  const { symbol, factor } = getBestPrefix(rounded);
  const number = String(round(rounded / factor, digits));
  return unit ? withUnit(number, symbol + unit) : number + symbol;
}

/** `formatScientific(12345)` is "1.23e4". `digits` are significant ones. */
export function formatScientific(value: number, digits = 3): string {
  return value.toExponential(digits - 1).replace('e+', 'e');
}

/** Plain where that is short, otherwise scientific; with no trailing zeros. */
export function formatValue(value: number, unit = '', digits = 6): string {
  const rounded = round(value, digits);
  const exponent = Number.isFinite(rounded) ? exponentOf(rounded) : 0;
  const isPlain = exponent >= PLAIN_EXPONENTS.least && exponent <= PLAIN_EXPONENTS.most;
  if (!isPlain) return withUnit(rounded.toExponential().replace('e+', 'e'), unit);
  // Zeros in place of a whole number's last digits would pass for the real ones.
  return withUnit(String(exponent >= digits ? Math.round(value) : rounded), unit);
}
