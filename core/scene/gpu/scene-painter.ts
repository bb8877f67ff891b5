import type { Gpu, Lease } from '../../runtime/device.js';
import type { Frame, GpuPainter } from '../../runtime/painter.js';
import type { Projection } from '../camera.js';
import { TAN_HALF_FIELD } from '../framing.js';
import type { Batch } from '../geometry.js';
import {
  FRAME_UNIFORM_BYTES,
  packFrameUniforms,
  premultipliedBackground,
} from './frame-uniforms.js';
import {
  drawPattern,
  leaseIndices,
  QUADS,
  tubePattern,
  type IndexPattern,
} from './index-patterns.js';
import { composePipeline, createGroup, occlusionPipeline, shapePipeline } from './pipelines.js';
import { Targets } from './targets.js';

const COARSE_SIDE_BITS = 3;
const FINE_SIDE_BITS = 4;
/** Below this scale, eight sides and sixteen look the same. */
const FINE_SIDES_PX_PER_ANGSTROM = 12;
const MOST_SPHERES_AS_CAPSULES = 1000;
const TUBES = new Map(
  [COARSE_SIDE_BITS, FINE_SIDE_BITS].map((bits) => [bits, tubePattern(2 ** bits)]),
);

interface Pipelines {
  shapes: GPURenderPipeline[];
  occlusion: GPURenderPipeline;
  compose: GPURenderPipeline;
}

export interface UploadedBatch extends Pick<Batch, 'kind' | 'count' | 'opacity' | 'atoms'> {
  pipeline: GPURenderPipeline;
  /** The shapes, and their colours. */
  buffers: GPUBuffer[];
  group: GPUBindGroup;
}

