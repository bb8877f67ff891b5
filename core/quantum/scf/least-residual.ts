// Pulay's extrapolation (Chem. Phys. Lett. 73, 393, 1980).
import { addMultiple, fillRows, innerProduct, solveLinear } from '../../math/matrix.js';

/** Keeps the weights small while the residuals are nearly parallel. */
const REGULARIZATION = 1e-5;

/** A field, and a measure of how far it is from the one that is wanted. */
export interface Trial {
  field: Float64Array;
  residual: Float64Array;
}

/** The latest trials, and the best that can be made of them. */
export class TrialHistory {
  /** The latest first. */
  readonly trials: Trial[] = [];
  /** For each trial, its residual's products with itself and with each earlier one. */
  readonly #products: number[][] = [];
  readonly #capacity: number;

  constructor(capacity: number) {
    this.#capacity = capacity;
  }

  add(trial: Trial): void {
    this.trials.unshift(trial);
    this.trials.splice(this.#capacity);
    this.#products.unshift(
      this.trials.map(({ residual }) => innerProduct(residual, trial.residual)),
    );
    this.#products.splice(this.#capacity);
  }

  /** The sum of the trials, with weights that add up to 1, whose residual is least. */
  combine(): Trial {
    const { trials } = this;
    const products = this.#products;
    const sizes = products.map(([squared]) => Math.sqrt(squared));
    if (sizes.includes(0)) return trials[sizes.indexOf(0)];
    const cosines = fillRows(trials.length, trials.length, (row, column) =>
      row === column
        ? 1 + REGULARIZATION
        : products[Math.min(row, column)][Math.abs(row - column)] / (sizes[row] * sizes[column]),
    );
    const inverseSizes = Float64Array.from(sizes, (size) => 1 / size);
    const weights = solveLinear(cosines, inverseSizes).map((weight, at) => weight / sizes[at]);
    const total = weights.reduce((sum, weight) => sum + weight);
    const field = new Float64Array(trials[0].field.length);
    const residual = new Float64Array(trials[0].residual.length);
    for (const [at, trial] of trials.entries()) {
      addMultiple(field, trial.field, weights[at] / total);
      addMultiple(residual, trial.residual, weights[at] / total);
    }
    return { field, residual };
  }
}
