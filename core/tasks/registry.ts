import type { StructureFileRequest } from '../io/structure-formats.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import type { TaskExecutor } from '../runtime/worker-protocol.js';
import type { SceneRequest } from '../scene/build-scene.js';

const PARSING_SHARE = 0.7;

/** Everything that a worker can be asked to do. Each task's code loads on its first use. */
const TASKS = {
  async readStructure(request: StructureFileRequest, checkpoint: Checkpoint) {
    const [{ parseStructureFile }, { annotate }] = await Promise.all([
      import('../io/structure-formats.js'),
      import('../analysis/annotate.js'),
    ]);
    const file = await parseStructureFile(request, stage(checkpoint, 0, PARSING_SHARE));
    return annotate(file, stage(checkpoint, PARSING_SHARE, 1));
  },

  async buildScene(request: SceneRequest, checkpoint: Checkpoint) {
    const { buildScene } = await import('../scene/build-scene.js');
    return buildScene(request, checkpoint);
  },
};

export type Tasks = typeof TASKS;

export const executeTask: TaskExecutor = ({ name, input }, checkpoint) =>
  TASKS[name as keyof Tasks](input as never, checkpoint);
