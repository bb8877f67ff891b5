import source from '../../shaders/grid/coulomb.wgsl?raw';
import { compilePointKernel, type Summer } from '../runtime/point-kernel.js';
import type { Workspace } from '../runtime/workspace.js';
import { LEAST_SQUARED, type ChargeSet } from './coulomb-potential.js';

/** Resolves to what gives the potentials at up to `mostPoints` points. Its calls must not overlap. */
export function preparePotentials(
  workspace: Workspace,
  { charges, isScreened }: ChargeSet,
  mostPoints: number,
): Promise<Summer> {
  const settings = Float32Array.of(0, Number(isScreened), LEAST_SQUARED, 0);
  const buffers = {
    settings: workspace.upload(settings.buffer, GPUBufferUsage.UNIFORM),
    charges: workspace.upload(charges.buffer),
  };
  return compilePointKernel(
    workspace,
    { name: 'coulomb', source, entryPoint: 'sumPotentials' },
    buffers,
    mostPoints,
  );
}
