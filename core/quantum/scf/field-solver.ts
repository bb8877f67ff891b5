// The self-consistent field of any method, at one geometry after another.
import { largestPart } from '../../math/lbfgs.js';
import { addMultiple, type Rows } from '../../math/matrix.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { fillOrbitals, type Filling, type Orbitals } from '../orbitals.js';
import { LearnedResponse } from './learned-response.js';
import { TrialHistory } from './least-residual.js';

/** Of the largest change in a charge, a multipole or an entry of the density or of the Fock matrix. */
const TOLERANCE = 1e-7;
const KEPT_TRIALS = 16;
const KEPT_GEOMETRIES = 8;
/** From a good guess, nearly the whole of a residual can be taken. */
const WARM_MIXING = 0.9;
/** Each try starts from the best point of the last, and mixes in less. */
const TRIES = [
  { iterations: 60, caution: 1 },
  { iterations: 90, caution: 0.3 },
  { iterations: 150, caution: 0.1 },
];
const MOST_ITERATIONS = TRIES.reduce((count, { iterations }) => count + iterations, 0);

/** The field is the list of numbers that the Hamiltonian depends on. */
export interface FieldProblem extends Filling {
  positions: Float64Array;
  /** One for both spins, or one for each. */
  hamiltoniansOf(field: Float64Array): Rows[];
  /** If it is slow, it may await `hold` now and then. */
  fieldOf(
    spins: [Orbitals, Orbitals],
    hold: () => Promise<void>,
  ): Float64Array | Promise<Float64Array>;
  /** With it, the fields that were found are combined so that their errors cancel (Pulay, J. Comput. Chem. 3, 556, 1982). */
  errorOf?(spins: [Orbitals, Orbitals], found: Float64Array): Float64Array;
}

export interface SolvedField {
  spins: [Orbitals, Orbitals];
  field: Float64Array;
}

export class FieldSolver {
  readonly #firstGuess: Float64Array;
  readonly #mixing: number;
  /** The latest last. */
  readonly #solved: { positions: Float64Array; field: Float64Array }[] = [];
  #response = new LearnedResponse(WARM_MIXING);

  /** `mixing` is the share of each residual that is taken. */
  constructor(firstGuess: Float64Array, mixing: number) {
    this.#firstGuess = firstGuess;
    this.#mixing = mixing;
  }

  /** Throws if it does not converge. */
  async solve(problem: FieldProblem, checkpoint: Checkpoint): Promise<SolvedField> {
    const { positions } = problem;
    const solved = await this.#converge(problem, this.#guessAt(positions), checkpoint);
    if (!solved)
      throw new LabtagsError(
        'unstable',
        `The SCF did not converge in ${MOST_ITERATIONS} iterations. Check the geometry, the charge and the multiplicity.`,
      );
    this.#solved.push({ positions, field: solved.field });
    if (this.#solved.length > KEPT_GEOMETRIES) this.#solved.shift();
    return solved;
  }

  /** The earlier fields, weighted as their geometries must be to come nearest to this one. */
  #guessAt(positions: Float64Array): Float64Array {
    if (this.#solved.length === 0) return this.#firstGuess;
    const earlier = new TrialHistory(KEPT_GEOMETRIES);
    for (const { field, positions: own } of this.#solved)
      earlier.add({ field, residual: addMultiple(own.slice(), positions, -1) });
    return earlier.combine().field;
  }

  async #converge(
    problem: FieldProblem,
    guess: Float64Array,
    checkpoint: Checkpoint,
  ): Promise<SolvedField | null> {
    let best = { field: guess, change: Infinity };
    let firstChange = 0;
    let progress = 0;
    const hold = (): Promise<void> => checkpoint(progress);
    for (const { iterations, caution } of TRIES) {
      const isWarm = caution === 1 && this.#solved.length > 0;
      const response = isWarm ? this.#response : new LearnedResponse(caution * this.#mixing);
      const history = new TrialHistory(KEPT_TRIALS);
      let { field } = best;
      for (let iteration = 0; iteration < iterations; iteration++) {
        const spins = fillOrbitals(problem.hamiltoniansOf(field), problem);
        const found = await problem.fieldOf(spins, hold);
        const residual = addMultiple(found.slice(), field, -1);
        const change = largestPart(residual);
        const error = problem.errorOf?.(spins, found);
        history.add(error ? { field: found, residual: error } : { field, residual });
        if (change < TOLERANCE) {
          if (!error) response.learn(history.trials);
          return { spins, field: found };
        }
        if (change < best.change) best = { field, change };
        firstChange ||= change;
        progress = Math.log(firstChange / best.change) / Math.log(firstChange / TOLERANCE);
        await hold();
        const combined = history.combine();
        field = error
          ? addMultiple(
              field.map((value) => (1 - caution) * value),
              combined.field,
              caution,
            )
          : addMultiple(response.stepFor(combined.residual), combined.field, 1);
      }
      this.#response = new LearnedResponse(WARM_MIXING);
    }
    return null;
  }
}
