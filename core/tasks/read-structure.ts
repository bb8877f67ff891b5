import type { ReadOptions, Source } from '../io/source.js';
import { Structure } from '../model/structure.js';
import { readFile } from './read-file.js';

/**
 * Reads a PDB or mmCIF file, gzipped or not. In a browser the work is done in a worker.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readStructure(source: Source, options: ReadOptions = {}): Promise<Structure> {
  return Structure.wrap(await readFile('readStructure', source, options));
}
