/** The step of 1, 2 or 5 times a power of ten that is nearest, by ratio, to `rough`. */
export function roundStep(rough: number): number {
  const exponent = Math.floor(Math.log10(rough));
  const mantissa = rough / 10 ** exponent;
  const nearest = [10, 5, 2].find((step, at) => mantissa >= Math.sqrt(step * [5, 2, 1][at])) ?? 1;
  return Number(`${nearest}e${exponent}`);
}

/** A multiple of a round step, as the decimal that it stands for: 0.3, and not 0.30000000000000004. */
export const multipleOf = (step: number, count: number): number =>
  Number((count * step).toPrecision(15));
