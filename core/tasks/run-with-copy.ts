import { copyInSlices } from '../runtime/copy-in-slices.js';
import { createCheckpoint, type ProgressOptions } from '../runtime/progress.js';
import type { TaskInput, TaskName, TaskResult } from './registry.js';
import { runTask } from './run-task.js';

/** Runs a task on a copy of its input's arrays, which is made in slices so that the page stays alive. */
export async function runWithCopy<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  { signal, onProgress }: ProgressOptions,
): Promise<TaskResult<Name>> {
  const transfer: ArrayBuffer[] = [];
  const copy = await copyInSlices(input, transfer, createCheckpoint({ signal }, true));
  return runTask(name, copy, { signal, onProgress, transfer });
}
