// Polynomials in several variables, whose powers are the digits of a number in base 8.

/** Coefficients by their digits. The digits of a product are the sum of its factors'. */
export type Polynomial = Map<number, number>;

/** Of the variable that this digit stands for. */
export const powerIn = (digits: number, digit: number): number => Math.floor(digits / digit) % 8;

export function addInto(
  total: Polynomial,
  added: Iterable<readonly number[]>,
  factor = 1,
): Polynomial {
  for (const [digits, value] of added)
    if (value !== 0) total.set(digits, (total.get(digits) ?? 0) + factor * value);
  return total;
}

export function multiplyPolynomials(first: Polynomial, second: Polynomial): Polynomial {
  const product: Polynomial = new Map();
  for (const [digits, value] of first)
    addInto(
      product,
      [...second].map(([other, own]) => [digits + other, own]),
      value,
    );
  return product;
}

export const differentiate = (polynomial: Polynomial, digit: number): Polynomial =>
  addInto(
    new Map(),
    [...polynomial].map(([digits, value]) => [digits - digit, value * powerIn(digits, digit)]),
  );
