import type { LoadedSystem } from '../dynamics/create-setup.js';
import { readSettings, type Settings, type SimulationOptions } from '../dynamics/options.js';
import { Simulation } from '../dynamics/simulation.js';
import type { FileRequest, Source } from '../io/source.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import { withOneModel } from '../model/columns.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage } from '../runtime/progress.js';
import { connectBackend } from './connect-backend.js';
import { fetchFile, fetchParameters } from './fetch-files.js';
import { quantumSettingsOf, requestOf } from './molecule-request.js';
import { SimulationThread } from './simulation-thread.js';

const DOWNLOAD_SHARE = 0.5;

const hasLigand = ({ ligand }: SimulationOptions): boolean => [ligand ?? []].flat().length > 0;

/** Ones that have been fetched already, in place of the options' own. */
interface FetchedFiles {
  topology?: FileRequest;
  coordinates?: FileRequest;
  parameters?: FileRequest[];
}

async function readFiles(
  options: SimulationOptions,
  files: FetchedFiles,
  settings: Settings,
  starting: Promise<SimulationThread>,
): Promise<LoadedSystem> {
  const { structure, signal, onProgress = () => undefined } = options;
  if (options.method ?? options.forceField ?? hasLigand(options))
    throw new LabtagsError(
      'invalid-argument',
      'A method, a force field or a ligand takes a structure alone, with no topology or coordinates.',
    );
  const fetchNeeded = (
    source: Source | undefined,
    wanted: string,
    report?: (fraction: number) => void,
  ): Promise<FileRequest> =>
    source === undefined
      ? Promise.reject(new LabtagsError('invalid-argument', `A simulation needs ${wanted}.`))
      : fetchFile(source, { signal, onProgress: report });
  const [includes, topology, coordinates] = await Promise.all([
    fetchParameters(options.parameters, signal),
    files.topology ??
      fetchNeeded(
        options.topology,
        'a structure, or a topology: an Amber prmtop or a GROMACS .top',
        stage(onProgress, 0, DOWNLOAD_SHARE),
      ),
    files.coordinates ??
      (structure && options.coordinates === undefined
        ? coordinatesOf(structure, structure.cell)
        : fetchNeeded(options.coordinates, 'coordinates: an inpcrd, rst7, GRO, PDB or mmCIF file')),
  ]);
  return (await starting).run(
    'read',
    { topology, includes, coordinates, settings },
    { signal, onProgress: stage(onProgress, DOWNLOAD_SHARE, 1) },
  );
}

async function readAlone(
  structure: Structure,
  options: SimulationOptions,
  files: FetchedFiles,
  settings: Settings,
  starting: Promise<SimulationThread>,
): Promise<LoadedSystem> {
  const { method, forceField, parameters, ligand, signal, onProgress } = options;
  const { model } = requestOf(structure);
  const data = withOneModel(structure.data, model);
  if (method && (hasLigand(options) || (forceField ?? parameters?.length)))
    throw new LabtagsError(
      'invalid-argument',
      'A method takes no force field, parameters or ligand.',
    );
  if (method)
    return (await starting).run(
      'readMolecule',
      { data, method: { method, ...quantumSettingsOf(structure, options) }, settings },
      { signal },
    );
  // A framework's proxy of a list cannot be sent to a worker.
  const request = {
    data,
    forceField: [forceField ?? []].flat().join(),
    parameters: files.parameters ?? (await fetchParameters(options.parameters, signal)),
    ligands: hasLigand(options)
      ? await (await import('./read-ligands.js')).readLigands(ligand ?? [], signal)
      : [],
    settings,
  };
  return (await starting).run('readStructure', request, { signal, onProgress });
}

export async function openSimulation(
  options: SimulationOptions,
  files: FetchedFiles = {},
): Promise<Simulation> {
  const { structure, checkpoint, signal, onProgress = () => undefined } = options;
  const settings = readSettings(options);
  const hasFiles = (files.topology ?? options.topology ?? options.coordinates) !== undefined;
  const starting = SimulationThread.start();
  try {
    const loaded =
      checkpoint !== undefined
        ? await (await import('./open-checkpoint.js')).readCheckpoint(checkpoint, options, starting)
        : structure && !hasFiles
          ? await readAlone(structure, options, files, settings, starting)
          : await readFiles(options, files, settings, starting);
    const reader = await starting;
    const { setup, state } = loaded;
    const simulation = new Simulation(
      loaded,
      await connectBackend(setup, state.phase, reader, options.backend === 'gpu'),
      (start) => connectBackend(setup, start),
    );
    if (signal?.aborted) simulation.dispose();
    signal?.throwIfAborted();
    onProgress(1);
    return simulation;
  } catch (thrown) {
    void starting.then(
      (reader) => reader.stop(),
      () => undefined,
    );
    signal?.throwIfAborted();
    throw thrown;
  }
}
