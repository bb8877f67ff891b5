import { comparedAtoms } from '../analysis/pair-atoms.js';
import type { RmsdOptions } from '../analysis/superpose.js';
import { pointsOf } from '../math/bounds.js';
import { areEqual } from '../model/same-atoms.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { runTask } from './run-task.js';

export interface RmsdMatrixOptions extends Omit<RmsdOptions, 'targetSelect'>, ProgressOptions {}

const MOST_CONFORMATIONS = 10_000;

/** The RMSD between every two of a structure's models, or of a list of structures, which must have the same atoms. */
export async function rmsdMatrix(
  conformations: Structure | readonly Structure[],
  { select, fit = false, signal, onProgress }: RmsdMatrixOptions = {},
): Promise<Float64Array[]> {
  const models =
    'data' in conformations
      ? conformations.data.models
      : conformations.map(({ firstModel }) => firstModel);
  if (models.length > MOST_CONFORMATIONS)
    throw new LabtagsError(
      'too-large',
      `There are more conformations than the limit of ${MOST_CONFORMATIONS}.`,
    );
  let firstElements: Uint32Array | undefined;
  const sets = models.map((model, index) => {
    const atoms = comparedAtoms(model, select);
    const elements = atoms.map((atom) => model.atoms.elements[atom]);
    if (!areEqual(elements, (firstElements ??= elements)))
      throw new LabtagsError(
        'mismatch',
        `Conformation ${index} does not have the same atoms as the first.`,
      );
    return pointsOf(model.atoms.positions, atoms);
  });
  return runTask('deviationMatrix', { sets, fit }, { signal, onProgress });
}
