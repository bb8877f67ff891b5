import type { StructureFile } from '../../model/structure-file.js';
import type { ReadContext } from '../strictness.js';
import { readComponent } from './read-component.js';
import { readCrystal } from './read-crystal.js';
import { SmallBlock } from './small-block.js';

/** A crystal of a small molecule, or a compound's dictionary entry. */
export async function readSmallCif(text: string, context: ReadContext): Promise<StructureFile> {
  const block = await SmallBlock.read(text, context);
  return block.column('chem_comp_atom_atom_id').length > 0
    ? readComponent(block)
    : readCrystal(block);
}
