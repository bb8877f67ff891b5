/** Beyond this, erf is 1 to double precision. */
const SATURATION = 6;
const ODD_RECIPROCALS = Float64Array.from({ length: 160 }, (_, term) => 1 / (2 * term + 3));

export const TWO_OVER_ROOT_PI = 2 / Math.sqrt(Math.PI);

/** 1/3 + 2x²/(3·5) + (2x²)²/(3·5·7) + …, whose terms are all positive. */
function series(xSquared: number): number {
  let sum = 0;
  for (let term = ODD_RECIPROCALS[0], index = 1; term > 1e-17 * sum; index++) {
    sum += term;
    term *= 2 * xSquared * ODD_RECIPROCALS[index];
  }
  return sum;
}

/** Abramowitz and Stegun, 7.1.6. The error is about 1e-15, absolutely. */
export function erf(x: number): number {
  if (!(Math.abs(x) < SATURATION)) return Math.sign(x);
  return TWO_OVER_ROOT_PI * x * Math.exp(-x * x) * (1 + 2 * x * x * series(x * x));
}

/** −(1/x) d/dx (erf(x)/x), without the cancellation that the plain formula has near zero. */
export function erfQuotientSlope(x: number): number {
  if (!(Math.abs(x) < SATURATION)) return Math.abs(x) ** -3;
  return 2 * TWO_OVER_ROOT_PI * Math.exp(-x * x) * series(x * x);
}
