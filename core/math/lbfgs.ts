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

/** The two-loop recursion; the history has its latest first. */
function descentDirection(gradient: Float64Array, history: Correction[]): Float64Array {
  const rest = gradient.slice();
  const weights = history.map(({ step, gradientChange, curvature }) => {
    const weight = dot(step, rest) / curvature;
    addTo(rest, gradientChange, -weight);
    return weight;
  });
  const latest = history.at(0);
  const size = latest ? latest.curvature / dot(latest.gradientChange, latest.gradientChange) : 1;
  const direction = addTo(new Float64Array(rest.length), rest, -size);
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
  const largest = direction.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  let length = Math.min(1, problem.longestStep / largest);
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
  let iterations = 0;
  for (; iterations < problem.maxIterations && !problem.isConverged(best); iterations++) {
    await checkpoint(iterations / problem.maxIterations);
    const next = await searchLine(problem, best, descentDirection(best.gradient, history));
    if (!next && history.length === 0) break;
    if (!next) {
      history = [];
      continue;
    }
    const step = addTo(next.point.slice(), best.point, -1);
    const gradientChange = addTo(next.gradient.slice(), best.gradient, -1);
    const curvature = dot(step, gradientChange);
    if (curvature > 0)
      history = [{ step, gradientChange, curvature }, ...history].slice(0, HISTORY_LENGTH);
    best = next;
  }
  return { best, iterations };
}
