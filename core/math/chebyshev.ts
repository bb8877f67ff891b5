/**
 * The coefficients of 1, t, t², … of the polynomial that meets a function at the Chebyshev nodes
 * of −1 to 1, which is close to the best one of its degree.
 */
export function fitPolynomial(valueAt: (t: number) => number, degree: number): Float64Array {
  const count = degree + 1;
  const angles = Array.from({ length: count }, (_, node) => (Math.PI * (node + 0.5)) / count);
  const values = angles.map((angle) => valueAt(Math.cos(angle)));
  const coefficients = new Float64Array(count);
  let previous = [0, 1];
  let chebyshev = [1];
  for (let order = 0; order < count; order++) {
    const sum = values.reduce(
      (total, value, node) => total + value * Math.cos(order * angles[node]),
      0,
    );
    const weight = ((order === 0 ? 1 : 2) * sum) / count;
    for (const [power, factor] of chebyshev.entries()) coefficients[power] += weight * factor;
    const next = [0, ...chebyshev].map((factor, power) => 2 * factor - (previous.at(power) ?? 0));
    [previous, chebyshev] = [chebyshev, next];
  }
  return coefficients;
}
