import { HYDROGEN, OXYGEN } from '../model/elements.js';
import { keyOfPair, partnersIn, unpackTerms, type MolecularSystem, type Term } from './system.js';

export interface Water {
  /** The oxygen, then the hydrogens. */
  atoms: number[];
  /** Massless atoms that are bonded to the oxygen. */
  sites: { atom: number; distance: number }[];
  oxygenHydrogen: number;
  hydrogenHydrogen: number;
}

interface Parts {
  elements: Uint8Array;
  masses: Float64Array;
  bonds: Term[];
  angles: Term[];
}

/** Waters by their bonds and not their names. Amber holds the hydrogens apart by a bond, and others by an angle. */
export function findWaters({ elements, masses, bonds, angles }: Parts): Water[] {
  const partners = partnersIn(
    bonds.map(({ atoms }) => atoms),
    masses.length,
  );
  const lengths = new Map(
    bonds.map(({ atoms, parameters }) => [keyOfPair(atoms[0], atoms[1]), parameters[1]]),
  );
  const openings = new Map(
    angles.map(({ atoms, parameters }) => [keyOfPair(atoms[0], atoms[2]), parameters[1]]),
  );
  const lengthOf = (first: number, second: number): number | undefined =>
    lengths.get(keyOfPair(first, second));

  return partners.flatMap((bonded, oxygen): Water[] => {
    if (elements[oxygen] !== OXYGEN) return [];
    const hydrogens = bonded.filter((atom) => masses[atom] > 0).sort((a, b) => a - b);
    const isLoose = (atom: number): boolean =>
      elements[atom] === HYDROGEN &&
      partners[atom].every((other) => other === oxygen || bonded.includes(other));
    if (hydrogens.length !== 2 || !hydrogens.every(isLoose)) return [];
    const [first, second] = hydrogens;
    const oxygenHydrogen = lengthOf(oxygen, first) ?? NaN;
    const opening = openings.get(keyOfPair(first, second)) ?? NaN;
    const hydrogenHydrogen = lengthOf(first, second) ?? 2 * oxygenHydrogen * Math.sin(opening / 2);
    if (lengthOf(oxygen, second) !== oxygenHydrogen || !(hydrogenHydrogen < 2 * oxygenHydrogen))
      return [];
    const sites = bonded
      .filter((atom) => masses[atom] === 0)
      .map((atom) => ({ atom, distance: lengthOf(oxygen, atom) ?? 0 }));
    return [{ atoms: [oxygen, first, second], sites, oxygenHydrogen, hydrogenHydrogen }];
  });
}

export const watersOf = (system: MolecularSystem): Water[] =>
  findWaters({ ...system, bonds: unpackTerms(system.bonds), angles: unpackTerms(system.angles) });
