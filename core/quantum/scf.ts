// The self-consistent field of any method, sped up by Pulay's mixing (Chem. Phys. Lett. 73, 393, 1980).
import { largestPart } from '../math/lbfgs.js';
import { addMultiple, fillRows, innerProduct, solveLinear, type Rows } from '../math/matrix.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { occupy, type Diagonalizer, type Orbitals } from './orbitals.js';

/** Of the largest change in a charge, a multipole or an entry of the density. */
const TOLERANCE = 1e-7;
const HISTORY_LENGTH = 16;
/** Keeps the weights small while the residuals are nearly parallel. */
const REGULARIZATION = 1e-5;
/** Each try starts from the best point of the last, and mixes in less. */
const TRIES = [
  { iterations: 60, caution: 1 },
  { iterations: 90, caution: 0.3 },
  { iterations: 150, caution: 0.1 },
];
const MOST_ITERATIONS = 300;

export interface FieldProblem {
  /** The numbers that the Hamiltonian depends on, to start from. */
  guess: Float64Array;
  /** The share of each residual that is taken. */
  mixing: number;
  /** One for both spins, or one for each. */
  hamiltoniansOf(field: Float64Array): Rows[];
  fieldOf(spins: [Orbitals, Orbitals]): Float64Array;
  diagonalize: Diagonalizer;
  /** Of alpha and beta electrons. */
  counts: number[];
  /** kT. */
  warmth: number;
}

interface Trial {
  field: Float64Array;
  residual: Float64Array;
}

export function fillOrbitals(
  hamiltonians: Rows[],
  { diagonalize, counts, warmth }: Pick<FieldProblem, 'diagonalize' | 'counts' | 'warmth'>,
): [Orbitals, Orbitals] {
  const solved = hamiltonians.map(diagonalize);
  const [alpha, beta] = counts.map((count, spin) => {
    const own = solved.at(spin) ?? solved[0];
    return { ...own, occupations: occupy(own.energies, count, warmth) };
  });
  return [alpha, beta];
}

/** From the sum of the trials, with weights that add up to 1, whose residual is least. */
function extrapolate(trials: Trial[], products: number[][], mixing: number): Float64Array {
  const sizes = Float64Array.from(trials, (_, at) => Math.sqrt(products[at][at]));
  const cosines = fillRows(trials.length, trials.length, (row, column) =>
    row === column
      ? 1 + REGULARIZATION
      : products[Math.min(row, column)][Math.max(row, column)] / (sizes[row] * sizes[column]),
  );
  const weights = solveLinear(
    cosines,
    sizes.map((size) => 1 / size),
  ).map((weight, at) => weight / sizes[at]);
  const total = weights.reduce((sum, weight) => sum + weight);
  const next = new Float64Array(trials[0].field.length);
  for (const [at, { field, residual }] of trials.entries())
    addMultiple(
      addMultiple(next, field, weights[at] / total),
      residual,
      (mixing * weights[at]) / total,
    );
  return next;
}

/** Throws if it does not converge. */
export async function solveField(
  problem: FieldProblem,
  checkpoint: Checkpoint,
): Promise<{ spins: [Orbitals, Orbitals]; field: Float64Array }> {
  let best = { field: problem.guess, change: Infinity };
  let firstChange = 0;
  for (const { iterations, caution } of TRIES) {
    let { field } = best;
    /** The latest first; and for each, its residual's products with all the residuals. */
    const [trials, products]: [Trial[], number[][]] = [[], []];
    for (let iteration = 0; iteration < iterations; iteration++) {
      const spins = fillOrbitals(problem.hamiltoniansOf(field), problem);
      const found = problem.fieldOf(spins);
      const residual = addMultiple(found.slice(), field, -1);
      const change = largestPart(residual);
      if (change < TOLERANCE) return { spins, field: found };
      if (change < best.change) best = { field, change };
      firstChange ||= change;
      await checkpoint(Math.log(firstChange / best.change) / Math.log(firstChange / TOLERANCE));

      trials.unshift({ field, residual });
      trials.splice(HISTORY_LENGTH);
      for (const row of products) row.unshift(NaN);
      products.unshift(trials.map((trial) => innerProduct(trial.residual, residual)));
      products.splice(HISTORY_LENGTH);
      field = extrapolate(trials, products, caution * problem.mixing);
    }
  }
  throw new LabtagsError(
    'unstable',
    `The SCF did not converge in ${MOST_ITERATIONS} iterations. Check the geometry, the charge and the multiplicity.`,
  );
}
