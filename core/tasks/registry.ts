import type { TaskLoader } from '../runtime/worker-protocol.js';
import type { RARE_TASKS } from './rare-tasks.js';

/** Everything that a worker can be asked to do. Each task's code loads on its first use. */
const TASKS = {
  readViewed: async () => {
    // Structure files are so often gzipped that this is worth fetching before it is known.
    const [task] = await Promise.all([import('./structure-task.js'), import('../io/gzip.js')]);
    return task.readViewedFile;
  },
  readTable: async () => (await import('../io/table/parse-table.js')).parseTable,
  readSpectra: async () => (await import('../io/spectra/parse-spectra.js')).parseSpectra,
  prepareSpectra: async () => (await import('../spectroscopy/prepare-spectra.js')).prepareSpectra,
  sortOrder: async () => (await import('./sort-task.js')).sortValues,
  buildScene: async () => (await import('../scene/build-scene.js')).buildScene,
};

type Tasks = typeof TASKS & typeof RARE_TASKS;

export type TaskName = keyof Tasks;
export type ReadingTaskName = Extract<TaskName, `read${string}`>;

type Task<Name extends TaskName> = Awaited<ReturnType<Tasks[Name]>>;
export type TaskInput<Name extends TaskName> = Parameters<Task<Name>>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<Task<Name>>>;

export const loadTask: TaskLoader = async (name) => {
  const tasks = name in TASKS ? TASKS : (await import('./rare-tasks.js')).RARE_TASKS;
  return (tasks as Tasks)[name as TaskName]();
};
