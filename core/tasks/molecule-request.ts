// A caller's molecule, checked and fit to send to a worker.
import { checkStructure } from '../chemistry/check-structure.js';
import type { MoleculeRequest } from '../chemistry/placed-molecule.js';
import type { GraphSource } from '../chemistry/rdkit/read-input.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { QuantumSettings } from '../quantum/model.js';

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

export function quantumSettingsOf(structure: Structure, options: QuantumSettings): QuantumSettings {
  const { multiplicity = structure.multiplicity, huckelConstant, weighted = true } = options;
  return {
    multiplicity:
      multiplicity === null ? undefined : checkInteger(multiplicity, 'The multiplicity', 1, 100),
    huckelConstant:
      huckelConstant === undefined
        ? undefined
        : checkRange(huckelConstant, "Hückel's constant", 1, 3),
    weighted: checkFlag(weighted, 'weighted'),
  };
}
