// Asymmetrically reweighted penalised least squares (Baek et al. 2015, Analyst 140, 250).

const MOST_ITERATIONS = 100;
const CONVERGED_CHANGE = 1e-4;

/** Solves (W + λ DᵀD) z = W y, with D the second difference, by a banded LDLᵀ factorisation. */
function smooth(y: Float64Array, weights: Float64Array, stiffness: number): Float64Array {
  const count = y.length;
  const diagonal = weights.slice();
  const [near, far] = [new Float64Array(count), new Float64Array(count)];
  for (let row = 0; row + 2 < count; row++) {
    diagonal[row] += stiffness;
    diagonal[row + 1] += 4 * stiffness;
    diagonal[row + 2] += stiffness;
    near[row] -= 2 * stiffness;
    near[row + 1] -= 2 * stiffness;
    far[row] += stiffness;
  }
  const z = y.map((value, at) => weights[at] * value);
  for (let row = 0; row + 1 < count; row++) {
    const [nearFactor, farFactor] = [near[row] / diagonal[row], far[row] / diagonal[row]];
    diagonal[row + 1] -= nearFactor * near[row];
    z[row + 1] -= nearFactor * z[row];
    if (row + 2 === count) break;
    near[row + 1] -= nearFactor * far[row];
    diagonal[row + 2] -= farFactor * far[row];
    z[row + 2] -= farFactor * z[row];
  }
  for (let row = count - 1; row >= 0; row--)
    z[row] =
      (z[row] - near[row] * (z.at(row + 1) ?? 0) - far[row] * (z.at(row + 2) ?? 0)) / diagonal[row];
  return z;
}

/** The smooth curve that runs through the noise under peaks which point upwards. */
export function arplsBaseline(y: Float64Array, stiffness: number): Float64Array {
  let weights = new Float64Array(y.length).fill(1);
  let baseline = smooth(y, weights, stiffness);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const residuals = y.map((value, at) => value - baseline[at]);
    const below = residuals.filter((residual) => residual < 0);
    const mean = below.reduce((sum, residual) => sum + residual, 0) / below.length;
    const deviation = Math.sqrt(
      below.reduce((sum, residual) => sum + (residual - mean) ** 2, 0) / below.length,
    );
    if (!(deviation > 0)) break;
    const next = residuals.map(
      (residual) => 1 / (1 + Math.exp((2 * (residual - (2 * deviation - mean))) / deviation)),
    );
    const change =
      Math.hypot(...next.map((weight, at) => weight - weights[at])) / Math.hypot(...weights);
    weights = next;
    baseline = smooth(y, weights, stiffness);
    if (change < CONVERGED_CHANGE) break;
  }
  return baseline;
}
