import { distanceBetween } from '../math/vector.js';
import type { BondList } from '../model/bond-list.js';
import { atomsOf, coexist, type AtomTable } from '../model/columns.js';
import type { AtomAddress, ListedBond } from '../model/structure-file.js';
import { textAt } from '../model/text-column.js';
import { appendTo, createResidueFinder } from './addresses.js';

/** Long enough for coarse-grained beads; anything longer crosses a box or a stale numbering. */
const LONGEST_BOND_ANGSTROM = 6;
/** Where a number is repeated, only a plainly covalent distance shows which atom was meant. */
const LONGEST_AMBIGUOUS_BOND_ANGSTROM = 2.6;
const MAX_CANDIDATES = 64;

/** Adds the bonds that the file lists; returns how many of them matched no pair of nearby atoms. */
export function addListedBonds(bonds: BondList, table: AtomTable, listed: ListedBond[]): number {
  if (listed.length === 0) return 0;
  const { atoms } = table;
  const findResidues = createResidueFinder(table);
  const atomsBySerial = new Map<number, number[]>();
  if (listed.some(({ first }) => typeof first === 'number')) {
    for (const [atom, serial] of atoms.serials.entries()) appendTo(atomsBySerial, serial, atom);
  }

  const findAtoms = (reference: number | AtomAddress): number[] => {
    if (typeof reference === 'number')
      return atomsBySerial.get(reference)?.slice(0, MAX_CANDIDATES) ?? [];
    return findResidues(reference)
      .slice(0, MAX_CANDIDATES)
      .flatMap((residue) => [...atomsOf(table, residue)])
      .filter((atom) => textAt(atoms.names, atom) === reference.name)
      .filter(
        (atom) =>
          [textAt(atoms.altLocs, atom), ''].includes(reference.altLoc) ||
          atoms.altLocs.codes[atom] === 0,
      )
      .slice(0, MAX_CANDIDATES);
  };

  let unmatchedCount = 0;
  for (const { first, second, order } of listed) {
    const [firstAtoms, secondAtoms] = [findAtoms(first), findAtoms(second)];
    const isAmbiguous = firstAtoms.length > 1 || secondAtoms.length > 1;
    const longest = isAmbiguous ? LONGEST_AMBIGUOUS_BOND_ANGSTROM : LONGEST_BOND_ANGSTROM;
    let isMatched = false;
    for (const a of firstAtoms) {
      for (const b of secondAtoms) {
        if (a === b || distanceBetween(atoms.positions, a, b) > longest) continue;
        if (isAmbiguous && !coexist(atoms, a, b)) continue;
        // CONECT may give an order in one direction only, so a single bond replaces nothing.
        bonds.add(a, b, order > 1 ? order : undefined);
        isMatched = true;
      }
    }
    if (!isMatched) unmatchedCount++;
  }
  return unmatchedCount;
}
