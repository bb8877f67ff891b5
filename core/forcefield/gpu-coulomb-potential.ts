import source from '../../shaders/grid/coulomb.wgsl?raw';
import { workgroupsFor, type Workspace } from '../runtime/workspace.js';
import { LEAST_SQUARED, type ChargeSet } from './coulomb-potential.js';

/** Resolves to what gives the potentials at up to `mostPoints` points. Its calls must not overlap. */
export async function preparePotentials(
  workspace: Workspace,
  { charges, isScreened }: ChargeSet,
  mostPoints: number,
): Promise<(points: Float32Array<ArrayBuffer>) => Promise<Float32Array>> {
  const settings = Float32Array.of(0, Number(isScreened), LEAST_SQUARED, 0);
  const buffers = {
    settings: workspace.upload(settings.buffer, GPUBufferUsage.UNIFORM),
    charges: workspace.upload(charges.buffer),
    points: workspace.allocate(12 * mostPoints),
    potentials: workspace.allocate(4 * mostPoints),
  };
  const dispatches = await workspace.compile('coulomb', source, [
    { entryPoint: 'sumPotentials', buffers, workgroups: workgroupsFor(mostPoints) },
  ]);
  return async (points) => {
    workspace.write(buffers.settings, Uint32Array.of(points.length / 3).buffer);
    workspace.write(buffers.points, points.buffer);
    const [potentials] = await workspace.run(dispatches, [buffers.potentials]);
    return new Float32Array(potentials, 0, points.length / 3);
  };
}
