// What the tag needs only once it has something to show, so that a page pays for it only then.
import type { Structure } from '../../core/model/structure.js';
import { toLayers, type Looks } from '../../core/scene/looks.js';
import { Scene } from '../../core/scene/scene.js';
import { runTask } from '../../core/tasks/run-task.js';

export { Structure } from '../../core/model/structure.js';
export { rehearse } from '../../core/scene/gpu/rehearsal.js';
export { SceneInteraction } from '../shared/molecule/scene-interaction.js';

export async function createScene(
  structure: Structure,
  looks: Looks,
  signal: AbortSignal,
): Promise<Scene> {
  // Checking makes plain copies, which a framework's reactive proxies need to reach a worker.
  const request = {
    model: structure.firstModel,
    hasPlddt: structure.data.hasPlddt,
    layers: toLayers(looks),
    highlight: looks.highlight?.trim() ?? '',
  };
  return new Scene(await runTask('buildScene', request, { signal }));
}
