// A caller's molecule, checked and fit to send to a worker.
import type { MoleculeRequest } from '../chemistry/placed-molecule.js';
import type { GraphSource } from '../chemistry/rdkit/read-input.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { QuantumSettings } from '../quantum/model.js';
import { LabtagsError } from '../runtime/errors.js';

export function requestOf(structure: Structure): MoleculeRequest {
  const given: unknown = structure;
  if (given instanceof Structure) return { model: given.firstModel, charge: given.data.charge };
  throw new LabtagsError(
    'invalid-argument',
    'The structure must come from readStructure or Structure.from.',
  );
}

export function sourceOf(molecule: string | Structure): GraphSource {
  const given: unknown = molecule;
  if (typeof given === 'string') return given;
  return given instanceof Structure
    ? requestOf(given)
    : refuseValue('The molecule', given, 'a SMILES or a Structure');
}

export function checkText(text: string, what: string): string {
  const given: unknown = text;
  return typeof given === 'string' && given.trim() !== ''
    ? given.trim()
    : refuseValue(what, given, 'some text');
}

export const checkSeed = (seed: number): number =>
  checkInteger(seed, 'The seed', -(2 ** 31), 2 ** 32 - 1);

export function quantumSettingsOf(structure: Structure, options: QuantumSettings): QuantumSettings {
  const { multiplicity = structure.multiplicity, huckelConstant, weighted } = options;
  return {
    multiplicity:
      multiplicity === null ? undefined : checkInteger(multiplicity, 'The multiplicity', 1, 100),
    huckelConstant:
      huckelConstant === undefined
        ? undefined
        : checkRange(huckelConstant, "Hückel's constant", 1, 3),
    weighted,
  };
}
