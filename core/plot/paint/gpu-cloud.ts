import code from '../../../shaders/plot/cloud.wgsl?raw';
import type { Gpu } from '../../runtime/device.js';
import type { Frame } from '../../runtime/painter.js';
import type { Scale } from '../axes/scale.js';
import { packRamp, RAMP_STEPS } from '../colors.js';
import { heightOf, toDevicePixels, widthOf, type RenderStep, type Resident } from '../drawing.js';
import {
  DENSITY_CELL_PX,
  densityGrid,
  NO_VALUE_COLOR,
  RADII_BY_VALUE_PX,
  resolveCloud,
  type Cloud,
} from '../marks/cloud.js';
import type { Range } from '../series.js';
import { blendedTarget } from './blending.js';
import { CloudChunks, type Basis } from './cloud-chunks.js';

const WORKGROUP_SIZE = 256;
/** Offsets into the shader's `Cloud`, in words. */
const [GRID_SIZE_AT, OPACITY_AT, RAMP_AT] = [26, 28, 32];

function renderPipeline(gpu: Gpu, vertex: string, fragment: string): GPURenderPipeline {
  return gpu.cached(`cloud ${vertex}`, () =>
    gpu.device.createRenderPipeline({
      layout: 'auto',
      vertex: { module: moduleOf(gpu), entryPoint: vertex },
      fragment: { module: moduleOf(gpu), entryPoint: fragment, targets: blendedTarget(gpu) },
    }),
  );
}

const moduleOf = (gpu: Gpu): GPUShaderModule =>
  gpu.cached('cloud', () => gpu.device.createShaderModule({ code }));

/** The factor and the offset that take a stored value to CSS pixels. */
function toPixels({ origin, unit }: Basis, scale: Scale): [number, number] {
  const length = scale.end - scale.start;
  return [
    (unit / scale.span) * length,
    scale.start + ((origin - scale.origin) / scale.span) * length,
  ];
}

function toFraction(basis: Basis | undefined, range: Range | undefined): [number, number] {
  if (!basis || !range) return [0, 0];
  const span = range[1] - range[0];
  return [basis.unit / span, (basis.origin - range[0]) / span];
}

function packUniforms(
  cloud: Cloud,
  bases: Basis[],
  { width, height, pixelRatio }: Frame,
): Float32Array<ArrayBuffer> {
  const { plot, isDensity } = cloud;
  const [x, y] = [toPixels(bases[0], cloud.x), toPixels(bases[1], cloud.y)];
  const [color, size] = [
    toFraction(bases.at(2), cloud.colorRange),
    toFraction(bases.at(3), cloud.sizeRange),
  ];
  const placement = isDensity
    ? [x[0], y[0], x[1] - plot.left, y[1] - plot.top].map((pixels) => pixels / DENSITY_CELL_PX)
    : [x[0], y[0], x[1], y[1]].map((pixels) => pixels * pixelRatio);
  const radii = cloud.sizeRange
    ? [RADII_BY_VALUE_PX.least, RADII_BY_VALUE_PX.most]
    : [cloud.radius, cloud.radius];
  const grid = densityGrid(cloud);
  const device = toDevicePixels(grid.box, pixelRatio);

  const floats = new Float32Array(RAMP_AT + RAMP_STEPS);
  floats.set([
    ...placement,
    ...[color[0], size[0], color[1], size[1]],
    ...cloud.color,
    ...NO_VALUE_COLOR,
    ...[width, height, ...radii.map((radius) => radius * pixelRatio)],
    ...[device.left, device.top, widthOf(device) / grid.width, heightOf(device) / grid.height],
    ...[widthOf(plot) / DENSITY_CELL_PX, heightOf(plot) / DENSITY_CELL_PX],
  ]);
  floats.set([cloud.opacity, cloud.colorRange ? 1 : 0], OPACITY_AT);
  const words = new Uint32Array(floats.buffer);
  words.set([grid.width, grid.height], GRID_SIZE_AT);
  words.set(packRamp(cloud.ramp), RAMP_AT);
  return floats;
}

/** Paints one series' cloud from points that stay on the GPU. */
class GpuCloud {
  readonly #gpu: Gpu;
  readonly #chunks: CloudChunks;
  readonly #uniforms: GPUBuffer;
  #counts: GPUBuffer | undefined;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
    this.#chunks = new CloudChunks(gpu);
    this.#uniforms = gpu.upload(new Float32Array(RAMP_AT + RAMP_STEPS), GPUBufferUsage.UNIFORM);
  }

  record(cloud: Cloud, encoder: GPUCommandEncoder, frame: Frame): RenderStep {
    const gpu = this.#gpu;
    const chunks = this.#chunks.update(cloud);
    gpu.device.queue.writeBuffer(this.#uniforms, 0, packUniforms(cloud, this.#chunks.bases, frame));
    if (!cloud.isDensity) {
      const pipeline = renderPipeline(gpu, 'placeMarker', 'shadeMarker');
      return (pass) => {
        pass.setPipeline(pipeline);
        for (const { values, rows, rowCount } of chunks) {
          pass.setBindGroup(0, this.#bind(pipeline, { 1: values, 2: rows }));
          pass.draw(3 * rowCount);
        }
      };
    }

    const counts = this.#countsFor(cloud);
    const counting = gpu.cached('cloud count', () =>
      gpu.device.createComputePipeline({
        layout: 'auto',
        compute: { module: moduleOf(gpu), entryPoint: 'countPoints' },
      }),
    );
    encoder.clearBuffer(counts);
    const compute = encoder.beginComputePass();
    compute.setPipeline(counting);
    for (const { values, rows, rowCount } of chunks) {
      compute.setBindGroup(0, this.#bind(counting, { 1: values, 2: rows, 3: counts }));
      compute.dispatchWorkgroups(Math.ceil(rowCount / WORKGROUP_SIZE));
    }
    compute.end();
    const pipeline = renderPipeline(gpu, 'placeGrid', 'shadeCell');
    return (pass) => {
      pass.setPipeline(pipeline);
      pass.setBindGroup(0, this.#bind(pipeline, { 4: counts }));
      pass.draw(3);
    };
  }

  destroy(): void {
    this.#chunks.destroy();
    this.#uniforms.destroy();
    this.#counts?.destroy();
  }

  #countsFor(cloud: Cloud): GPUBuffer {
    const { width, height } = densityGrid(cloud);
    const size = 4 * (1 + width * height);
    if (!this.#counts || this.#counts.size < size) {
      this.#counts?.destroy();
      this.#counts = this.#gpu.device.createBuffer({
        size,
        usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
      });
    }
    return this.#counts;
  }

  #bind(pipeline: GPUPipelineBase, buffers: Record<number, GPUBuffer>): GPUBindGroup {
    return this.#gpu.device.createBindGroup({
      layout: pipeline.getBindGroupLayout(0),
      entries: Object.entries({ 0: this.#uniforms, ...buffers }).map(([binding, buffer]) => ({
        binding: Number(binding),
        resource: { buffer },
      })),
    });
  }
}

export function toResidentShape(cloud: Cloud): Resident<GpuCloud> {
  return {
    kind: 'resident',
    owner: cloud.data,
    settle: (gpu) => new GpuCloud(gpu),
    record: (kept, encoder, frame) => kept.record(cloud, encoder, frame),
    toPlain: () => resolveCloud(cloud),
  };
}
