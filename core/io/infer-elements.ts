import { atomsOf, residueName, type AtomTable } from '../model/columns.js';
import { atomicNumberOf, UNKNOWN_ELEMENT } from '../model/elements.js';
import { ionElement, isStandardResidueName, isWaterName } from '../model/nomenclature.js';
import { textAt } from '../model/text-column.js';

/** Marks an atom whose element the file does not state. */
export const UNSTATED_ELEMENT = 255;

/** Names that begin so are these elements however they are aligned; CA, CD, HG and NE are not. */
const UNAMBIGUOUS_PREFIX = /^(CL|BR|FE|ZN|MG|MN|SE|SI)(?![A-Z])|^(FE|ZN|MG|BR)/;
const VIRTUAL_SITE = /^(MW|EP|LP|MN\d|MNZ|MC[A-Z]\d)/;
/** Old entries name nucleotide cofactors' atoms AC5*, NO7, NP and so on. */
const NOT_MEANT_AS_ELEMENTS = new Set(['AC', 'NO', 'NP']);

function elementInResidue(name: string, residue: string): number | undefined {
  const letters = name.replace(/^\d+/, '').toUpperCase();
  if (VIRTUAL_SITE.test(letters) || (isWaterName(residue) && /^O?M/.test(letters))) {
    return UNKNOWN_ELEMENT;
  }
  return atomicNumberOf(letters.startsWith('SE') ? 'SE' : letters.charAt(0));
}

function elementInLigand(name: string, isAlignedAsTwoLetters: boolean): number | undefined {
  const written = name.replace(/^\d+/, '');
  const letters = written.toUpperCase();
  const pair = letters.slice(0, 2);
  if (/^(EP|LP)/.test(letters)) return UNKNOWN_ELEMENT;
  const isTwoLetters =
    /^[A-Z][a-z]/.test(written) ||
    UNAMBIGUOUS_PREFIX.test(letters) ||
    (isAlignedAsTwoLetters && !NOT_MEANT_AS_ELEMENTS.has(pair));
  return (isTwoLetters ? atomicNumberOf(pair) : undefined) ?? atomicNumberOf(letters.charAt(0));
}

/** Fills in unstated elements from atom and residue names; returns how many stay unknown. */
export function inferElements(table: AtomTable, nameStartsEarly: Uint8Array): number {
  const { elements, names } = table.atoms;
  let unknownCount = 0;
  for (let residue = 0; residue < table.residues.count; residue++) {
    const atoms = atomsOf(table, residue);
    const compound = residueName(table, residue);
    // UNK is an unknown amino acid to the wwPDB, but any ligand to many programs.
    const isStandard = isStandardResidueName(compound) && compound !== 'UNK';
    const isLoneAtom = atoms.every((atom) => names.codes[atom] === names.codes[atoms[0]]);
    // CHARMM starts every name in the first column, and then the column tells nothing.
    const followsAlignment = atoms.some((atom) => nameStartsEarly[atom] === 0);

    for (const atom of atoms) {
      if (elements[atom] !== UNSTATED_ELEMENT) continue;
      const name = textAt(names, atom);
      let element: number | undefined;
      if (isStandard) {
        element = elementInResidue(name, compound);
      } else if (isLoneAtom) {
        // A lone CA is calcium in a residue named for calcium, and otherwise a chain's trace.
        element = ionElement(name);
        if (name === 'CA' && ionElement(compound) !== element) element = atomicNumberOf('C');
        element ??= ionElement(compound) ?? elementInLigand(name, false);
      } else {
        const isAligned =
          followsAlignment && nameStartsEarly[atom] === 1 && /^\D.{0,2}$/.test(name);
        element = elementInLigand(name, isAligned);
      }
      if (element === undefined) unknownCount++;
      elements[atom] = element ?? UNKNOWN_ELEMENT;
    }
  }
  return unknownCount;
}
