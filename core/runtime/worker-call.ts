import { LabtagsError } from './errors.js';
import type { ProgressOptions } from './progress.js';
import type { TaskRequest, WorkerReply } from './worker-protocol.js';

export interface RunOptions extends ProgressOptions {
  /** Buffers of the input that the caller gives up. */
  transfer?: ArrayBuffer[];
}

/** Resolves to null where the page or its CSP does not allow the worker. */
export function startWorker(spawn: () => Worker): Promise<Worker | null> {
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

/** Afterwards the worker has either been ended, or `onFree` has been called. */
export function callWorker(
  worker: Worker,
  request: TaskRequest,
  options: RunOptions,
  onFree: () => void,
): Promise<unknown> {
  const { signal, onProgress, transfer = [] } = options;
  return new Promise((resolve, reject) => {
    const release = (reusable: boolean): void => {
      signal?.removeEventListener('abort', cancel);
      worker.onmessage = null;
      if (reusable) onFree();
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

/** webpack leaves the address that a module had on disk, and serves its workers from the page's own origin. */
export const isForeign = (moduleUrl: string): boolean =>
  moduleUrl.startsWith('http') && new URL(moduleUrl).origin !== self.origin;

const bootstrapUrls: Partial<Record<string, string>> = {};

/** A worker's script must share the page's origin, but that script may import from anywhere. */
export function spawnForeignWorker(file: string, moduleUrl: string): Worker {
  const url = new URL(file, moduleUrl).href;
  const source = `import ${JSON.stringify(url)};`;
  bootstrapUrls[url] ??= URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  return new Worker(bootstrapUrls[url], { type: 'module' });
}
