import { checkInteger, checkRange } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import { readLevel } from '../quantum/level-of-theory.js';
import {
  isAbInitio,
  QUANTUM_METHODS,
  type LevelOfTheory,
  type QuantumMethod,
} from '../quantum/models.js';
import type { QuantumMolecule } from '../quantum/quantum-potential.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { ElectronicStructure, Excitations } from './electronic-tasks.js';
import {
  asOptions,
  chargedRequestOf,
  METHOD_KINDS,
  quantumSettingsOf,
  type MethodOptions,
} from './molecule-request.js';
import { checkOptions } from './option-kinds.js';
import { runTask } from './run-task.js';

const MOST_STATES = 50;

export interface QuantumOptions extends MethodOptions {
  /** `gfn2` if not given. */
  method?: QuantumMethod | LevelOfTheory;
}

export interface ElectronicStructureOptions extends QuantumOptions {
  /** Of each level in the density of states, at half height; 0.5 eV if not given. */
  width?: number;
}

export interface ExcitationOptions extends QuantumOptions {
  /** In eV. For a semiempirical method it is 7.5 if not given, which is 165 nm. */
  maxEnergy?: number;
  /** How many of the lowest are given. For Hartree-Fock and DFT it is 10 if not given. */
  count?: number;
  /** `triplet` needs `hf` or `hf-3c`. */
  spin?: 'singlet' | 'triplet';
}

export function quantumRequestOf(structure: Structure, options: QuantumOptions): QuantumMolecule {
  const { method = 'gfn2', basis } = options;
  return {
    ...chargedRequestOf(structure, options),
    ...quantumSettingsOf(structure, options),
    ...readLevel({ method, basis }, QUANTUM_METHODS, 'method with orbitals'),
  };
}

/** Populations, bond orders, reactive sites and the density of states of the first model, at its geometry. */
export async function electronicStructure(
  structure: Structure,
  options: ElectronicStructureOptions = {},
): Promise<ElectronicStructure> {
  const checked = checkOptions(
    asOptions(options),
    { ...METHOD_KINDS, width: 'other' },
    'electronicStructure',
  );
  const { width = 0.5, signal, onProgress } = checked;
  const request = {
    ...quantumRequestOf(structure, checked),
    width: checkRange(width, 'The width in eV', 0.01, 10),
  };
  return runTask('findElectronicStructure', request, { signal, onProgress });
}

/**
 * The excitations of the first model, at its geometry: by CIS for Hartree-Fock, by the Tamm-Dancoff approximation for
 * DFT, and by its simplified form for the rest.
 */
export async function excitations(
  structure: Structure,
  options: ExcitationOptions = {},
): Promise<Excitations> {
  const kinds = { ...METHOD_KINDS, maxEnergy: 'other', count: 'other', spin: 'other' } as const;
  const checked = checkOptions(asOptions(options), kinds, 'excitations');
  const { maxEnergy, count, spin = 'singlet', signal, onProgress } = checked;
  const molecule = quantumRequestOf(structure, checked);
  const [usualEnergy, usualCount] = isAbInitio(molecule.method) ? [Infinity, 10] : [7.5, Infinity];
  const request = {
    ...molecule,
    maxEnergy:
      maxEnergy === undefined
        ? usualEnergy
        : checkRange(maxEnergy, 'The highest energy in eV', 0.1, 50),
    count:
      count === undefined ? usualCount : checkInteger(count, 'The count of states', 1, MOST_STATES),
    areTriplets: oneOf(spin, ['singlet', 'triplet'], 'spin') === 'triplet',
  };
  if (request.method === 'pm3')
    throw new LabtagsError(
      'unsupported',
      "The simplified Tamm-Dancoff approximation does not hold for PM3's orbitals. Use gfn2.",
    );
  if (request.areTriplets && !['hf', 'hf-3c'].includes(request.method))
    throw new LabtagsError('unsupported', 'Triplets are found only by CIS. Use the method hf.');
  return runTask('findExcitations', request, { signal, onProgress });
}
