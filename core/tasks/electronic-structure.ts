import { checkRange } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import type { QuantumSettings } from '../quantum/model.js';
import { QUANTUM_METHODS, type QuantumMethod } from '../quantum/models.js';
import type { QuantumMolecule } from '../quantum/quantum-potential.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { ElectronicStructure, Excitations } from './electronic-tasks.js';
import { asOptions, quantumSettingsOf, requestOf } from './molecule-request.js';
import { runTask } from './run-task.js';

export interface QuantumOptions extends QuantumSettings, ProgressOptions {
  /** `gfn2` if not given. */
  method?: QuantumMethod;
}

export interface ElectronicStructureOptions extends QuantumOptions {
  /** Of each level in the density of states, at half height; 0.5 eV if not given. */
  width?: number;
}

export interface ExcitationOptions extends QuantumOptions {
  /** In eV; 7.5 if not given, which is 165 nm. */
  maxEnergy?: number;
}

export function quantumRequestOf(structure: Structure, options: QuantumOptions): QuantumMolecule {
  return {
    ...requestOf(structure),
    ...quantumSettingsOf(structure, options),
    method: oneOf(options.method ?? 'gfn2', QUANTUM_METHODS, 'method with orbitals'),
  };
}

/** Populations, bond orders, reactive sites and the density of states of the first model, at its geometry. */
export async function electronicStructure(
  structure: Structure,
  options: ElectronicStructureOptions = {},
): Promise<ElectronicStructure> {
  const { width = 0.5, signal, onProgress } = asOptions(options);
  const request = {
    ...quantumRequestOf(structure, options),
    width: checkRange(width, 'The width in eV', 0.01, 10),
  };
  return runTask('findElectronicStructure', request, { signal, onProgress });
}

/** The singlet excitations of the first model, at its geometry, by the simplified Tamm-Dancoff approximation. */
export async function excitations(
  structure: Structure,
  options: ExcitationOptions = {},
): Promise<Excitations> {
  const { maxEnergy = 7.5, signal, onProgress } = asOptions(options);
  const request = {
    ...quantumRequestOf(structure, options),
    maxEnergy: checkRange(maxEnergy, 'The highest energy in eV', 0.1, 50),
  };
  if (request.method === 'pm3')
    throw new LabtagsError(
      'unsupported',
      "The simplified Tamm-Dancoff approximation does not hold for PM3's orbitals. Use gfn2.",
    );
  return runTask('findExcitations', request, { signal, onProgress });
}
