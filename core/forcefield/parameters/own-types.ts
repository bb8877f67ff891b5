import type { ModelData } from '../../model/columns.js';
import type { TextColumn } from '../../model/text-column.js';

/** The types of a MOL2 file from antechamber. SYBYL's have a dot, as in C.3. Atoms from other files have a blank. */
export function amberTypesOf({ atoms: { types }, typeScheme }: ModelData): TextColumn | undefined {
  return typeScheme !== 'autodock' && types?.values.every((type) => !type.includes('.'))
    ? types
    : undefined;
}
