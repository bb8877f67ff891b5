import type { Gpu, Lease } from '../../runtime/device.js';
import { MAX_CANVAS_SIDE_PX } from '../../runtime/limits.js';
import { createGroup, DEPTH_FORMAT, OCCLUSION_FORMAT } from './pipelines.js';

/** Bounds the two supersampled textures at 128 MB together. */
const MAX_SAMPLES = 16_000_000;

/** As in shaders/scene/screen-pass.wgsl. */
const OCCLUSION_PIXEL = 2;

/** The working textures for one size of canvas. Tags draw in turn, so those of a size share them. */
export class Targets {
  readonly width: number;
  readonly height: number;
  readonly supersampling: number;
  readonly draftDepths: GPUTextureView;
  readonly samples: GPUTextureView;
  readonly depths: GPUTextureView;
  readonly occlusion: GPUTextureView;
  readonly occlusionInputs: GPUBindGroup;
  readonly composeInputs: GPUBindGroup;
  readonly #textures: GPUTexture[] = [];

  static lease(gpu: Gpu, width: number, height: number): Lease<Targets> {
    return gpu.lease(`scene targets ${width} ${height}`, () => new Targets(gpu, width, height));
  }

  private constructor(gpu: Gpu, width: number, height: number) {
    const create = (format: GPUTextureFormat, factor: number): GPUTextureView => {
      const usage = GPUTextureUsage.RENDER_ATTACHMENT | GPUTextureUsage.TEXTURE_BINDING;
      const texture = gpu.device.createTexture({
        size: [Math.ceil(width * factor), Math.ceil(height * factor)],
        format,
        usage,
      });
      this.#textures.push(texture);
      return texture.createView();
    };
    const canDouble =
      4 * width * height <= MAX_SAMPLES && 2 * Math.max(width, height) <= MAX_CANVAS_SIDE_PX;
    this.width = width;
    this.height = height;
    this.supersampling = canDouble ? 2 : 1;
    this.samples = create(gpu.canvasFormat, this.supersampling);
    this.depths = create(DEPTH_FORMAT, this.supersampling);
    this.draftDepths = canDouble ? create(DEPTH_FORMAT, 1) : this.depths;
    this.occlusion = create(OCCLUSION_FORMAT, 1 / OCCLUSION_PIXEL);
    const sampler = gpu.cached('nearest sampler', () => gpu.device.createSampler());
    this.occlusionInputs = createGroup(gpu, 'occlusion', [this.depths]);
    this.composeInputs = createGroup(gpu, 'compose', [
      this.depths,
      this.samples,
      this.occlusion,
      sampler,
    ]);
  }

  destroy(): void {
    for (const texture of this.#textures) texture.destroy();
  }
}
