import { LabtagsError } from './errors.js';
import { createCheckpoint, type ProgressOptions } from './progress.js';
import {
  executeTask,
  type Preload,
  type TaskLoader,
  type TaskRequest,
  type WorkerReply,
} from './worker-protocol.js';

/** A worker keeps the heap of its largest job, so idle ones are let go. */
const IDLE_LIFETIME_MS = 10_000;

export interface RunOptions extends ProgressOptions {
  /** Buffers of the input that the caller gives up. */
  transfer?: ArrayBuffer[];
}

/** Resolves to null where the page or its CSP does not allow the worker. */
function startWorker(spawn: () => Worker): Promise<Worker | null> {
  return new Promise<Worker | null>((resolve) => {
    const worker = spawn();
    worker.onmessage = () => resolve(worker);
    worker.onerror = (event) => {
      event.preventDefault();
      worker.terminate();
      resolve(null);
    };
  }).catch(() => null);
}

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
      if (worker) return await this.#runOn(worker, request, options);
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

  #runOn(worker: Worker, request: TaskRequest, options: RunOptions): Promise<unknown> {
    const { signal, onProgress, transfer = [] } = options;
    return new Promise((resolve, reject) => {
      const release = (reusable: boolean): void => {
        signal?.removeEventListener('abort', cancel);
        worker.onmessage = null;
        if (reusable) this.#park(Promise.resolve(worker));
        else worker.terminate();
      };
      // Ending the worker is the only way to stop a loop that never yields.
      const cancel = (): void => {
        release(false);
        reject(signal?.reason as Error);
      };
      if (signal?.aborted) {
        release(true);
        signal.throwIfAborted();
      }
      signal?.addEventListener('abort', cancel);

      worker.onerror = (event) => {
        event.preventDefault();
        release(false);
        reject(new LabtagsError('internal', `A worker stopped: ${event.message}`));
      };
      worker.onmessage = ({ data }: MessageEvent<WorkerReply>) => {
        if (data.type === 'progress') {
          onProgress?.(data.fraction);
        } else if (data.type === 'result') {
          release(true);
          resolve(data.value);
        } else if (data.type === 'error') {
          // A worker remembers a failed import for good, so after the unexpected it is replaced.
          release(data.code !== 'internal');
          reject(new LabtagsError(data.code, data.message, { line: data.line }));
        }
      };
      worker.postMessage(request, transfer);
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
