import type { Simulation } from '../../core/dynamics/simulation.js';
import type { FileRequest } from '../../core/io/source.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { stage } from '../../core/runtime/progress.js';
import { fetchFile, openSimulation } from '../../core/tasks/open-simulation.js';
import type { LoadProgress } from '../shared/loader.js';
import type { MdRunner } from './md-runner.js';
import { readCount, readOptions } from './read-attributes.js';

/** Enough to take out the clashes of a freshly built system. */
const USUAL_ITERATIONS = 100;
/** In kcal/mol/Å, a tenth of the forces at room temperature. Going further only chills the start. */
const RELAXED_FORCE = 2;
const READING_SHARE = 0.3;

function fetchTopology({ topology }: MdRunner, signal: AbortSignal): Promise<FileRequest> | null {
  if (!topology) return null;
  if (typeof topology !== 'string')
    return fetchFile(topology instanceof Response ? topology.clone() : topology, { signal });
  if (URL.canParse(topology, document.baseURI))
    return fetchFile(new URL(topology, document.baseURI), { signal });
  throw new LabtagsError('invalid-argument', 'The topology is not a URL.');
}

/** Reads the system and minimises it. It is left with no worker, until it is played. */
export async function openMinimized(
  tag: MdRunner,
  fetching: Promise<FileRequest>,
  { signal, onProgress }: LoadProgress,
): Promise<Simulation> {
  const [coordinates, topology] = await Promise.all([
    fetching,
    Promise.resolve().then(() => fetchTopology(tag, signal)),
  ]);
  if (!topology)
    throw new LabtagsError(
      'invalid-argument',
      'Set topology to the Amber prmtop that goes with these coordinates.',
    );
  const iterations = readCount(tag.minimize, 'minimize', 0);
  const simulation = await openSimulation(
    { ...readOptions(tag), signal, onProgress: stage(onProgress, 0, READING_SHARE) },
    { topology, coordinates },
  );
  try {
    const maxIterations = iterations ?? (simulation.isRestart ? 0 : USUAL_ITERATIONS);
    await simulation.minimize({
      maxIterations,
      tolerance: RELAXED_FORCE,
      signal,
      onProgress: stage(onProgress, READING_SHARE, 1),
    });
    signal.throwIfAborted();
  } catch (thrown) {
    simulation.dispose();
    throw thrown;
  }
  simulation.suspend();
  onProgress(1);
  return simulation;
}
