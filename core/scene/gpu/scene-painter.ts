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
  ONE_COPY,
  prepareBatch,
  type Draw,
  type UploadedBatch,
  type Uploader,
} from './uploaded-batch.js';
import type { VolumeDrawer } from './volume-drawer.js';

const COARSE_SIDE_BITS = 3;
const FINE_SIDE_BITS = 4;
/** Below this scale, eight sides and sixteen look the same. */
const FINE_SIDES_PX_PER_ANGSTROM = 12;
const TUBES = new Map(
  [COARSE_SIDE_BITS, FINE_SIDE_BITS].map((bits) => [bits, tubePattern(2 ** bits)]),
);

interface Pipelines {
  occlusion: GPURenderPipeline;
  compose: GPURenderPipeline;
  /** For each batch. */
  uploaders: Uploader[];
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
  readonly #volumes: VolumeDrawer | undefined;
  readonly #indices = new Map<IndexPattern, Lease<GPUBuffer>>();
  readonly #uniforms: GPUBuffer;
  readonly #frameGroup: GPUBindGroup;
  #targets: Lease<Targets> | undefined;

  /** The lens's outline must stay as it is now. */
  static async create(
    gpu: Gpu,
    { batches: given, copied = [], volumes = [] }: Shapes,
    project: (aspect: number) => Projection,
  ): Promise<GpuScenePainter> {
    const batches = [...given];
    const prepareCopies = async () =>
      (await import('./copy-drawer.js')).CopyDrawer.prepare(gpu, copied);
    const [occlusion, compose, uploaders, createDrawer] = await Promise.all([
      occlusionPipeline(gpu),
      composePipeline(gpu, project(1).hasOutline),
      Promise.all(batches.map((batch) => prepareBatch(gpu, batch, false))),
      copied.length > 0 ? prepareCopies() : undefined,
    ]);
    const volumeDrawer =
      volumes.length > 0
        ? await (await import('./volume-drawer.js')).VolumeDrawer.create(gpu, volumes)
        : undefined;
    return new GpuScenePainter(gpu, batches, createDrawer?.(), volumeDrawer, project, {
      occlusion,
      compose,
      uploaders,
    });
  }

  private constructor(
    gpu: Gpu,
    batches: Batch[],
    copies: CopyDrawer | undefined,
    volumes: VolumeDrawer | undefined,
    project: (aspect: number) => Projection,
    pipelines: Pipelines,
  ) {
    this.#gpu = gpu;
    this.#project = project;
    this.#pipelines = pipelines;
    this.batches = batches.map((batch, index) => pipelines.uploaders[index](batch));
    this.#copies = copies;
    this.#volumes = volumes;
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
    if (shapes.count === old.count && !shapes.triangles) {
      const batch = old.kind === shapes.kind ? shapes : asCapsules(shapes);
      for (const [at, data] of [batch.shapes, batch.colors].entries())
        this.#gpu.device.queue.writeBuffer(old.buffers[at], 0, data);
      return;
    }
    for (const buffer of old.buffers) buffer.destroy();
    this.batches[index] = this.#pipelines.uploaders[index](shapes);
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
      ...(this.#volumes?.draws ?? []),
    ];
    this.#drawShapes(encoder, canvas, frame, sideBits, draws);
    if (!frame.isDraft) {
      this.#drawScreen(
        encoder,
        targets.occlusion,
        this.#pipelines.occlusion,
        targets.occlusionInputs,
      );
      this.#drawScreen(encoder, canvas, this.#pipelines.compose, targets.composeInputs);
    }
    if (this.#volumes?.hasVeil)
      this.#volumes.drawVeil(encoder, this.#frameGroup, canvas, projection, frame);
  }

  dispose(): void {
    for (const buffer of [this.#uniforms, ...this.batches.flatMap(({ buffers }) => buffers)])
      buffer.destroy();
    for (const lease of this.#indices.values()) lease.release();
    this.#targets?.release();
    this.#copies?.dispose();
    this.#volumes?.dispose();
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
    canvas: GPUTextureView,
    frame: Frame,
    sideBits: number,
    draws: Draw[],
  ): void {
    const targets = this.#targetsFor(frame);
    const [view, depths, clearValue] = frame.isDraft
      ? [canvas, targets.draftDepths, premultipliedBackground(frame)]
      : [targets.samples, targets.depths, [0, 0, 0, 0]];
    const beginPass = (loadOp: GPULoadOp): GPURenderPassEncoder => {
      const begun = encoder.beginRenderPass({
        colorAttachments: [{ view, clearValue, loadOp, storeOp: 'store' }],
        depthStencilAttachment: {
          view: depths,
          depthClearValue: 1,
          depthLoadOp: loadOp,
          depthStoreOp: 'store',
        },
      });
      begun.setBindGroup(0, this.#frameGroup);
      return begun;
    };
    let pass = beginPass('clear');
    const draw = ([{ kind, count, pipeline, group, drawMesh }, copies]: Draw): void => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(1, group);
      if (drawMesh) {
        drawMesh(pass, copies);
        return;
      }
      const pattern = (kind === 'sweep' ? TUBES.get(sideBits) : undefined) ?? QUADS;
      const indices = this.#indices.get(pattern) ?? leaseIndices(this.#gpu, pattern);
      this.#indices.set(pattern, indices);
      drawPattern(pass, pattern, indices.value, kind === 'sweep' ? count - 1 : count, copies);
    };

    draws.filter(([{ opacity }]) => opacity === 1).forEach(draw);
    if (this.#volumes?.hasVeil) {
      pass.end();
      this.#volumes.keepDepths(
        encoder,
        this.#frameGroup,
        depths,
        frame.isDraft ? 1 : targets.supersampling,
        frame,
      );
      pass = beginPass('load');
    }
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
