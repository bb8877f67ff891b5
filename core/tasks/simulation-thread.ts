import { LabtagsError } from '../runtime/errors.js';
import { nodeThreads, spawnNodeWorker, type HeldWorker } from '../runtime/node-threads.js';
import { createCheckpoint } from '../runtime/progress.js';
import {
  callWorker,
  isForeign,
  spawnForeignWorker,
  startWorker,
  type RunOptions,
} from '../runtime/worker-call.js';
import { executeTask, type TaskLoader } from '../runtime/worker-protocol.js';
import type { SimulationTasks } from './simulation-tasks.js';

/** It is resolved elsewhere so that bundlers leave it alone; they rewrite the literal below. */
const WORKER_FILE = './simulation-worker.js';

type TaskName = keyof SimulationTasks;

function spawn(): HeldWorker {
  const threads = typeof Worker === 'undefined' ? nodeThreads() : undefined;
  if (threads) return spawnNodeWorker(WORKER_FILE, import.meta.url, threads);
  if (!isForeign(import.meta.url)) {
    return new Worker(new URL('./simulation-worker.ts', import.meta.url), { type: 'module' });
  }
  return spawnForeignWorker(WORKER_FILE, import.meta.url);
}

/** A worker of a simulation's own; or, where none can start, the same tasks on this thread. */
export class SimulationThread {
  readonly #runner: HeldWorker | TaskLoader;
  readonly #life = new AbortController();

  static async start(): Promise<SimulationThread> {
    const worker: HeldWorker | null = await startWorker(spawn);
    worker?.hold?.(false);
    if (worker) return new SimulationThread(worker);
    const { SimulationTasks, taskLoaderOf } = await import('./simulation-tasks.js');
    return new SimulationThread(taskLoaderOf(new SimulationTasks()));
  }

  private constructor(runner: HeldWorker | TaskLoader) {
    this.#runner = runner;
  }

  get isWorker(): boolean {
    return typeof this.#runner !== 'function';
  }

  /** Aborting a task ends the thread. */
  async run<Name extends TaskName>(
    name: Name,
    input: Parameters<SimulationTasks[Name]>[0],
    options: RunOptions = {},
  ): Promise<Awaited<ReturnType<SimulationTasks[Name]>>> {
    const abort = (): void => this.stop(options.signal?.reason);
    if (options.signal?.aborted) abort();
    options.signal?.addEventListener('abort', abort);
    try {
      return (await this.#call(name, input, { ...options, signal: this.#life.signal })) as Awaited<
        ReturnType<SimulationTasks[Name]>
      >;
    } finally {
      options.signal?.removeEventListener('abort', abort);
    }
  }

  /** The task in progress, and any later one, rejects with the reason. */
  stop(reason: unknown = new LabtagsError('internal', 'The simulation was stopped.')): void {
    this.#life.abort(reason);
    if (typeof this.#runner !== 'function') this.#runner.terminate();
  }

  async #call(name: TaskName, input: unknown, options: RunOptions): Promise<unknown> {
    const runner = this.#runner;
    if (typeof runner === 'function') {
      // Between batches, the page gets its turn.
      await new Promise((resolve) => setTimeout(resolve));
      options.signal?.throwIfAborted();
      return executeTask(runner, { name, input }, createCheckpoint(options, true));
    }
    // A helper's task never ends, so it must not keep Node running.
    runner.hold?.(name !== 'assist');
    return callWorker(runner, { name, input }, options, () => runner.hold?.(false));
  }
}
