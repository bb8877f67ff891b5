import type { Gpu } from '../../runtime/device.js';
import type { Batch } from '../geometry.js';
import { createGroup, shapePipeline } from './pipelines.js';

const MOST_SPHERES_AS_CAPSULES = 1000;

export interface UploadedBatch extends Pick<Batch, 'kind' | 'count' | 'opacity' | 'atoms'> {
  pipeline: GPURenderPipeline;
  /** The shapes, and their colours. */
  buffers: GPUBuffer[];
  group: GPUBindGroup;
  /** A mesh has its own indices, where other shapes share a pattern. */
  drawMesh?: (pass: GPURenderPassEncoder, copies: readonly number[]) => void;
}

export type Uploader = (batch: Batch) => UploadedBatch;

/** A capsule of no length is a sphere, and for a few that is quicker than compiling a pipeline. */
export function asCapsules(batch: Batch): Batch {
  const twice = (values: Uint32Array) =>
    Uint32Array.from({ length: 2 * values.length }, (_, end) => values[end >> 1]);
  const shapes = new Float32Array(2 * batch.shapes.length);
  for (let end = 0; end < 2 * batch.count; end++) {
    const sphere = end >> 1;
    shapes.set(batch.shapes.subarray(4 * sphere, 4 * sphere + 4), 4 * end);
  }
  return {
    ...batch,
    kind: 'capsule',
    shapes,
    colors: twice(batch.colors),
    atoms: twice(batch.atoms),
  };
}

function uploadBatch(
  gpu: Gpu,
  { kind, count, opacity, shapes, colors, atoms }: Batch,
  pipeline: GPURenderPipeline,
): UploadedBatch {
  const buffers = [shapes, colors].map((data) => gpu.upload(data, GPUBufferUsage.STORAGE));
  const group = createGroup(
    gpu,
    'shapes',
    buffers.map((buffer) => ({ buffer })),
  );
  return { kind, count, opacity, atoms, pipeline, buffers, group };
}

/** Resolves, once its pipeline is compiled, to what uploads this batch or another like it. */
export async function prepareBatch(
  gpu: Gpu,
  { kind, count, opacity, triangles }: Batch,
  isCopied: boolean,
): Promise<Uploader> {
  if (kind === 'mesh')
    return (await import('./mesh-batch.js')).prepareMesh(
      gpu,
      opacity,
      triangles?.normals !== null,
      isCopied,
    );
  const isFew = !isCopied && kind === 'sphere' && count <= MOST_SPHERES_AS_CAPSULES;
  const pipeline = await shapePipeline(gpu, isFew ? 'capsule' : kind, opacity < 1, isCopied);
  return (batch) => uploadBatch(gpu, isFew ? asCapsules(batch) : batch, pipeline);
}

export const ONE_COPY = [0, 1];

/** A batch, and the first and the count of the view matrices that it is drawn with. */
export type Draw = [batch: UploadedBatch, copies: readonly number[]];
