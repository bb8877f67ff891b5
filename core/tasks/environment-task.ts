import { checkEveryAtom } from '../chemistry/placed-molecule.js';
import {
  readEnvironment,
  speciesOf,
  type EnvironmentSettings,
} from '../learning/environment-settings.js';
import { Environments } from '../learning/environments.js';
import type { ModelData } from '../model/columns.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';

const MOST_VALUES = 50_000_000;

export async function findEnvironments(
  { model, settings }: { model: ModelData; settings: EnvironmentSettings },
  checkpoint: Checkpoint,
): Promise<Float64Array[]> {
  const environment = readEnvironment(settings);
  const { elements, positions, count } = model.atoms;
  if (count * environment.length > MOST_VALUES)
    throw new LabtagsError(
      'too-large',
      `${count} vectors of ${environment.length} numbers are more than the limit of ${MOST_VALUES}.`,
    );
  checkEveryAtom(model);
  const environments = new Environments(environment, speciesOf(environment, elements), positions);
  const vectors: Float64Array[] = [];
  for (let atom = 0; atom < count; atom++) {
    await checkpoint(atom / count);
    vectors.push(environments.vectorOf(atom));
  }
  return vectors;
}