/** A capsule of no length is a sphere, and for a few that is quicker than compiling a pipeline. */
function asCapsules(batch: Batch): Batch {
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

/**
 * A draft is one pass straight to the canvas. A full frame draws four samples a pixel, works out
 * ambient occlusion from their depths, and composes the two.
 */
export class GpuScenePainter implements GpuPainter {
  readonly backend = 'webgpu';
  readonly #gpu: Gpu;
  readonly #project: (aspect: number) => Projection;
  readonly #pipelines: Pipelines;
  readonly batches: UploadedBatch[];
  readonly #indices = new Map<IndexPattern, Lease<GPUBuffer>>();
  readonly #uniforms: GPUBuffer;
  readonly #frameGroup: GPUBindGroup;
  #targets: Lease<Targets> | undefined;

  static async create(
    gpu: Gpu,
    sceneBatches: readonly Batch[],
    project: (aspect: number) => Projection,
  ): Promise<GpuScenePainter> {
    const batches = sceneBatches.map((batch) =>
      batch.kind === 'sphere' && batch.count <= MOST_SPHERES_AS_CAPSULES
        ? asCapsules(batch)
        : batch,
    );
    const [occlusion, compose, ...shapes] = await Promise.all([
      occlusionPipeline(gpu),
      composePipeline(gpu),
      ...batches.map(({ kind, opacity }) => shapePipeline(gpu, kind, opacity < 1)),
    ]);
    return new GpuScenePainter(gpu, batches, project, { shapes, occlusion, compose });
  }

  private constructor(
    gpu: Gpu,
    batches: readonly Batch[],
    project: (aspect: number) => Projection,
    pipelines: Pipelines,
  ) {
    this.#gpu = gpu;
    this.#project = project;
    this.#pipelines = pipelines;
    this.#uniforms = gpu.upload(new Uint8Array(FRAME_UNIFORM_BYTES), GPUBufferUsage.UNIFORM);
    this.#frameGroup = createGroup(gpu, 'frame', [{ buffer: this.#uniforms }]);
    this.batches = batches.map((batch, index) => this.#upload(batch, pipelines.shapes[index]));
  }

  /** Gives one batch new shapes of the same kind. */
  replace(index: number, shapes: Batch): void {
    const old = this.batches[index];
    const batch = old.kind === shapes.kind ? shapes : asCapsules(shapes);
    if (batch.count === old.count) {
      for (const [at, data] of [batch.shapes, batch.colors].entries())
        this.#gpu.device.queue.writeBuffer(old.buffers[at], 0, data);
      return;
    }
    for (const buffer of old.buffers) buffer.destroy();
    this.batches[index] = this.#upload(batch, old.pipeline);
  }

  paint(encoder: GPUCommandEncoder, canvas: GPUTextureView, frame: Frame): void {
    const targets = this.#targetsFor(frame);
    const projection = this.#project(frame.width / frame.height);
    const pixelsPerAngstrom = frame.height / (2 * TAN_HALF_FIELD * projection.depth);
    const isFine = !frame.isDraft && pixelsPerAngstrom > FINE_SIDES_PX_PER_ANGSTROM;
    const sideBits = isFine ? FINE_SIDE_BITS : COARSE_SIDE_BITS;
    const uniforms = packFrameUniforms(projection, frame, targets.supersampling, sideBits);
    this.#gpu.device.queue.writeBuffer(this.#uniforms, 0, uniforms);

    if (frame.isDraft) {
      this.#drawShapes(
        encoder,
        canvas,
        targets.draftDepths,
        premultipliedBackground(frame),
        sideBits,
      );
      return;
    }
    this.#drawShapes(encoder, targets.samples, targets.depths, [0, 0, 0, 0], sideBits);
    this.#drawScreen(
      encoder,
      targets.occlusion,
      this.#pipelines.occlusion,
      targets.occlusionInputs,
    );
    this.#drawScreen(encoder, canvas, this.#pipelines.compose, targets.composeInputs);
  }

  dispose(): void {
    for (const buffer of [this.#uniforms, ...this.batches.flatMap(({ buffers }) => buffers)])
      buffer.destroy();
    for (const lease of this.#indices.values()) lease.release();
    this.#targets?.release();
  }

  #upload(
    { kind, count, opacity, shapes, colors, atoms }: Batch,
    pipeline: GPURenderPipeline,
  ): UploadedBatch {
    const buffers = [shapes, colors].map((data) => this.#gpu.upload(data, GPUBufferUsage.STORAGE));
    const group = createGroup(
      this.#gpu,
      'shapes',
      buffers.map((buffer) => ({ buffer })),
    );
    return { kind, count, opacity, atoms, pipeline, buffers, group };
  }

  #targetsFor({ width, height }: Frame): Targets {
    if (this.#targets?.value.width !== width || this.#targets.value.height !== height) {
      this.#targets?.release();
      this.#targets = Targets.lease(this.#gpu, width, height);
    }
    return this.#targets.value;
  }

  #drawShapes(
    encoder: GPUCommandEncoder,
    colors: GPUTextureView,
    depths: GPUTextureView,
    clearValue: number[],
    sideBits: number,
  ): void {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view: colors, clearValue, loadOp: 'clear', storeOp: 'store' }],
      depthStencilAttachment: {
        view: depths,
        depthClearValue: 1,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
      },
    });
    pass.setBindGroup(0, this.#frameGroup);
    const draw = ({ kind, count, pipeline, group }: UploadedBatch): void => {
      const pattern = (kind === 'sweep' ? TUBES.get(sideBits) : undefined) ?? QUADS;
      const indices = this.#indices.get(pattern) ?? leaseIndices(this.#gpu, pattern);
      this.#indices.set(pattern, indices);
      pass.setPipeline(pipeline);
      pass.setBindGroup(1, group);
      drawPattern(pass, pattern, indices.value, kind === 'sweep' ? count - 1 : count);
    };

    this.batches.filter(({ opacity }) => opacity === 1).forEach(draw);
    // Translucent shapes first lay down their depth alone, so that only their front surface shows.
    const translucent = this.batches.filter(({ opacity }) => opacity < 1);
    pass.setBlendConstant([0, 0, 0, 0]);
    translucent.forEach(draw);
    for (const batch of translucent) {
      pass.setBlendConstant([batch.opacity, batch.opacity, batch.opacity, batch.opacity]);
      draw(batch);
    }
    pass.end();
  }

  #drawScreen(
    encoder: GPUCommandEncoder,
    view: GPUTextureView,
    pipeline: GPURenderPipeline,
    inputs: GPUBindGroup,
  ): void {
    const pass = encoder.beginRenderPass({
      colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store' }],
    });
    pass.setPipeline(pipeline);
    pass.setBindGroup(0, this.#frameGroup);
    pass.setBindGroup(1, inputs);
    pass.draw(3);
    pass.end();
  }
}
