// RODAS3, an L-stable Rosenbrock method of order three (Sandu et al., Atmos. Environ. 31, 3459, 1997).
import { largestPart } from '../math/lbfgs.js';
import { addMultiple, factorize } from '../math/matrix.js';
import { clamp } from '../math/vector.js';
import { LabtagsError } from '../runtime/errors.js';
import type { MassAction } from './mass-action.js';

const GAMMA = 0.5;
/** For each stage, the earlier ones' weights in its point and in its right-hand side. */
const STAGES = [
  { point: [], side: [] },
  { point: [0], side: [4] },
  { point: [2, 0], side: [1, -1] },
  { point: [2, 0, 1], side: [1, -1, -8 / 3] },
];
const SOLUTION_WEIGHTS = [2, 0, 1, 1];
const MOST_STEPS = 200_000;
/** A step this much longer than the time so far is as good as Newton's. */
const ENDLESS = 1e20;

export interface Tolerances {
  relative: number;
  absolute: number;
}

function combine(
  start: Float64Array,
  stages: Float64Array[],
  weights: number[],
  factor = 1,
): Float64Array {
  return stages.reduce(
    (total, own, at) => addMultiple(total, own, factor * weights[at]),
    start.slice(),
  );
}

export class StiffSolver {
  time = 0;
  amounts: Float64Array;
  readonly #system: MassAction;
  readonly #tolerances: Tolerances;
  #laws: { leader: number; rows: Map<number, Float64Array> } | undefined;
  #stepSize: number;
  #stepCount = 0;

  constructor(system: MassAction, amounts: Float64Array, tolerances: Tolerances) {
    this.#system = system;
    this.amounts = amounts.slice();
    this.#tolerances = tolerances;
    this.#stepSize = Math.min(1 / this.#inTolerances(system.slopes(amounts), amounts), 1);
  }

  /** Whether Newton's method would move nothing by more than its tolerance. A slow drift does not pass for rest. */
  get isSteady(): boolean {
    const slopes = this.#system.slopes(this.amounts);
    if (largestPart(slopes) === 0) return true;
    if (this.time === 0) return false;
    const correction = this.#solverFor(1 / (ENDLESS * this.time))(slopes);
    return this.#inTolerances(correction, this.amounts) <= 1;
  }

  /** Takes one step, which ends at `until` or before it. */
  advance(until: number): void {
    for (;;) {
      const size = Math.min(this.#stepSize, until - this.time);
      if (++this.#stepCount > MOST_STEPS || !(this.#stepSize > Number.EPSILON * this.time))
        throw new LabtagsError(
          'unstable',
          `The integration has not converged: it stalled at ${this.time.toPrecision(3)} s. The network may oscillate, or grow without bound.`,
        );
      const { amounts, error } = this.#attempt(size);
      const growth = clamp(0.9 / Math.cbrt(error), 0.2, 6) || 0.2;
      const isLast = size === until - this.time;
      if (!(isLast && error <= 1)) this.#stepSize = size * growth;
      if (!(error <= 1)) continue;
      this.amounts = amounts.map((amount) => Math.max(amount, 0));
      this.time = isLast ? until : this.time + size;
      return;
    }
  }

  #inTolerances(change: Float64Array, amounts: Float64Array): number {
    const { absolute, relative } = this.#tolerances;
    return largestPart(
      change.map((part, at) => part / (absolute + relative * Math.abs(amounts[at]))),
    );
  }

  #attempt(size: number): { amounts: Float64Array; error: number } {
    const solve = this.#solverFor(1 / (GAMMA * size));
    const stages: Float64Array[] = [];
    for (const { point, side } of STAGES) {
      const slopes = this.#system.slopes(combine(this.amounts, stages, point));
      stages.push(solve(combine(slopes, stages, side, 1 / size)));
    }
    const amounts = combine(this.amounts, stages, SOLUTION_WEIGHTS);
    const undershoot = amounts.map((amount) => Math.min(amount, 0));
    const errors = [stages[3], undershoot].map((own) => this.#inTolerances(own, amounts));
    return { amounts, error: Math.max(...errors) };
  }

  /** For shift − J. Conservation laws take the place of rows, or a long step would find it singular. */
  #solverFor(shift: number): (side: Float64Array) => Float64Array {
    const leader = this.amounts.indexOf(largestPart(this.amounts));
    if (this.#laws?.leader !== leader)
      this.#laws = { leader, rows: this.#system.conservationLaws(this.amounts) };
    const { rows } = this.#laws;
    const matrix = this.#system
      .jacobian(this.amounts)
      .map(
        (row, at) =>
          rows.get(at) ?? row.map((value, column) => shift * Number(at === column) - value),
      );
    const sizes = matrix.map(largestPart);
    const solve = factorize(matrix.map((row, at) => row.map((value) => value / sizes[at])));
    return (side) => solve(side.map((value, at) => (rows.has(at) ? 0 : value / sizes[at])));
  }
}
