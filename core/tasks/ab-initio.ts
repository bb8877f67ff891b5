import { checkIndex } from '../model/check-index.js';
import { checkRange } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import { packedPlace } from '../quantum/integrals/packed-place.js';
import { BASIS_NAMES, USUAL_BASIS, type BasisName } from '../quantum/models.js';
import { oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { CisdResult, IntegralTables } from './ab-initio-tasks.js';
import { asOptions, chargedRequestOf, quantumSettingsOf, requestOf } from './molecule-request.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import { runTask } from './run-task.js';

export interface BasisOptions extends ProgressOptions {
  /** 6-31G if not given. */
  basis?: BasisName;
}

export interface IntegralOptions extends BasisOptions {
  /** Shells whose integrals Schwarz's bound puts below it are left as 0; 1e-12 hartree if not given. */
  threshold?: number;
}

export interface GaussianIntegrals extends IntegralTables {
  /** (ab|cd), in the chemists' order. */
  repulsion(a: number, b: number, c: number, d: number): number;
}

export interface CisdOptions extends BasisOptions {
  /** The net charge; the structure's if not given. */
  charge?: number;
}

const KINDS = { basis: 'other', ...PROGRESS_KINDS } as const;

const checkBasis = (basis: unknown = USUAL_BASIS): BasisName => oneOf(basis, BASIS_NAMES, 'basis');

/** The integrals of one and two electrons in a basis on the first model's atoms, by Obara and Saika's recursion. */
export async function gaussianIntegrals(
  structure: Structure,
  options: IntegralOptions = {},
): Promise<GaussianIntegrals> {
  const {
    basis,
    threshold = 1e-12,
    ...progress
  } = checkOptions(asOptions(options), { ...KINDS, threshold: 'other' }, 'gaussianIntegrals');
  const request = {
    ...requestOf(structure),
    basis: checkBasis(basis),
    threshold: checkRange(threshold, 'The threshold', 0, 1),
  };
  const tables = await runTask('findIntegrals', request, progress);
  return {
    ...tables,
    repulsion(a, b, c, d) {
      for (const index of [a, b, c, d]) checkIndex(index, tables.size, 'basis function');
      return tables.packedRepulsion[packedPlace(packedPlace(a, b), packedPlace(c, d))];
    },
  };
}

/** √(ab|ab) as a flat matrix. No (ab|cd) is larger than the product of the bounds of ab and cd. */
export async function schwarzBounds(
  structure: Structure,
  options: BasisOptions = {},
): Promise<Float64Array> {
  const { basis, ...progress } = checkOptions(asOptions(options), KINDS, 'schwarzBounds');
  return runTask(
    'findSchwarzBounds',
    { ...requestOf(structure), basis: checkBasis(basis) },
    progress,
  );
}

/** The energy of the first model by configuration interaction with singles and doubles, of all its electrons. */
export async function cisd(structure: Structure, options: CisdOptions = {}): Promise<CisdResult> {
  const { basis, charge, ...progress } = checkOptions(
    asOptions(options),
    { ...KINDS, charge: 'other' },
    'cisd',
  );
  const request = {
    ...chargedRequestOf(structure, { charge }),
    ...quantumSettingsOf(structure, {}),
    method: 'hf' as const,
    basis: checkBasis(basis),
  };
  return runTask('findCisd', request, progress);
}
