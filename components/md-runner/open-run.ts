import { isCheckpoint } from '../../core/dynamics/checkpoint/signature.js';
import type { Simulation } from '../../core/dynamics/simulation.js';
import type { FileRequest, ReadOptions, Source } from '../../core/io/source.js';
import type { ReportEntry } from '../../core/preparation/draft.js';
import { stage } from '../../core/runtime/progress.js';
import { fetchFile } from '../../core/tasks/fetch-files.js';
import { openSimulation } from '../../core/tasks/open-simulation.js';
import { toSource } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import { LocalRun } from './local-run.js';
import type { MdRunner } from './md-runner.js';
import { listLigands, listParameters, readCount, readOptions, unread } from './read-attributes.js';
import type { Run, RunListener } from './run.js';

/** Enough to take out the clashes of a freshly built system. */
const USUAL_ITERATIONS = 100;
const REPAIRED_ITERATIONS = 300;
/** In kcal/mol/Å, a tenth of the forces at room temperature. Going further only chills the start. */
const RELAXED_FORCE = 2;
const FETCHED_SHARE = 0.1;
const READ_SHARE = 0.3;
const MINIMIZED_SHARE = 0.6;

export interface OpenedSimulation {
  simulation: Simulation;
  /** Null unless the structure had to be repaired. */
  report: ReportEntry[] | null;
}

export interface OpenedRun extends Pick<OpenedSimulation, 'report'> {
  createRun(listener: RunListener): Run;
}

export async function openWithTopology(
  tag: MdRunner,
  coordinates: FileRequest,
  { signal, onProgress }: LoadProgress,
): Promise<Simulation> {
  const topology = await fetchFile(unread(toSource(tag.topology ?? '')), { signal });
  const sources = { parameters: listParameters(tag), ligand: listLigands(tag) };
  return openSimulation(
    { ...readOptions(tag), ...sources, signal, onProgress },
    { topology, coordinates },
  );
}

async function openFile(
  tag: MdRunner,
  file: FileRequest | null,
  progress: LoadProgress,
): Promise<OpenedSimulation> {
  if (file && isCheckpoint(file.content)) {
    const { backend, threads } = readOptions(tag);
    const simulation = await openSimulation({
      checkpoint: file.content,
      backend,
      threads,
      ...progress,
    });
    simulation.pull = null;
    return { simulation, report: null };
  }
  return file && tag.topology
    ? { simulation: await openWithTopology(tag, file, progress), report: null }
    : (await import('./open-structure.js')).openStructure(tag, file, progress);
}

/** One that had to be repaired is also warmed up. */
async function relax(
  { simulation, report }: OpenedSimulation,
  iterations: number | undefined,
  { signal, onProgress }: LoadProgress,
): Promise<void> {
  const usual = report ? REPAIRED_ITERATIONS : USUAL_ITERATIONS;
  const maxIterations = iterations ?? (simulation.isRestart ? 0 : usual);
  const minimizedShare = report && maxIterations > 0 ? MINIMIZED_SHARE : 1;
  await simulation.minimize({
    maxIterations,
    tolerance: RELAXED_FORCE,
    signal,
    onProgress: stage(onProgress, READ_SHARE, minimizedShare),
  });
  if (minimizedShare === 1) return;
  const { warmUp } = await import('../../core/dynamics/warm-up.js');
  await warmUp(simulation, { signal, onProgress: stage(onProgress, minimizedShare, 1) });
}

/** Reads the system and makes it ready. It is left with no worker, until it is played. */
export async function openRun(
  tag: MdRunner,
  source: Source,
  options: ReadOptions & LoadProgress,
): Promise<OpenedRun> {
  const { signal, onProgress } = options;
  const iterations = readCount(tag.minimize, 'minimize', 0);
  const file =
    source === NO_FILE
      ? null
      : await fetchFile(source, { ...options, onProgress: stage(onProgress, 0, FETCHED_SHARE) });
  const reading = { signal, onProgress: stage(onProgress, FETCHED_SHARE, READ_SHARE) };
  if (tag.imd) return (await import('./open-remote.js')).openRemote(tag, file, reading);
  const isRestored = file !== null && isCheckpoint(file.content);
  const opened = await openFile(tag, file, reading);
  const { simulation, report } = opened;
  try {
    // A checkpoint goes on exactly where it was.
    if (!simulation.current.energy) await relax(opened, isRestored ? 0 : iterations, options);
    signal.throwIfAborted();
  } catch (thrown) {
    simulation.dispose();
    throw thrown;
  }
  simulation.suspend();
  onProgress(1);
  return { createRun: (listener) => new LocalRun(simulation, isRestored, listener), report };
}
