// Conjugation and hybridisation, from the graph alone and as RDKit has them.
import { findAromaticBonds } from './aromaticity.js';
import { outerElectrons, periodOf, piElectrons } from './electrons.js';
import type { Molecule } from './molecule.js';

export interface Bonding {
  /** For each bond. */
  isAromatic: Uint8Array;
  isConjugated: Uint8Array;
  /** For each atom, its count of hybrid orbitals: 2 for sp, 3 for sp², 4 for sp³ and 6 for an octahedron. */
  orbitals: number[];
}

export const SP2 = 3;
export const SP3 = 4;

/** Beyond the second period, the lone pairs of groups 15 and 16 hardly conjugate. */
function canConjugate(molecule: Molecule, atom: number): boolean {
  const element = molecule.elements[atom];
  const outer = outerElectrons(element);
  const overlaps =
    periodOf(element) <= 2 ||
    (outer !== 5 && outer !== 6) ||
    (outer === 6 && molecule.degree(atom) < 2);
  return overlaps && piElectrons(molecule, atom) > 0;
}

export function describeBonding(molecule: Molecule): Bonding {
  const { neighbors, elements, charges } = molecule;
  const isAromatic = findAromaticBonds(molecule);
  const isConjugated = isAromatic.slice();
  for (const atom of molecule.atoms.filter((center) => canConjugate(molecule, center)))
    for (const first of neighbors[atom].filter(({ order, bond }) => order > 1 || isAromatic[bond]))
      for (const second of neighbors[atom])
        if (second !== first && canConjugate(molecule, second.atom))
          isConjugated[first.bond] = isConjugated[second.bond] = 1;

  const orbitals = molecule.atoms.map((atom) => {
    const degree = molecule.degree(atom);
    const free = outerElectrons(elements[atom]) - molecule.valence(atom) - charges[atom];
    const count = degree + Math.max(Math.trunc(free / 2), 0);
    return count === SP3 && degree < 4 && neighbors[atom].some(({ bond }) => isConjugated[bond])
      ? SP2
      : count;
  });
  return { isAromatic, isConjugated, orbitals };
}
