import { GUESSED_WARNING } from '../analysis/valences/perceive-chemistry.js';
import { USUAL_GASTEIGER, type GasteigerSettings } from '../chemistry/gasteiger.js';
import { isFileMethod } from '../forcefield/method-names.js';
import { checkLevel, isForceField, type Method } from '../forcefield/methods.js';
import type { Source } from '../io/source.js';
import { formalChargeOf, withOneModel, type ModelData } from '../model/columns.js';
import { copyModel, withModels } from '../model/edits.js';
import { checkInteger, checkRange } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { LevelOfTheory } from '../quantum/models.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { CalculationRequest, CalculationResult } from './calculation-tasks.js';
import { METHOD_BACKENDS, type MethodBackend } from './method-backend.js';
import {
  asOptions,
  chargedRequestOf,
  METHOD_KINDS,
  quantumSettingsOf,
  requestOf,
  type MethodOptions,
} from './molecule-request.js';
import { checkOptions } from './option-kinds.js';
import { runTask } from './run-task.js';

export interface CalculateOptions extends MethodOptions {
  method: Method | LevelOfTheory;
  /** An ffield file for `reaxff`, or a weights file for `network`. */
  parameters?: Source | readonly Source[];
  /** Where MMFF94's pairs are summed. `auto` is the GPU from 500 atoms, if there is a real one. */
  backend?: MethodBackend;
}

export interface EnergyOptions extends CalculateOptions {
  /** False leaves it out, which saves most of the time of Hartree-Fock. */
  gradient?: boolean;
}

export interface OptimizeOptions extends CalculateOptions {
  /** The largest component of the gradient at which it stops; 0.001 kcal/mol/Å if not given, or 0.01 for a method other than UFF and MMFF94. */
  tolerance?: number;
  /** 5,000 if not given. */
  maxIterations?: number;
}

export interface GasteigerOptions extends Partial<GasteigerSettings>, ProgressOptions {}

export const CALCULATE_KINDS = { ...METHOD_KINDS, backend: 'other', parameters: 'other' } as const;

export async function calculationOf(
  structure: Structure,
  options: CalculateOptions,
): Promise<CalculationRequest> {
  const { backend = 'auto', parameters, signal } = options;
  const request = {
    ...chargedRequestOf(structure, options),
    ...checkLevel(options),
    ...quantumSettingsOf(structure, options),
    backend: oneOf(backend, METHOD_BACKENDS, 'back end'),
  };
  if (!parameters && !isFileMethod(request.method)) return request;
  const { readMethodParameters } = await import('./method-parameters.js');
  return { ...request, parameters: await readMethodParameters(request.method, parameters, signal) };
}

export function withModel(
  structure: Structure,
  model: ModelData,
  warnings: string[],
  charge = structure.data.charge,
): Structure {
  const data = withModels(withOneModel(structure.data, model), [model]);
  return Structure.wrap({ ...data, charge, warnings: [...structure.warnings, ...warnings] });
}

/** The energy and gradient of the first model, alone in a vacuum. */
export async function calculate(
  structure: Structure,
  options: EnergyOptions,
): Promise<CalculationResult> {
  const kinds = { ...CALCULATE_KINDS, gradient: 'flag' } as const;
  const checked = checkOptions(asOptions(options), kinds, 'calculate');
  const { gradient = true, signal, onProgress } = checked;
  const request = { ...(await calculationOf(structure, checked)), wantsGradient: gradient };
  return runTask('calculateEnergy', request, { signal, onProgress });
}

/** The first model at the nearest minimum, by L-BFGS. If it has not converged, its warnings say so. */
export async function optimize(structure: Structure, options: OptimizeOptions): Promise<Structure> {
  const kinds = { ...CALCULATE_KINDS, tolerance: 'other', maxIterations: 'other' } as const;
  const checked = checkOptions(asOptions(options), kinds, 'optimize');
  const calculation = await calculationOf(structure, checked);
  const {
    tolerance = isForceField(calculation.method) ? 1e-3 : 0.01,
    maxIterations = 5000,
    signal,
    onProgress,
  } = checked;
  const request = {
    ...calculation,
    tolerance: checkRange(tolerance, 'The tolerance', 1e-8, 100),
    maxIterations: checkInteger(maxIterations, 'The most iterations', 0, 1e6),
  };
  const model = copyModel(request.model);
  const { positions, warnings } = await runTask('optimizeGeometry', request, {
    signal,
    onProgress,
  });
  model.atoms.positions.set(positions);
  return withModel(structure, model, warnings, request.charge);
}

/**
 * The first model, with the bond orders and formal charges that its coordinates call for. `charge` is its
 * net charge, if the structure does not have that right.
 */
export async function perceiveBondOrders(
  structure: Structure,
  options: { charge?: number; signal?: AbortSignal } = {},
): Promise<Structure> {
  const { signal } = asOptions(options);
  const request = chargedRequestOf(structure, options);
  const { model, isGuessed } = await runTask('findBondOrders', request, { signal });
  const [found, stated] = [formalChargeOf(model), request.charge ?? structure.charge];
  const mismatch = `The atoms' charges add up to ${found}, and not to ${stated}.`;
  if (request.charge !== undefined && found !== stated)
    throw new LabtagsError('mismatch', mismatch);
  const warnings = [
    ...(isGuessed ? [GUESSED_WARNING] : []),
    ...(found === stated ? [] : [mismatch]),
  ];
  return withModel(
    Structure.wrap({ ...structure.data, charge: undefined }),
    copyModel(model),
    warnings,
  );
}

/** In e, for each atom of the first model. By default there are 12 iterations, with a damping of 0.5. */
export async function gasteigerCharges(
  structure: Structure,
  options: GasteigerOptions = {},
): Promise<Float64Array> {
  const {
    iterations = USUAL_GASTEIGER.iterations,
    damping = USUAL_GASTEIGER.damping,
    signal,
    onProgress,
  } = asOptions(options);
  const settings = {
    iterations: checkInteger(iterations, 'The count of iterations', 0, 1000),
    damping: checkRange(damping, 'The damping', 0, 1),
  };
  return runTask(
    'findGasteigerCharges',
    { ...requestOf(structure), ...settings },
    { signal, onProgress },
  );
}
