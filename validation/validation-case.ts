import { acquireGpu, type Gpu } from '../core/runtime/device.js';
import { LabtagsError } from '../core/runtime/errors.js';

/** What one back end gave. */
export interface Outcome {
  /** The one that really ran. */
  backend: string;
  values: ArrayLike<number>;
  triangles?: number;
}

/** Only `run` is timed. */
export interface Trial {
  run(): Promise<Outcome>;
  dispose?(): void;
}

export interface ValidationCase {
  name: string;
  operation: string;
  /** The smoke profile has only the quick ones, which between them still run every kernel. */
  isQuick: boolean;
  /** The back end that is trusted. */
  twin: 'cpu' | 'reference';
  backends: ('gpu' | 'hybrid')[];
  unit: string;
  /** The most that values may differ from the twin's, and the share by which the count of triangles may. */
  tolerance: { largest: number; rms: number; triangles?: number };
  prepare(backend: 'gpu' | 'hybrid' | 'cpu' | 'reference', samples: URL): Promise<Trial>;
}

export async function requireGpu(): Promise<Gpu> {
  const gpu = await acquireGpu();
  if (gpu) return gpu;
  throw new LabtagsError('unsupported', 'WebGPU cannot be had here.');
}
