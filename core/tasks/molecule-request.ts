// A caller's molecule, checked and fit to send to a worker.
import { checkStructure } from '../chemistry/check-structure.js';
import type { MoleculeRequest } from '../chemistry/placed-molecule.js';
import type { GraphSource } from '../chemistry/rdkit/read-input.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { QuantumSettings } from '../quantum/model.js';
import type { BasisName } from '../quantum/models.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { PROGRESS_KINDS, type OptionKinds } from './option-kinds.js';

export function requestOf(structure: Structure): MoleculeRequest {
  const { firstModel, data } = checkStructure(structure);
  return { model: firstModel, charge: data.charge };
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

/** A method's name in their place would be ignored without a word. The index that `map` passes is harmless. */
export function asOptions<Options extends object>(options: Options): Options {
  const given: unknown = options;
  return given === null || typeof given === 'string'
    ? refuseValue('The options', given, 'an object')
    : { ...options };
}

export function checkFlag(flag: boolean, name: string): boolean {
  const given: unknown = flag;
  return typeof given === 'boolean'
    ? flag
    : refuseValue(`The option ${name}`, given, 'true or false');
}

export const checkSeed = (seed: number): number =>
  checkInteger(seed, 'The seed', -(2 ** 31), 2 ** 32 - 1);

/** What every calculation by a method takes. */
export interface MethodOptions extends Omit<QuantumSettings, 'basis'>, ProgressOptions {
  /** For `hf`, `svwn` and `pbe`; 6-31G if not given. It may also follow the method, as in `pbe/sto-3g`. */
  basis?: BasisName;
  /** The net charge; the structure's if not given. */
  charge?: number;
}

export const METHOD_KINDS: OptionKinds<MethodOptions & { method: string }> = {
  method: 'other',
  basis: 'other',
  charge: 'other',
  multiplicity: 'other',
  huckelConstant: 'other',
  weighted: 'flag',
  ...PROGRESS_KINDS,
};

export function chargedRequestOf(
  structure: Structure,
  { charge }: { charge?: number },
): MoleculeRequest {
  const request = requestOf(structure);
  return charge === undefined
    ? request
    : { ...request, charge: checkInteger(charge, 'The charge') };
}

/** All but the basis, which is read with the method. */
export function quantumSettingsOf(
  structure: Structure,
  options: Omit<QuantumSettings, 'basis'>,
): QuantumSettings {
  const { multiplicity = structure.multiplicity, huckelConstant, weighted = true } = options;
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
