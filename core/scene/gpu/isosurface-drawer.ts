import shadingSource from '../../../shaders/scene/shading.wgsl?raw';
import wireSource from '../../../shaders/scene/wire.wgsl?raw';
import type { DeviceMesh } from '../../analysis/isosurface/gpu-marching-cubes.js';
import { columnsOf } from '../../math/transform.js';
import type { Gpu } from '../../runtime/device.js';
import type { Frame } from '../../runtime/painter.js';
import { isBeyondGpu, Workspace } from '../../runtime/workspace.js';
import type { Projection } from '../camera.js';
import { MOST_DRAWN_TRIANGLES, spaceWires, type IsosurfaceShape } from '../volume/volume-shapes.js';
import type { Holdings } from './holdings.js';
import { batchOfMesh, buffersOf, meshPipeline, uploadMesh, vectorsAt } from './mesh-batch.js';
import { overTarget, scenePipeline, WRITE_DEPTH } from './pipelines.js';
import { ONE_COPY, type UploadedBatch } from './uploaded-batch.js';

const WIRE_WIDTH_CSS_PX = 1.1;

function wirePipeline(gpu: Gpu): Promise<GPURenderPipeline> {
  return scenePipeline(gpu, 'scene wire', 'shapes', [shadingSource, wireSource], overTarget(gpu), {
    buffers: [vectorsAt(0)],
    depthStencil: { ...WRITE_DEPTH, depthWriteEnabled: false },
  });
}

/** Null if the GPU cannot. */
async function extractOnGpu(
  holdings: Holdings,
  workspace: Workspace,
  { grid, contour }: IsosurfaceShape,
): Promise<DeviceMesh | null> {
  const values = holdings.share(grid.values, () =>
    holdings.gpu.upload(grid.values, GPUBufferUsage.STORAGE),
  );
  const { GpuMarcher } = await import('../../analysis/isosurface/gpu-marching-cubes.js');
  try {
    return await new GpuMarcher(workspace, grid, values, contour).extract(MOST_DRAWN_TRIANGLES);
  } catch (thrown) {
    if (isBeyondGpu(thrown)) return null;
    throw thrown;
  }
}

function meshOf(holdings: Holdings, shape: IsosurfaceShape): Promise<DeviceMesh> {
  const { gpu } = holdings;
  return holdings.share(shape, () => {
    const workspace = new Workspace(gpu);
    const uploaded: GPUBuffer[] = [];
    const create = async (): Promise<DeviceMesh> => {
      const extracted = shape.staysOnGpu ? await extractOnGpu(holdings, workspace, shape) : null;
      if (extracted) return extracted;
      shape.staysOnGpu = false;
      const mesh = uploadMesh(gpu, await shape.mesh());
      uploaded.push(...buffersOf(mesh));
      return mesh;
    };
    const destroy = (): void => {
      workspace.free();
      for (const buffer of uploaded) buffer.destroy();
    };
    return { mesh: create(), destroy };
  }).mesh;
}

/** A batch to draw among the shapes or, if it is wire, over them. */
export async function prepareIsosurface(
  holdings: Holdings,
  shape: IsosurfaceShape,
): Promise<UploadedBatch> {
  const { gpu } = holdings;
  const compiling = shape.isWire ? wirePipeline(gpu) : meshPipeline(gpu, shape.opacity < 1, false);
  const batch = batchOfMesh(gpu, await meshOf(holdings, shape), shape, await compiling);
  for (const buffer of batch.buffers) holdings.own(buffer);
  return batch;
}

export function drawWire(
  gpu: Gpu,
  pass: GPURenderPassEncoder,
  [{ grid, opacity }, batch]: [IsosurfaceShape, UploadedBatch],
  projection: Projection,
  frame: Frame,
): void {
  const { toWires } = spaceWires(grid, projection, frame);
  const style = Float32Array.of(
    ...columnsOf(toWires),
    WIRE_WIDTH_CSS_PX * frame.pixelRatio,
    opacity,
  );
  gpu.device.queue.writeBuffer(batch.buffers[0], 0, style);
  pass.setPipeline(batch.pipeline);
  pass.setBindGroup(1, batch.group);
  batch.drawMesh?.(pass, ONE_COPY);
}
