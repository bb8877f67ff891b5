// Runs with no topology: of a SMILES, of a file by a method, or of an entry that may need repairing.
import type { Simulation } from '../../core/dynamics/simulation.js';
import { isFileMethod } from '../../core/forcefield/method-names.js';
import type { FileRequest } from '../../core/io/source.js';
import { namesSymmetry } from '../../core/model/columns.js';
import { HYDROGEN } from '../../core/model/elements.js';
import type { Structure } from '../../core/model/structure.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { stage } from '../../core/runtime/progress.js';
import { fromSmiles, to3D } from '../../core/tasks/conformers.js';
import { fetchParameters } from '../../core/tasks/fetch-files.js';
import { openSimulation } from '../../core/tasks/open-simulation.js';
import { prepare } from '../../core/tasks/prepare.js';
import type { LigandSource } from '../../core/tasks/read-ligands.js';
import { readStructure } from '../../core/tasks/read-structure.js';
import { isUnset } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import type { MdRunner } from './md-runner.js';
import type { OpenedSimulation } from './open-run.js';
import { listLigands, listParameters, readOptions } from './read-attributes.js';

async function openEntry(
  tag: MdRunner,
  structure: Structure,
  { signal, onProgress }: LoadProgress,
): Promise<OpenedSimulation> {
  const [settings, ligands] = [readOptions(tag), listLigands(tag)];
  const parameters = await fetchParameters(listParameters(tag), signal);
  const open = (own: Structure, ligand?: LigandSource[]): Promise<Simulation> =>
    openSimulation({ ...settings, structure: own, ligand, signal }, { parameters });
  const hasBox =
    structure.cell !== null &&
    !namesSymmetry(structure.data) &&
    structure.select('water').length > 0;
  const needsBox = settings.solvent === 'explicit' && !hasBox;
  const hasHydrogens = structure.elements.includes(HYDROGEN);
  const hasPolymer = structure.select('polymer').length > 0;
  if (!needsBox && (!hasPolymer || (hasHydrogens && isUnset(tag.ph)))) {
    try {
      return { simulation: await open(structure, ligands), report: null };
    } catch (thrown) {
      if (!(thrown instanceof LabtagsError) || thrown.code !== 'mismatch') throw thrown;
    }
  }
  const solvate = (settings.solvent ?? (hasBox && hasHydrogens ? 'explicit' : null)) === 'explicit';
  const prepared = await prepare(structure, {
    pH: tag.ph ?? undefined,
    keepLigands: Boolean(tag.keepLigands) || !hasPolymer,
    ligand: listLigands(tag),
    solvate: solvate && { padding: tag.padding ?? undefined, salt: tag.salt ?? undefined },
    signal,
    onProgress,
  });
  return { simulation: await open(prepared.structure), report: prepared.report };
}

async function readEntry(
  { content, name, format }: FileRequest,
  progress: LoadProgress,
): Promise<Structure> {
  try {
    return await readStructure(content, { ...progress, name, format });
  } catch (thrown) {
    if (!(thrown instanceof LabtagsError) || thrown.code !== 'wrong-format') throw thrown;
    throw new LabtagsError(
      thrown.code,
      `${thrown.message} Set topology if these are only coordinates.`,
    );
  }
}

export async function openStructure(
  tag: MdRunner,
  file: FileRequest | null,
  options: LoadProgress,
): Promise<OpenedSimulation> {
  const reading = { ...options, onProgress: stage(options.onProgress, 0, 0.5) };
  const read = await (file ? readEntry(file, reading) : fromSmiles(tag.smiles ?? '', reading));
  const structure = read.isFlat ? await to3D(read, { signal: options.signal }) : read;
  const [settings, ligand] = [readOptions(tag), listLigands(tag)];
  const needsAmber =
    file !== null ||
    ligand.length > 0 ||
    settings.solvent === 'explicit' ||
    'forceField' in settings;
  if (needsAmber && !settings.method)
    return openEntry(tag, structure, { ...options, onProgress: stage(options.onProgress, 0.5, 1) });
  const method = settings.method ?? (structure.properties.method === 'uff' ? 'uff' : 'mmff94');
  return {
    simulation: await openSimulation({
      ...settings,
      structure,
      method,
      parameters: isFileMethod(method) ? listParameters(tag) : null,
      ligand,
      signal: options.signal,
    }),
    report: null,
  };
}
