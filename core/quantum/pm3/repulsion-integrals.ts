// NDDO's two-electron integrals, in eV, from point-charge multipoles (Dewar and Thiel, Theor. Chim. Acta 46, 89, 1977).
import {
  fillRows,
  timesTransposed,
  transposeRows,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import { IDENTITY, type Matrix } from '../../math/transform.js';
import { add, scale, subtract, type Vector } from '../../math/vector.js';
import { HARTREE_EV } from '../units.js';
import { functionCountOf, type Pm3Element } from './parameters.js';

/** The products of an atom's s, x, y and z, each once. */
export const PRODUCTS = [0, 1, 2, 3].flatMap((high) =>
  [0, 1, 2, 3].slice(0, high + 1).map((low) => [high, low]),
);
/** The place among them of the product of any two. */
export const PRODUCT_OF = [0, 1, 2, 3].map((a) =>
  [0, 1, 2, 3].map((b) =>
    PRODUCTS.findIndex(([high, low]) => high === Math.max(a, b) && low === Math.min(a, b)),
  ),
);
const [XX, XY, YY] = [PRODUCT_OF[1][1], PRODUCT_OF[1][2], PRODUCT_OF[2][2]];
/** Under mirrors in x and in y. Only products with the same parities meet. */
const PARITIES = PRODUCTS.map((pair) =>
  [1, 2].map((axis) => pair.filter((own) => own === axis).length % 2).join(),
);

interface PointCharge {
  charge: number;
  place: Vector;
  radius: number;
}

/** For each product. */
export type Multipoles = PointCharge[][];

export function multipolesOf(element: Pm3Element): Multipoles {
  const { separations, radii } = element;
  const pair = (charge: number, opposite: number, place: Vector, order: number): PointCharge[] => [
    { charge, place, radius: radii[order] },
    { charge: opposite, place: scale(place, -1), radius: radii[order] },
  ];
  const monopole: PointCharge = { charge: 1, place: [0, 0, 0], radius: radii[0] };
  return PRODUCTS.slice(0, functionCountOf(element) > 1 ? undefined : 1).map(([high, low]) => {
    if (high === 0) return [monopole];
    const axis = IDENTITY.rotation[high - 1];
    if (low === 0) return pair(0.5, -0.5, scale(axis, separations[0]), 1);
    const other = IDENTITY.rotation[low - 1];
    const ends = pair(0.25, 0.25, scale(add(axis, other), separations[1]), 2);
    if (high === low) return [monopole, ...ends, { ...monopole, charge: -0.5, radius: radii[2] }];
    return [...ends, ...pair(-0.25, -0.25, scale(subtract(axis, other), separations[1]), 2)];
  });
}

/** On one atom, between its products. */
export function oneCenterIntegrals(element: Pm3Element): Rows {
  const [ss, sp, pp, crossed, exchange] = element.repulsions;
  const count = functionCountOf(element) > 1 ? PRODUCTS.length : 1;
  return fillRows(count, count, (row, column) => {
    const [[a, b], [c, d]] = [PRODUCTS[row], PRODUCTS[column]];
    if (a === b && c === d) return a === c ? (a === 0 ? ss : pp) : a * c === 0 ? sp : crossed;
    if (row !== column) return 0;
    return b === 0 ? exchange : (pp - crossed) / 2;
  });
}

/** A row for each product about the usual axes, as a sum of those about these. */
function turnProducts(axes: Matrix, count: number): Rows {
  const share = (local: number, usual: number): number =>
    local * usual === 0 ? Number(local === usual) : axes[local - 1][usual - 1];
  return fillRows(count, count, (row, column) => {
    const [[a, b], [c, d]] = [PRODUCTS[row], PRODUCTS[column]];
    return share(c, a) * share(d, b) + (c === d ? 0 : share(d, a) * share(c, b));
  });
}

/** Between the products of an atom and those of one that lies along the third of the axes; and their slopes by the distance. */
export function twoCenterIntegrals(
  first: Multipoles,
  second: Multipoles,
  axes: Matrix,
  distance: number,
): [values: Rows, slopes: Rows] {
  const [values, slopes] = [
    zeroRows(second.length, first.length),
    zeroRows(second.length, first.length),
  ];
  for (const [row, others] of second.entries())
    for (const [column, charges] of first.entries()) {
      if (PARITIES[row] !== PARITIES[column]) continue;
      for (const own of charges)
        for (const other of others) {
          const along = distance + other.place[2] - own.place[2];
          const squared =
            along ** 2 +
            (other.place[0] - own.place[0]) ** 2 +
            (other.place[1] - own.place[1]) ** 2 +
            (own.radius + other.radius) ** 2;
          const value = (HARTREE_EV * own.charge * other.charge) / Math.sqrt(squared);
          values[row][column] += value;
          slopes[row][column] -= (value * along) / squared;
        }
    }
  const [turnFirst, turnSecond] = [first, second].map(({ length }) => turnProducts(axes, length));
  const turn = (local: Rows): Rows => {
    // The point charges would make this one depend on the choice of x.
    if (first.length > 1 && second.length > 1) local[XY][XY] = (local[XX][XX] - local[XX][YY]) / 2;
    return timesTransposed(turnFirst, timesTransposed(turnSecond, transposeRows(local)));
  };
  return [turn(values), turn(slopes)];
}
