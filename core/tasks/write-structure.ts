import type { WriteSettings } from '../io/write/write-context.js';
import { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { runTask } from './run-task.js';

export interface WriteOptions extends WriteSettings, ProgressOptions {
  /** Told of what the format cannot hold. If not given, that goes to the console. */
  onWarning?: (message: string) => void;
}

/**
 * Writes a structure, or several as records or models. `format` is `pdb`, `mmcif`, `sdf`, `mol`,
 * `mol2`, `xyz`, `pdbqt`, `pqr`, `gro`, or `orca` for an input file.
 */
export async function writeStructure(
  structure: Structure | readonly Structure[],
  format: string,
  options: WriteOptions = {},
): Promise<string> {
  const { signal, onProgress, onWarning = console.warn, ...settings } = options;
  const given: unknown[] = [structure].flat();
  if (
    given.length === 0 ||
    !given.every((item) => item instanceof Structure) ||
    typeof format !== 'string'
  )
    throw new LabtagsError(
      'invalid-argument',
      'writeStructure needs a structure, or a list of them, and a format.',
    );
  const request = { structures: given.map(({ data }) => data), format, settings };
  const { text, warnings } = await runTask('writeStructure', request, { signal, onProgress });
  for (const warning of warnings) onWarning(warning);
  return text;
}
