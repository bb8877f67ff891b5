import type { Gpu } from '../../runtime/device.js';
import { project, type Scale } from '../axes/scale.js';
import { LARGEST_VALUE } from '../data/pyramid.js';
import type { ColumnName } from '../data/series-data.js';
import { RADII_BY_VALUE_PX, type Cloud } from '../marks/cloud.js';
import type { Range, ScaleKind } from '../series.js';

/** 4 MB at most, far under WebGPU's limit for a binding. */
const CHUNK_ROWS = 1 << 18;
/** See the shader. Anything real is stored well under it. */
const [MISSING, FARTHEST] = [3e37, 1e20];
/** Single precision places a point to a tenth of a pixel this many views from its origin. */
const MOST_VIEWS_AWAY = 1000;
const MOST_ZOOM = 1e10;

/** Values are stored as their distance from an origin near the view, in units of its size. */
export interface Basis {
  kind: ScaleKind;
  origin: number;
  unit: number;
}

export interface Chunk {
  values: GPUBuffer;
  /** The shader's `Rows`. */
  rows: GPUBuffer;
  rowCount: number;
}

const basisOf = ({ kind, origin, span }: Scale): Basis => ({
  kind,
  origin: origin + span / 2,
  unit: span,
});
const basisOver = ([min, max]: Range = [0, 1]): Basis => ({
  kind: 'linear',
  origin: min,
  unit: max - min,
});

function serves(basis: Basis, wanted: Basis): boolean {
  const zoom = Math.max(basis.unit / wanted.unit, wanted.unit / basis.unit);
  return (
    basis.kind === wanted.kind &&
    zoom < MOST_ZOOM &&
    Math.abs(wanted.origin - basis.origin) < MOST_VIEWS_AWAY * wanted.unit
  );
}

/** A series' points on the GPU. A pan uploads nothing, and an append only the new rows. */
export class CloudChunks {
  /** For x and y, and then colour and size if there are any. */
  bases: Basis[] = [];
  readonly #gpu: Gpu;
  readonly #chunks: (Omit<Chunk, 'rowCount'> | undefined)[] = [];
  #revision = -1;
  #uploadedEnd = 0;

  constructor(gpu: Gpu) {
    this.#gpu = gpu;
  }

  /** Brings the buffers up to date, and returns the chunks that have a point in view. */
  update(cloud: Cloud): Chunk[] {
    const { data, x, y, colorRange, sizeRange } = cloud;
    const wanted = [
      basisOf(x),
      basisOf(y),
      ...((colorRange ?? sizeRange) ? [basisOver(colorRange), basisOver(sizeRange)] : []),
    ];
    if (
      data.revision !== this.#revision ||
      !wanted.every((basis, at) => at < this.bases.length && serves(this.bases[at], basis))
    ) {
      [this.bases, this.#revision, this.#uploadedEnd] = [wanted, data.revision, 0];
    }
    const margin = Math.max(cloud.radius, RADII_BY_VALUE_PX.most);
    const meets = (name: ColumnName, scale: Scale, from: number, to: number): boolean => {
      const { min, max } = data.pyramid(name, scale.isLog).summarize(from, to);
      return max >= scale.widened(margin)[0] && min <= scale.widened(margin)[1];
    };

    const inView: Chunk[] = [];
    for (let index = Math.floor(data.start / CHUNK_ROWS); index * CHUNK_ROWS < data.end; index++) {
      const base = index * CHUNK_ROWS;
      const [from, to] = [Math.max(base, data.start), Math.min(base + CHUNK_ROWS, data.end)];
      const chunk = this.#upload(cloud, index, to);
      if (!meets('x', x, from, to) || !meets('y', y, from, to)) continue;
      this.#gpu.device.queue.writeBuffer(
        chunk.rows,
        0,
        Uint32Array.of(from - base, to - from, this.bases.length),
      );
      inView.push({ ...chunk, rowCount: to - from });
    }
    this.#uploadedEnd = data.end;
    return inView;
  }

  destroy(): void {
    for (const chunk of this.#chunks) {
      chunk?.values.destroy();
      chunk?.rows.destroy();
    }
  }

  #upload({ data }: Cloud, index: number, to: number): Omit<Chunk, 'rowCount'> {
    const { device } = this.#gpu;
    const stride = this.bases.length;
    const base = index * CHUNK_ROWS;
    let from = Math.max(base, this.#uploadedEnd);
    let chunk = this.#chunks[index];
    if (!chunk || chunk.values.size < 4 * stride * (to - base)) {
      chunk?.values.destroy();
      const size = 4 * stride * Math.min(data.columns.x.length - base, CHUNK_ROWS);
      chunk = this.#chunks[index] = {
        values: device.createBuffer({
          size,
          usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_DST,
        }),
        rows:
          chunk?.rows ??
          device.createBuffer({
            size: 16,
            usage: GPUBufferUsage.UNIFORM | GPUBufferUsage.COPY_DST,
          }),
      };
      from = base;
    }
    if (from >= to) return chunk;

    const floats = new Float32Array(stride * (to - from));
    for (const [field, { kind, origin, unit }] of this.bases.entries()) {
      const values = data.columns[(['x', 'y', 'color', 'size'] as const)[field]];
      for (let row = from; values && row < to; row++) {
        const value = project(kind, values[row]);
        const at = stride * (row - from);
        if (Math.abs(value) < LARGEST_VALUE)
          floats[at + field] = Math.min(Math.max((value - origin) / unit, -FARTHEST), FARTHEST);
        // A point with no y is marked in its x.
        else floats[at + (field === 1 ? 0 : field)] = MISSING;
      }
    }
    device.queue.writeBuffer(chunk.values, 4 * stride * (from - base), floats);
    return chunk;
  }
}
