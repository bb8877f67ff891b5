import { checkInteger, checkNumber, checkRange, refuseValue } from '../model/row-edits.js';
import type { Structure } from '../model/structure.js';
import { readLevel } from '../quantum/level-of-theory.js';
import {
  AB_INITIO_METHODS,
  type AbInitioMethod,
  type BasisName,
  type LevelOfTheory,
} from '../quantum/models.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { MOST_SPHERES, type ShiftEntry } from '../spectroscopy/nmr/hose-codes.js';
import { withModel } from './calculate.js';
import { asOptions, quantumSettingsOf, requestOf, sourceOf } from './molecule-request.js';
import type { FoundNmr } from './nmr-task.js';
import { checkOptions, PROGRESS_KINDS, type OptionKinds } from './option-kinds.js';
import { runTask } from './run-task.js';

export interface NmrOptions extends ProgressOptions {
  /** With one, shieldings are calculated, and the shifts come from those and not from the fitted model. */
  method?: AbInitioMethod | LevelOfTheory;
  /** For the method; 6-31G if not given. */
  basis?: BasisName;
  /** The spectrometer's, for ¹H, in MHz; 400 if not given. */
  frequency?: number;
  /** How many are tried for the couplings; 30 if not given. With 0 there are no couplings. */
  conformers?: number;
  /** Known shifts, which are used in place of the model's where their codes match. */
  table?: readonly ShiftEntry[];
  /** How many spheres must match; 3 if not given. */
  leastSpheres?: number;
}

export interface NmrPrediction extends FoundNmr {
  /** What the indices refer to: the one given, or if that lacked hydrogens, a conformer with them after its atoms. */
  structure: Structure;
}

const KINDS: OptionKinds<NmrOptions> = {
  method: 'other',
  basis: 'other',
  frequency: 'other',
  conformers: 'other',
  table: 'other',
  leastSpheres: 'other',
  ...PROGRESS_KINDS,
};

function checkShiftTable(table: readonly ShiftEntry[]): ShiftEntry[] {
  const given: unknown = table;
  if (!Array.isArray(given)) refuseValue('The table', given, 'a list of {code, shift}');
  return table.map((entry, row) => {
    const { code, shift } = { ...entry };
    if (!/^[A-Z][a-z]?-\d+[+-]*;[^(]*\(/.test(code))
      refuseValue(`The code of row ${row}`, code, 'a HOSE code');
    return { code, shift: checkNumber(shift, `The shift of row ${row}`) };
  });
}

/** Shifts, couplings and multiplets of the first model. */
export async function predictNmr(
  structure: Structure,
  options: NmrOptions = {},
): Promise<NmrPrediction> {
  const {
    method,
    basis,
    frequency = 400,
    conformers = 30,
    table = [],
    leastSpheres = 3,
    signal,
    onProgress,
  } = checkOptions(asOptions(options), KINDS, 'predictNmr');
  const isCalculated = method !== undefined || basis !== undefined;
  if (isCalculated && table.length > 0)
    throw new LabtagsError('invalid-argument', 'Give a method or a table of shifts, and not both.');
  const request = {
    ...requestOf(structure),
    quantum: isCalculated
      ? {
          ...quantumSettingsOf(structure, {}),
          ...readLevel({ method, basis }, AB_INITIO_METHODS, 'method for shieldings'),
        }
      : null,
    frequency: checkRange(frequency, 'The frequency in MHz', 1, 10_000),
    conformers: checkInteger(conformers, 'The count of conformers', 0, 1000),
    table: checkShiftTable(table),
    leastSpheres: checkInteger(leastSpheres, 'The least count of spheres', 1, MOST_SPHERES),
  };
  const { model, ...found } = await runTask('findNmr', request, { signal, onProgress });
  return { ...found, structure: model ? withModel(structure, model, []) : structure };
}

/** One for each atom, and then for each hydrogen that is implied. There are 4 spheres if not said otherwise. */
export async function hoseCodes(
  molecule: string | Structure,
  options: { spheres?: number; signal?: AbortSignal } = {},
): Promise<string[]> {
  const { spheres = 4, signal } = asOptions(options);
  const request = {
    source: sourceOf(molecule),
    spheres: checkInteger(spheres, 'The count of spheres', 1, MOST_SPHERES),
  };
  return runTask('findHoseCodes', request, { signal });
}
