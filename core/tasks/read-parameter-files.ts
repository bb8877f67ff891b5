import type { ParameterSet } from '../forcefield/parameters/parameter-set.js';
import { readAmberParameters } from '../forcefield/parameters/read-amber-parameters.js';
import type { FileRequest } from '../io/source.js';
import { decodeText } from '../io/text.js';
import type { Checkpoint } from '../runtime/progress.js';
import { inFile } from './in-file.js';

export async function readParameterFiles(
  files: FileRequest[],
  checkpoint: Checkpoint,
): Promise<ParameterSet[]> {
  const sets: ParameterSet[] = [];
  for (const [place, { name, content }] of files.entries())
    sets.push(
      await inFile(name || `the parameters' file ${place + 1}`, async () =>
        readAmberParameters(await decodeText(content, () => checkpoint(0))),
      ),
    );
  return sets;
}
