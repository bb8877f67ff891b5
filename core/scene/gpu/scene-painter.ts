import type { Gpu, Lease } from '../../runtime/device.js';
import type { Frame, GpuPainter } from '../../runtime/painter.js';
import type { Projection } from '../camera.js';
import { TAN_HALF_FIELD } from '../framing.js';
import type { Batch, Shapes } from '../geometry.js';
import type { CopyDrawer } from './copy-drawer.js';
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
import { composePipeline, createGroup, occlusionPipeline } from './pipelines.js';
import { Targets } from './targets.js';
import {
  asCapsules,
  prepareBatches,
  uploadBatch,
  type Draw,
  type UploadedBatch,
} from './uploaded-batch.js';

const COARSE_SIDE_BITS = 3;
const FINE_SIDE_BITS = 4;
/** Below this scale, eight sides and sixteen look the same. */
const FINE_SIDES_PX_PER_ANGSTROM = 12;
const ONE_COPY = [0, 1];
const TUBES = new Map(
  [COARSE_SIDE_BITS, FINE_SIDE_BITS].map((bits) => [bits, tubePattern(2 ** bits)]),
);

interface Pipelines {
  occlusion: GPURenderPipeline;
  compose: GPURenderPipeline;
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
  readonly #copies: CopyDrawer | undefined;
  readonly #indices = new Map<IndexPattern, Lease<GPUBuffer>>();
  readonly #uniforms: GPUBuffer;
  readonly #frameGroup: GPUBindGroup;
  #targets: Lease<Targets> | undefined;

  /** The lens's outline must stay as it is now. */
  static async create(
    gpu: Gpu,
    { batches, copied = [] }: Shapes,
    project: (aspect: number) => Projection,
  ): Promise<GpuScenePainter> {
    const prepareCopies = async () =>
      (await import('./copy-drawer.js')).CopyDrawer.prepare(gpu, copied);
    const [occlusion, compose, upload, createDrawer] = await Promise.all([
      occlusionPipeline(gpu),
      composePipeline(gpu, project(1).hasOutline),
      prepareBatches(gpu, batches, false),
      copied.length > 0 ? prepareCopies() : undefined,
    ]);
    return new GpuScenePainter(gpu, upload(), createDrawer?.(), project, { occlusion, compose });
  }

  private constructor(
    gpu: Gpu,
    batches: UploadedBatch[],
    copies: CopyDrawer | undefined,
    project: (aspect: number) => Projection,
    pipelines: Pipelines,
  ) {
    this.#gpu = gpu;
    this.#project = project;
    this.#pipelines = pipelines;
    this.batches = batches;
    this.#copies = copies;
    this.#uniforms = gpu.upload(
      new Uint8Array(FRAME_UNIFORM_BYTES),
      GPUBufferUsage.UNIFORM | GPUBufferUsage.STORAGE,
    );
    // Without copies, the second binding is never read, and any buffer will do.
    this.#frameGroup = createGroup(gpu, 'frame', [
      { buffer: this.#uniforms },
      { buffer: copies?.views ?? this.#uniforms },
    ]);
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
    this.batches[index] = uploadBatch(this.#gpu, batch, old.pipeline);
  }

  paint(encoder: GPUCommandEncoder, canvas: GPUTextureView, frame: Frame): void {
    const targets = this.#targetsFor(frame);
    const projection = this.#project(frame.width / frame.height);
    const pixelsPerAngstrom = frame.height / (2 * TAN_HALF_FIELD * projection.depth);
    const isFine = !frame.isDraft && pixelsPerAngstrom > FINE_SIDES_PX_PER_ANGSTROM;
    const sideBits = isFine ? FINE_SIDE_BITS : COARSE_SIDE_BITS;
    const uniforms = packFrameUniforms(projection, frame, targets.supersampling, sideBits);
    this.#gpu.device.queue.writeBuffer(this.#uniforms, 0, uniforms);

    const draws = [
      ...this.batches.map((batch): Draw => [batch, ONE_COPY]),
      ...(this.#copies?.arrange(projection, frame) ?? []),
    ];
    if (frame.isDraft) {
      this.#drawShapes(
        encoder,
        canvas,
        targets.draftDepths,
        premultipliedBackground(frame),
        sideBits,
        draws,
      );
      return;
    }
    this.#drawShapes(encoder, targets.samples, targets.depths, [0, 0, 0, 0], sideBits, draws);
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
    this.#copies?.dispose();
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
    draws: Draw[],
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
    const draw = ([{ kind, count, pipeline, group }, copies]: Draw): void => {
      const pattern = (kind === 'sweep' ? TUBES.get(sideBits) : undefined) ?? QUADS;
      const indices = this.#indices.get(pattern) ?? leaseIndices(this.#gpu, pattern);
      this.#indices.set(pattern, indices);
      pass.setPipeline(pipeline);
      pass.setBindGroup(1, group);
      drawPattern(pass, pattern, indices.value, kind === 'sweep' ? count - 1 : count, copies);
    };

    draws.filter(([{ opacity }]) => opacity === 1).forEach(draw);
    // Translucent shapes first lay down their depth alone, so that only their front surface shows.
    const translucent = draws.filter(([{ opacity }]) => opacity < 1);
    pass.setBlendConstant([0, 0, 0, 0]);
    translucent.forEach(draw);
    for (const [batch, copies] of translucent) {
      pass.setBlendConstant([batch.opacity, batch.opacity, batch.opacity, batch.opacity]);
      draw([batch, copies]);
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
