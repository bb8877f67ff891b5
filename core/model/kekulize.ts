import { Matching } from '../math/matching.js';
import { BOND_KINDS, type AtomColumns, type Bonds } from './columns.js';
import { CARBON, NITROGEN, OXYGEN } from './elements.js';
import { usualValences, valencesOf } from './valence.js';

type Atoms = Pick<AtomColumns, 'count' | 'elements' | 'formalCharges'>;

/** Nitro, phosphate and sulfonate groups, whose oxygens some formats bond as aromatic. Returns the other bonds. */
function settleOxoGroups(
  { elements, formalCharges }: Atoms,
  bonds: Bonds,
  aromatic: number[],
  valences: Uint16Array,
): number[] {
  return aromatic.filter((bond) => {
    const ends = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    const [oxygen, center] = elements[ends[0]] === OXYGEN ? ends : ends.reverse();
    if (elements[oxygen] !== OXYGEN || valences[oxygen] !== 1 || elements[center] === CARBON)
      return true;
    const hasRoom =
      elements[center] === NITROGEN
        ? valences[center] < 4
        : valences[center] < Math.max(...usualValences(elements[center], formalCharges[center]));
    if (hasRoom && formalCharges[oxygen] === 0) {
      bonds.orders[bond] = 2;
      valences[center]++;
      valences[oxygen]++;
    }
    return false;
  });
}

/**
 * Makes some of the aromatic bonds double, in place. Every carbon must get one; a nitrogen need
 * not, since it may have a hydrogen that is not listed. Returns false if no Kekulé form exists.
 */
export function kekulize(atoms: Atoms, bonds: Bonds): boolean {
  const { elements, formalCharges } = atoms;
  const valences = valencesOf(bonds, atoms.count);
  const listed = [...bonds.orders.keys()].filter(
    (bond) => bonds.kinds?.[bond] === BOND_KINDS.aromatic,
  );
  const aromatic = settleOxoGroups(atoms, bonds, listed, valences);

  const hasDouble = new Uint8Array(atoms.count);
  for (const [end, atom] of bonds.atoms.entries())
    if (bonds.orders[end >> 1] > 1) hasDouble[atom] = 1;
  const neighbors = Array.from(elements, (): number[] => []);
  for (const bond of aromatic) {
    const [first, second] = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    neighbors[first].push(second);
    neighbors[second].push(first);
  }

  const hasRoom = (atom: number): boolean =>
    !hasDouble[atom] && valences[atom] < usualValences(elements[atom], formalCharges[atom])[0];
  const isOptional = (atom: number): boolean => elements[atom] !== CARBON;
  // MOL2 seldom states a charge, so pyridinium looks like a nitrogen with no room.
  const couldBeCation = (atom: number): boolean =>
    elements[atom] === NITROGEN &&
    formalCharges[atom] === 0 &&
    valences[atom] === 3 &&
    !hasDouble[atom];
  const open = [...elements.keys()].filter((atom) => neighbors[atom].length > 0 && hasRoom(atom));

  const matching = new Matching(neighbors);
  const unpaired = open.filter(
    (atom) => !isOptional(atom) && !matching.pair(atom, hasRoom, isOptional),
  );
  for (const atom of open)
    if (elements[atom] === NITROGEN) matching.pair(atom, hasRoom, () => false);
  const failed = unpaired.filter((atom) => !matching.pair(atom, couldBeCation, () => false));

  for (const bond of aromatic)
    if (matching.partners[bonds.atoms[2 * bond]] === bonds.atoms[2 * bond + 1])
      bonds.orders[bond] = 2;
  return failed.length === 0;
}
