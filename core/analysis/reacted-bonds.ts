import { BondList } from '../model/bond-list.js';
import type { AtomColumns, Bonds } from '../model/columns.js';
import { addCovalentContacts } from '../model/covalent-contacts.js';

const pairsOf = ({ atoms, orders }: Bonds): [number, number, number][] =>
  Array.from(orders, (order, bond) => [atoms[2 * bond], atoms[2 * bond + 1], order]);

/**
 * The bonds that the distances show. A molecule that has not reacted keeps the orders of its first bonds.
 * `molecules` has, for each atom, a number that those of its first molecule share.
 */
export function bondsAfterReactions(
  atoms: AtomColumns,
  first: Bonds,
  molecules: Uint32Array,
): Bonds {
  const [before, now] = [new BondList(atoms.count), new BondList(atoms.count)];
  addCovalentContacts(now, atoms);
  for (const pair of pairsOf(first)) before.add(...pair);
  const changed = [
    ...pairsOf(first).filter(([a, b]) => !now.has(a, b)),
    ...pairsOf(now.toBonds()).filter(([a, b]) => !before.has(a, b)),
  ];
  const reacted = new Set(changed.flatMap(([a, b]) => [molecules[a], molecules[b]]));
  for (const pair of pairsOf(first)) if (!reacted.has(molecules[pair[0]])) now.add(...pair);
  return now.toBonds();
}
