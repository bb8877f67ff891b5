// Random forests (Breiman, Mach. Learn. 45, 5, 2001) and gradient boosting (Friedman, Ann. Stat. 29, 1189, 2001).
import { uniformRandom } from '../math/random.js';
import { sum } from '../math/sum.js';
import type { Checkpoint } from '../runtime/progress.js';
import { growTree, walkTree, type Growth, type Tree } from './trees.js';

export interface Training extends Pick<
  Growth,
  'columns' | 'targets' | 'maxDepth' | 'minLeafSize' | 'featuresPerSplit'
> {
  treeCount: number;
  learningRate: number;
  seed: number;
  /** The targets are 0 and 1, and predictions are probabilities. */
  isClassifier: boolean;
}

/** A prediction is the offset plus the scaled sum of the trees, or the logistic function of that. */
export interface Ensemble {
  offset: number;
  scale: number;
  isLogistic: boolean;
  trees: Tree[];
  /** For each feature, its share of the squared error that the splits removed. */
  importances: number[];
  /** A forest's root mean square error, with each row predicted by the trees that never saw it. */
  outOfBagError: number | null;
}

export const logistic = (score: number): number => 1 / (1 + Math.exp(-score));

const meanOver = (values: Float64Array, rows: number[]): number =>
  rows.reduce((total, row) => total + values[row], 0) / rows.length;

function startGrowth(training: Training, random: () => number): Growth {
  const { columns, targets, featuresPerSplit } = training;
  const order = [...columns.keys()];
  const shuffle = (): number[] => {
    for (let last = order.length - 1; last > 0; last--) {
      const other = Math.floor(random() * (last + 1));
      [order[last], order[other]] = [order[other], order[last]];
    }
    return order;
  };
  return {
    ...training,
    orderOfFeatures: featuresPerSplit < columns.length ? shuffle : () => order,
    leafValue: (rows) => meanOver(targets, rows),
    gains: new Float64Array(columns.length),
  };
}

function importancesOf({ gains }: Growth): number[] {
  const total = sum([...gains]) || 1;
  return Array.from(gains, (gain) => gain / total);
}

export async function growForest(training: Training, checkpoint: Checkpoint): Promise<Ensemble> {
  const { columns, targets, treeCount } = training;
  const random = uniformRandom(training.seed);
  const growth = startGrowth(training, random);
  const rows = [...targets.keys()];
  const [votes, voteCounts] = [new Float64Array(rows.length), new Uint32Array(rows.length)];
  const trees: Tree[] = [];
  while (trees.length < treeCount) {
    await checkpoint(trees.length / treeCount);
    const bag = rows.map(() => Math.floor(random() * rows.length));
    const [tree, seen] = [growTree(growth, bag), new Set(bag)];
    trees.push(tree);
    for (const row of rows.filter((own) => !seen.has(own))) {
      votes[row] += walkTree(tree, (feature) => columns[feature][row]);
      voteCounts[row]++;
    }
  }
  const errors = rows
    .filter((row) => voteCounts[row] > 0)
    .map((row) => (votes[row] / voteCounts[row] - targets[row]) ** 2);
  return {
    offset: 0,
    scale: 1 / treeCount,
    isLogistic: false,
    trees,
    importances: importancesOf(growth),
    outOfBagError: errors.length > 0 ? Math.sqrt(sum(errors) / errors.length) : null,
  };
}

/** By least squares, or for a classifier by the log-likelihood with one Newton step in each leaf. */
export async function boostTrees(training: Training, checkpoint: Checkpoint): Promise<Ensemble> {
  const { columns, targets, treeCount, learningRate, isClassifier } = training;
  const rows = [...targets.keys()];
  const mean = meanOver(targets, rows);
  const offset = isClassifier ? Math.log(mean / (1 - mean)) : mean;
  const scores = new Float64Array(rows.length).fill(offset);
  const growth = startGrowth(training, uniformRandom(training.seed));
  const trees: Tree[] = [];
  while (trees.length < treeCount) {
    await checkpoint(trees.length / treeCount);
    const predictions = isClassifier ? scores.map(logistic) : scores;
    const residuals = targets.map((target, row) => target - predictions[row]);
    const curvatures = predictions.map((chance) => (isClassifier ? chance * (1 - chance) : 1));
    const leafValue = (own: number[]): number =>
      meanOver(residuals, own) / Math.max(meanOver(curvatures, own), 1e-12);
    const tree = growTree({ ...growth, targets: residuals, leafValue }, rows);
    trees.push(tree);
    for (const row of rows)
      scores[row] += learningRate * walkTree(tree, (feature) => columns[feature][row]);
  }
  return {
    offset,
    scale: learningRate,
    isLogistic: isClassifier,
    trees,
    importances: importancesOf(growth),
    outOfBagError: null,
  };
}
