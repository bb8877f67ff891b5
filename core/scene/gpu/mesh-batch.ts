import meshSource from '../../../shaders/scene/mesh.wgsl?raw';
import shadingSource from '../../../shaders/scene/shading.wgsl?raw';
import type { Mesh } from '../../analysis/isosurface/contour.js';
import type { DeviceMesh } from '../../analysis/isosurface/gpu-marching-cubes.js';
import type { Gpu } from '../../runtime/device.js';
import type { Batch, Triangles } from '../geometry.js';
import { createGroup, scenePipeline, shapeTarget, WRITE_DEPTH } from './pipelines.js';
import type { UploadedBatch, Uploader } from './uploaded-batch.js';

export const vectorsAt = (shaderLocation: number): GPUVertexBufferLayout => ({
  arrayStride: 12,
  attributes: [{ shaderLocation, offset: 0, format: 'float32x3' }],
});

export function meshPipeline(
  gpu: Gpu,
  isTranslucent: boolean,
  isCopied: boolean,
  isLit = true,
): Promise<GPURenderPipeline> {
  return scenePipeline(
    gpu,
    `scene mesh ${[isTranslucent, isCopied, isLit].join()}`,
    'shapes',
    [shadingSource, meshSource],
    shapeTarget(gpu, isTranslucent),
    {
      constants: { IS_COPIED: Number(isCopied), IS_LIT: Number(isLit) },
      buffers: [vectorsAt(0), vectorsAt(1)],
      depthStencil: WRITE_DEPTH,
    },
  );
}

/** Vertices stand in for normals that are never read. */
export function uploadMesh(
  gpu: Gpu,
  mesh: Omit<Mesh, 'normals'> & Pick<Triangles, 'normals'>,
): DeviceMesh {
  const vertices = gpu.upload(mesh.vertices, GPUBufferUsage.VERTEX);
  return {
    vertices,
    normals: mesh.normals ? gpu.upload(mesh.normals, GPUBufferUsage.VERTEX) : vertices,
    indices: gpu.upload(mesh.indices, GPUBufferUsage.INDEX),
    vertexCount: mesh.vertices.length / 3,
    indexCount: mesh.indices.length,
  };
}

export const buffersOf = ({ vertices, normals, indices }: DeviceMesh): GPUBuffer[] => [
  vertices,
  normals,
  indices,
];

/** The batch's buffers are its style and its colours; the mesh's are not among them. */
export function batchOfMesh(
  gpu: Gpu,
  mesh: DeviceMesh,
  { opacity, colors }: Pick<Batch, 'opacity' | 'colors'>,
  pipeline: GPURenderPipeline,
): UploadedBatch {
  const buffers = [new Float32Array(20), colors.length > 0 ? colors : new Uint32Array(1)].map(
    (data) => gpu.upload(data, GPUBufferUsage.STORAGE),
  );
  return {
    kind: 'mesh',
    count: mesh.vertexCount,
    opacity,
    atoms: new Uint32Array(),
    pipeline,
    buffers,
    group: createGroup(
      gpu,
      'shapes',
      buffers.map((buffer) => ({ buffer })),
    ),
    drawMesh(pass, [firstCopy, copyCount]) {
      if (mesh.indexCount === 0) return;
      pass.setVertexBuffer(0, mesh.vertices);
      pass.setVertexBuffer(1, mesh.normals);
      pass.setIndexBuffer(mesh.indices, 'uint32');
      pass.drawIndexed(mesh.indexCount, copyCount, 0, 0, firstCopy);
    },
  };
}

export async function prepareMesh(
  gpu: Gpu,
  opacity: number,
  isLit: boolean,
  isCopied: boolean,
): Promise<Uploader> {
  const pipeline = await meshPipeline(gpu, opacity < 1, isCopied, isLit);
  return (batch) => {
    const { normals = null, indices = new Uint32Array() } = batch.triangles ?? {};
    const mesh = uploadMesh(gpu, { vertices: batch.shapes, normals, indices });
    const uploaded = batchOfMesh(gpu, mesh, batch, pipeline);
    return { ...uploaded, buffers: [...uploaded.buffers, ...buffersOf(mesh)] };
  };
}
