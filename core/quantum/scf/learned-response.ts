// The step that cancels a residual, fitted by ridge regression to what earlier SCFs saw.
// It changes little with the geometry, so a Hessian or a run of dynamics soon takes nearly Newton's steps.
import { addMultiple, innerProduct } from '../../math/matrix.js';
import type { Trial } from './least-residual.js';

/** Of the norm of a residual. Beyond it, the response is not linear. */
const LINEAR_RESIDUAL = 0.05;
/** The squared error that is allowed a unit change, for its being from another geometry. */
const RIDGE = 1e-3;
const MOST_UPDATES = 500;
/** Bounds the memory, and the cost of a step, where the field is a whole density matrix. */
const MOST_NUMBERS = 2 ** 19;

const normOf = (vector: Float64Array): number => Math.sqrt(innerProduct(vector, vector));
const difference = (first: Float64Array, second: Float64Array): Float64Array =>
  addMultiple(first.slice(), second, -1);

export class LearnedResponse {
  readonly #mixing: number;
  /** Each adds its correction to the step, as often as the residual holds its direction. */
  readonly #updates: { direction: Float64Array; correction: Float64Array }[] = [];

  /** `mixing` is the share of a residual that is taken until more is known. */
  constructor(mixing: number) {
    this.#mixing = mixing;
  }

  stepFor(residual: Float64Array): Float64Array {
    const step = addMultiple(new Float64Array(residual.length), residual, this.#mixing);
    for (const { direction, correction } of this.#updates)
      addMultiple(step, correction, innerProduct(direction, residual));
    return step;
  }

  /** From the trials of one SCF. */
  learn(trials: Trial[]): void {
    const capacity = Math.min(MOST_UPDATES, MOST_NUMBERS / trials[0].field.length);
    if (this.#updates.length > capacity) this.#updates.length = 0;
    const linear = trials.filter(({ residual }) => normOf(residual) < LINEAR_RESIDUAL);
    for (let at = 1; at < linear.length; at++)
      this.#fit(
        difference(linear[at].field, linear[at - 1].field),
        difference(linear[at].residual, linear[at - 1].residual),
      );
  }

  /** Gram and Schmidt's process, with the ridge as one more dimension of each change's own. */
  #fit(fieldChange: Float64Array, residualChange: Float64Array): void {
    const squaredSize = innerProduct(residualChange, residualChange);
    const direction = residualChange.slice();
    // The right step for this residual is the one that takes the change in the field back.
    const error = addMultiple(fieldChange, residualChange, this.#mixing);
    let squaredNews = (1 + RIDGE) * squaredSize;
    for (const update of this.#updates) {
      const overlap = innerProduct(update.direction, residualChange);
      addMultiple(direction, update.direction, -overlap);
      addMultiple(error, update.correction, overlap);
      squaredNews -= overlap * overlap;
    }
    if (!(innerProduct(error, error) > 0)) return;
    const news = Math.sqrt(squaredNews);
    this.#updates.push({
      direction: direction.map((value) => value / news),
      correction: error.map((value) => -value / news),
    });
  }
}
