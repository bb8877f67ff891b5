import { loadForceField } from '../forcefield/parameters/force-fields.js';
import {
  PARAMETER_FORMATS,
  writeAmberParameters,
} from '../forcefield/parameters/write-amber-parameters.js';
import type { FileRequest } from '../io/source.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { readParameterFiles } from './read-parameter-files.js';

export async function mergeParameters(
  { files, forceField, format }: { files: FileRequest[]; forceField: string; format: string },
  checkpoint: Checkpoint,
): Promise<{ text: string; warnings: string[] }> {
  const known = oneOf(format, PARAMETER_FORMATS, 'format');
  const set = await loadForceField(forceField, {}, await readParameterFiles(files, checkpoint));
  if (Object.values(set).every(({ size }) => size === 0))
    throw new LabtagsError(
      'empty',
      'There are no parameters to write. Give some files, or a force field.',
    );
  return writeAmberParameters(set, known);
}
