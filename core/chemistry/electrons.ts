// Counts of valence electrons, as RDKit's model of aromaticity and conjugation has them.
import { usualValences } from '../model/valence.js';
import type { Molecule } from './molecule.js';

const NOBLE_GASES = [2, 10, 18, 36, 54, 86, 118];

/** From 1. */
export const periodOf = (element: number): number =>
  1 + NOBLE_GASES.findIndex((gas) => element <= gas);

/** A full d or f shell does not count. */
export function outerElectrons(element: number): number {
  const period = periodOf(element);
  const fromStart = element - (period > 1 ? NOBLE_GASES[period - 2] : 0);
  const toEnd = NOBLE_GASES[period - 1] - element;
  if (period > 3 && toEnd <= 6) return 8 - toEnd;
  return period > 5 && fromStart > 17 ? fromStart - 14 : fromStart;
}

/** How many an atom can give to a π system; negative if it can have no part in one. */
export function piElectrons(molecule: Molecule, atom: number): number {
  const [element, degree] = [molecule.elements[atom], molecule.degree(atom)];
  const usual = usualValences(element, 0).at(0) ?? 0;
  if (usual <= 1 || degree > 3) return -1;
  const count =
    usual - degree + Math.max(outerElectrons(element) - usual - molecule.charges[atom], 0);
  return count > 1 && molecule.valence(atom) - degree > 1 ? 1 : count;
}
