import type { AtomTable } from './columns.js';
import { textAt } from './text-column.js';

/** As in `HB2 of LEU 12 (atom 183)`, for messages. */
export function describeAtom({ atoms, residues }: AtomTable, atom: number): string {
  const residue = `${textAt(atoms.residueNames, atom)} ${residues.numbers[atoms.residues[atom]]}`;
  return `${textAt(atoms.names, atom)} of ${residue} (atom ${atom})`;
}
