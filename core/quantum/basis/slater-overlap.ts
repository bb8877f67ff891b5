// Exact overlaps of Slater functions, in elliptical coordinates (Mulliken et al., J. Chem. Phys. 17, 1248, 1949).

/** Beyond this product of the distance and the smaller exponent, an overlap is below 1e-11. */
const NEGLIGIBLE_REACH = 45;

export interface SlaterShell {
  n: number;
  l: number;
  /** Of a normalised sum of normalised functions. */
  terms: { zeta: number; weight: number }[];
}

/** Each term is a factor, a power of ξ and a power of η. */
type Polynomial = [number, number, number][];

function multiply(...factors: Polynomial[]): Polynomial {
  return factors.reduce<Polynomial>(
    (product, factor) => {
      const terms = new Map<string, Polynomial[number]>();
      for (const [a, xi, eta] of product)
        for (const [b, moreXi, moreEta] of factor) {
          const key = `${xi + moreXi} ${eta + moreEta}`;
          terms.set(key, [(terms.get(key)?.[0] ?? 0) + a * b, xi + moreXi, eta + moreEta]);
        }
      return [...terms.values()].filter(([value]) => value !== 0);
    },
    [[1, 0, 0]],
  );
}

const repeat = (factor: Polynomial, count: number): Polynomial[] =>
  new Array<Polynomial>(count).fill(factor);
const constant = (value: number): Polynomial => [[value, 0, 0]];
// prettier-ignore
const AXIS_DISTANCE_SQUARED: Polynomial = [[1, 2, 0], [-1, 0, 0], [-1, 2, 2], [1, 0, 2]];

/**
 * r^n times the harmonic, less its powers of the distance from the axis; in units of half the bond. `side` is 1
 * for the atom at the origin, and −1 for that along z.
 */
function factorsOf({ n, l }: SlaterShell, m: number, side: number): Polynomial[] {
  // prettier-ignore
  const [radius, height]: Polynomial[] = [[[1, 1, 0], [side, 0, 1]], [[1, 1, 1], [side, 0, 0]]];
  const angular =
    l === 2 && m === 0
      ? [[...multiply(constant(1.5), height, height), ...multiply(constant(-0.5), radius, radius)]]
      : [constant(l === 2 ? Math.sqrt(3) / m : 1), ...repeat(height, l - m)];
  return [constant(Math.sqrt(2 * l + 1)), ...repeat(radius, n - l), ...angular];
}

const polynomials = new Map<number, Polynomial>();

function polynomialOf(first: SlaterShell, second: SlaterShell, m: number): Polynomial {
  const key = [first.n, first.l, second.n, second.l, m].reduce((code, digit) => 8 * code + digit);
  const polynomial =
    polynomials.get(key) ??
    multiply(
      constant(m === 0 ? 1 / 2 : 1 / 4),
      ...factorsOf(first, m, 1),
      ...factorsOf(second, m, -1),
      ...repeat(AXIS_DISTANCE_SQUARED, m),
    );
  polynomials.set(key, polynomial);
  return polynomial;
}

/** The integrals of ξ^k exp(−pξ) from 1 on. */
function outerIntegrals(p: number, count: number): number[] {
  const first = Math.exp(-p) / p;
  const values = [first];
  for (let k = 1; k < count; k++) values.push(first + (k * values[k - 1]) / p);
  return values;
}

/** The integrals of η^k exp(−qη) from −1 to 1, by a series whose terms all have one sign. */
function innerIntegrals(q: number, count: number): number[] {
  const values = new Array<number>(count).fill(0);
  for (let power = 0, term = 2; Math.abs(term) > 1e-17 * values[0]; term *= -q / ++power)
    for (let k = power % 2; k < count; k += 2) values[k] += term / (k + power + 1);
  return values;
}

function normOf(n: number, zeta: number): number {
  let factorial = 1;
  for (let factor = 2; factor <= 2 * n; factor++) factorial *= factor;
  return Math.sqrt((2 * zeta) ** (2 * n + 1) / factorial);
}

/** For σ, π and δ as far as both have them, with the second shell along z: the overlaps, and their slopes by the distance. */
export function slaterOverlaps(
  first: SlaterShell,
  second: SlaterShell,
  distance: number,
): { values: number[]; slopes: number[] } {
  const values = new Array<number>(Math.min(first.l, second.l) + 1).fill(0);
  const slopes = [...values];
  const power = first.n + second.n + 1;
  for (const own of first.terms)
    for (const other of second.terms) {
      if (distance * Math.min(own.zeta, other.zeta) > NEGLIGIBLE_REACH) continue;
      const [mean, excess] = [(own.zeta + other.zeta) / 2, (own.zeta - other.zeta) / 2];
      const [outer, inner] = [
        outerIntegrals(mean * distance, power + 1),
        innerIntegrals(excess * distance, power + 1),
      ];
      const scale =
        own.weight *
        other.weight *
        normOf(first.n, own.zeta) *
        normOf(second.n, other.zeta) *
        (distance / 2) ** power;
      for (const m of values.keys())
        for (const [factor, xi, eta] of polynomialOf(first, second, m)) {
          const value = outer[xi] * inner[eta];
          values[m] += scale * factor * value;
          slopes[m] +=
            scale *
            factor *
            ((power * value) / distance -
              mean * outer[xi + 1] * inner[eta] -
              excess * outer[xi] * inner[eta + 1]);
        }
    }
  return { values, slopes };
}

/** Weights as they are printed leave a sum a little off its norm. */
export function createSlaterShell(
  n: number,
  l: number,
  zetas: number[],
  weights: number[],
): SlaterShell {
  const overlapOf = (a: number, b: number): number =>
    ((2 * Math.sqrt(a * b)) / (a + b)) ** (2 * n + 1);
  let squared = 0;
  for (const [own, zeta] of zetas.entries())
    for (const [other, partner] of zetas.entries())
      squared += weights[own] * weights[other] * overlapOf(zeta, partner);
  return {
    n,
    l,
    terms: zetas.map((zeta, at) => ({ zeta, weight: weights[at] / Math.sqrt(squared) })),
  };
}
