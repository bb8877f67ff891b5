// Orbitals from a Hamiltonian, and the electrons in them.
import { diagonalize } from '../math/diagonalize.js';
import { inverseCholesky, transposeRows, zeroRows, type Rows } from '../math/matrix.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Basis } from './basis/shells.js';
import { triangularProduct } from './triangular-product.js';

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
  if (!overlap)
    return (hamiltonian) => {
      const { values, vectors } = diagonalize(hamiltonian);
      return { energies: values, coefficients: vectors };
    };
  const orthonormal = inverseCholesky(overlap, LEAST_PIVOT);
  if (!orthonormal)
    throw new LabtagsError(
      'invalid-argument',
      'Some atoms are so close that their orbitals cannot be told apart.',
    );
  const back = transposeRows(orthonormal);
  return (hamiltonian) => {
    const half = triangularProduct(orthonormal, hamiltonian, 'left lower', false);
    const { values, vectors } = diagonalize(
      triangularProduct(half, orthonormal, 'right lower', false),
    );
    return {
      energies: values,
      coefficients: triangularProduct(vectors, back, 'right upper', true),
    };
  };
}

/** By Fermi and Dirac's distribution, or from the bottom up if `warmth`, which is kT, is 0. */
function occupy(energies: Float64Array, count: number, warmth: number): Float64Array {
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

export interface Filling {
  diagonalize: Diagonalizer;
  /** Of alpha and beta electrons. */
  counts: number[];
  /** kT. */
  warmth: number;
}

/** From one Hamiltonian for both spins, or one for each. */
export function fillOrbitals(
  hamiltonians: Rows[],
  { diagonalize, counts, warmth }: Filling,
): [Orbitals, Orbitals] {
  const solved = hamiltonians.map(diagonalize);
  const [alpha, beta] = counts.map((count, spin) => {
    const own = solved.at(spin) ?? solved[0];
    return { ...own, occupations: occupy(own.energies, count, warmth) };
  });
  return [alpha, beta];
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
  const isShared = spins.length === 2 && isRestricted(spins);
  const vectors: Rows = [];
  const weights: number[] = [];
  for (const { coefficients, occupations, energies } of isShared ? spins.slice(0, 1) : spins)
    for (const [at, vector] of coefficients.entries()) {
      const electrons = occupations[at] + (isShared ? spins[1].occupations[at] : 0);
      if (electrons === 0) continue;
      vectors.push(vector);
      weights.push(byEnergy ? electrons * energies[at] : electrons);
    }
  const size = spins[0].energies.length;
  const plain = zeroRows(size, vectors.length);
  const weighted = zeroRows(size, vectors.length);
  for (const [at, vector] of vectors.entries())
    for (let row = 0; row < size; row++) {
      plain[row][at] = vector[row];
      weighted[row][at] = weights[at] * vector[row];
    }
  const density = triangularProduct(weighted, plain, 'none', false);
  for (let row = 1; row < size; row++)
    for (let column = 0; column < row; column++) density[column][row] = density[row][column];
  return density;
}
