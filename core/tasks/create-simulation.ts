import type { SimulationOptions } from '../dynamics/options.js';
import type { Simulation } from '../dynamics/simulation.js';

/**
 * Reads a system and starts a back end for it. No atom moves until `minimize` or `step` is called.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function createSimulation(options: SimulationOptions): Promise<Simulation> {
  return (await import('./open-simulation.js')).openSimulation(options);
}
