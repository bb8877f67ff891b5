// Runs a kernel that gives one value for each of a batch of points.
import { workgroupsFor, type Workspace } from './workspace.js';

export type Summer = (points: Float32Array<ArrayBuffer>) => Promise<Float32Array>;

/** The kernel's settings start with the count of points, and its last bindings are `points` and `values`. */
export async function compilePointKernel(
  workspace: Workspace,
  { name, source, entryPoint }: { name: string; source: string; entryPoint: string },
  inputs: Record<string, GPUBuffer> & { settings: GPUBuffer },
  mostPoints: number,
): Promise<Summer> {
  const buffers = {
    ...inputs,
    points: workspace.allocate(12 * mostPoints),
    values: workspace.allocate(4 * mostPoints),
  };
  const dispatches = await workspace.compile(name, source, [
    { entryPoint, buffers, workgroups: workgroupsFor(mostPoints) },
  ]);
  return async (points) => {
    workspace.write(buffers.settings, Uint32Array.of(points.length / 3).buffer);
    workspace.write(buffers.points, points.buffer);
    const [values] = await workspace.run(dispatches, [buffers.values]);
    return new Float32Array(values, 0, points.length / 3);
  };
}
