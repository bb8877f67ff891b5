import { createCheckpoint } from './progress.js';
import { callWorker, startWorker, type RunOptions } from './worker-call.js';
import { executeTask, type Preload, type TaskLoader, type TaskRequest } from './worker-protocol.js';

/** A worker keeps the heap of its largest job, so idle ones are let go. */
const IDLE_LIFETIME_MS = 10_000;

/** Runs named tasks on a few workers, started on demand, or on this thread if none can start. */
export class WorkerPool {
  readonly #spawn: () => Worker;
  readonly #loadTask: TaskLoader;
  readonly #idle: Promise<Worker | null>[] = [];
  readonly #waiting: (() => void)[] = [];
  readonly #size: number;
  #takenSlots = 0;
  #workersRefused = false;
  #idleTimer: ReturnType<typeof setTimeout> | undefined;

  constructor(spawn: () => Worker, loadTask: TaskLoader, size: number) {
    this.#spawn = spawn;
    this.#loadTask = loadTask;
    this.#size = size;
  }

  warmUp(taskNames: string[]): void {
    if (this.#workersRefused || this.#takenSlots > 0) return;
    const worker = this.#idle.pop() ?? startWorker(this.#spawn);
    const message: Preload = { preload: taskNames };
    void worker.then((started) => started?.postMessage(message));
    this.#park(worker);
  }

  async run(request: TaskRequest, options: RunOptions = {}): Promise<unknown> {
    await this.#takeSlot(options.signal);
    try {
      const worker = this.#workersRefused
        ? null
        : await (this.#idle.pop() ?? startWorker(this.#spawn));
      if (worker)
        return await callWorker(worker, request, options, () =>
          this.#park(Promise.resolve(worker)),
        );
      this.#workersRefused = true;
      options.signal?.throwIfAborted();
      return await executeTask(this.#loadTask, request, createCheckpoint(options, true));
    } finally {
      const next = this.#waiting.shift();
      if (next) next();
      else this.#takenSlots--;
    }
  }

  async #takeSlot(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (this.#takenSlots < this.#size) {
      this.#takenSlots++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const proceed = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        this.#waiting.splice(this.#waiting.indexOf(proceed), 1);
        reject(signal?.reason as Error);
      };
      signal?.addEventListener('abort', leave, { once: true });
      this.#waiting.push(proceed);
    });
  }

  #park(worker: Promise<Worker | null>): void {
    this.#idle.push(worker);
    clearTimeout(this.#idleTimer);
    if (typeof Worker === 'undefined') return;
    this.#idleTimer = setTimeout(() => {
      for (const idle of this.#idle.splice(0)) void idle.then((started) => started?.terminate());
    }, IDLE_LIFETIME_MS);
  }
}
