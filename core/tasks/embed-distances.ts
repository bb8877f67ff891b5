import { checkIndex } from '../model/check-index.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import type { DistanceEmbedding } from './distance-task.js';
import { asOptions, checkSeed } from './molecule-request.js';
import { runTask } from './run-task.js';

const MOST_POINTS = 500;

export interface DistanceBound {
  /** Two indices. */
  points: readonly [number, number];
  /** 0 if not given. */
  lower?: number;
  /** Infinite if not given. */
  upper?: number;
}

export interface EmbedDistancesOptions extends ProgressOptions {
  /** 0 if not given. */
  seed?: number;
}

/** Places `count` points in space so that their distances keep within some bounds, by semidefinite relaxation. */
export async function embedDistances(
  count: number,
  bounds: Iterable<DistanceBound>,
  options: EmbedDistancesOptions = {},
): Promise<DistanceEmbedding> {
  const { seed = 0, signal, onProgress } = asOptions(options);
  checkInteger(count, 'The count of points', 1, MOST_POINTS);
  const matrices = {
    count,
    lower: new Float64Array(count * count),
    upper: new Float64Array(count * count).fill(Infinity),
  };
  if (!(Symbol.iterator in Object(bounds))) refuseValue('The bounds', bounds, 'a list');
  for (const bound of bounds as Iterable<Partial<DistanceBound> | null>) {
    const { points, lower = 0, upper = Infinity } = bound ?? {};
    if (points?.length !== 2 || points[0] === points[1])
      refuseValue("A bound's points", points, 'two different indices');
    const [first, second] = Array.from(points, (point) => checkIndex(point, count, 'point'));
    const at = Math.max(first, second) * count + Math.min(first, second);
    matrices.lower[at] = Math.max(matrices.lower[at], checkRange(lower, 'A lower bound', 0, 1e12));
    matrices.upper[at] = Math.min(
      matrices.upper[at],
      checkRange(upper, 'An upper bound', 0, Infinity),
    );
    if (matrices.lower[at] > matrices.upper[at])
      throw new LabtagsError(
        'invalid-argument',
        `Points ${first} and ${second} are to be at least ${matrices.lower[at]} apart, but at most ${matrices.upper[at]}.`,
      );
  }
  return runTask(
    'embedBounds',
    { bounds: matrices, seed: checkSeed(seed) },
    { signal, onProgress },
  );
}
