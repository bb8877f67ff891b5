// What GFN1 and GFN2 share: charges on the shells, and for GFN2 moments on the atoms, brought to self-consistency.
import {
  addMultiple,
  applyRows,
  contract,
  fillRows,
  innerProduct,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Geometry } from '../geometry.js';
import { createDiagonalizer, densityOf, entropyEnergy, type Orbitals } from '../orbitals.js';
import { FieldSolver } from '../scf/field-solver.js';
import type { XtbElement, XtbShell } from './parameters.js';
import { WARMTH, type Potentials, type TightBinding } from './tight-binding.js';

const MIXING = 0.4;

type ChargedBinding = TightBinding<XtbElement<XtbShell & { hardness: number }>>;

export interface Distribution {
  ofShells: Float64Array;
  ofAtoms: Float64Array;
  /** For each atom: x, y and z, and then xx, yy, zz, xy, xz and yz; or none. */
  moments: Rows;
}

/** The second-order energy of the shells' charges, by the formula of Klopman and Ohno. */
export class ShellCoulomb {
  readonly #binding: ChargedBinding;
  readonly #geometry: Geometry;
  readonly #kernel: Rows;

  constructor(
    binding: ChargedBinding,
    geometry: Geometry,
    meanOf: (first: number, second: number) => number,
  ) {
    const { shells, basis } = binding;
    this.#binding = binding;
    this.#geometry = geometry;
    this.#kernel = fillRows(shells.length, shells.length, (row, column) => {
      const distance = geometry.distances[basis.shells[row].atom][basis.shells[column].atom];
      return (
        1 /
        Math.sqrt(distance ** 2 + 1 / meanOf(shells[row].hardness, shells[column].hardness) ** 2)
      );
    });
  }

  potentials(charges: Float64Array): Float64Array {
    return applyRows(this.#kernel, charges);
  }

  /** The energy, whose gradient is added. */
  finish(charges: Float64Array): number {
    const { shells } = this.#binding.basis;
    for (const [row, { atom: first }] of shells.entries())
      for (let column = 0; shells[column].atom < first; column++) {
        const second = shells[column].atom;
        this.#geometry.addSlope(
          first,
          second,
          -charges[row] *
            charges[column] *
            this.#geometry.distances[first][second] *
            this.#kernel[row][column] ** 3,
        );
      }
    return innerProduct(charges, this.potentials(charges)) / 2;
  }
}

export interface Surroundings {
  geometry: Geometry;
  /** The overlap, and any moments. */
  integrals: Rows[];
  levels: Float64Array;
  potentialsOf(distribution: Distribution): Potentials;
}

export interface Converged {
  spins: [Orbitals, Orbitals];
  density: Rows;
  distribution: Distribution;
  /** The core Hamiltonian's, with the smearing's free energy. */
  energy: number;
  /** The energy's derivative by each atom's count of neighbours, through the levels. */
  byNeighbors: Float64Array;
}

export class ChargeSolver {
  readonly #binding: ChargedBinding;
  readonly #momentCount: number;
  readonly #fieldSize: number;
  /** Its field is the shells' charges, and then the atoms' moments. */
  readonly #solver: FieldSolver;

