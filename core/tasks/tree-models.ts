// Random forests and boosted trees, on descriptors or any other numbers.
import type { Ensemble } from '../learning/ensembles.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { checkSeed } from './molecule-request.js';
import { checkList, checkNumbers } from './number-lists.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import { runTask } from './run-task.js';

const KINDS = ['random-forest', 'gradient-boosting'] as const;
/** Users keep models as JSON: a change to them needs a new version, and a way to open the old. */
const [FORMAT, VERSION] = ['labtags-trees', 1] as const;
const MOST_VALUES = 10_000_000;

/** Named numbers, as `descriptors` gives them beside its `warnings`, or a list of numbers. */
export type FeatureRow = object;

export interface TrainOptions extends ProgressOptions {
  kind: (typeof KINDS)[number];
  /** 100 if not given. */
  trees?: number;
  /** 40 for a forest, and 3 for boosting. */
  maxDepth?: number;
  /** The fewest rows in a leaf; 1. */
  minLeafSize?: number;
  /** The share of the features that a split chooses from: a third for a forest, and all for boosting. */
  featureShare?: number;
  /** For boosting; 0.1. */
  learningRate?: number;
  /** 0 if not given. */
  seed?: number;
}

/** It is plain data, which `JSON.stringify` keeps whole. */
export interface TreeModel extends Ensemble {
  format: typeof FORMAT;
  version: typeof VERSION;
  kind: TrainOptions['kind'];
  /** The first row's names, or for lists their indices. */
  features: string[];
}

function readColumns(rows: unknown[], features: string[]): Float64Array[] {
  if (rows.length * features.length > MOST_VALUES)
    throw new LabtagsError(
      'too-large',
      `${rows.length} rows of ${features.length} features are more than the limit of ${MOST_VALUES} values.`,
    );
  for (const [at, row] of rows.entries())
    if (features[0] === '0') checkList(row, `Row ${at}`, features.length, features.length);
  return features.map((name) =>
    Float64Array.from(rows, (row, at) => {
      const value = (Object(row) as Record<string, unknown>)[name];
      return Number.isFinite(value)
        ? (value as number)
        : refuseValue(`The feature ${name} of row ${at}`, value, 'a number');
    }),
  );
}

/** Numbers as targets give a regression. Booleans give the probability of `true`. */
export async function trainModel(
  rows: readonly FeatureRow[],
  targets: ArrayLike<number> | readonly boolean[],
  options: TrainOptions,
): Promise<TreeModel> {
  const kinds = {
    kind: 'name',
    trees: 'other',
    maxDepth: 'other',
    minLeafSize: 'other',
    featureShare: 'other',
    learningRate: 'other',
    seed: 'other',
    ...PROGRESS_KINDS,
  } as const;
  const checked = checkOptions(options, kinds, 'trainModel');
  const kind = oneOf(checked.kind, KINDS, 'kind of model');
  const isForest = kind === 'random-forest';
  const {
    trees = 100,
    maxDepth = isForest ? 40 : 3,
    minLeafSize = 1,
    featureShare = isForest ? 1 / 3 : 1,
    learningRate = 0.1,
    seed = 0,
    signal,
    onProgress,
  } = checked;
  if (isForest && 'learningRate' in checked)
    refuseValue('learningRate', learningRate, 'left out for a forest');
  const given = checkList(rows, 'The rows', 2);
  const answers = checkList(targets, 'The targets, one for each row,', given.length, given.length);
  const isClassifier = answers.every((answer) => typeof answer === 'boolean');
  if (isClassifier && new Set(answers).size < 2)
    refuseValue('The targets', targets, 'both true and false');
  const features = Object.keys(Object(given[0]) as object).filter((name) => name !== 'warnings');
  if (features.length === 0) refuseValue('A row', given[0], 'named numbers, or a list of numbers');
  const training = {
    columns: readColumns(given, features),
    targets: Float64Array.from(
      checkNumbers(isClassifier ? answers.map(Number) : answers, 'the targets'),
    ),
    treeCount: checkInteger(trees, 'The count of trees', 1, 5000),
    maxDepth: checkInteger(maxDepth, 'maxDepth', 1, 100),
    minLeafSize: checkInteger(minLeafSize, 'minLeafSize', 1),
    featuresPerSplit: Math.max(
      Math.round(checkRange(featureShare, 'featureShare', 0, 1) * features.length),
      1,
    ),
    learningRate: checkRange(learningRate, 'learningRate', 1e-4, 1),
    seed: checkSeed(seed),
    isClassifier,
  };
  const ensemble = await runTask(isForest ? 'growForest' : 'boostTrees', training, {
    signal,
    onProgress,
  });
  return { format: FORMAT, version: VERSION, kind, features, ...ensemble };
}

/** For each row, the model's value or its probability. */
export async function applyModel(
  model: TreeModel,
  rows: readonly FeatureRow[],
  options: ProgressOptions = {},
): Promise<Float64Array> {
  const progress = checkOptions(options, PROGRESS_KINDS, 'applyModel');
  const { format, version, features } = Object(model) as Record<string, unknown>;
  if (format !== FORMAT)
    throw new LabtagsError('wrong-format', 'The model must be one from trainModel.');
  if (version !== VERSION)
    throw new LabtagsError(
      'unsupported',
      `The model has version ${String(version)}, and this release reads ${VERSION}.`,
    );
  const columns = readColumns(
    checkList(rows, 'The rows', 0),
    checkList(features, "The model's features").map(String),
  );
  // As text, since a framework's proxy cannot be sent to a worker.
  return runTask('applyEnsemble', { text: JSON.stringify(model), columns }, progress);
}
