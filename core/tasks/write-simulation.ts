// What is made of a run, or of its force field, for use elsewhere.
import type { SimulationFormat } from '../dynamics/export/write-run.js';
import type { RunRecord } from '../dynamics/run-record.js';
import type { Simulation } from '../dynamics/simulation.js';
import type { MoleculeState } from '../dynamics/split-molecules.js';
import type { ParameterFormat } from '../forcefield/parameters/write-amber-parameters.js';
import type { Source } from '../io/source.js';
import { refuseValue } from '../model/row-edits.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { checkText } from './molecule-request.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import { runTask } from './run-task.js';

export interface ExportOptions extends ProgressOptions {
  /** Told of what the format cannot hold. If not given, that goes to the console. */
  onWarning?: (message: string) => void;
}

const EXPORT_KINDS = { onWarning: 'function', ...PROGRESS_KINDS } as const;

function recordOf(simulation: Simulation, restartsLists = false): Promise<RunRecord> {
  const given = simulation as Partial<Simulation> | null | undefined;
  return (
    given?.record?.(restartsLists) ??
    refuseValue('The simulation', given, 'one from createSimulation')
  );
}

function textOf(
  { text, warnings }: { text: string; warnings: string[] },
  onWarning: ExportOptions['onWarning'] = console.warn,
): string {
  for (const warning of warnings) onWarning(warning);
  return text;
}

/** A file of the run as it now is, for Amber (`prmtop` and `rst7`) or for GROMACS (`top`, `gro` and `mdp`). */
export async function writeSimulation(
  simulation: Simulation,
  format: SimulationFormat,
  options: ExportOptions = {},
): Promise<string> {
  const { onWarning, ...progress } = checkOptions(options, EXPORT_KINDS, 'writeSimulation');
  const request = { format: checkText(format, 'The format'), record: await recordOf(simulation) };
  return textOf(await runTask('writeRun', request, progress), onWarning);
}

/** The whole run in one file, from which `createSimulation({ checkpoint })` goes on exactly. */
export async function writeCheckpoint(
  simulation: Simulation,
  options: ProgressOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const progress = checkOptions(options, PROGRESS_KINDS, 'writeCheckpoint');
  return runTask('writeCheckpoint', await recordOf(simulation, true), progress);
}

/** The state of each molecule but the solvent's, and then of all the water and all the ions. */
export async function splitByMolecule(
  simulation: Simulation,
  options: ProgressOptions = {},
): Promise<MoleculeState[]> {
  const progress = checkOptions(options, PROGRESS_KINDS, 'splitByMolecule');
  return runTask('splitMolecules', await recordOf(simulation), progress);
}

/** Lays Amber's parameter files over any bundled force fields that are named, and writes them as one `frcmod` or `dat`. */
export async function writeParameters(
  parameters: Source | readonly Source[],
  format: ParameterFormat,
  options: ExportOptions & { forceField?: string | readonly string[] } = {},
): Promise<string> {
  const kinds = { forceField: 'other', ...EXPORT_KINDS } as const;
  const {
    forceField = [],
    onWarning,
    ...progress
  } = checkOptions(options, kinds, 'writeParameters');
  const { fetchParameters } = await import('./fetch-files.js');
  const files = await fetchParameters([parameters].flat(), progress.signal);
  const request = {
    files,
    format: checkText(format, 'The format'),
    forceField: [forceField].flat().join(),
  };
  return textOf(await runTask('mergeParameters', request, progress), onWarning);
}