  constructor(binding: ChargedBinding, charge: number, momentCount: number) {
    const { shells, atoms } = binding;
    this.#binding = binding;
    this.#momentCount = momentCount;
    this.#fieldSize = shells.length + momentCount * atoms.length;
    const guess = new Float64Array(this.#fieldSize).fill(charge / shells.length, 0, shells.length);
    this.#solver = new FieldSolver(guess, MIXING);
  }

  /** Also adds the gradient that comes through the integrals. */
  async solve(surroundings: Surroundings, checkpoint: Checkpoint): Promise<Converged> {
    const binding = this.#binding;
    const { geometry, integrals, levels } = surroundings;
    const core = binding.coreHamiltonian(geometry, integrals[0], levels);
    const { spins, field } = await this.#solver.solve(
      {
        positions: geometry.positions,
        hamiltoniansOf: (own) => [
          this.#hamiltonianOf(core, integrals, surroundings.potentialsOf(this.#unpack(own))),
        ],
        fieldOf: (own) => this.#fieldOf(densityOf(own), integrals),
        diagonalize: createDiagonalizer(integrals[0]),
        counts: binding.counts,
        warmth: WARMTH,
      },
      checkpoint,
    );
    const [density, distribution] = [densityOf(spins), this.#unpack(field)];
    const byLevel = binding.addGradient(
      geometry,
      { density, byEnergy: densityOf(spins, true) },
      levels,
      surroundings.potentialsOf(distribution),
    );
    const byNeighbors = binding.byAtom(
      (shell) => -byLevel[shell] * binding.shells[shell].perNeighbor,
    );
    return {
      spins,
      density,
      distribution,
      byNeighbors,
      energy: contract(core, density) + entropyEnergy(spins, WARMTH),
    };
  }

  #unpack(field: Float64Array): Distribution {
    const { shells, atoms } = this.#binding;
    const startOf = (atom: number): number => shells.length + atom * this.#momentCount;
    return {
      ofShells: field.subarray(0, shells.length),
      ofAtoms: this.#binding.byAtom((shell) => field[shell]),
      moments: atoms.map((_, atom) => field.subarray(startOf(atom), startOf(atom + 1))),
    };
  }

  /** Here and below, moments are taken three at a time, which saves loads. */
  #fieldOf(density: Rows, [overlap, ...moments]: Rows[]): Float64Array {
    const { shells, shellOf, basis } = this.#binding;
    const field = new Float64Array(this.#fieldSize);
    for (const [shell, { occupation }] of shells.entries()) field[shell] = occupation;
    for (let row = 0; row < basis.size; row++) {
      field[shellOf[row]] -= innerProduct(density[row], overlap[row]);
      const start = shells.length + basis.atoms[row] * moments.length;
      for (let first = 0; first < moments.length; first += 3) {
        const electrons = density[row];
        const a = moments[first][row];
        const b = moments[first + 1][row];
        const c = moments[first + 2][row];
        let ofA = 0;
        let ofB = 0;
        let ofC = 0;
        for (let column = 0; column < electrons.length; column++) {
          ofA += electrons[column] * a[column];
          ofB += electrons[column] * b[column];
          ofC += electrons[column] * c[column];
        }
        field[start + first] -= ofA;
        field[start + first + 1] -= ofB;
        field[start + first + 2] -= ofC;
      }
    }
    return field;
  }

  #hamiltonianOf(
    core: Rows,
    [overlap, ...moments]: Rows[],
    { ofShells, ofMoments }: Potentials,
  ): Rows {
    const { shellOf, basis } = this.#binding;
    // Each row first gathers the potentials of its own atom.
    const hamiltonian = zeroRows(basis.size);
    for (const [row, shifts] of hamiltonian.entries()) {
      addMultiple(shifts, overlap[row], ofShells[shellOf[row]]);
      for (let first = 0; ofMoments && first < moments.length; first += 3) {
        const potentials = ofMoments[basis.atoms[row]];
        const a = moments[first][row];
        const b = moments[first + 1][row];
        const c = moments[first + 2][row];
        const ofA = potentials[first];
        const ofB = potentials[first + 1];
        const ofC = potentials[first + 2];
        for (let column = 0; column < shifts.length; column++)
          shifts[column] += ofA * a[column] + ofB * b[column] + ofC * c[column];
      }
    }
    for (const [row, values] of hamiltonian.entries())
      for (let column = 0; column <= row; column++)
        hamiltonian[column][row] = values[column] =
          core[row][column] - (values[column] + hamiltonian[column][row]) / 2;
    return hamiltonian;
  }
}
