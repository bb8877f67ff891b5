// A quantum method in the units, and with the face, of a force field.
import { checkEveryAtom, type MoleculeRequest } from '../chemistry/placed-molecule.js';
import {
  bondsAsPlaced,
  type EnergyTerms,
  type MolecularPotential,
} from '../forcefield/molecular-terms.js';
import type { Configuration } from '../forcefield/potential.js';
import { formalChargeOf } from '../model/columns.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { Geometry } from './geometry.js';
import type { QuantumModel, QuantumSettings, Solution } from './model.js';
import { QUANTUM_MODELS, type QuantumMethod } from './models.js';
import { BOHR_ANGSTROM, HARTREE_KCAL } from './units.js';

/** No bond is shorter. */
const LEAST_DISTANCE_ANGSTROM = 0.3;

export interface QuantumMolecule extends MoleculeRequest, QuantumSettings {
  method: QuantumMethod;
}

/** From positions in Å. */
export function toGeometry(positions: Float64Array): Geometry {
  const geometry = new Geometry(positions.map((value) => value / BOHR_ANGSTROM));
  geometry.forPairs((first, second, distance) => {
    if (!(distance * BOHR_ANGSTROM > LEAST_DISTANCE_ANGSTROM))
      throw new LabtagsError(
        'invalid-argument',
        `Atoms ${second} and ${first} are only ${(distance * BOHR_ANGSTROM).toFixed(2)} Å apart.`,
      );
  });
  return geometry;
}

const termsOf = ({ terms }: Solution): EnergyTerms =>
  Object.fromEntries(Object.entries(terms).map(([name, value]) => [name, value * HARTREE_KCAL]));

export class QuantumPotential implements MolecularPotential {
  readonly bonds: MolecularPotential['bonds'];
  readonly multiplicity: number;
  readonly warnings: string[];
  readonly #checkpoint: Checkpoint;
  readonly #model: QuantumModel;
  #solution: Solution | undefined;

  static async create(
    request: QuantumMolecule,
    checkpoint: Checkpoint = () => Promise.resolve(),
  ): Promise<QuantumPotential> {
    const { model, method, charge = formalChargeOf(model) } = request;
    checkEveryAtom(model);
    return new QuantumPotential(
      await QUANTUM_MODELS[method]({ ...request, elements: model.atoms.elements, charge }),
      request,
      checkpoint,
    );
  }

  private constructor(
    model: QuantumModel,
    { model: structure, multiplicity }: QuantumMolecule,
    checkpoint: Checkpoint,
  ) {
    this.#checkpoint = checkpoint;
    this.#model = model;
    this.multiplicity = model.counts[0] - model.counts[1] + 1;
    this.warnings =
      multiplicity === undefined && this.multiplicity > 1
        ? [
            'The count of electrons is odd, so the molecule was taken as a doublet. If it is no radical, check its charge and its hydrogens.',
          ]
        : [];
    this.warnings.push(...(model.warnings ?? []));
    this.bonds = bondsAsPlaced(structure);
  }

  /** Of the last evaluation. */
  get solution(): Solution {
    if (this.#solution) return this.#solution;
    throw new LabtagsError('internal', 'Nothing has been calculated yet.');
  }

  get charges(): Float64Array | undefined {
    return this.#solution?.charges;
  }

  /** With no need of the forces. */
  async solve(positions: Float64Array): Promise<Solution> {
    this.#solution = await this.#model.solve(toGeometry(positions), this.#checkpoint, false);
    return this.#solution;
  }

  async energyAt(positions: Float64Array): Promise<EnergyTerms> {
    return termsOf(await this.solve(positions));
  }

  async evaluate({ positions }: Configuration, forces: Float64Array): Promise<EnergyTerms> {
    const geometry = toGeometry(positions);
    this.#solution = await this.#model.solve(geometry, this.#checkpoint);
    forces.set(geometry.gradient.map((slope) => (-slope * HARTREE_KCAL) / BOHR_ANGSTROM));
    return termsOf(this.#solution);
  }
}
