import fixedPointSource from '../../../shaders/dynamics/fixed-point.wgsl?raw';
import placeSource from '../../../shaders/scene/place-shapes.wgsl?raw';
import type { Gpu } from '../../runtime/device.js';
import type { Pose } from '../pose.js';
import type { UploadedBatch } from './uploaded-batch.js';

const WORKGROUP_SIZE = 64;
const CELL_WORDS = 16;

/** Keeps batches of spheres and capsules on their atoms, with no copy through the CPU. */
export class ShapePlacer {
  readonly gpu: Gpu;
  readonly #pose: Pose;
  readonly #cell: GPUBuffer;
  readonly #targets: { ends: GPUBuffer; shapes: GPUBuffer; count: number }[];

  constructor(gpu: Gpu, pose: Pose, batches: Pick<UploadedBatch, 'atoms' | 'buffers'>[]) {
    this.gpu = gpu;
    this.#pose = pose;
    this.#cell = gpu.upload(new Float32Array(CELL_WORDS), GPUBufferUsage.UNIFORM);
    this.#targets = batches.map(({ atoms, buffers: [shapes] }) => {
      const ends = new Uint32Array(2 * atoms.length).map((_, at) =>
        at % 2 === 0 ? atoms[at >> 1] : pose.anchors[atoms[at >> 1]],
      );
      return { ends: gpu.upload(ends, GPUBufferUsage.STORAGE), shapes, count: atoms.length };
    });
  }

  /** It submits at once, before the simulation's next steps can change the buffer. */
  place(positions: GPUBuffer): void {
    const { device } = this.gpu;
    const { box, center } = this.#pose;
    const cell = new Float32Array(CELL_WORDS);
    cell.set(box?.flatMap((edge) => [...edge, 0]) ?? []);
    cell.set([...center, box ? 1 : 0], 12);
    device.queue.writeBuffer(this.#cell, 0, cell);

    const pipeline = this.gpu.cached('place shapes', () => {
      const module = device.createShaderModule({ code: fixedPointSource + placeSource });
      return device.createComputePipeline({
        label: 'placeShapes',
        layout: 'auto',
        compute: { module },
      });
    });
    const encoder = device.createCommandEncoder();
    const pass = encoder.beginComputePass();
    pass.setPipeline(pipeline);
    for (const { ends, shapes, count } of this.#targets) {
      const entries = [this.#cell, positions, ends, shapes].map((buffer, binding) => ({
        binding,
        resource: { buffer },
      }));
      pass.setBindGroup(
        0,
        device.createBindGroup({ layout: pipeline.getBindGroupLayout(0), entries }),
      );
      pass.dispatchWorkgroups(Math.ceil(count / WORKGROUP_SIZE));
    }
    pass.end();
    device.queue.submit([encoder.finish()]);
  }

  dispose(): void {
    for (const buffer of [this.#cell, ...this.#targets.map(({ ends }) => ends)]) buffer.destroy();
  }
}
