import type { SimulationOptions } from '../dynamics/options.js';
import type { Simulation } from '../dynamics/simulation.js';
import { LabtagsError } from '../runtime/errors.js';
import { checkOptions, PROGRESS_KINDS, type OptionKinds } from './option-kinds.js';

// prettier-ignore
const KINDS: OptionKinds<SimulationOptions> = {
  topology: 'other', coordinates: 'other', structure: 'structure', checkpoint: 'other', ligand: 'other',
  forceField: 'other', parameters: 'other', method: 'name', basis: 'name', multiplicity: 'other',
  solvent: 'name', cutoff: 'other', ewaldTolerance: 'other', dispersionCorrection: 'flag',
  constraints: 'name', hydrogenMass: 'other', integrator: 'name', timeStep: 'other',
  temperature: 'other', friction: 'other', pressure: 'other', barostat: 'name', removeDrift: 'flag',
  frozen: 'text', restrained: 'text', restraintStrength: 'other',
  seed: 'other', backend: 'name', threads: 'other', ...PROGRESS_KINDS,
};

/**
 * Reads a system and starts a back end for it. No atom moves until `minimize` or `step` is called.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function createSimulation(options: SimulationOptions): Promise<Simulation> {
  const checked = checkOptions(options, KINDS, 'createSimulation');
  if (checked.structure && 'coordinates' in checked)
    throw new LabtagsError('invalid-argument', 'Give a structure or coordinates, and not both.');
  for (const name of ['multiplicity', 'basis'])
    if (name in checked && !checked.method)
      throw new LabtagsError('invalid-argument', `A ${name} needs a quantum method.`);
  return (await import('./open-simulation.js')).openSimulation(checked);
}
