import type { GasteigerSettings } from '../chemistry/gasteiger.js';
import { withOneModel } from '../model/columns.js';
import { copyModel, withModels } from '../model/edits.js';
import { checkInteger, checkRange } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { CalculationResult, Method, MoleculeRequest } from './calculation-tasks.js';
import { runTask } from './run-task.js';

export interface CalculateOptions extends ProgressOptions {
  method: Method;
}

export interface OptimizeOptions extends CalculateOptions {
  /** The largest component of the gradient at which it stops; 0.001 kcal/mol/Å if not given. */
  tolerance?: number;
  /** 5,000 if not given. */
  maxIterations?: number;
}

export interface GasteigerOptions extends Partial<GasteigerSettings>, ProgressOptions {}

function requestOf(structure: Structure): MoleculeRequest {
  const given: unknown = structure;
  if (given instanceof Structure) return { model: given.firstModel, charge: given.data.charge };
  throw new LabtagsError(
    'invalid-argument',
    'The structure must come from readStructure or Structure.from.',
  );
}

/** The energy and gradient of the first model, alone in a vacuum. */
export async function calculate(
  structure: Structure,
  options: CalculateOptions,
): Promise<CalculationResult> {
  const { method, signal, onProgress } = { ...options };
  return runTask('calculateEnergy', { ...requestOf(structure), method }, { signal, onProgress });
}

/** The first model at the nearest minimum, by L-BFGS. If it has not converged, its warnings say so. */
export async function optimize(structure: Structure, options: OptimizeOptions): Promise<Structure> {
  const { method, tolerance = 1e-3, maxIterations = 5000, signal, onProgress } = { ...options };
  const request = {
    ...requestOf(structure),
    method,
    tolerance: checkRange(tolerance, 'The tolerance', 1e-8, 100),
    maxIterations: checkInteger(maxIterations, 'The most iterations', 0, 1e6),
  };
  const model = copyModel(request.model);
  const { positions, warnings } = await runTask('optimizeGeometry', request, {
    signal,
    onProgress,
  });
  model.atoms.positions.set(positions);
  return Structure.wrap({
    ...withModels(withOneModel(structure.data, model), [model]),
    warnings: [...structure.warnings, ...warnings],
  });
}

/** In e, for each atom of the first model. By default there are 12 iterations, with a damping of 0.5. */
export async function gasteigerCharges(
  structure: Structure,
  options: GasteigerOptions = {},
): Promise<Float64Array> {
  const { iterations = 12, damping = 0.5, signal, onProgress } = options;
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
