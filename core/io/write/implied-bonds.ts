import type { ModelData } from '../../model/columns.js';
import { isStandardResidueName, modernAtomName } from '../../model/nomenclature.js';

/** Flags the bonds that a macromolecule's file need not list: those of standard residues and their backbones. */
export function impliedBonds({ atoms, bonds }: ModelData): Uint8Array {
  const isStandard = atoms.residueNames.values.map(isStandardResidueName);
  const names = atoms.names.values.map(modernAtomName);
  return bonds.orders.map((_, bond) => {
    const ends = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    if (!ends.every((atom) => isStandard[atoms.residueNames.codes[atom]])) return 0;
    if (atoms.residues[ends[0]] === atoms.residues[ends[1]]) return 1;
    return Number(
      ['C N', "O3' P"].includes(
        ends
          .map((atom) => names[atoms.names.codes[atom]])
          .sort()
          .join(' '),
      ),
    );
  });
}
