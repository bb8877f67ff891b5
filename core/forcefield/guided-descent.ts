// Minimising for methods whose gradients are dear: L-BFGS in coordinates that a guessed Hessian makes round.
import { powerOf } from '../math/diagonalize.js';
import { largestPart, minimizeLbfgs, type Sample } from '../math/lbfgs.js';
import { addMultiple, applyRows } from '../math/matrix.js';
import type { Checkpoint } from '../runtime/progress.js';
import { sampleOf, type DescentLimits } from './methods.js';
import { guessHessian } from './model-hessian.js';
import type { Calculator } from './molecular-terms.js';

/** In kcal/mol/Å². */
const SOFTEST = 3;
/** In the round coordinates, whose unit is √(kcal/mol). The softest motion then goes 0.6 Å. */
const LONGEST_STEP = 1;
/** The guess is made anew after this many. */
const ITERATIONS_PER_GUESS = 40;

export async function descendGuided(
  calculator: Calculator,
  { elements, positions }: { elements: Uint8Array; positions: Float64Array },
  { tolerance, maxIterations }: DescentLimits,
  checkpoint: Checkpoint,
): Promise<Sample & { iterations: number }> {
  let best = await sampleOf(calculator, positions.slice());
  const firstForce = largestPart(best.gradient);
  let [iterations, leastForce] = [0, firstForce];
  while (iterations < maxIterations && largestPart(best.gradient) > tolerance) {
    const origin = best.point;
    const unround = powerOf(guessHessian(elements, origin, SOFTEST), -0.5);
    const real = new WeakMap<Sample, Sample>();
    const rounded = (point: Float64Array, sample: Sample): Sample => {
      const own = { point, value: sample.value, gradient: applyRows(unround, sample.gradient) };
      real.set(own, sample);
      leastForce = Math.min(leastForce, largestPart(sample.gradient));
      return own;
    };
    const outcome = await minimizeLbfgs(
      {
        sample: async (point) =>
          rounded(
            point,
            await sampleOf(calculator, addMultiple(applyRows(unround, point), origin, 1)),
          ),
        isConverged: (sample) => largestPart((real.get(sample) ?? sample).gradient) <= tolerance,
        longestStep: LONGEST_STEP,
        maxIterations: Math.min(ITERATIONS_PER_GUESS, maxIterations - iterations),
      },
      rounded(new Float64Array(origin.length), best),
      () =>
        checkpoint(
          Math.min(Math.log(firstForce / leastForce) / Math.log(firstForce / tolerance), 1),
        ),
    );
    best = real.get(outcome.best) ?? best;
    iterations += outcome.iterations;
    if (outcome.iterations < ITERATIONS_PER_GUESS) break;
  }
  return { ...best, iterations };
}
