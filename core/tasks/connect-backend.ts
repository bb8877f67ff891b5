// Chooses a back end for a simulation, and starts it.
import { createTeamMemory } from '../dynamics/cpu/team-memory.js';
import type { Setup } from '../dynamics/engine.js';
import type { SimulationBackend } from '../dynamics/options.js';
import type { Connection } from '../dynamics/simulation.js';
import type { MethodRequest } from '../forcefield/methods.js';
import type { Configuration } from '../forcefield/potential.js';
import { acquireGpu } from '../runtime/device.js';
import { LabtagsError, messageOf } from '../runtime/errors.js';
import { countCores, nodeThreads } from '../runtime/node-threads.js';
import { isSoftware } from '../runtime/workspace.js';
import { SimulationThread } from './simulation-thread.js';

const MOST_THREADS_UNASKED = 8;
/** With fewer atoms each, threads spend more time meeting than they save. */
const LEAST_ATOMS_PER_THREAD = { vacuum: 400, implicit: 120, explicit: 600 };

function countThreads(
  { settings, system, solvent }: Setup,
  lead: SimulationThread,
  warnings: string[],
): number {
  const worthwhile = Math.floor(system.atomCount / LEAST_ATOMS_PER_THREAD[solvent]);
  const wanted =
    settings.threads ?? Math.max(Math.min(countCores(), MOST_THREADS_UNASKED, worthwhile), 1);
  if (lead.isWorker && (nodeThreads() ?? crossOriginIsolated)) return wanted;
  if (wanted > 1 && settings.threads)
    warnings.push('Several threads need workers in a cross-origin isolated page, so one is used.');
  return 1;
}

async function startCpu(
  setup: Setup,
  lead: SimulationThread,
  warnings: string[],
): Promise<SimulationThread[]> {
  const started = await Promise.all(
    Array.from({ length: countThreads(setup, lead, warnings) - 1 }, () => SimulationThread.start()),
  );
  const helpers = started.filter(({ isWorker }) => isWorker);
  const size = helpers.length + 1;
  const memory = size > 1 ? createTeamMemory(size, setup.system.atomCount) : null;
  try {
    await lead.run('startCpu', { setup, seat: memory && { rank: 0, size, memory } });
  } catch (thrown) {
    for (const helper of helpers) helper.stop();
    throw thrown;
  }
  for (const [index, helper] of helpers.entries()) {
    // The lead would wait for ever for a helper that has failed.
    helper
      .run('assist', { setup, seat: memory && { rank: index + 1, size, memory } })
      .catch((thrown: unknown) => lead.stop(thrown));
  }
  return helpers;
}

function connectionTo(
  threads: SimulationThread[],
  backend: SimulationBackend,
  warnings: string[],
): Connection {
  const [lead] = threads;
  return {
    backend,
    threads: threads.length,
    holdsUpPage: !lead.isWorker,
    warnings,
    evaluate: ({ positions, box }) => lead.run('evaluate', { positions, box }),
    advance: (request) => lead.run('advance', request),
    minimize: (request, { signal, onProgress }) =>
      lead.run('minimize', request, { signal, onProgress }),
    close: () => threads.forEach((thread) => thread.stop()),
  };
}

async function connectMethod(
  setup: Setup,
  request: MethodRequest,
  thread: SimulationThread,
): Promise<Connection> {
  const { isOnGpu, warnings } = await thread.run('startMethod', { setup, request });
  const onHost = setup.settings.backend === 'reference' ? 'reference' : 'cpu';
  return connectionTo([thread], isOnGpu ? 'gpu' : onHost, warnings);
}

async function connectHost(
  setup: Setup,
  lead: SimulationThread,
  warnings: string[],
): Promise<Connection> {
  const { backend } = setup.settings;
  let helpers: SimulationThread[] | null = null;
  try {
    if (backend !== 'reference') helpers = await startCpu(setup, lead, warnings);
  } catch (thrown) {
    if (backend === 'cpu' || !(thrown instanceof LabtagsError) || thrown.code !== 'unsupported')
      throw thrown;
    warnings.push(`${thrown.message} The much slower reference back end is used.`);
  }
  if (!helpers) await lead.run('startReference', setup);
  return connectionTo([lead, ...(helpers ?? [])], helpers ? 'cpu' : 'reference', warnings);
}

/** Null where the GPU is not wanted. */
async function connectGpu(
  setup: Setup,
  start: Configuration,
  thread: SimulationThread,
): Promise<Connection | null> {
  const { backend } = setup.settings;
  if (backend !== 'gpu' && backend !== 'auto') return null;
  const gpu = await acquireGpu();
  if (backend === 'auto' && (!gpu || isSoftware(gpu))) return null;
  if (!gpu)
    throw new LabtagsError(
      'unsupported',
      'The gpu back end needs WebGPU, which cannot be had here.',
    );
  const [{ connectToGpu }, packed] = await Promise.all([
    import('../dynamics/gpu/connect-gpu.js'),
    thread.run('packForGpu', setup),
  ]);
  const connection = await connectToGpu(gpu, setup, packed, start);
  thread.stop();
  return connection;
}

/** `reader` is the thread that has just read the system. A run that is being taken up again goes on without the GPU, if it must. */
export async function connectBackend(
  setup: Setup,
  start: Configuration,
  reader?: SimulationThread,
  insistsOnGpu = false,
): Promise<Connection> {
  const thread = reader ?? (await SimulationThread.start());
  const warnings: string[] = [];
  const withoutGpu = (thrown: unknown): null => {
    if (insistsOnGpu) throw thrown;
    warnings.push(`${messageOf(thrown)} The cpu back end is used.`);
    return null;
  };
  try {
    if (setup.method) return await connectMethod(setup, setup.method, thread);
    return (
      (await connectGpu(setup, start, thread).catch(withoutGpu)) ??
      (await connectHost(setup, thread, warnings))
    );
  } catch (thrown) {
    thread.stop();
    throw thrown;
  }
}
