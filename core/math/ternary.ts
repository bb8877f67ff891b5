/** Of a triangle whose sides are 1. */
export const TRIANGLE_HEIGHT = Math.sqrt(3) / 2;

/**
 * The place of three amounts in the triangle with `a` at the top (0.5, √3/2), `b` at the bottom left
 * (0, 0) and `c` at the bottom right (1, 0). They may be in any unit. NaN if they sum to zero.
 */
export function ternaryToCartesian(a: number, b: number, c: number): { x: number; y: number } {
  const sum = a + b + c || NaN;
  return { x: (c + a / 2) / sum, y: (TRIANGLE_HEIGHT * a) / sum };
}

/** The shares, which sum to 1. Outside the triangle, one or two are negative. */
export function cartesianToTernary(x: number, y: number): { a: number; b: number; c: number } {
  const a = y / TRIANGLE_HEIGHT;
  const c = x - a / 2;
  return { a, b: 1 - a - c, c };
}
