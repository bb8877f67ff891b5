// Two atoms under NDDO, and the derivatives of their electrons' energy.
import {
  addMultiple,
  contract,
  fillRows,
  innerProduct,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import { GENERATORS } from '../basis/harmonics.js';
import type { Core } from './core-repulsion.js';
import { addCoulomb, addExchange, productDensity, type Span } from './fock.js';
import type { Multipoles } from './repulsion-integrals.js';

export interface Site extends Core, Span {
  multipoles: Multipoles;
  integrals: Rows;
}

export interface Pair {
  atoms: [number, number];
  sites: Site[];
  integrals: Rows;
  slopes: Rows;
}

/** Of each spin; or of one, where they are alike. */
export type Densities = Rows[];

export const totalOf = ([alpha, beta = alpha]: Densities): Rows =>
  alpha.map((row, at) => addMultiple(row.slice(), beta[at], 1));

/** A core acts as its s function would, with the opposite charge. */
export const coreAsProducts = ({ parameters, multipoles }: Site): Float64Array =>
  Float64Array.from(multipoles, (_, product) => (product === 0 ? -parameters.coreCharge : 0));

/** What the two atoms alone add to a Fock matrix of their own functions. */
function fockOfPair(
  integrals: Rows,
  sites: Site[],
  spans: Span[],
  total: Rows,
  density: Rows,
): Rows {
  const fock = zeroRows(total.length);
  addCoulomb(
    fock,
    integrals,
    spans,
    spans.map((span, side) =>
      addMultiple(productDensity(total, span), coreAsProducts(sites[side]), 1),
    ),
  );
  addExchange(fock, integrals, spans, density);
  return fock;
}

/** By the distance, and by a turn of the offset about each axis, which is as a turn of the density the other way. */
export function differentiatePair(
  { sites, integrals, slopes }: Pair,
  densities: Densities,
): { slope: number; torque: number[] } {
  const functions = sites.flatMap(({ start, count }) =>
    Array.from({ length: count }, (_, at) => start + at),
  );
  const spans = [
    { start: 0, count: sites[0].count },
    { start: sites[0].count, count: sites[1].count },
  ];
  const own = densities.map((density) =>
    fillRows(
      functions.length,
      functions.length,
      (row, column) => density[functions[row]][functions[column]],
    ),
  );
  const [total, spinCount] = [totalOf(own), 2 / own.length];
  const attraction = zeroRows(total.length);
  addCoulomb(attraction, slopes, spans, sites.map(coreAsProducts));
  let slope = contract(attraction, total) / 2;
  const torque = [0, 0, 0];
  for (const density of own) {
    slope += (spinCount * contract(fockOfPair(slopes, sites, spans, total, density), density)) / 2;
    const fock = fockOfPair(integrals, sites, spans, total, density);
    for (const { start } of spans.filter(({ count }) => count > 1))
      for (const [axis, generator] of GENERATORS[1].entries())
        for (let row = 0; row < 3; row++)
          for (let column = 0; column < 3; column++)
            if (generator[row][column] !== 0)
              torque[axis] -=
                2 *
                spinCount *
                generator[row][column] *
                innerProduct(fock[start + 1 + row], density[start + 1 + column]);
  }
  return { slope, torque };
}
