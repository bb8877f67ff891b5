import type { LoadedSystem } from '../dynamics/create-setup.js';
import { readSettings, type Settings, type SimulationOptions } from '../dynamics/options.js';
import { Simulation } from '../dynamics/simulation.js';
import type { FileRequest, Source } from '../io/source.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage } from '../runtime/progress.js';
import { connectBackend } from './connect-backend.js';
import { fetchFile, fetchParameters } from './fetch-files.js';
import { SimulationThread } from './simulation-thread.js';

const DOWNLOAD_SHARE = 0.5;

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
  const hasLigand = [options.ligand ?? []].flat().length > 0;
  if (options.method || options.forceField || hasLigand)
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

async function readSystem(
  options: SimulationOptions,
  files: FetchedFiles,
  settings: Settings,
  starting: Promise<SimulationThread>,
): Promise<LoadedSystem> {
  const { structure, checkpoint } = options;
  if (checkpoint !== undefined)
    return (await import('./open-checkpoint.js')).readCheckpoint(checkpoint, options, starting);
  const hasFiles = (files.topology ?? options.topology ?? options.coordinates) !== undefined;
  if (!structure || hasFiles) return readFiles(options, files, settings, starting);
  const { readAlone } = await import('./open-alone.js');
  return readAlone(structure, options, files.parameters, settings, starting);
}

export async function openSimulation(
  options: SimulationOptions,
  files: FetchedFiles = {},
): Promise<Simulation> {
  const { signal, onProgress } = options;
  const settings = readSettings(options);
  const starting = SimulationThread.start();
  try {
    const loaded = await readSystem(options, files, settings, starting);
    const reader = await starting;
    const { setup, state } = loaded;
    const simulation = new Simulation(
      loaded,
      await connectBackend(setup, state.phase, reader, settings.backend === 'gpu'),
      (start) => connectBackend(setup, start),
    );
    if (signal?.aborted) simulation.dispose();
    signal?.throwIfAborted();
    onProgress?.(1);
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
