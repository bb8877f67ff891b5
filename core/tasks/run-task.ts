import { isForeign, spawnForeignWorker, type RunOptions } from '../runtime/worker-call.js';
import { WorkerPool } from '../runtime/worker-pool.js';
import type { TaskLoader } from '../runtime/worker-protocol.js';
import type { TaskInput, TaskName, TaskResult } from './registry.js';

export const MAX_WORKERS = 4;
/** It is resolved elsewhere so that bundlers leave it alone; they rewrite the literal below. */
const WORKER_FILE = './worker.js';

let pool: WorkerPool | undefined;

/** The page's own thread needs the tasks only where there can be no worker. */
const loadTask: TaskLoader = async (name) => (await import('./registry.js')).loadTask(name);

function spawnWorker(): Worker {
  if (!isForeign(import.meta.url)) {
    return new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  }
  return spawnForeignWorker(WORKER_FILE, import.meta.url);
}

function sharedPool(): WorkerPool {
  const cores = typeof navigator === 'undefined' ? 1 : navigator.hardwareConcurrency;
  pool ??= new WorkerPool(spawnWorker, loadTask, Math.min(cores || 1, MAX_WORKERS));
  return pool;
}

/** Has a worker load these tasks' code while their input is still on its way. */
export function warmUpTasks(names: TaskName[]): void {
  sharedPool().warmUp(names);
}

/** Runs a task on the shared pool: in a worker wherever there can be one. */
export function runTask<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  options?: RunOptions,
): Promise<TaskResult<Name>> {
  return sharedPool().run({ name, input }, options) as Promise<TaskResult<Name>>;
}
