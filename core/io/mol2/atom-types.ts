// The elements and charges behind MOL2's atom types: SYBYL's, or GAFF's and Amber's in their place.
import type { AtomColumns, Bonds } from '../../model/columns.js';
import { atomicNumberOf, NITROGEN, OXYGEN, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { textAt, type TextColumn } from '../../model/text-column.js';
import { valencesOf } from '../../model/valence.js';

const NO_ELEMENT = /^(Du|LP|EP|Any|Hal|Het|Hev)(\.|$)/i;
/** Force fields reuse the other two-letter symbols: ca is an aromatic carbon, and nb a nitrogen. */
const TWO_LETTER_TYPES = /^(cl|br|si|se|fe|zn|mg|mn|li)$/i;

/** Undefined where only the atom's name can tell. `isAlone` is for a residue of one atom. */
export function elementOfType(
  type: string,
  isSybyl: boolean,
  isAlone: boolean,
): number | undefined {
  if (NO_ELEMENT.test(type)) return UNKNOWN_ELEMENT;
  const symbol = type.replace(/\..*|\d?[+-]$/, '');
  const isSymbol =
    isSybyl ||
    isAlone ||
    symbol !== type ||
    /^[A-Z][a-z]$/.test(type) ||
    TWO_LETTER_TYPES.test(type);
  // Amber's protein types begin with a digit, as in 2C.
  return (
    (isSymbol ? atomicNumberOf(symbol) : undefined) ??
    (isAlone ? undefined : atomicNumberOf(symbol.replace(/^\d/, '').charAt(0)))
  );
}

/** MOL2 has no column of formal charges, but types and bond orders imply those of the common groups. */
export function inferFormalCharges(
  { count, elements, formalCharges }: AtomColumns,
  types: TextColumn,
  bonds: Bonds,
): void {
  const valences = valencesOf(bonds, count);
  for (let atom = 0; atom < count; atom++) {
    const type = textAt(types, atom);
    const isOpenOxygen = elements[atom] === OXYGEN && valences[atom] === 1;
    if (elements[atom] === NITROGEN && (valences[atom] === 4 || type === 'N.4'))
      formalCharges[atom] = 1;
    else if (isOpenOxygen && ['O.co2', 'O.2', 'o', 'O2'].includes(type)) formalCharges[atom] = -1;
  }
  // Nitro groups and N-oxides.
  for (const [end, atom] of bonds.atoms.entries()) {
    const partner = bonds.atoms[end ^ 1];
    if (elements[atom] === OXYGEN && valences[atom] === 1 && formalCharges[partner] === 1)
      formalCharges[atom] = -1;
  }
}
