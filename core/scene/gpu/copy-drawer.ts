import type { Gpu } from '../../runtime/device.js';
import type { Frame } from '../../runtime/painter.js';
import { chooseLevels, visibleCopies } from '../arrange-copies.js';
import type { Projection } from '../camera.js';
import type { CopiedShapes, DetailLevel } from '../geometry.js';
import { viewMatrixOf } from './frame-uniforms.js';
import { prepareBatch, type Draw, type UploadedBatch } from './uploaded-batch.js';

/** In spheres, or their like. */
const BUDGETS = { full: 3_000_000, draft: 150_000 };
const MATRIX_FLOATS = 16;

/** Resolves to what uploads all its batches. */
async function prepareLevel(gpu: Gpu, { batches }: DetailLevel): Promise<() => UploadedBatch[]> {
  const uploaders = await Promise.all(batches.map((batch) => prepareBatch(gpu, batch, true)));
  return () => batches.map((batch, index) => uploaders[index](batch));
}

/** Draws copies as instances: one view matrix each, and one run of instances for each level of detail. */
export class CopyDrawer {
  readonly views: GPUBuffer;
  readonly #gpu: Gpu;
  readonly #copied: readonly CopiedShapes[];
  readonly #uploads: Map<DetailLevel, () => UploadedBatch[]>;
  /** A level is uploaded when it is first drawn. */
  readonly #uploaded = new Map<DetailLevel, UploadedBatch[]>();

  static async prepare(gpu: Gpu, copied: readonly CopiedShapes[]): Promise<() => CopyDrawer> {
    const uploads = await Promise.all(
      copied
        .flatMap(({ levels }) => levels)
        .map(async (level) => [level, await prepareLevel(gpu, level)] as const),
    );
    return () => new CopyDrawer(gpu, copied, new Map(uploads));
  }

  private constructor(
    gpu: Gpu,
    copied: readonly CopiedShapes[],
    uploads: Map<DetailLevel, () => UploadedBatch[]>,
  ) {
    this.#gpu = gpu;
    this.#copied = copied;
    this.#uploads = uploads;
    const copyCount = copied.reduce((count, { transforms }) => count + transforms.length, 0);
    this.views = gpu.upload(new Float32Array(MATRIX_FLOATS * copyCount), GPUBufferUsage.STORAGE);
  }

  /** Writes this frame's matrices. */
  arrange(projection: Projection, frame: Frame): Draw[] {
    const placed = visibleCopies(this.#copied, projection);
    const levels = chooseLevels(
      placed,
      frame.height / frame.pixelRatio,
      frame.isDraft ? BUDGETS.draft : BUDGETS.full,
    );
    const matrices = new Float32Array(MATRIX_FLOATS * placed.length);
    let next = 0;
    const draws = [...new Set(levels)].flatMap((level) => {
      const first = next;
      for (const [index, copy] of placed.entries())
        if (levels[index] === level)
          matrices.set(viewMatrixOf(copy.projection), MATRIX_FLOATS * next++);
      const batches = this.#uploaded.get(level) ?? this.#uploads.get(level)?.() ?? [];
      this.#uploaded.set(level, batches);
      return batches.map((batch): Draw => [batch, [first, next - first]]);
    });
    this.#gpu.device.queue.writeBuffer(this.views, 0, matrices);
    return draws;
  }

  dispose(): void {
    const batches = [...this.#uploaded.values()].flat();
    for (const buffer of [this.views, ...batches.flatMap(({ buffers }) => buffers)])
      buffer.destroy();
  }
}
