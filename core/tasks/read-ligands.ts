import type { Source } from '../io/source.js';
import { Structure } from '../model/structure.js';
import type { LigandRequest } from '../preparation/add-ligands.js';
import { fromSmiles, to3D } from './conformers.js';
import { inFile } from './in-file.js';
import { readStructure } from './read-structure.js';

/** Text of one line is a SMILES. */
export type LigandSource = Structure | Source;

async function readLigand(source: LigandSource, signal?: AbortSignal): Promise<LigandRequest> {
  if (typeof source === 'string' && !source.trim().includes('\n')) {
    const built = await inFile('the ligand', () => fromSmiles(source, { signal }), signal);
    return { model: built.firstModel, isPosed: false };
  }
  const read = source instanceof Structure ? source : await readStructure(source, { signal });
  const placed = read.isFlat ? await to3D(read, { signal }) : read;
  return { model: placed.firstModel, isPosed: placed === read };
}

export const readLigands = (
  ligand: LigandSource | readonly LigandSource[],
  signal?: AbortSignal,
): Promise<LigandRequest[]> =>
  Promise.all([ligand].flat().map((source) => readLigand(source, signal)));
