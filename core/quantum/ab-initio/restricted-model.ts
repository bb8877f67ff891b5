// Hartree-Fock (Roothaan, Rev. Mod. Phys. 23, 69, 1951) and Kohn-Sham theory for a closed shell.
import { METHOD_NAMES } from '../../forcefield/method-names.js';
import { diagonalize, powerOf } from '../../math/diagonalize.js';
import {
  addRows,
  inBasis,
  joinRows,
  splitRows,
  timesTransposed,
  transposeRows,
  type Rows,
} from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { LabtagsError } from '../../runtime/errors.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import type { Geometry } from '../geometry.js';
import { RepulsionTable } from '../integrals/repulsion-table.js';
import type { QuantumModel, QuantumRequest, Solution } from '../model.js';
import { USUAL_BASIS, type AbInitioMethod } from '../models.js';
import { chargesLeftBy, dipoleOfDensity, grossPopulations } from '../mulliken.js';
import { densityOf } from '../orbitals.js';
import { FieldSolver } from '../scf/field-solver.js';
import { guessDensity } from './atomic-guess.js';
import { loadBasis } from './basis-sets.js';
import { FockBuilder, type MeanField, type Theory } from './fock-builder.js';
import { addElectronicGradient } from './gradient.js';

/** Of the progress, roughly. */
const COSTS = { integrals: 3, iterations: 1, iterationsOnGrid: 12, gradient: 9 };

const METAL_WARNING =
  'With a transition metal in so small a basis, the SCF may have several solutions, and this one need not be the lowest.';

/** Of the elements that the bases have. */
const isTransitionMetal = (element: number): boolean =>
  (element >= 21 && element <= 30) || (element >= 39 && element <= 48);

function countPairs(
  method: AbInitioMethod,
  { elements, charge, multiplicity = 1 }: QuantumRequest,
  size: number,
): number {
  const electrons = sum([...elements]) - charge;
  if (electrons % 2 !== 0 || multiplicity !== 1) {
    const cause =
      electrons % 2 !== 0
        ? `an odd count of electrons, ${electrons}`
        : `a multiplicity of ${multiplicity}`;
    throw new LabtagsError(
      'unsupported',
      `${METHOD_NAMES[method]} is here for closed shells only, and this is an open shell, with ${cause}. Check the charge and the hydrogens, or use gfn2 or pm3.`,
    );
  }
  if (electrons >= 0 && electrons <= 2 * size) return electrons / 2;
  throw new LabtagsError(
    'invalid-argument',
    `A charge of ${charge} leaves ${electrons} electrons, and the basis holds from 0 to ${2 * size}.`,
  );
}

export class RestrictedModel implements QuantumModel {
  readonly counts: number[];
  readonly warnings: string[];
  readonly #method: AbInitioMethod;
  readonly #theory: Theory;
  /** Its field is the Fock matrix in Löwdin's basis, which changes little with the geometry. */
  #solver: FieldSolver | undefined;

  static async create(method: AbInitioMethod, request: QuantumRequest): Promise<RestrictedModel> {
    const { elements } = request;
    const basis = await loadBasis(request.basis ?? USUAL_BASIS, elements);
    const count = countPairs(method, request, basis.size);
    const functional = method === 'svwn' || method === 'pbe' ? method : null;
    return new RestrictedModel(
      method,
      { elements, basis, functional, repulsion: new RepulsionTable(basis.size) },
      count,
    );
  }

  private constructor(method: AbInitioMethod, theory: Theory, count: number) {
    this.counts = [count, count];
    this.warnings = theory.elements.some(isTransitionMetal) ? [METAL_WARNING] : [];
    this.#method = method;
    this.#theory = theory;
  }

  async solve(geometry: Geometry, checkpoint: Checkpoint, wantsGradient = true): Promise<Solution> {
    const { elements, basis, functional } = this.#theory;
    const iterations = functional ? COSTS.iterationsOnGrid : COSTS.iterations;
    const total = COSTS.integrals + iterations + (wantsGradient ? COSTS.gradient : 0);
    const [integrated, converged] = [
      COSTS.integrals / total,
      (COSTS.integrals + iterations) / total,
    ];

    const builder = await FockBuilder.create(
      this.#theory,
      geometry,
      stage(checkpoint, 0, integrated),
    );
    const { meanField, terms } = await this.#converge(
      builder,
      stage(checkpoint, integrated, converged),
    );
    if (wantsGradient) await addElectronicGradient(meanField, stage(checkpoint, converged, 1));
    const nuclearRepulsion = geometry.sumRepulsion(elements);
    const corrections =
      this.#method === 'hf-3c' &&
      (await (await import('./three-corrections.js')).sumCorrections(elements, geometry));

    const { density, orbitals } = meanField;
    const { overlap } = builder;
    const coreCharges = Float64Array.from(elements);
    return {
      terms: { ...terms, nuclearRepulsion, ...corrections },
      charges: chargesLeftBy(grossPopulations(density, overlap), basis, coreCharges),
      dipole: () => dipoleOfDensity(density, basis, geometry, coreCharges),
      wavefunction: () => ({
        basis,
        positions: geometry.positions,
        overlap,
        coreCharges,
        spins: [orbitals, orbitals],
        counts: this.counts,
      }),
      meanField,
    };
  }

  async #converge(
    builder: FockBuilder,
    checkpoint: Checkpoint,
  ): Promise<{ meanField: MeanField; terms: Record<string, number> }> {
    const { basis, elements } = this.#theory;
    const [inverseRoot, root] = [powerOf(builder.overlap, -0.5), powerOf(builder.overlap, 0.5)];
    let terms: Record<string, number> = {};
    const fieldOf = async (density: Rows, hold: Checkpoint): Promise<Float64Array> => {
      const built = await builder.build(density, hold);
      terms = built.terms;
      return joinRows(inBasis(inverseRoot, built.fock));
    };
    this.#solver ??= new FieldSolver(
      await fieldOf(await guessDensity(basis, elements), () => checkpoint(0)),
      1,
    );
    const { spins } = await this.#solver.solve(
      {
        positions: builder.geometry.positions,
        hamiltoniansOf: (field) => [splitRows(field, basis.size)],
        fieldOf: (own, hold) => fieldOf(densityOf(own), hold),
        errorOf(own, field) {
          const product = timesTransposed(
            splitRows(field, basis.size),
            inBasis(root, densityOf(own)),
          );
          return joinRows(addRows(product, transposeRows(product), -1));
        },
        diagonalize(fock) {
          const { values, vectors } = diagonalize(fock);
          return { energies: values, coefficients: timesTransposed(vectors, inverseRoot) };
        },
        counts: this.counts,
        warmth: 0,
      },
      checkpoint,
    );
    return {
      meanField: { builder, orbitals: spins[0], count: this.counts[0], density: densityOf(spins) },
      terms,
    };
  }
}
