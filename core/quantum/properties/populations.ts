// Charges and bond orders, by several ways of sharing the electrons out.
import { powerOf } from '../../math/diagonalize.js';
import { timesTransposed, zeroRows, type Rows } from '../../math/matrix.js';
import type { Basis } from '../basis/shells.js';
import { isRestricted, type Orbitals, type Wavefunction } from '../orbitals.js';

const LEAST_BOND_ORDER = 0.05;

export interface BondOrder {
  atoms: [number, number];
  /** Tetrahedron 24, 1083 (1968), in Löwdin's basis. */
  wiberg: number;
  /** Chem. Phys. Lett. 97, 270 (1983). */
  mayer: number;
}

/** Each spin's orbitals in the symmetrically orthogonalised basis (Löwdin, J. Chem. Phys. 18, 365, 1950). */
export function inLowdinBasis({ overlap, spins }: Wavefunction): Orbitals[] {
  const root = powerOf(overlap, 0.5);
  const alpha = timesTransposed(spins[0].coefficients, root);
  const beta = isRestricted(spins) ? alpha : timesTransposed(spins[1].coefficients, root);
  return [alpha, beta].map((coefficients, spin) => ({ ...spins[spin], coefficients }));
}

/** Sums what each function has, by atom. */
export function sumByAtom({ atoms, atomStarts }: Basis, values: Float64Array): Float64Array {
  const sums = new Float64Array(atomStarts.length - 1);
  for (const [at, value] of values.entries()) sums[atoms[at]] += value;
  return sums;
}

/** `products` is each spin's density, times the overlap if the basis has one. */
function sumPairs({ atoms, atomStarts }: Basis, products: Rows[]): Rows {
  const orders = zeroRows(atomStarts.length - 1);
  for (const product of products)
    for (const [row, values] of product.entries())
      for (let column = 0; column < values.length; column++)
        orders[atoms[row]][atoms[column]] += 2 * values[column] * product[column][row];
  return orders;
}

/** From each spin's density, in the method's basis and in Löwdin's. */
export function findBondOrdersOf(
  { basis, overlap }: Wavefunction,
  densities: Rows[],
  lowdin: Rows[],
): BondOrder[] {
  const wiberg = sumPairs(basis, lowdin);
  const mayer = sumPairs(
    basis,
    densities.map((density) => timesTransposed(density, overlap)),
  );
  return wiberg.flatMap((row, first) =>
    [...row.keys()]
      .filter(
        (second) =>
          second > first && Math.max(row[second], mayer[first][second]) >= LEAST_BOND_ORDER,
      )
      .map((second): BondOrder => ({
        atoms: [first, second],
        wiberg: row[second],
        mayer: mayer[first][second],
      })),
  );
}
