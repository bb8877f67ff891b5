import { LabtagsError } from '../runtime/errors.js';
import { MAX_ATOMS, MAX_MODELS } from '../runtime/limits.js';

export function checkAtomCount(atomCount: number): void {
  if (atomCount <= MAX_ATOMS) return;
  throw new LabtagsError(
    'too-large',
    `There are more atoms than the limit of ${MAX_ATOMS / 1e6} million.`,
  );
}

const MAX_SIMULATED_ATOMS = 500_000;

export function checkSimulatedAtoms(atomCount: number): void {
  if (atomCount <= MAX_SIMULATED_ATOMS) return;
  throw new LabtagsError(
    'too-large',
    `${atomCount} atoms are more than the ${MAX_SIMULATED_ATOMS} that can be simulated.`,
  );
}

export function checkModelCount(modelCount: number): void {
  if (modelCount <= MAX_MODELS) return;
  throw new LabtagsError('too-large', `The file has more models than the limit of ${MAX_MODELS}.`);
}
