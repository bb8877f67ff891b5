import { toLabtagsError, type ErrorCode } from './errors.js';
import { createCheckpoint, type Checkpoint } from './progress.js';

export interface TaskRequest {
  name: string;
  input: unknown;
}

/** Names tasks whose code will soon be needed. It gets no reply. */
export interface Preload {
  preload: string[];
}

export type WorkerReply =
  | { type: 'ready' }
  | { type: 'progress'; fraction: number }
  | { type: 'result'; value: unknown }
  | { type: 'error'; code: ErrorCode; message: string; line: number | undefined };

export type TaskLoader = (
  name: string,
) => Promise<(input: never, checkpoint: Checkpoint) => Promise<unknown>>;

export async function executeTask(
  loadTask: TaskLoader,
  { name, input }: TaskRequest,
  checkpoint: Checkpoint,
): Promise<unknown> {
  const task = await loadTask(name);
  return task(input as never, checkpoint);
}

/** The buffers of all typed arrays within `value`, so that they move without being copied. */
function collectBuffers(value: unknown, buffers = new Set<ArrayBuffer>()): Set<ArrayBuffer> {
  if (ArrayBuffer.isView(value)) {
    if (value.buffer instanceof ArrayBuffer) buffers.add(value.buffer);
  } else if (typeof value === 'object' && value !== null) {
    for (const member of Object.values(value)) collectBuffers(member, buffers);
  }
  return buffers;
}

/** The worker's side of the pool. */
export function serveTasks(loadTask: TaskLoader): void {
  const reply = (message: WorkerReply, transfer: ArrayBuffer[] = []): void => {
    self.postMessage(message, { transfer });
  };
  const onProgress = (fraction: number): void => reply({ type: 'progress', fraction });

  self.addEventListener('message', ({ data }: MessageEvent<TaskRequest | Preload>) => {
    if ('preload' in data) {
      // A failure shows when the task is run.
      void Promise.allSettled(data.preload.map(loadTask));
      return;
    }
    executeTask(loadTask, data, createCheckpoint({ onProgress }, false))
      .then((value) => reply({ type: 'result', value }, [...collectBuffers(value)]))
      .catch((thrown: unknown) => {
        const { code, message, line } = toLabtagsError(thrown);
        reply({ type: 'error', code, message, line });
      });
  });
  reply({ type: 'ready' });
}
