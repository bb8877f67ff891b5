import commonSource from '../../../shaders/dynamics/common.wgsl?raw';
import fixedPointSource from '../../../shaders/dynamics/fixed-point.wgsl?raw';
import type { Configuration } from '../../forcefield/potential.js';
import type { Gpu } from '../../runtime/device.js';
import { LabtagsError } from '../../runtime/errors.js';
import { createCheckpoint } from '../../runtime/progress.js';
import { Workspace } from '../../runtime/workspace.js';
import { Driver } from '../driver.js';
import type { Setup } from '../engine.js';
import type { Connection } from '../simulation.js';
import { GpuEngine } from './gpu-engine.js';
import type { PackedSetup } from './records.js';

/** The engine is on the page's thread, since it shares the tags' device. */
export async function connectToGpu(
  gpu: Gpu,
  setup: Setup,
  packed: PackedSetup,
  start: Configuration,
): Promise<Connection> {
  const workspace = new Workspace(gpu, `${fixedPointSource}\n${commonSource}`);
  try {
    // All buffers are made before the first await, so the scope takes in no one else's.
    gpu.device.pushErrorScope('out-of-memory');
    const [engine, shortage] = await Promise.all([
      GpuEngine.create(workspace, setup, packed, start),
      gpu.device.popErrorScope(),
    ]);
    if (shortage)
      throw new LabtagsError('too-large', 'The GPU has too little memory for this system.');
    const driver = new Driver(setup, engine);
    return {
      backend: 'gpu',
      threads: 1,
      holdsUpPage: true,
      warnings: [],
      bufferOf: (configuration) =>
        engine.holds(configuration) ? { gpu, positions: engine.shared.positions } : null,
      evaluate: (configuration) => driver.evaluate(configuration),
      advance: (request) => driver.advance(request),
      minimize: (request, options) => driver.minimize(request, createCheckpoint(options, false)),
      close: () => workspace.free(),
    };
  } catch (thrown) {
    workspace.free();
    throw thrown;
  }
}
