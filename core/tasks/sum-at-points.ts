// Shares a sum over many sources, at many points, among the workers and the GPU.
import type { Vector } from '../math/vector.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Summer } from '../runtime/point-kernel.js';
import type { Workspace } from '../runtime/workspace.js';
import { runOnGrid, type GridOptions, type GridReport } from './grid-backend.js';

/** About a quarter of an hour's work for one core. */
const MOST_PAIRS = 5e11;
/** Short enough for a driver's patience, and for progress to be seen. */
const PAIRS_PER_BATCH = 2 ** 26;
const MOST_POINTS_PER_BATCH = 2 ** 17;
const CPU_LANES = 4;

export interface PointSum {
  /** Of one point, in pairs of a charge and a point. */
  cost: number;
  inWorker: Summer;
  onGpu(workspace: Workspace, mostPoints: number): Promise<Summer>;
}

/** The points are cut into batches, which workers and the GPU take as they become free. */
export function sumAtPoints(
  work: PointSum,
  pointCount: number,
  pointOf: (index: number) => Vector,
  options: GridOptions,
): Promise<GridReport & { values: Float32Array<ArrayBuffer> }> {
  const { signal, onProgress } = options;
  if (work.cost * pointCount > MOST_PAIRS)
    throw new LabtagsError(
      'too-large',
      `${pointCount} points, each with the work of ${work.cost} charges, are more pairs than the limit of ${MOST_PAIRS.toExponential()}. Use a coarser grid.`,
    );
  const batchSize = Math.ceil(
    Math.min(PAIRS_PER_BATCH / work.cost, MOST_POINTS_PER_BATCH, pointCount / 2),
  );
  let doneMost = 0;

  const share = async (lanes: Summer[]): Promise<{ values: Float32Array<ArrayBuffer> }> => {
    const values = new Float32Array(pointCount);
    let [next, done] = [0, 0];
    const drain = async (sum: Summer): Promise<void> => {
      while (next < pointCount) {
        signal?.throwIfAborted();
        const first = next;
        next = Math.min(first + batchSize, pointCount);
        const points = new Float32Array(3 * (next - first));
        for (let point = first; point < next; point++)
          points.set(pointOf(point), 3 * (point - first));
        const sums = await sum(points);
        values.set(sums, first);
        doneMost = Math.max(doneMost, (done += sums.length));
        onProgress?.(doneMost / pointCount);
      }
    };
    try {
      await Promise.all(lanes.map(drain));
    } finally {
      // If one lane has failed, the others stop too.
      next = pointCount;
    }
    return { values };
  };
  const workers = new Array<Summer>(CPU_LANES).fill(work.inWorker);
  return runOnGrid(options, {
    cpu: () => share(workers),
    async gpu(workspace, isHybrid) {
      const onGpu = await work.onGpu(workspace, batchSize);
      return share(isHybrid ? [onGpu, ...workers] : [onGpu]);
    },
  });
}
