import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { logistic, type Ensemble } from './ensembles.js';
import { walkTree } from './trees.js';

function isTree(tree: unknown, featureCount: number): boolean {
  if (!Array.isArray(tree)) return Number.isFinite(tree);
  const [feature, threshold, ...branches] = tree as unknown[];
  return (
    Number.isInteger(feature) &&
    (feature as number) >= 0 &&
    (feature as number) < featureCount &&
    Number.isFinite(threshold) &&
    branches.length === 2 &&
    branches.every((branch) => isTree(branch, featureCount))
  );
}

/** `text` is a model as JSON, which its user may have stored. */
export async function applyEnsemble(
  { text, columns }: { text: string; columns: Float64Array[] },
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const { offset, scale, isLogistic, trees } = JSON.parse(text) as Ensemble;
  const isWhole =
    [offset, scale].every(Number.isFinite) &&
    typeof isLogistic === 'boolean' &&
    Array.isArray(trees) &&
    trees.every((tree) => isTree(tree, columns.length));
  if (!isWhole) throw new LabtagsError('parse', "The model's trees are damaged.");
  const scores = new Float64Array(columns[0].length).fill(offset);
  for (const [index, tree] of trees.entries()) {
    await checkpoint(index / trees.length);
    for (const row of scores.keys())
      scores[row] += scale * walkTree(tree, (feature) => columns[feature][row]);
  }
  return isLogistic ? scores.map(logistic) : scores;
}
