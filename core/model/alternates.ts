import type { AtomTable } from './columns.js';
import { UNKNOWN_ELEMENT } from './elements.js';

/** Flags the atoms of one conformation: in each residue the wanted location, or else its first `among` those flagged. */
export function oneConformation(
  { atoms, residues }: AtomTable,
  wanted = '',
  among?: Uint8Array,
): Uint8Array {
  const { codes, values } = atoms.altLocs;
  const wantedCode = values.indexOf(wanted);
  const chosen = new Uint32Array(residues.count);
  for (let atom = 0; atom < atoms.count; atom++) {
    if (among?.[atom] === 0) continue;
    const residue = atoms.residues[atom];
    if (codes[atom] !== 0 && (chosen[residue] === 0 || codes[atom] === wantedCode))
      chosen[residue] = codes[atom];
  }
  return atoms.elements.map((_, atom) =>
    Number(codes[atom] === 0 || codes[atom] === chosen[atoms.residues[atom]]),
  );
}

/** Flags the atoms of one conformation that take up room, which dummies and virtual sites do not. */
export const solidAtoms = (table: AtomTable, among?: Uint8Array): Uint8Array =>
  oneConformation(table, '', among).map((flag, atom) =>
    Number(flag && table.atoms.elements[atom] !== UNKNOWN_ELEMENT),
  );
