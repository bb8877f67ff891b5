import type { Source } from '../io/source.js';
import type { Structure } from '../model/structure.js';
import type { LabtagsError } from '../runtime/errors.js';
import type { ReadStructureOptions } from './read-structure.js';

export interface ReadStructuresOptions extends ReadStructureOptions {
  /** Told of each record that is skipped. Throwing ends the reading. */
  onError?: (error: LabtagsError) => void;
}

/**
 * Reads an SDF, MOL2 or CIF file record by record, in constant memory; any other format gives one
 * structure. A bad record is skipped, and named in the warnings of the next.
 */
export async function* readStructures(
  source: Source,
  options: ReadStructuresOptions = {},
): AsyncGenerator<Structure, void> {
  yield* (await import('./stream-structures.js')).streamStructures(source, options);
}
