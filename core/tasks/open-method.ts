import type { Setup } from '../dynamics/engine.js';
import { potentialOfMethod } from '../dynamics/method-system.js';
import { calculatorOf, openPotential, type MethodRequest } from '../forcefield/methods.js';
import type { MolecularPotential } from '../forcefield/molecular-terms.js';
import type { Energy, Potential } from '../forcefield/potential.js';
import { Workspace } from '../runtime/workspace.js';
import { chooseGridBackend } from './grid-backend.js';
import { narrowBackend } from './method-backend.js';

/**
 * The forces of a run by a method, from the potential that this thread has `opened` if it has one.
 * What they hold on the GPU goes when their thread ends.
 */
export async function openMethod(
  setup: Setup,
  request: MethodRequest,
  opened: MolecularPotential | undefined,
): Promise<{ potential: Potential<Promise<Energy>>; isOnGpu: boolean; warnings: string[] }> {
  const asked = setup.settings.backend;
  const own = opened ?? (await openPotential(request));
  const narrowed = narrowBackend(own, asked === 'reference' ? 'cpu' : asked);
  const { gpu, warnings } = await chooseGridBackend(narrowed.backend);
  const onGpu = gpu && (await own.onGpu?.(new Workspace(gpu)));
  return {
    potential: potentialOfMethod(setup, onGpu ?? calculatorOf(own)),
    isOnGpu: Boolean(onGpu),
    warnings: [...narrowed.warnings, ...warnings],
  };
}
