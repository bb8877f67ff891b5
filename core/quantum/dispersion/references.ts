// The reference systems between which D3 and D4 interpolate each pair's C6.
import { fillRows, transposeRows, type Rows } from '../../math/matrix.js';
import ELEMENTS from './tables/elements.json';

/** The imaginary frequencies of D4's polarisabilities, in hartree. */
// prettier-ignore
const FREQUENCIES = [
  1e-6, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.4, 1.6, 1.8, 2, 2.5, 3, 4, 5, 7.5, 10,
];
const WIDTHS = FREQUENCIES.map(
  (own, at) => ((FREQUENCIES.at(at + 1) ?? own) - FREQUENCIES[Math.max(at - 1, 0)]) / 2,
);
const CHARGE_HEIGHT = 3;
const CHARGE_STEEPNESS = 2;

export interface Reference {
  neighbors: number;
  /** How many ever narrower Gaussians its weight has. */
  gaussians: number;
  /** D3's have none. */
  charge?: number;
}

export interface ReferenceSet {
  /** The exponent of the widest Gaussian. */
  sharpness: number;
  countKind: 'd3' | 'd4';
  referencesOf(element: number): Reference[];
  /** A row for each reference of the first element. */
  coefficientsOf(first: number, second: number): Rows;
}

function remembered(
  create: (first: number, second: number) => Rows,
): ReferenceSet['coefficientsOf'] {
  const known: (Rows | undefined)[] = [];
  return (first, second) => (known[128 * first + second] ??= create(first, second));
}

/** Grimme et al., J. Chem. Phys. 132, 154104 (2010). */
export async function loadD3(elements: Uint8Array): Promise<ReferenceSet> {
  const light = (await import('./tables/d3-light.json')).default;
  const table = elements.some((element) => element > light.length)
    ? [...light, ...(await import('./tables/d3-heavy.json')).default]
    : light;
  const between = (high: number, low: number): Rows => {
    const [rowCount, width] = [high, low].map((element) => table[element - 1].neighbors.length);
    return fillRows(
      rowCount,
      width,
      (row, column) => table[high - 1].coefficients[low - 1][row * width + column],
    );
  };
  return {
    sharpness: 4,
    countKind: 'd3',
    referencesOf: (element) =>
      table[element - 1].neighbors.map((neighbors) => ({ neighbors, gaussians: 1 })),
    coefficientsOf: remembered((first, second) =>
      first < second ? transposeRows(between(second, first)) : between(first, second),
    ),
  };
}

/** Caldeweyher et al., J. Chem. Phys. 150, 154122 (2019), with the references' charges by this model. */
export async function loadD4(charges: 'gfn2' | 'eeq'): Promise<ReferenceSet> {
  const table = (
    await (charges === 'gfn2' ? import('./tables/d4-gfn2.json') : import('./tables/d4-eeq.json'))
  ).default;
  // The integral of Casimir and Polder.
  const integrate = (first: number[], second: number[]): number =>
    (3 / Math.PI) * WIDTHS.reduce((sum, width, at) => sum + width * first[at] * second[at], 0);
  return {
    sharpness: 6,
    countKind: 'd4',
    referencesOf: (element) => table[element - 1],
    coefficientsOf: remembered((first, second) => {
      const [rows, columns] = [table[first - 1], table[second - 1]];
      return fillRows(rows.length, columns.length, (row, column) =>
        integrate(rows[row].polarizabilities, columns[column].polarizabilities),
      );
    }),
  };
}

/** Each reference's share at this count of neighbours, and its slope. */
export function sharesAt(
  references: Reference[],
  sharpness: number,
  count: number,
): { values: number[]; slopes: number[] } {
  // Measured from the nearest, the Gaussians cannot all vanish.
  const least = Math.min(...references.map(({ neighbors }) => (count - neighbors) ** 2));
  let [total, totalSlope] = [0, 0];
  const terms = references.map(({ neighbors, gaussians }) => {
    let [value, slope] = [0, 0];
    for (let fold = 1; fold <= gaussians; fold++) {
      const gaussian = Math.exp(-sharpness * (fold * (count - neighbors) ** 2 - least));
      value += gaussian;
      slope -= 2 * sharpness * fold * (count - neighbors) * gaussian;
    }
    total += value;
    totalSlope += slope;
    return { value, slope };
  });
  return {
    values: terms.map(({ value }) => value / total),
    slopes: terms.map(({ value, slope }) => (slope - (value * totalSlope) / total) / total),
  };
}

/** What a reference's polarisability is scaled by at this charge, and the slope of that. */
export function chargeScale(
  element: number,
  reference: Reference,
  charge: number,
): [number, number] {
  if (reference.charge === undefined) return [1, 0];
  const nuclear = ELEMENTS.effectiveCharges[element - 1];
  if (nuclear + charge <= 0) return [Math.exp(CHARGE_HEIGHT), 0];
  const steepness = CHARGE_STEEPNESS * ELEMENTS.hardnesses[element - 1];
  const ratio = (nuclear + reference.charge) / (nuclear + charge);
  const inner = Math.exp(steepness * (1 - ratio));
  const value = Math.exp(CHARGE_HEIGHT * (1 - inner));
  return [value, (-CHARGE_HEIGHT * steepness * inner * value * ratio) / (nuclear + charge)];
}
