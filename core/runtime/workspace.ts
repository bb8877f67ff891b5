import type { Gpu } from './device.js';
import { LabtagsError } from './errors.js';

const WORKGROUP_SIZE = 64;
/** That of the largest struct, so that a buffer with nothing in it can still be bound. */
const LEAST_BUFFER_BYTES = 64;
/** A mapping fails a moment before the device says that it is lost. */
const LOSS_PATIENCE_MS = 200;

export type Dispatch = (pass: GPUComputePassEncoder) => void;

export interface Kernel {
  entryPoint: string;
  /** Those that it uses, by their names in the shader. */
  buffers: Record<string, GPUBuffer>;
  /** Along x and y. */
  workgroups: number[];
  constants?: Record<string, number>;
}

export const workgroupsFor = (threads: number): number[] => [Math.ceil(threads / WORKGROUP_SIZE)];

/** A software adapter is several times slower than the CPU's own kernels. Older browsers do not say. */
export const isSoftware = ({ device }: Gpu): boolean =>
  (device as Partial<GPUDevice>).adapterInfo?.isFallbackAdapter ?? false;

/** Whether the work may still succeed on the CPU. */
export const isBeyondGpu = (thrown: unknown): boolean =>
  thrown instanceof LabtagsError && ['too-large', 'graphics'].includes(thrown.code);

/** A calculation's buffers, and the making of its kernels. */
export class Workspace {
  readonly gpu: Gpu;
  readonly #buffers = new Set<GPUBuffer>();
  readonly #prelude: string;

  /** `prelude` goes before the source of each shader. */
  constructor(gpu: Gpu, prelude = '') {
    this.gpu = gpu;
    this.#prelude = prelude;
  }

  allocate(bytes: number, usage = GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC): GPUBuffer {
    const { device } = this.gpu;
    const limit = device.limits.maxStorageBufferBindingSize;
    if (bytes > limit)
      throw new LabtagsError(
        'too-large',
        `The gpu back end would need a buffer of ${bytes} bytes, and this GPU's limit is ${limit}.`,
      );
    const buffer = device.createBuffer({
      size: bytes || LEAST_BUFFER_BYTES,
      usage: usage | GPUBufferUsage.COPY_DST,
    });
    this.#buffers.add(buffer);
    return buffer;
  }

  upload(data: ArrayBuffer, usage?: GPUBufferUsageFlags): GPUBuffer {
    const buffer = this.allocate(data.byteLength, usage);
    this.write(buffer, data);
    return buffer;
  }

  write(buffer: GPUBuffer, data: ArrayBuffer, offset = 0): void {
    this.gpu.device.queue.writeBuffer(buffer, offset, data);
  }

  free(buffers: Iterable<GPUBuffer> = this.#buffers): void {
    for (const buffer of [...buffers]) {
      buffer.destroy();
      this.#buffers.delete(buffer);
    }
  }

  async compile(label: string, source: string, kernels: Kernel[]): Promise<Dispatch[]> {
    const { gpu } = this;
    const code = [this.#prelude, source].join('\n');
    const module = gpu.cached(`kernels ${label}`, () =>
      gpu.device.createShaderModule({ label, code }),
    );
    const bindings = new Map(
      Array.from(code.matchAll(/@binding\((\d+)\) ?var<[^>]*> ?(\w+)/g), ([, number, name]) => [
        name,
        Number(number),
      ]),
    );
    const prepare = async ({
      entryPoint,
      buffers,
      workgroups: [x, y],
      constants = {},
    }: Kernel): Promise<Dispatch> => {
      if (x > gpu.device.limits.maxComputeWorkgroupsPerDimension)
        throw new LabtagsError(
          'too-large',
          `The gpu back end would need ${x} workgroups, which is more than this GPU runs.`,
        );
      const pipeline = await gpu.cached(`${label} ${entryPoint} ${JSON.stringify(constants)}`, () =>
        gpu.device.createComputePipelineAsync({
          label: entryPoint,
          layout: 'auto',
          compute: { module, entryPoint, constants },
        }),
      );
      const group = gpu.device.createBindGroup({
        layout: pipeline.getBindGroupLayout(0),
        entries: Object.entries(buffers).map(([name, buffer]) => ({
          binding: bindings.get(name) ?? -1,
          resource: { buffer },
        })),
      });
      return (pass) => {
        pass.setPipeline(pipeline);
        pass.setBindGroup(0, group);
        pass.dispatchWorkgroups(x, y);
      };
    };
    return Promise.all(kernels.filter(({ workgroups: [x] }) => x > 0).map(prepare));
  }

  /** Runs the dispatches in one submit, and then reads some buffers. */
  async run(dispatches: Dispatch[], results: GPUBuffer[]): Promise<ArrayBuffer[]> {
    const { device } = this.gpu;
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    for (const dispatch of dispatches) dispatch(pass);
    pass.end();
    const copies = results.map((result) => {
      const copy = this.allocate(result.size, GPUBufferUsage.MAP_READ);
      encoder.copyBufferToBuffer(result, 0, copy, 0, result.size);
      return copy;
    });
    device.queue.submit([encoder.finish()]);
    try {
      await Promise.all(copies.map((copy) => copy.mapAsync(GPUMapMode.READ)));
      return copies.map((copy) => copy.getMappedRange().slice(0));
    } catch (cause) {
      await Promise.race([
        device.lost,
        new Promise((resolve) => setTimeout(resolve, LOSS_PATIENCE_MS)),
      ]);
      throw new LabtagsError('graphics', 'The GPU stopped answering.', { cause });
    } finally {
      this.free(copies);
    }
  }
}
