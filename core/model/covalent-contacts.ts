import { SpatialGrid } from '../math/spatial-grid.js';
import type { BondList } from './bond-list.js';
import { indicesOf, NONE } from './columns.js';
import { COVALENT_RADII, HYDROGEN, isMetal, UNKNOWN_ELEMENT } from './elements.js';

const TOLERANCE_ANGSTROM = 0.4;
/** Atoms closer than this are copies of one site. */
export const SHORTEST_BOND_ANGSTROM = 0.5;
const CELL_SIZE_ANGSTROM = 2.5;
/** Real matter has a few atoms a cell, even with every alternate location. */
const MAX_ATOMS_PER_CELL = 100;

export const CROWDED_WARNING =
  'Too many atoms lie on top of each other, so no bonds were inferred from distances.';

/** In Å, between two elements given by atomic number. */
export function longestCovalentBond(first: number, second: number): number {
  return COVALENT_RADII[first] + COVALENT_RADII[second] + TOLERANCE_ANGSTROM;
}

/** What is already known about the atoms, which narrows the search. */
export interface ContactRule {
  permits(first: number, second: number): boolean;
  /** `permits` refuses any two such atoms, so neither has to look for partners. */
  isPassive(atom: number): boolean;
}

const ANY_CONTACT: ContactRule = { permits: () => true, isPassive: () => false };

/**
 * Bonds the atoms that are closer than their covalent radii allow and that the rule permits.
 * Returns false, adding nothing, if the atoms are too crowded for that to mean anything.
 */
export function addCovalentContacts(
  bonds: BondList,
  { elements, positions }: { elements: Uint8Array; positions: Float64Array },
  rule: ContactRule = ANY_CONTACT,
): boolean {
  const real = indicesOf(elements);
  const grid = new SpatialGrid(positions, real, CELL_SIZE_ANGSTROM);
  if (grid.largestCell > MAX_ATOMS_PER_CELL) return false;

  const isBonded = (atom: number, other: number, distanceSquared: number): boolean => {
    const longest = longestCovalentBond(elements[atom], elements[other]);
    return (
      distanceSquared <= longest * longest &&
      distanceSquared >= SHORTEST_BOND_ANGSTROM ** 2 &&
      rule.permits(atom, other)
    );
  };

  let largestPassiveRadius = 0;
  const passive = elements.map((element, atom) => {
    if (!rule.isPassive(atom)) return 0;
    largestPassiveRadius = Math.max(largestPassiveRadius, COVALENT_RADII[element]);
    return 1;
  });

  // A pair of searching atoms is found from the larger, so that small atoms search a small sphere.
  const bondHeavyAtom = (atom: number): void => {
    const radius = COVALENT_RADII[elements[atom]];
    const reach = radius + Math.max(radius, largestPassiveRadius) + TOLERANCE_ANGSTROM;
    grid.search(atom, reach, (other, distanceSquared) => {
      if (elements[other] === HYDROGEN) return false;
      const isOursToFind = passive[other] === 1 || COVALENT_RADII[elements[other]] <= radius;
      if (isOursToFind && isBonded(atom, other, distanceSquared)) bonds.add(atom, other);
      return false;
    });
  };

  // A hydrogen takes one partner: the nearest, with other hydrogens and metals as last resorts.
  const bondHydrogen = (atom: number): void => {
    let partner = NONE;
    let bestScore = Infinity;
    grid.search(atom, CELL_SIZE_ANGSTROM, (other, distanceSquared) => {
      const isLastResort = elements[other] === HYDROGEN || isMetal(elements[other]);
      const score = distanceSquared + (isLastResort ? CELL_SIZE_ANGSTROM ** 2 : 0);
      if (score < bestScore && isBonded(atom, other, distanceSquared)) {
        partner = other;
        bestScore = score;
      }
      return false;
    });
    if (partner !== NONE) bonds.add(atom, partner);
  };

  for (let atom = 0; atom < elements.length; atom++) {
    if (elements[atom] === HYDROGEN) bondHydrogen(atom);
    else if (elements[atom] !== UNKNOWN_ELEMENT && !passive[atom]) bondHeavyAtom(atom);
  }
  return true;
}
