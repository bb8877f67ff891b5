import type { ReadOptions, Source } from '../../core/io/source.js';
import { stage } from '../../core/runtime/progress.js';
import { fetchFile, openSimulation } from '../../core/tasks/open-simulation.js';
import { toSource } from '../shared/attribute-values.js';
import type { LoadProgress } from '../shared/loader.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import type { MdRunner } from './md-runner.js';
import type { OpenedRun } from './open-structure.js';
import { listLigands, listParameters, readCount, readOptions, unread } from './read-attributes.js';

/** Enough to take out the clashes of a freshly built system. */
const USUAL_ITERATIONS = 100;
const REPAIRED_ITERATIONS = 300;
/** In kcal/mol/Å, a tenth of the forces at room temperature. Going further only chills the start. */
const RELAXED_FORCE = 2;
const READING_SHARE = 0.3;
const MINIMIZED_SHARE = 0.6;

async function openFiles(
  tag: MdRunner,
  source: Source,
  options: ReadOptions & LoadProgress,
): Promise<OpenedRun> {
  const { signal, name, format, onProgress } = options;
  const [coordinates, topology] = await Promise.all([
    fetchFile(source, { signal, name, format }),
    Promise.resolve().then(() => fetchFile(unread(toSource(tag.topology ?? '')), { signal })),
  ]);
  return {
    simulation: await openSimulation(
      {
        ...readOptions(tag),
        parameters: listParameters(tag),
        ligand: listLigands(tag),
        signal,
        onProgress,
      },
      { topology, coordinates },
    ),
    report: null,
  };
}

/** Reads the system and minimises it; one that had to be repaired is also warmed up. It is left with no worker, until it is played. */
export async function openMinimized(
  tag: MdRunner,
  source: Source,
  options: ReadOptions & LoadProgress,
): Promise<OpenedRun> {
  const { signal, onProgress } = options;
  const iterations = readCount(tag.minimize, 'minimize', 0);
  const open =
    source !== NO_FILE && tag.topology
      ? openFiles
      : (await import('./open-structure.js')).openStructure;
  const { simulation, report } = await open(tag, source, {
    ...options,
    onProgress: stage(onProgress, 0, READING_SHARE),
  });
  try {
    const usual = report ? REPAIRED_ITERATIONS : USUAL_ITERATIONS;
    const maxIterations = iterations ?? (simulation.isRestart ? 0 : usual);
    const minimizedShare = report && maxIterations > 0 ? MINIMIZED_SHARE : 1;
    await simulation.minimize({
      maxIterations,
      tolerance: RELAXED_FORCE,
      signal,
      onProgress: stage(onProgress, READING_SHARE, minimizedShare),
    });
    if (minimizedShare < 1)
      await (
        await import('../../core/dynamics/warm-up.js')
      ).warmUp(simulation, { signal, onProgress: stage(onProgress, minimizedShare, 1) });
    signal.throwIfAborted();
  } catch (thrown) {
    simulation.dispose();
    throw thrown;
  }
  simulation.suspend();
  onProgress(1);
  return { simulation, report };
}
