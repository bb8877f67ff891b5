import { inSameChain } from '../../model/columns.js';
import type { Frame } from './write-context.js';

export interface LetterRange {
  code: string;
  first: number;
  last: number;
}

/** The wwPDB's class of each kind of helix. */
export const HELIX_CLASSES: Partial<Record<string, number>> = { H: 1, I: 3, G: 5, P: 10 };

/** The runs of residues with one DSSP letter. Computed letters give none: they are not the authors' word. */
export function listedRanges({ data, model }: Frame): LetterRange[] {
  const ranges: LetterRange[] = [];
  if (!data.listsSecondaryStructure) return ranges;
  for (const [residue, code] of Array.from(model.secondaryStructure).entries()) {
    const open = ranges.at(-1);
    if (open?.code === code && open.last === residue - 1 && inSameChain(model, open.last, residue))
      open.last = residue;
    else if (code !== '-') ranges.push({ code, first: residue, last: residue });
  }
  return ranges;
}
