import source from '../../../shaders/grid/surface-field.wgsl?raw';
import { countOf } from '../../model/grid.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { workgroupsFor, type Workspace } from '../../runtime/workspace.js';
import { BLOBBINESS, GAUSSIAN_FLOOR, type SurfacePlan } from './surface-plan.js';

/** A submit of more could outlast a driver's patience. */
const VOXELS_PER_SUBMIT = 2 ** 20;

function packSettings(plan: SurfacePlan, firstVoxel: number): ArrayBuffer {
  const { dims, spacing, atoms, probes, inset, margin } = plan;
  const floats = new Float32Array(20);
  const integers = new Int32Array(floats.buffer);
  floats.set([0, 0, 0, spacing, 0, 0, 0, atoms.cellSize, 0, 0, 0, probes.cellSize]);
  floats.set([inset, margin, BLOBBINESS, GAUSSIAN_FLOOR], 12);
  for (const [row, counts] of [dims, atoms.dims, probes.dims].entries())
    integers.set(counts, 4 * row);
  integers[16] = firstVoxel;
  return floats.buffer;
}

/** Resolves to the buffer that has the field. */
export async function computeSurfaceFieldOnGpu(
  workspace: Workspace,
  plan: SurfacePlan,
  checkpoint: Checkpoint,
): Promise<GPUBuffer> {
  const voxelCount = countOf(plan.dims);
  const shared = {
    field: workspace.allocate(4 * voxelCount),
    settings: workspace.upload(packSettings(plan, 0), GPUBufferUsage.UNIFORM),
    atoms: workspace.upload(plan.atoms.points.buffer),
    atomStarts: workspace.upload(plan.atoms.starts.buffer),
  };
  const workgroups = workgroupsFor(Math.min(voxelCount, VOXELS_PER_SUBMIT));
  const dispatches = await workspace.compile('surface field', source, [
    plan.kind === 'gaussian'
      ? { entryPoint: 'sumGaussians', buffers: shared, workgroups }
      : {
          entryPoint: 'measureDepths',
          buffers: {
            ...shared,
            probes: workspace.upload(plan.probes.points.buffer),
            probeStarts: workspace.upload(plan.probes.starts.buffer),
          },
          workgroups,
        },
  ]);
  for (let first = 0; first < voxelCount; first += VOXELS_PER_SUBMIT) {
    await checkpoint(first / voxelCount);
    workspace.write(shared.settings, packSettings(plan, first));
    await workspace.run(dispatches, []);
    await workspace.gpu.device.queue.onSubmittedWorkDone();
  }
  return shared.field;
}
