import { checkInteger, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { runTask } from './run-task.js';

export interface SmilesOptions extends ProgressOptions {
  /** The same one gives the same conformer; 0 if not given. */
  seed?: number;
  /** Whether it is then minimised, by MMFF94 or failing that UFF; true if not given. */
  relax?: boolean;
}

/** One conformer. Its atoms are in the order of the string, and then come the hydrogens. */
export async function fromSmiles(smiles: string, options: SmilesOptions = {}): Promise<Structure> {
  const { seed = 0, relax = true, signal, onProgress } = options;
  if (typeof smiles !== 'string') refuseValue('The SMILES', smiles, 'text');
  const request = { smiles, seed: checkInteger(seed, 'The seed', -(2 ** 31), 2 ** 32 - 1), relax };
  return Structure.wrap(await runTask('embedSmiles', request, { signal, onProgress }));
}
