import type { Gpu, Lease } from '../../runtime/device.js';

/**
 * Shapes are drawn from repeating indices and not as instances: an instance of four vertices
 * leaves most of a GPU's lanes idle, and costs a software rasteriser a whole draw call.
 */
export interface IndexPattern {
  readonly name: string;
  readonly verticesPerShape: number;
  /** One shape's triangles. They may reach into the next shape's vertices. */
  readonly indices: readonly number[];
}

/** Half of what 16 bits can index, which leaves room for that reach. */
const VERTICES_PER_DRAW = 32_768;

export const QUADS: IndexPattern = {
  name: 'quads',
  verticesPerShape: 4,
  indices: [0, 1, 2, 2, 1, 3],
};

/** The wall between a ring of corners and the next. */
export function tubePattern(sideCount: number): IndexPattern {
  const indices: number[] = [];
  for (let corner = 0; corner < sideCount; corner++) {
    const next = (corner + 1) % sideCount;
    indices.push(corner, next, corner + sideCount, next, next + sideCount, corner + sideCount);
  }
  return { name: `tube ${sideCount}`, verticesPerShape: sideCount, indices };
}

export function leaseIndices(
  gpu: Gpu,
  { name, verticesPerShape, indices }: IndexPattern,
): Lease<GPUBuffer> {
  return gpu.lease(`scene indices ${name}`, () => {
    const repeated = new Uint16Array((VERTICES_PER_DRAW / verticesPerShape) * indices.length);
    for (let slot = 0; slot < repeated.length; slot++) {
      repeated[slot] =
        Math.floor(slot / indices.length) * verticesPerShape + indices[slot % indices.length];
    }
    return gpu.upload(repeated, GPUBufferUsage.INDEX);
  });
}

export function drawPattern(
  pass: GPURenderPassEncoder,
  pattern: IndexPattern,
  buffer: GPUBuffer,
  shapeCount: number,
  [firstCopy, copyCount]: readonly number[],
): void {
  const shapesPerDraw = VERTICES_PER_DRAW / pattern.verticesPerShape;
  pass.setIndexBuffer(buffer, 'uint16');
  for (let first = 0; first < shapeCount; first += shapesPerDraw) {
    const count = Math.min(shapesPerDraw, shapeCount - first);
    pass.drawIndexed(
      count * pattern.indices.length,
      copyCount,
      0,
      first * pattern.verticesPerShape,
      firstCopy,
    );
  }
}
