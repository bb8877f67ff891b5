import type {
  CapacitanceScan,
  DoubleLayer,
  DoubleLayerOptions,
  ScanOptions,
} from './electrode-results.js';

/** The potential and the ions beside a flat electrode. */
export async function doubleLayer(options: DoubleLayerOptions): Promise<DoubleLayer> {
  return (await import('./electrode-results.js')).describeLayer(options);
}

/** The differential capacitance and the charge, over a range of potentials. */
export async function capacitanceScan(options: ScanOptions): Promise<CapacitanceScan> {
  return (await import('./electrode-results.js')).scanLayer(options);
}
