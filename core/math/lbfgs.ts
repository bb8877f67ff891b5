// L-BFGS (Nocedal, Math. Comp. 35, 773, 1980), with a backtracking line search.
import type { Checkpoint } from '../runtime/progress.js';

const HISTORY_LENGTH = 8;
const SUFFICIENT_DECREASE = 1e-4;
const MOST_BACKTRACKS = 8;
const BACKTRACK_FACTOR = 0.3;

export interface Sample {
  point: Float64Array;
  value: number;
  gradient: Float64Array;
}

export interface Problem {
  /** May answer for a nearby point instead, such as one that meets its constraints. */
  sample(point: Float64Array, from: Sample): Promise<Sample>;
  isConverged(sample: Sample): boolean;
  /** In any one coordinate. */
  longestStep: number;
  maxIterations: number;
}

interface Correction {
  step: Float64Array;
  gradientChange: Float64Array;
  curvature: number;
}

function dot(first: Float64Array, second: Float64Array): number {
  let sum = 0;
  for (let at = 0; at < first.length; at++) sum += first[at] * second[at];
  return sum;
}

function addTo(sum: Float64Array, term: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < sum.length; at++) sum[at] += factor * term[at];
  return sum;
}

function scale(vector: Float64Array, factor: number): Float64Array {
  for (let at = 0; at < vector.length; at++) vector[at] *= factor;
  return vector;
}

export function largestPart(vector: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < vector.length; at++) largest = Math.max(largest, Math.abs(vector[at]));
  return largest;
}

function difference(first: Float64Array, second: Float64Array, into: Float64Array): Float64Array {
  for (let at = 0; at < into.length; at++) into[at] = first[at] - second[at];
  return into;
}

/** The two-loop recursion; the history has its latest first. It overwrites and returns `rest`. */
function descentDirection(
  gradient: Float64Array,
  history: Correction[],
  rest: Float64Array,
): Float64Array {
  rest.set(gradient);
  const weights = history.map(({ step, gradientChange, curvature }) => {
    const weight = dot(step, rest) / curvature;
    addTo(rest, gradientChange, -weight);
    return weight;
  });
  const latest = history.at(0);
  const size = latest ? latest.curvature / dot(latest.gradientChange, latest.gradientChange) : 1;
  const direction = scale(rest, -size);
  for (let at = history.length - 1; at >= 0; at--) {
    const { step, gradientChange, curvature } = history[at];
    addTo(direction, step, -weights[at] - dot(gradientChange, direction) / curvature);
  }
  return direction;
}

async function searchLine(
  problem: Problem,
  from: Sample,
  direction: Float64Array,
): Promise<Sample | null> {
  const slope = dot(direction, from.gradient);
  if (!(slope < 0)) return null;
  let length = Math.min(1, problem.longestStep / largestPart(direction));
  for (let tries = 0; tries < MOST_BACKTRACKS; tries++, length *= BACKTRACK_FACTOR) {
    const trial = await problem.sample(addTo(from.point.slice(), direction, length), from);
    if (trial.value <= from.value + SUFFICIENT_DECREASE * length * slope) return trial;
  }
  return null;
}

/** Also stops once not even a step down the gradient lowers the value, as rounding will bring about. */
export async function minimizeLbfgs(
  problem: Problem,
  start: Sample,
  checkpoint: Checkpoint,
): Promise<{ best: Sample; iterations: number }> {
  let best = start;
  let history: Correction[] = [];
  // Allocating costs as much as the arithmetic for a small molecule, so vectors are used again.
  const newVector = (): Float64Array => new Float64Array(start.point.length);
  const direction = newVector();
  let spare: Correction | undefined;
  let iterations = 0;
  for (; iterations < problem.maxIterations && !problem.isConverged(best); iterations++) {
    await checkpoint(iterations / problem.maxIterations);
    const next = await searchLine(
      problem,
      best,
      descentDirection(best.gradient, history, direction),
    );
    if (!next && history.length === 0) break;
    if (!next) {
      history = [];
      continue;
    }
    const step = difference(next.point, best.point, spare?.step ?? newVector());
    const gradientChange = difference(
      next.gradient,
      best.gradient,
      spare?.gradientChange ?? newVector(),
    );
    const curvature = dot(step, gradientChange);
    if (curvature > 0) {
      history.unshift({ step, gradientChange, curvature });
      spare = history.length > HISTORY_LENGTH ? history.pop() : undefined;
    }
    best = next;
  }
  return { best, iterations };
}
