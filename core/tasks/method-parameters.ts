import { isFileMethod } from '../forcefield/method-names.js';
import type { Source } from '../io/source.js';
import { LabtagsError } from '../runtime/errors.js';
import { inFile } from './in-file.js';
import { runTask } from './run-task.js';

const WANTED = { reaxff: 'an ffield file', network: 'a weights file' };

/** The text of the one file that a method needs, if it needs one. */
export async function readMethodParameters(
  method: string,
  parameters: Source | readonly Source[] | null | undefined,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  const sources = [parameters ?? []].flat();
  const name = method.trim().toLowerCase();
  if (!isFileMethod(name)) {
    if (sources.length === 0) return undefined;
    throw new LabtagsError(
      'invalid-argument',
      `The method ${method} takes no parameters. Only reaxff and network do.`,
    );
  }
  if (sources.length !== 1)
    throw new LabtagsError(
      'invalid-argument',
      `The method ${name} needs ${WANTED[name]} as its parameters, and ${sources.length || 'none'} were given.`,
    );
  const { fetchFile } = await import('./fetch-files.js');
  const file = await fetchFile(sources[0], { signal });
  return inFile(file.name, () => runTask('decodeText', file, { signal }), signal);
}
