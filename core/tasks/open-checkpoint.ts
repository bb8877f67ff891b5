import type { Overrides } from '../dynamics/checkpoint/restore-run.js';
import type { LoadedSystem } from '../dynamics/create-setup.js';
import type { SimulationOptions } from '../dynamics/options.js';
import type { Source } from '../io/source.js';
import { LabtagsError } from '../runtime/errors.js';
import { fetchFile } from './fetch-files.js';
import type { SimulationThread } from './simulation-thread.js';

const CHANGEABLE = ['temperature', 'pressure', 'backend', 'threads'];

export async function readCheckpoint(
  source: Source,
  { signal, onProgress, ...options }: SimulationOptions,
  starting: Promise<SimulationThread>,
): Promise<LoadedSystem> {
  const given = Object.entries<unknown>(options).filter(
    ([name, value]) => name !== 'checkpoint' && value !== undefined && value !== null,
  );
  const fixed = given.find(([name]) => !CHANGEABLE.includes(name));
  if (fixed)
    throw new LabtagsError(
      'invalid-argument',
      `A checkpoint takes no ${fixed[0]}: it has its own system and settings. Only ${CHANGEABLE.join(', ')} may be given.`,
    );
  const overrides: Overrides = Object.fromEntries(given);
  const file = await fetchFile(source, { signal });
  return (await starting).run('readCheckpoint', { file, overrides }, { signal, onProgress });
}
