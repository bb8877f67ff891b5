import enlargeSource from '../../../shaders/scene/enlarge.wgsl?raw';
import keepDepthsSource from '../../../shaders/scene/keep-depths.wgsl?raw';
import screenPassSource from '../../../shaders/scene/screen-pass.wgsl?raw';
import type { Gpu, Lease } from '../../runtime/device.js';
import type { Frame } from '../../runtime/painter.js';
import type { Projection } from '../camera.js';
import type { IsosurfaceShape, VolumeShape } from '../volume/volume-shapes.js';
import { DirectDrawer, linearSampler } from './direct-drawer.js';
import { Holdings } from './holdings.js';
import { drawWire, prepareIsosurface } from './isosurface-drawer.js';
import { createGroup, DEPTH_FORMAT, overTarget, scenePipeline, WRITE_DEPTH } from './pipelines.js';
import { ONE_COPY, type Draw, type UploadedBatch } from './uploaded-batch.js';

/** A draft casts one ray for a square of this many CSS pixels a side. */
const DRAFT_RAY_CSS_PX = 2.5;

/** The working textures for one size of canvas. */
class VeilTargets {
  readonly depths: GPUTextureView;
  readonly draft: GPUTextureView;
  readonly #textures: GPUTexture[];

  constructor(
    { device, canvasFormat }: Gpu,
    readonly size: number[],
  ) {
    const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
    this.#textures = [
      device.createTexture({ size, format: DEPTH_FORMAT, usage }),
      device.createTexture({
        size: size.map((side) => Math.ceil(side / 2)),
        format: canvasFormat,
        usage,
      }),
    ];
    [this.depths, this.draft] = this.#textures.map((texture) => texture.createView());
  }

  destroy(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}

function keepDepthsPipeline(gpu: Gpu, samplesASide: number): Promise<GPURenderPipeline> {
  return scenePipeline(
    gpu,
    `scene keep depths ${samplesASide}`,
    'occlusion',
    [screenPassSource, keepDepthsSource],
    null,
    {
      constants: { SAMPLES_A_SIDE: samplesASide },
      depthStencil: { ...WRITE_DEPTH, depthCompare: 'always' },
    },
  );
}

/**
 * Solid and translucent isosurfaces are drawn among the shapes. Wires and rays are a veil over the
 * finished frame, which only opaque shapes hide.
 */
export class VolumeDrawer {
  readonly draws: Draw[] = [];
  readonly #holdings: Holdings;
  readonly #wires: [IsosurfaceShape, UploadedBatch][] = [];
  readonly #direct: DirectDrawer[] = [];
  #keepDepths: GPURenderPipeline[] = [];
  #enlarge: { pipeline: GPURenderPipeline; share: GPUBuffer } | undefined;
  #targets: Lease<VeilTargets> | undefined;

