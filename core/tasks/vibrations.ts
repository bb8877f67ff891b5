import { copyModel } from '../model/edits.js';
import type { Structure } from '../model/structure.js';
import { CALCULATE_KINDS, calculationOf, withModel, type CalculateOptions } from './calculate.js';
import { checkPressure, checkTemperature } from './conditions.js';
import { asOptions } from './molecule-request.js';
import { checkOptions } from './option-kinds.js';
import { runTask } from './run-task.js';
import type { FoundVibrations } from './vibration-task.js';

export interface VibrationOptions extends Omit<CalculateOptions, 'backend'> {
  /** False takes the geometry as it is, as for a transition state. */
  optimize?: boolean;
  /** For the thermochemistry: 298.15 K and 1.01325 bar if not given. */
  temperature?: number;
  pressure?: number;
}

export interface Vibrations extends FoundVibrations {
  /** At the geometry that they belong to. */
  structure: Structure;
}

const KINDS = {
  ...CALCULATE_KINDS,
  optimize: 'flag',
  temperature: 'other',
  pressure: 'other',
} as const;

/** Optimises the first model, and finds its harmonic vibrations. The frequencies are not scaled. */
export async function vibrations(
  structure: Structure,
  options: VibrationOptions,
): Promise<Vibrations> {
  const checked = checkOptions(asOptions(options), KINDS, 'vibrations');
  const { optimize = true, temperature, pressure, signal, onProgress } = checked;
  const request = {
    ...(await calculationOf(structure, checked)),
    optimizes: optimize,
    temperature: checkTemperature(temperature),
    pressure: checkPressure(pressure),
  };
  const model = copyModel(request.model);
  const { positions, ...found } = await runTask('findVibrations', request, { signal, onProgress });
  model.atoms.positions.set(positions);
  return { ...found, structure: withModel(structure, model, [], request.charge) };
}
