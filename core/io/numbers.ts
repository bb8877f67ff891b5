const SPACE = 32;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;

/** Up to this many digits, the integer and its power of ten are exact, and so is their quotient. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** A number, perhaps with an exponent, perhaps with its uncertainty in brackets as in CIF. */
const GENERAL_NUMBER = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?)(?:\(\d+\))?$/i;

function parseGeneral(field: string): number {
  const value = Number(GENERAL_NUMBER.exec(field)?.[1]);
  return Number.isFinite(value) ? value : NaN;
}

/** The number in `text` from `start` to `end`, padding aside, or NaN if anything else is there. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  while (start < end && text.charCodeAt(start) === SPACE) start++;
  while (end > start && text.charCodeAt(end - 1) === SPACE) end--;
  const sign = text.charCodeAt(start);
  let mantissa = 0;
  let digitCount = 0;
  let digitsBeforePoint = -1;
  for (let at = sign === MINUS || sign === PLUS ? start + 1 : start; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) {
      mantissa = 10 * mantissa + (code - ZERO);
      digitCount++;
    } else if (code === POINT && digitsBeforePoint < 0) {
      digitsBeforePoint = digitCount;
    } else {
      return parseGeneral(text.slice(start, end));
    }
  }
  if (digitCount === 0) return NaN;
  if (digitCount > EXACT_DIGITS) return parseGeneral(text.slice(start, end));
  const value =
    digitsBeforePoint < 0 ? mantissa : mantissa / POWERS_OF_TEN[digitCount - digitsBeforePoint];
  return sign === MINUS ? -value : value;
}
