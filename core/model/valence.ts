import { BOND_KINDS, type Bonds, type ModelData } from './columns.js';
import { isMetal } from './elements.js';

/** By atomic number. An ion is looked up as the element with as many electrons. */
const VALENCES: Partial<Record<number, number[]>> = {
  1: [1],
  4: [2],
  5: [3],
  6: [4],
  7: [3, 5],
  8: [2],
  9: [1],
  13: [3],
  14: [4],
  15: [3, 5],
  16: [2, 4, 6],
  17: [1, 3, 5, 7],
  31: [3],
  32: [4],
  33: [3, 5],
  34: [2, 4, 6],
  35: [1, 3, 5, 7],
  51: [3, 5],
  52: [2, 4, 6],
  53: [1, 3, 5, 7],
};
/** A molfile writes a valence of zero as this. */
export const ZERO_VALENCE = 15;
const DOUBLET = 2;

/** Ascending; none for a metal, a noble gas or an ion with a full shell. */
export function usualValences(element: number, charge: number): number[] {
  return element === 0 || isMetal(element) ? [] : (VALENCES[element - charge] ?? []);
}

/** The sum of each atom's bond orders. A donor's coordinate bond, and a hydrogen bond, add nothing. */
export function valencesOf({ count, atoms, orders, kinds }: Bonds, atomCount: number): Uint16Array {
  const valences = new Uint16Array(atomCount);
  for (let bond = 0; bond < count; bond++) {
    if (kinds?.[bond] === BOND_KINDS.hydrogen) continue;
    if (kinds?.[bond] !== BOND_KINDS.coordinate) valences[atoms[2 * bond]] += orders[bond];
    valences[atoms[2 * bond + 1]] += orders[bond];
  }
  return valences;
}

/** For each atom, the hydrogens that its format implies and does not list. */
export function impliedHydrogens({ atoms, bonds, impliesHydrogens }: ModelData): Uint16Array {
  if (!impliesHydrogens) return new Uint16Array(atoms.count);
  return valencesOf(bonds, atoms.count).map((bonded, atom) => {
    const { valence, radical } = atoms.notes?.[atom] ?? {};
    if (valence) return valence === ZERO_VALENCE ? 0 : Math.max(valence - bonded, 0);
    const unpaired = radical === DOUBLET ? 1 : 2;
    const used = bonded + (radical ? unpaired : 0);
    const usual = usualValences(atoms.elements[atom], atoms.formalCharges[atom]);
    return (usual.find((candidate) => candidate >= used) ?? used) - used;
  });
}
