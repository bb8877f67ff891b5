// What GFN1 and GFN2 share: charges on the shells, and for GFN2 moments on the atoms, brought to self-consistency.
import {
  applyRows,
  contract,
  copyRows,
  fillRows,
  innerProduct,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Geometry } from '../geometry.js';
import { grossPopulations } from '../mulliken.js';
import { createDiagonalizer, densityOf, entropyEnergy, type Orbitals } from '../orbitals.js';
import { solveField } from '../scf.js';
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
  /** The shells' charges, and then the atoms' moments. */
  #field: Float64Array;

  constructor(binding: ChargedBinding, charge: number, momentCount: number) {
    const { shells, atoms } = binding;
    this.#binding = binding;
    this.#momentCount = momentCount;
    this.#field = new Float64Array(shells.length + momentCount * atoms.length).fill(
      charge / shells.length,
      0,
      shells.length,
    );
  }

  /** Also adds the gradient that comes through the integrals. */
  async solve(surroundings: Surroundings, checkpoint: Checkpoint): Promise<Converged> {
    const binding = this.#binding;
    const { geometry, integrals, levels } = surroundings;
    const core = binding.coreHamiltonian(geometry, integrals[0], levels);
    const { spins, field } = await solveField(
      {
        guess: this.#field,
        mixing: MIXING,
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
    this.#field = field;
    const [density, distribution] = [densityOf(spins), this.#unpack(field)];
    const byLevel = binding.addGradient(
      geometry,
      spins,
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

  #fieldOf(density: Rows, [overlap, ...moments]: Rows[]): Float64Array {
    const { shells, shellOf, basis } = this.#binding;
    const field = new Float64Array(this.#field.length);
    field.set(shells.map(({ occupation }) => occupation));
    for (const [at, population] of grossPopulations(density, overlap).entries())
      field[shellOf[at]] -= population;
    const byColumn = zeroRows(moments.length, basis.size);
    for (const [moment, matrix] of moments.entries()) {
      const sums = byColumn[moment];
      for (const [row, values] of matrix.entries()) {
        const electrons = density[row];
        for (let column = 0; column < values.length; column++)
          sums[column] += electrons[column] * values[column];
      }
      for (const [column, atom] of basis.atoms.entries())
        field[shells.length + atom * moments.length + moment] -= sums[column];
    }
    return field;
  }

  #hamiltonianOf(core: Rows, integrals: Rows[], { ofShells, ofMoments }: Potentials): Rows {
    const { shellOf, basis } = this.#binding;
    const shifts = zeroRows(basis.size);
    for (const [moment, matrix] of integrals.entries()) {
      const potentials = Float64Array.from(shellOf, (shell, at) =>
        moment === 0 ? ofShells[shell] : (ofMoments?.[basis.atoms[at]][moment - 1] ?? 0),
      );
      for (const [row, values] of matrix.entries()) {
        const sums = shifts[row];
        for (let column = 0; column < values.length; column++)
          sums[column] += values[column] * potentials[column];
      }
    }
    const hamiltonian = copyRows(core);
    for (const [row, values] of hamiltonian.entries())
      for (let column = 0; column < values.length; column++)
        values[column] -= (shifts[row][column] + shifts[column][row]) / 2;
    return hamiltonian;
  }
}
