// Natural bond orbitals and lone pairs (Foster and Weinhold, J. Am. Chem. Soc. 102, 7211, 1980), on one or two centres.
import { diagonalize, powerOf } from '../../math/diagonalize.js';
import {
  addMultiple,
  copyRows,
  fillRows,
  inBasis,
  innerProduct,
  times,
  timesTransposed,
  type Rows,
} from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import type { Basis } from '../basis/shells.js';
import type { Wavefunction } from '../orbitals.js';

/** The least occupancy of one spin, for each search. The one that holds the most electrons is kept. */
const THRESHOLDS = [0.95, 0.9, 0.85, 0.8, 0.75];
/** A hybrid that has less than this outside those of its atom is one of them over again. */
const LEAST_NEW_SHARE = 0.5;

export interface BondOrbital {
  /** Only a method that has all the electrons has cores. */
  kind: 'bond' | 'lone pair' | 'core';
  /** Only for an open shell, whose spins are searched apart. */
  spin?: 'alpha' | 'beta';
  atoms: number[];
  /** In electrons. */
  occupancy: number;
  /** For each atom: its share of the orbital, and the shares of s, p and d in its hybrid. */
  hybrids: { share: number; s: number; p: number; d: number }[];
}

interface Candidate {
  atoms: number[];
  /** One for each atom, in the whole basis. */
  hybrids: Rows;
}

/** A pair of atoms that the Lewis structure may join, and how often the structure as drawn does. */
export interface BondSite {
  atoms: number[];
  order: number;
}

function normalized(vector: Float64Array): Float64Array {
  const norm = Math.sqrt(innerProduct(vector, vector));
  return vector.map((value) => value / norm);
}

/** The eigenvectors of these atoms' block that are full enough, the fullest first. */
function fullOrbitalsOf(
  density: Rows,
  basis: Basis,
  atoms: number[],
  threshold: number,
): (Candidate & { occupancy: number })[] {
  const places = [...basis.atoms.keys()].filter((at) => atoms.includes(basis.atoms[at]));
  const { values, vectors } = diagonalize(
    fillRows(places.length, places.length, (row, column) => density[places[row]][places[column]]),
  );
  const partOn = (atom: number, vector: Float64Array): Float64Array => {
    const hybrid = new Float64Array(basis.size);
    for (const [at, place] of places.entries())
      if (basis.atoms[place] === atom) hybrid[place] = vector[at];
    return normalized(hybrid);
  };
  return [...values.keys()]
    .filter((at) => values[at] > threshold)
    .reverse()
    .map((at) => ({
      atoms,
      occupancy: values[at],
      hybrids: atoms.map((atom) => partOn(atom, vectors[at])),
    }));
}

function searchLewis(
  density: Rows,
  basis: Basis,
  sites: BondSite[],
  count: number,
  threshold: number,
): Candidate[] {
  const depleted = copyRows(density);
  const taken: Rows[] = basis.atomStarts.slice(1).map(() => []);
  const found: Candidate[] = [];
  const accept = (candidate: Candidate): void => {
    const remainders = candidate.hybrids.map((hybrid, end) =>
      taken[candidate.atoms[end]].reduce(
        (rest, other) => addMultiple(rest, other, -innerProduct(rest, other)),
        hybrid.slice(),
      ),
    );
    if (
      found.length === count ||
      !remainders.every((rest) => innerProduct(rest, rest) > LEAST_NEW_SHARE)
    )
      return;
    for (const [end, rest] of remainders.entries())
      taken[candidate.atoms[end]].push(normalized(rest));
    found.push(candidate);
  };
  for (const atom of taken.keys())
    for (const lone of fullOrbitalsOf(density, basis, [atom], threshold)) {
      accept(lone);
      const [hybrid] = lone.hybrids;
      for (const [row, value] of hybrid.entries())
        if (value !== 0) addMultiple(depleted[row], hybrid, -lone.occupancy * value);
    }
  // The bonds as drawn come first, which picks one resonance form.
  const ofSites = sites.map(({ atoms }) => fullOrbitalsOf(depleted, basis, atoms, threshold));
  for (const [at, own] of ofSites.entries()) own.slice(0, sites[at].order).forEach(accept);
  for (const [at, own] of ofSites.entries()) own.slice(sites[at].order).forEach(accept);
  return found;
}

/** Makes each atom's hybrids orthogonal, and then polarises each bond anew. */
function finishOrbitals(
  candidates: Candidate[],
  density: Rows,
  { shells, atomStarts }: Basis,
): BondOrbital[] {
  const ofAtoms = atomStarts.slice(1).map((_, atom) => {
    const own = candidates.flatMap(({ atoms, hybrids }) =>
      hybrids.filter((_, end) => atoms[end] === atom),
    );
    return own.length > 0 ? times(powerOf(timesTransposed(own, own), -0.5), own) : [];
  });
  const shareOf = (hybrid: Float64Array, l: number): number =>
    sum(
      shells
        .filter((shell) => shell.l === l)
        .map(({ start }) =>
          innerProduct(hybrid.subarray(start), hybrid.subarray(start), 2 * l + 1),
        ),
    );
  return candidates.map(({ atoms }) => {
    const hybrids = atoms.flatMap((atom) => ofAtoms[atom].splice(0, 1));
    const { values, vectors } = diagonalize(inBasis(hybrids, density));
    const fullest = atoms.length - 1;
    return {
      kind: atoms.length > 1 ? 'bond' : 'lone pair',
      atoms,
      occupancy: values[fullest],
      hybrids: hybrids.map((hybrid, end) => ({
        share: vectors[fullest][end] ** 2,
        s: shareOf(hybrid, 0),
        p: shareOf(hybrid, 1),
        d: shareOf(hybrid, 2),
      })),
    };
  });
}

/** `densities` are each spin's, in natural atomic orbitals. */
export function findBondOrbitals(
  densities: Rows[],
  { basis, counts }: Wavefunction,
  sites: BondSite[],
): BondOrbital[] {
  const heldBy = (orbitals: BondOrbital[]): number =>
    sum(orbitals.map(({ occupancy }) => occupancy));
  const ofSpin = (spin: number): BondOrbital[] =>
    THRESHOLDS.map((threshold) =>
      finishOrbitals(
        searchLewis(densities[spin], basis, sites, counts[spin], threshold),
        densities[spin],
        basis,
      ),
    ).reduce((best, next) => (heldBy(next) > heldBy(best) + 1e-6 ? next : best));
  if (counts[0] === counts[1])
    return ofSpin(0).map((orbital) => ({ ...orbital, occupancy: 2 * orbital.occupancy }));
  return (['alpha', 'beta'] as const).flatMap((spin, at) =>
    ofSpin(at).map((orbital) => ({ ...orbital, spin })),
  );
}

/** The last element of each closed shell, counting a full set of d orbitals as one. */
const CLOSED_SHELLS = [
  { after: 2, pairs: 1 },
  { after: 10, pairs: 5 },
  { after: 18, pairs: 9 },
  { after: 30, pairs: 14 },
  { after: 36, pairs: 18 },
  { after: 48, pairs: 23 },
];

/** An atom's fullest orbitals of its own, which are listed first, are its inner shells. */
export function markCores(orbitals: BondOrbital[], elements: Uint8Array): BondOrbital[] {
  const left = Array.from(
    elements,
    (element) => CLOSED_SHELLS.findLast(({ after }) => element > after)?.pairs ?? 0,
  );
  return orbitals.map((orbital) =>
    orbital.kind === 'lone pair' && left[orbital.atoms[0]]-- > 0
      ? { ...orbital, kind: 'core' }
      : orbital,
  );
}
