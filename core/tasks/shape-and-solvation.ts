import { bondiRadius } from '../analysis/bondi-radii.js';
import { bornParametersOf } from '../forcefield/born-parameters.js';
import { SOLVENT_DIELECTRIC, SURFACE_TENSION } from '../forcefield/generalized-born.js';
import type { Solvation } from '../forcefield/hct-solvation.js';
import ATOMIC_WEIGHTS from '../model/atomic-weights.json';
import { CARBON } from '../model/elements.js';
import { checkRange, refuseValue } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { ShapeDescriptors } from './calculation-tasks.js';
import { asOptions, requestOf } from './molecule-request.js';
import { runTask } from './run-task.js';

const WEIGHTINGS = {
  unit: () => 1,
  mass: (element: number) => ATOMIC_WEIGHTS[element],
  volume: (element: number) => bondiRadius(element) ** 3,
};

export interface SolvationOptions extends ProgressOptions {
  /** In e, for each atom. If not given, the file's partial charges, or failing those MMFF94's. */
  charges?: ArrayLike<number>;
  /** In Å, for each atom; Bondi's if not given. */
  radii?: ArrayLike<number>;
  /** For each atom; those of Amber and Tinker for its element if not given. */
  scaleFactors?: ArrayLike<number>;
  /** The solvent's; 78.5 if not given. */
  dielectric?: number;
  /** In kcal/mol/Å²; 0.0054 if not given. */
  surfaceTension?: number;
}

export interface ShapeOptions {
  /** Masses and van der Waals volumes are relative to carbon's. `unit` if not given. */
  weights?: keyof typeof WEIGHTINGS | ArrayLike<number>;
  signal?: AbortSignal;
}

function checkColumn(
  values: ArrayLike<number>,
  count: number,
  what: string,
  [least, most]: number[],
): Float64Array {
  if (!('length' in Object(values))) refuseValue(`The list of each ${what}`, values, 'an array');
  if (values.length !== count)
    throw new LabtagsError(
      'mismatch',
      `The structure has ${count} atoms, but the list of each ${what} has ${values.length}.`,
    );
  return Float64Array.from(values, (value) => checkRange(value, `Each ${what}`, least, most));
}

/** By generalised Born with HCT radii, and a term for the accessible area. */
export async function solvationEnergy(
  structure: Structure,
  options: SolvationOptions = {},
): Promise<Solvation & { warnings: string[] }> {
  const { model, charge } = requestOf(structure);
  const { count, elements, partialCharges } = model.atoms;
  const {
    charges = partialCharges?.some(Boolean) ? partialCharges : null,
    radii = Array.from(elements, bondiRadius),
    scaleFactors = Array.from(elements, (element) => bornParametersOf(element)[1]),
    dielectric = SOLVENT_DIELECTRIC,
    surfaceTension = SURFACE_TENSION,
    signal,
    onProgress,
  } = asOptions(options);
  const request = {
    model,
    charge,
    charges: charges === null ? null : checkColumn(charges, count, 'charge', [-100, 100]),
    radii: checkColumn(radii, count, 'radius', [0.1, 20]),
    scaleFactors: checkColumn(scaleFactors, count, 'scale factor', [0, 2]),
    dielectric: checkRange(dielectric, 'The dielectric constant', 1, Infinity),
    surfaceTension: checkRange(surfaceTension, 'The surface tension', -1, 1),
  };
  return runTask('findSolvation', request, { signal, onProgress });
}

/** The WHIM, RDF and GETAWAY descriptors of the first model, with its hydrogens, by their usual names. */
export async function shapeDescriptors(
  structure: Structure,
  options: ShapeOptions = {},
): Promise<ShapeDescriptors> {
  const { weights = 'unit', signal } = asOptions(options);
  const request = requestOf(structure);
  const { elements, count } = request.model.atoms;
  const weigh = (name: string): number[] => {
    const weightOf = WEIGHTINGS[oneOf(name, ['unit', 'mass', 'volume'] as const, 'weighting')];
    return Array.from(elements, (element) => weightOf(element) / weightOf(CARBON));
  };
  const column =
    typeof weights === 'string'
      ? weigh(weights)
      : [...checkColumn(weights, count, 'weight', [1e-9, 1e9])];
  return runTask('findShapeDescriptors', { ...request, weights: column }, { signal });
}
