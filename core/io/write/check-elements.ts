import type { ModelData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { ReadContext } from '../strictness.js';
import type { StructureReader } from '../structure-formats.js';
import type { WriteContext } from './write-context.js';

/** For a format with no column of elements: warns if the names that were written suggest others. */
export async function checkElements(
  model: ModelData,
  read: StructureReader['read'],
  text: string,
  context: WriteContext,
): Promise<void> {
  const { elements } = (await read(text, new ReadContext(() => context.checkpoint(1)))).models[0]
    .atoms;
  const atom = model.atoms.elements.findIndex((element, index) => element !== elements[index]);
  if (atom < 0) return;
  const [meant, taken] = [model.atoms.elements[atom], elements[atom]].map(
    (element) => ELEMENT_SYMBOLS[element],
  );
  context.warnings.add(
    `${context.format} has no elements, and by its name atom ${atom} will be taken for ${taken} and not ${meant}.`,
  );
}
