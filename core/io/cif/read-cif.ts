// Tells the three kinds of CIF with atoms apart, and finds their data blocks.
import type { StructureFile } from '../../model/structure-file.js';
import type { ReadContext } from '../strictness.js';
import { readMmcif } from './read-mmcif.js';

const MACROMOLECULE_ATOMS = /^[ \t]*_atom_site\.(cartn_x|label_comp_id)/im;
const SMALL_MOLECULE_ATOMS =
  /^[ \t]*_(atom_site[._](fract|cartn)_x|chem_comp_atom\.(x|model_cartn_x|pdbx_model_cartn_x_ideal))\s/im;

/** A record is a block with atoms, and any blocks before it that have none. */
export function findRecordEnds(text: string): number[] {
  if (text.indexOf('data_') === text.lastIndexOf('data_')) return [];
  const ends: number[] = [];
  let isInTextField = false;
  let blockStart = 0;
  // A refinement's whole output, with blocks of its own, is often held in a text field.
  for (const { 0: mark, index } of text.matchAll(/^(;|[ \t]*data_)/gm)) {
    if (mark === ';') isInTextField = !isInTextField;
    if (mark === ';' || isInTextField) continue;
    if (holdsRecord(text.slice(blockStart, index))) ends.push(index);
    blockStart = index;
  }
  return ends;
}

export const holdsRecord = (text: string): boolean =>
  MACROMOLECULE_ATOMS.test(text) || SMALL_MOLECULE_ATOMS.test(text);

/** Reads one record. */
export async function read(text: string, context: ReadContext): Promise<StructureFile> {
  const isSmall =
    !MACROMOLECULE_ATOMS.test(text) &&
    (SMALL_MOLECULE_ATOMS.test(text) || /^[ \t]*_cell_length_a/im.test(text));
  return isSmall
    ? (await import('./read-small-cif.js')).readSmallCif(text, context)
    : readMmcif(text, context);
}
