// Chooses where a calculation on a grid runs, and says where it did.
import { acquireGpu, type Gpu } from '../runtime/device.js';
import { messageOf, oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { isBeyondGpu, isSoftware, Workspace } from '../runtime/workspace.js';

export const GRID_BACKENDS = ['auto', 'cpu', 'gpu', 'hybrid'] as const;
export type GridBackend = Exclude<(typeof GRID_BACKENDS)[number], 'auto'>;

export interface GridOptions extends ProgressOptions {
  /** `auto` is the GPU if there is a real one. Where the GPU cannot do the work, the CPU does, with a warning. */
  backend?: (typeof GRID_BACKENDS)[number];
}

export interface GridReport {
  /** The one that ran. */
  backend: GridBackend;
  warnings: string[];
}

interface Ways<Result> {
  cpu(): Promise<Result>;
  /** Its buffers are freed afterwards. */
  gpu(workspace: Workspace, isHybrid: boolean): Promise<Result>;
}

export async function chooseGridBackend(asked: unknown): Promise<GridReport & { gpu: Gpu | null }> {
  const backend = oneOf(asked ?? 'auto', GRID_BACKENDS, 'back end');
  const gpu = backend === 'cpu' ? null : await acquireGpu();
  if (gpu && backend !== 'auto') return { backend, gpu, warnings: [] };
  if (gpu && !isSoftware(gpu)) return { backend: 'gpu', gpu, warnings: [] };
  const isLacking = backend === 'gpu' || backend === 'hybrid';
  return {
    backend: 'cpu',
    gpu: null,
    warnings: isLacking ? ['WebGPU cannot be had here. The cpu back end was used.'] : [],
  };
}

export async function runOnGrid<Result extends object>(
  { backend: asked, signal }: GridOptions,
  ways: Ways<Result>,
): Promise<Result & GridReport> {
  const { backend, gpu, warnings } = await chooseGridBackend(asked);
  signal?.throwIfAborted();
  const report = (result: Result & Partial<GridReport>, ran: GridBackend) => ({
    ...result,
    backend: ran,
    warnings: [...warnings, ...(result.warnings ?? [])],
  });
  if (!gpu) return report(await ways.cpu(), 'cpu');
  const workspace = new Workspace(gpu);
  try {
    const result = await ways.gpu(workspace, backend === 'hybrid');
    signal?.throwIfAborted();
    return report(result, backend);
  } catch (thrown) {
    signal?.throwIfAborted();
    if (!isBeyondGpu(thrown)) throw thrown;
    warnings.push(`${messageOf(thrown)} The cpu back end was used.`);
  } finally {
    workspace.free();
  }
  return report(await ways.cpu(), 'cpu');
}
