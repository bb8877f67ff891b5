import { nameOfSource, readSource, type ReadOptions, type Source } from '../io/source.js';
import { stage } from '../runtime/progress.js';
import { inFile } from './in-file.js';
import type { ReadingTaskName, TaskInput, TaskResult } from './registry.js';
import { runTask, warmUpTasks } from './run-task.js';

const DOWNLOAD_SHARE = 0.4;

/** Fetches a source here and hands it to a reading task, with one progress scale over both. */
export async function readFile<Name extends ReadingTaskName>(
  task: Name,
  source: Source,
  options: ReadOptions,
  settings: TaskInput<Name>['settings'] = {},
): Promise<TaskResult<Name>> {
  const { signal, format, name = nameOfSource(source), onProgress = () => undefined } = options;
  const read = async (): Promise<TaskResult<Name>> => {
    warmUpTasks([task]);
    const content = await readSource(source, {
      signal,
      onProgress: stage(onProgress, 0, DOWNLOAD_SHARE),
    });
    onProgress(DOWNLOAD_SHARE);
    const result = await runTask<ReadingTaskName>(
      task,
      { content, name, format, settings },
      {
        signal,
        onProgress: stage(onProgress, DOWNLOAD_SHARE, 1),
        transfer: typeof content === 'string' ? [] : [content.buffer],
      },
    );
    onProgress(1);
    return result as TaskResult<Name>;
  };
  return inFile(name, read, signal);
}
