// Orbitals from a Hamiltonian, and the electrons in them.
import { diagonalize } from '../math/diagonalize.js';
import {
  inBasis,
  inverseCholesky,
  sumOuterProducts,
  timesTransposed,
  transposeRows,
  type Rows,
} from '../math/matrix.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Basis } from './basis/shells.js';

const LEAST_PIVOT = 1e-8;
/** In multiples of kT. Beyond it, a level is full or empty to double precision. */
const FERMI_REACH = 37;

/** Those of one spin. */
export interface Orbitals {
  /** Rising. */
  energies: Float64Array;
  /** A row for each orbital. */
  coefficients: Rows;
  /** From 0 to 1. */
  occupations: Float64Array;
}

export interface Wavefunction {
  basis: Basis;
  /** In bohr. */
  positions: Float64Array;
  overlap: Rows;
  /** Of each nucleus with the electrons that the basis leaves out. */
  coreCharges: Float64Array;
  /** Alpha, then beta. Where they are restricted, they share their energies and coefficients. */
  spins: [Orbitals, Orbitals];
  /** Of alpha and beta electrons. */
  counts: number[];
}

export type Diagonalizer = (hamiltonian: Rows) => Omit<Orbitals, 'occupations'>;

/** Null stands for an orthonormal basis. */
export function createDiagonalizer(overlap: Rows | null): Diagonalizer {
  const orthonormal = overlap && inverseCholesky(overlap, LEAST_PIVOT);
  if (overlap && !orthonormal)
    throw new LabtagsError(
      'invalid-argument',
      'Some atoms are so close that their orbitals cannot be told apart.',
    );
  const back = orthonormal && transposeRows(orthonormal);
  return (hamiltonian) => {
    const { values, vectors } = diagonalize(
      orthonormal ? inBasis(orthonormal, hamiltonian) : hamiltonian,
    );
    return { energies: values, coefficients: back ? timesTransposed(vectors, back) : vectors };
  };
}

/** By Fermi and Dirac's distribution, or from the bottom up if `warmth`, which is kT, is 0. */
export function occupy(energies: Float64Array, count: number, warmth: number): Float64Array {
  if (warmth === 0 || count === 0 || count === energies.length)
    return energies.map((_, level) => Number(level < count));
  const shareAt = (energy: number, level: number): number => {
    const excess = (energy - level) / warmth;
    return excess > FERMI_REACH ? 0 : 1 / (1 + Math.exp(excess));
  };
  let [low, high] = [
    energies[count - 1] - FERMI_REACH * warmth,
    energies[count] + FERMI_REACH * warmth,
  ];
  for (;;) {
    const level = (low + high) / 2;
    const surplus = energies.reduce((sum, energy) => sum + shareAt(energy, level), -count);
    if (Math.abs(surplus) < 1e-13 || !(level > low && level < high))
      return energies.map((energy) => shareAt(energy, level));
    if (surplus > 0) high = level;
    else low = level;
  }
}

/** −TS. */
export function entropyEnergy(spins: Orbitals[], warmth: number): number {
  const termOf = (share: number): number => (share > 0 ? share * Math.log(share) : 0);
  return (
    warmth *
    spins
      .flatMap(({ occupations }) => [...occupations])
      .reduce((sum, share) => sum + termOf(share) + termOf(1 - share), 0)
  );
}

export const isRestricted = ([alpha, beta]: Orbitals[]): boolean =>
  alpha.coefficients === beta.coefficients;

/** Of all these spins together. With `byEnergy`, each orbital is also weighted by its energy. */
export function densityOf(spins: Orbitals[], byEnergy = false): Rows {
  const weights = spins.map(({ occupations, energies }) =>
    occupations.map((share, at) => (byEnergy ? share * energies[at] : share)),
  );
  return spins.length === 2 && isRestricted(spins)
    ? sumOuterProducts(
        spins[0].coefficients,
        weights[0].map((weight, at) => weight + weights[1][at]),
      )
    : sumOuterProducts(
        spins.flatMap(({ coefficients }) => coefficients),
        weights.flatMap((own) => [...own]),
      );
}
