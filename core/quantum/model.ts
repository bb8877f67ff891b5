// What every quantum method is given, and gives.
import { sum } from '../math/sum.js';
import type { Vector } from '../math/vector.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import type { MeanField } from './ab-initio/fock-builder.js';
import type { Geometry } from './geometry.js';
import type { BasisName } from './models.js';
import type { Wavefunction } from './orbitals.js';

/** The work grows as the cube. */
const MOST_FUNCTIONS = 1200;

export interface QuantumSettings {
  /** For `hf`, `svwn` and `pbe`; 6-31G if not given. */
  basis?: BasisName;
  /** If not given, the file's, or else the lowest that the count of electrons allows. */
  multiplicity?: number;
  /** Extended Hückel's K; 1.75 if not given. */
  huckelConstant?: number;
  /** False gives extended Hückel the plain formula of Wolfsberg and Helmholz. */
  weighted?: boolean;
}

export interface QuantumRequest extends QuantumSettings {
  elements: Uint8Array;
  charge: number;
}

export interface Solution {
  /** They add up to the energy. */
  terms: Record<string, number>;
  /** The method's own. */
  charges: Float64Array;
  /** In e bohr. */
  dipole(): Vector;
  wavefunction(): Wavefunction;
  /** Only Hartree-Fock and DFT have one. */
  meanField?: MeanField;
}

export interface QuantumModel {
  readonly warnings?: string[];
  /** Of alpha and beta electrons. */
  counts: number[];
  /** Also adds the gradient to the geometry's, which it may skip if that is not wanted. It starts from the earlier solutions. */
  solve(geometry: Geometry, checkpoint: Checkpoint, wantsGradient?: boolean): Promise<Solution>;
}

export function parametersOf<Entry>(
  method: string,
  elements: Uint8Array,
  lookUp: (element: number) => Entry | undefined,
): Entry[] {
  const lacking = [...new Set(elements)].filter((element) => !lookUp(element));
  if (lacking.length === 0) return Array.from(elements, (element) => lookUp(element) as Entry);
  throw new LabtagsError(
    'unsupported',
    `${method} has no parameters here for ${lacking.map((element) => ELEMENT_SYMBOLS[element]).join(', ')}.`,
  );
}

/** Of alpha and of beta. */
export function countElectrons(
  { charge, multiplicity }: QuantumRequest,
  coreCharges: Float64Array,
  functionCount: number,
): number[] {
  if (functionCount > MOST_FUNCTIONS)
    throw new LabtagsError(
      'too-large',
      `The molecule needs ${functionCount} basis functions, and the limit is ${MOST_FUNCTIONS}.`,
    );
  const total = Math.round(sum([...coreCharges])) - charge;
  const unpaired = multiplicity === undefined ? Math.abs(total % 2) : multiplicity - 1;
  const counts = [(total + unpaired) / 2, (total - unpaired) / 2];
  if (counts.every((count) => Number.isInteger(count) && count >= 0 && count <= functionCount))
    return counts;
  throw new LabtagsError(
    'invalid-argument',
    `A charge of ${charge} leaves ${total} valence electrons, which cannot have a multiplicity of ${unpaired + 1} in ${functionCount} orbitals.`,
  );
}