  static async create(gpu: Gpu, shapes: readonly VolumeShape[]): Promise<VolumeDrawer> {
    const drawer = new VolumeDrawer(gpu);
    try {
      for (const shape of shapes) await drawer.#add(shape);
      if (drawer.hasVeil)
        drawer.#keepDepths = await Promise.all(
          [1, 2].map((samples) => keepDepthsPipeline(gpu, samples)),
        );
      return drawer;
    } catch (thrown) {
      drawer.dispose();
      throw thrown;
    }
  }

  private constructor(gpu: Gpu) {
    this.#holdings = new Holdings(gpu);
  }

  get hasVeil(): boolean {
    return this.#wires.length + this.#direct.length > 0;
  }

  /** To be called once the opaque shapes are drawn. */
  keepDepths(
    encoder: GPUCommandEncoder,
    frameGroup: GPUBindGroup,
    depths: GPUTextureView,
    samplesASide: number,
    frame: Frame,
  ): void {
    const pass = encoder.beginRenderPass({
      colorAttachments: [],
      depthStencilAttachment: {
        view: this.#targetsFor(frame).depths,
        depthClearValue: 1,
        depthLoadOp: 'clear',
        depthStoreOp: 'store',
      },
    });
    pass.setPipeline(this.#keepDepths[samplesASide - 1]);
    pass.setBindGroup(0, frameGroup);
    pass.setBindGroup(1, createGroup(this.#holdings.gpu, 'occlusion', [depths]));
    pass.draw(3);
    pass.end();
  }

  drawVeil(
    encoder: GPUCommandEncoder,
    frameGroup: GPUBindGroup,
    canvas: GPUTextureView,
    projection: Projection,
    frame: Frame,
  ): void {
    const { gpu } = this.#holdings;
    const { depths, draft, size } = this.#targetsFor(frame);
    const inPass = (
      view: GPUTextureView,
      draw: (pass: GPURenderPassEncoder) => void,
      depthStencilAttachment?: GPURenderPassDepthStencilAttachment,
    ): void => {
      const loadOp = view === canvas ? 'load' : 'clear';
      const pass = encoder.beginRenderPass({
        colorAttachments: [{ view, loadOp, storeOp: 'store' }],
        depthStencilAttachment,
      });
      pass.setBindGroup(0, frameGroup);
      draw(pass);
      pass.end();
    };
    const castRays = (viewport: number[]) => (pass: GPURenderPassEncoder) => {
      pass.setViewport(0, 0, viewport[0], viewport[1], 0, 1);
      for (const drawer of this.#direct)
        drawer.draw(pass, depths, projection, viewport, frame.isDraft);
    };

    const enlarge = this.#enlarge;
    if (enlarge && frame.isDraft) {
      const viewport = size.map((side) =>
        Math.ceil(side / (DRAFT_RAY_CSS_PX * Math.max(frame.pixelRatio, 1))),
      );
      const share = viewport.map((side, axis) => side / size[axis]);
      gpu.device.queue.writeBuffer(enlarge.share, 0, Float32Array.of(...share, ...viewport));
      inPass(draft, castRays(viewport));
      inPass(canvas, (pass) => {
        pass.setPipeline(enlarge.pipeline);
        pass.setBindGroup(
          1,
          createGroup(gpu, 'enlarge', [
            depths,
            { buffer: enlarge.share },
            draft,
            linearSampler(gpu),
          ]),
        );
        pass.draw(3);
      });
    } else if (enlarge) {
      inPass(canvas, castRays(size));
    }
    if (this.#wires.length === 0) return;
    const drawWires = (pass: GPURenderPassEncoder): void => {
      for (const wire of this.#wires) drawWire(gpu, pass, wire, projection, frame);
    };
    inPass(canvas, drawWires, { view: depths, depthReadOnly: true });
  }

  dispose(): void {
    this.#holdings.release();
    this.#targets?.release();
  }

  async #add(shape: VolumeShape): Promise<void> {
    const holdings = this.#holdings;
    const { gpu } = holdings;
    if (shape.kind === 'isosurface') {
      const batch = await prepareIsosurface(holdings, shape);
      if (shape.isWire) this.#wires.push([shape, batch]);
      else this.draws.push([batch, ONE_COPY]);
      return;
    }
    this.#direct.push(await DirectDrawer.create(holdings, shape));
    this.#enlarge ??= {
      pipeline: await scenePipeline(
        gpu,
        'scene enlarge',
        'enlarge',
        [screenPassSource, enlargeSource],
        overTarget(gpu),
      ),
      share: holdings.own(gpu.upload(new Float32Array(4), GPUBufferUsage.UNIFORM)),
    };
  }

  #targetsFor({ width, height }: Frame): VeilTargets {
    const { gpu } = this.#holdings;
    const size = [width, height];
    if (this.#targets?.value.size.join() !== size.join()) {
      this.#targets?.release();
      this.#targets = gpu.lease(`veil targets ${size.join()}`, () => new VeilTargets(gpu, size));
    }
    return this.#targets.value;
  }
}
