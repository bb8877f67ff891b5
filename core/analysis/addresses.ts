import type { AtomTable } from '../model/columns.js';
import { residueKey, type ResidueAddress } from '../model/structure-file.js';
import { textAt } from '../model/text-column.js';

export function appendTo<Key, Value>(groups: Map<Key, Value[]>, key: Key, member: Value): void {
  const group = groups.get(key);
  if (group) group.push(member);
  else groups.set(key, [member]);
}

/** Returns a look-up of the residues with an address: several where the numbering repeats. */
export function createResidueFinder({
  residues,
}: AtomTable): (address: ResidueAddress) => number[] {
  const byKey = new Map<string, number[]>();
  for (let residue = 0; residue < residues.count; residue++) {
    const key = residueKey({
      chainId: textAt(residues.chainIds, residue),
      number: residues.numbers[residue],
      insertionCode: textAt(residues.insertionCodes, residue),
    });
    appendTo(byKey, key, residue);
  }
  return (address) => byKey.get(residueKey(address)) ?? [];
}
