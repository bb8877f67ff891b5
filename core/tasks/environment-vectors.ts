import type { EnvironmentSettings } from '../learning/environment-settings.js';
import type { Structure } from '../model/structure.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { asOptions, requestOf } from './molecule-request.js';
import { runTask } from './run-task.js';

export interface EnvironmentOptions extends EnvironmentSettings, ProgressOptions {}

/** For each atom, ANI's description of the atoms around it. The structure is taken to be alone in a vacuum. */
export async function environmentVectors(
  structure: Structure,
  options: EnvironmentOptions,
): Promise<Float64Array[]> {
  const { signal, onProgress, ...given } = asOptions(options);
  // A framework's proxy of a list cannot be sent to a worker.
  const settings = Object.fromEntries(
    Object.entries<unknown>(given).map(([name, value]) => [
      name,
      typeof value === 'object' && value ? Array.from(value as unknown[]) : value,
    ]),
  ) as unknown as EnvironmentSettings;
  return runTask(
    'findEnvironments',
    { model: requestOf(structure).model, settings },
    { signal, onProgress },
  );
}
