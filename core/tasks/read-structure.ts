import type { ReadOptions, Source } from '../io/source.js';
import type { Strictness } from '../io/strictness.js';
import { Structure } from '../model/structure.js';
import { readFile } from './read-file.js';

export interface ReadStructureOptions extends ReadOptions {
  /** `medium` if not given. */
  strictness?: Strictness;
}

/**
 * Reads a structure's file, or its first record. In a browser the work is done in a worker.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readStructure(
  source: Source,
  options: ReadStructureOptions = {},
): Promise<Structure> {
  return Structure.wrap(
    await readFile('readStructure', source, options, { strictness: options.strictness }),
  );
}
