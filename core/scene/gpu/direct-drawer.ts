import directSource from '../../../shaders/scene/direct-volume.wgsl?raw';
import screenPassSource from '../../../shaders/scene/screen-pass.wgsl?raw';
import { byAxis } from '../../math/bounds.js';
import { columnsOf, compose, invert, transpose, type Transform } from '../../math/transform.js';
import type { Gpu } from '../../runtime/device.js';
import type { Projection } from '../camera.js';
import { sigmaOf } from '../volume/direct-field.js';
import { layerThicknessOf, stepLengthOf, TRANSFER_STEPS } from '../volume/transfer.js';
import type { DirectShape } from '../volume/volume-shapes.js';
import type { Holdings } from './holdings.js';
import { createGroup, overTarget, scenePipeline } from './pipelines.js';

const UNIFORM_FLOATS = 28;

export const linearSampler = (gpu: Gpu): GPUSampler =>
  gpu.cached('linear sampler', () =>
    gpu.device.createSampler({ magFilter: 'linear', minFilter: 'linear' }),
  );

function uploadTexture(
  { device }: Gpu,
  format: GPUTextureFormat,
  size: readonly number[],
  texels: ArrayBufferView<ArrayBuffer>,
): GPUTexture {
  const texture = device.createTexture({
    size: [...size],
    dimension: size.length === 3 ? '3d' : '2d',
    format,
    usage: GPUTextureUsage.TEXTURE_BINDING | GPUTextureUsage.COPY_DST,
  });
  const bytesPerRow = texels.byteLength / size[1] / (size.at(2) ?? 1);
  device.queue.writeTexture({ texture }, texels, { bytesPerRow, rowsPerImage: size[1] }, [...size]);
  return texture;
}

/** Casts rays through one volume. */
export class DirectDrawer {
  readonly #gpu: Gpu;
  readonly #shape: DirectShape;
  readonly #pipeline: GPURenderPipeline;
  readonly #uniforms: GPUBuffer;
  readonly #textures: GPUTextureView[];

  static async create(holdings: Holdings, shape: DirectShape): Promise<DirectDrawer> {
    const { gpu } = holdings;
    const sources = [screenPassSource, directSource];
    return new DirectDrawer(
      holdings,
      shape,
      await scenePipeline(gpu, 'scene direct volume', 'direct', sources, overTarget(gpu)),
    );
  }

  private constructor(holdings: Holdings, shape: DirectShape, pipeline: GPURenderPipeline) {
    const { gpu } = holdings;
    const { grid, field, transfer } = shape;
    this.#gpu = gpu;
    this.#shape = shape;
    this.#pipeline = pipeline;
    this.#uniforms = holdings.own(
      gpu.upload(new Float32Array(UNIFORM_FLOATS), GPUBufferUsage.UNIFORM),
    );
    this.#textures = [
      holdings.share(field, () => uploadTexture(gpu, 'r16float', grid.dims, field.halves)),
      holdings.own(uploadTexture(gpu, 'r8uint', field.brickDims, transfer.clearances)),
      holdings.own(uploadTexture(gpu, 'rgba8unorm', [TRANSFER_STEPS, 1], transfer.table)),
    ].map((texture) => texture.createView());
  }

  /** `viewport` is the width and the height that the pass draws to. */
  draw(
    pass: GPURenderPassEncoder,
    depths: GPUTextureView,
    projection: Projection,
    viewport: number[],
    isDraft: boolean,
  ): void {
    const gpu = this.#gpu;
    const { grid, field, transfer } = this.#shape;
    const { bounds, domain } = transfer;
    if (!bounds) return;
    const step = stepLengthOf(grid, isDraft);
    // The table's first and last entries lie at the centres of their texels.
    const perValue = (1 - 1 / TRANSFER_STEPS) / (domain[1] - domain[0]);
    const uniforms = Float32Array.of(
      ...columnsOf(compose(invert(grid.frame), viewToWorld(projection))),
      ...bounds.low,
      step,
      ...byAxis((axis) => Math.min(bounds.high[axis], grid.dims[axis] - 1)),
      step / layerThicknessOf(grid),
      sigmaOf(field.stats) * perValue,
      (field.stats.mean - domain[0]) * perValue + 0.5 / TRANSFER_STEPS,
      ...viewport,
    );
    gpu.device.queue.writeBuffer(this.#uniforms, 0, uniforms);
    pass.setPipeline(this.#pipeline);
    pass.setBindGroup(
      1,
      createGroup(gpu, 'direct', [
        depths,
        { buffer: this.#uniforms },
        ...this.#textures,
        linearSampler(gpu),
      ]),
    );
    pass.draw(3);
  }
}

const viewToWorld = ({ axes, eye }: Projection): Transform => ({
  rotation: transpose(axes),
  translation: eye,
});
