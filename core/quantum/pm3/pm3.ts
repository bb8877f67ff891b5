// PM3 (Stewart, J. Comput. Chem. 10, 209, 1989): restricted for a closed shell, and unrestricted for an open one. It works in eV.
import { periodOf } from '../../chemistry/electrons.js';
import { powerOf } from '../../math/diagonalize.js';
import {
  contract,
  copyRows,
  diagonalOf,
  fillRows,
  timesTransposed,
  type Rows,
} from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { addScaled, vectorAt, type Vector } from '../../math/vector.js';
import ATOMIC_WEIGHTS from '../../model/atomic-weights.json';
import type { Checkpoint } from '../../runtime/progress.js';
import { axesAlong } from '../basis/harmonics.js';
import { addTurningDerivative, SlaterBasis } from '../basis/slater-basis.js';
import { createSlaterShell } from '../basis/slater-overlap.js';
import type { Geometry } from '../geometry.js';
import {
  countElectrons,
  parametersOf,
  type QuantumModel,
  type QuantumRequest,
  type Solution,
} from '../model.js';
import { chargesLeftBy, dipoleOfCharges } from '../mulliken.js';
import {
  createDiagonalizer,
  densityOf,
  isRestricted,
  type Orbitals,
  type Wavefunction,
} from '../orbitals.js';
import { FieldSolver } from '../scf/field-solver.js';
import { HARTREE_EV, HARTREE_KCAL } from '../units.js';
import { coreRepulsion } from './core-repulsion.js';
import { addCoulomb, addExchange, productDensity } from './fock.js';
import {
  coreAsProducts,
  differentiatePair,
  totalOf,
  type Densities,
  type Pair,
  type Site,
} from './pairs.js';
import { functionCountOf, PM3_ELEMENTS } from './parameters.js';
import { multipolesOf, oneCenterIntegrals, twoCenterIntegrals } from './repulsion-integrals.js';

const MIXING = 0.7;

export class Pm3 implements QuantumModel {
  readonly counts: number[];
  readonly #sites: Site[];
  readonly #slater: SlaterBasis;
  readonly #coreCharges: Float64Array;
  readonly #levels: number[];
  readonly #resonances: number[];
  /** Its field is the densities, one after the other. */
  readonly #solver: FieldSolver;

  constructor(request: QuantumRequest) {
    const { elements } = request;
    const atoms = parametersOf('PM3', elements, (element) => PM3_ELEMENTS[element]);
    this.#slater = new SlaterBasis(
      atoms.map(({ zetas }, atom) =>
        zetas
          .filter(Boolean)
          .map((zeta, l) => createSlaterShell(periodOf(elements[atom]), l, [zeta], [1])),
      ),
    );
    const { size, atomStarts } = this.#slater.fitted;
    this.#coreCharges = Float64Array.from(atoms, ({ coreCharge }) => coreCharge);
    this.counts = countElectrons(request, this.#coreCharges, size);
    this.#sites = atoms.map((parameters, atom) => ({
      element: elements[atom],
      parameters,
      start: atomStarts[atom],
      count: functionCountOf(parameters),
      multipoles: multipolesOf(parameters),
      integrals: oneCenterIntegrals(parameters),
    }));
    const byFunction = (valuesOf: (site: Site) => number[]): number[] =>
      this.#sites.flatMap((site) =>
        [0, 1, 1, 1].slice(0, site.count).map((l) => valuesOf(site)[l]),
      );
    this.#levels = byFunction(({ parameters }) => parameters.levels);
    this.#resonances = byFunction(({ parameters }) => parameters.resonances);
    const spread = byFunction(({ parameters, count }) =>
      new Array<number>(2).fill(parameters.coreCharge / count),
    );
    const guesses = [...new Set(this.counts)].map((count) =>
      fillRows(size, size, (row, column) =>
        row === column ? (spread[row] * count) / sum(spread) : 0,
      ),
    );
    this.#solver = new FieldSolver(this.#pack(guesses), MIXING);
  }

  async solve(geometry: Geometry, checkpoint: Checkpoint): Promise<Solution> {
    const overlaps = this.#slater.overlaps(geometry);
    const pairs = this.#listPairs(geometry);
    const core = this.#coreHamiltonian(overlaps.overlap, pairs);
    const { spins, field } = await this.#solver.solve(
      {
        positions: geometry.positions,
        hamiltoniansOf: (own) => this.#fockMatrices(core, pairs, this.#unpack(own)),
        fieldOf: (own) =>
          this.#pack(own.slice(0, new Set(this.counts).size).map((spin) => densityOf([spin]))),
        diagonalize: createDiagonalizer(null),
        counts: this.counts,
        warmth: 0,
      },
      checkpoint,
    );
    const densities = this.#unpack(field);
    const total = totalOf(densities);
    const ofSpins = this.#fockMatrices(core, pairs, densities).map((fock, spin) =>
      contract(fock, densities[spin]),
    );
    const cores = this.#addGradient(geometry, pairs, densities);
    this.#slater.addGradient(
      geometry,
      overlaps,
      fillRows(
        total.length,
        total.length,
        (row, column) => (total[row][column] * this.#resonanceOf(row, column)) / HARTREE_EV,
      ),
    );
    const charges = chargesLeftBy(diagonalOf(total), this.#slater.fitted, this.#coreCharges);
    return {
      terms: {
        electronic: (contract(core, total) / 2 + sum(ofSpins) / ofSpins.length) / HARTREE_EV,
        repulsion: cores / HARTREE_EV,
        atoms: sum(
          this.#sites.map(
            ({ parameters }) =>
              parameters.heat / HARTREE_KCAL - parameters.isolatedEnergy / HARTREE_EV,
          ),
        ),
      },
      charges,
      dipole: () => this.#dipoleOf(total, charges, geometry),
      wavefunction: () => this.#toWavefunction(spins, overlaps.overlap, geometry),
    };
  }

  #pack(densities: Densities): Float64Array {
    const { size } = this.#slater.fitted;
    const field = new Float64Array(densities.length * size * size);
    for (const [at, row] of densities.flat().entries()) field.set(row, at * size);
    return field;
  }

  #unpack(field: Float64Array): Densities {
    const { size } = this.#slater.fitted;
    return Array.from({ length: field.length / size ** 2 }, (_, spin) =>
      Array.from({ length: size }, (_, row) =>
        field.subarray((spin * size + row) * size, (spin * size + row + 1) * size),
      ),
    );
  }

  #resonanceOf(row: number, column: number): number {
    return (this.#resonances[row] + this.#resonances[column]) / 2;
  }

  #listPairs(geometry: Geometry): Pair[] {
    const pairs: Pair[] = [];
    geometry.forPairs((first, second, distance) => {
      const sites = [this.#sites[first], this.#sites[second]];
      const axes = axesAlong(geometry.offset(second, first));
      const [integrals, slopes] = twoCenterIntegrals(
        sites[0].multipoles,
        sites[1].multipoles,
        axes,
        distance,
      );
      pairs.push({ atoms: [first, second], sites, integrals, slopes });
    });
    return pairs;
  }

  #coreHamiltonian(overlap: Rows, pairs: Pair[]): Rows {
    const core = fillRows(overlap.length, overlap.length, (row, column) =>
      row === column ? this.#levels[row] : this.#resonanceOf(row, column) * overlap[row][column],
    );
    for (const { sites, integrals } of pairs)
      addCoulomb(core, integrals, sites, sites.map(coreAsProducts));
    return core;
  }

  #fockMatrices(core: Rows, pairs: Pair[], densities: Densities): Rows[] {
    const total = totalOf(densities);
    const products = this.#sites.map((site) => productDensity(total, site));
    const coulomb = copyRows(core);
    for (const [atom, site] of this.#sites.entries())
      addCoulomb(coulomb, site.integrals, [site, site], [products[atom], products[atom]]);
    for (const { atoms, sites, integrals } of pairs)
      addCoulomb(coulomb, integrals, sites, [products[atoms[0]], products[atoms[1]]]);
    return densities.map((density) => {
      const fock = copyRows(coulomb);
      for (const site of this.#sites) addExchange(fock, site.integrals, [site, site], density);
      for (const { sites, integrals } of pairs) addExchange(fock, integrals, sites, density);
      return fock;
    });
  }

  /** Adds all but the overlaps' part, and returns the cores' repulsion. */
  #addGradient(geometry: Geometry, pairs: Pair[], densities: Densities): number {
    let cores = 0;
    for (const pair of pairs) {
      const [first, second] = pair.atoms;
      const [energy, slope] = coreRepulsion(pair.sites, geometry.distances[first][second], [
        pair.integrals[0][0],
        pair.slopes[0][0],
      ]);
      const electrons = differentiatePair(pair, densities);
      const torque = vectorAt(
        electrons.torque.map((value) => value / HARTREE_EV),
        0,
      );
      addTurningDerivative(geometry, first, second, (slope + electrons.slope) / HARTREE_EV, torque);
      cores += energy;
    }
    return cores;
  }

  /** Of the charges and of each atom's hybrids; for an ion, about its centre of mass. */
  #dipoleOf(total: Rows, charges: Float64Array, { positions }: Geometry): Vector {
    const masses = this.#sites.map(({ element }) => ATOMIC_WEIGHTS[element] ?? 0);
    const perMass = sum([...charges]) / sum(masses);
    return this.#sites.reduce(
      (dipole, { start, count, parameters }) =>
        count > 1
          ? addScaled(dipole, vectorAt(total[start], start + 1), -2 * parameters.separations[0])
          : dipole,
      dipoleOfCharges(
        charges.map((charge, atom) => charge - perMass * masses[atom]),
        positions,
      ),
    );
  }

  /** NDDO's basis is taken to be the Slater functions, made orthonormal in Löwdin's way. */
  #toWavefunction(spins: Orbitals[], overlap: Rows, { positions }: Geometry): Wavefunction {
    const back = powerOf(overlap, -0.5);
    const [alpha, beta] = spins.map(({ energies, coefficients, occupations }) => ({
      energies: energies.map((energy) => energy / HARTREE_EV),
      coefficients: timesTransposed(coefficients, back),
      occupations,
    }));
    const shared = isRestricted(spins) ? { ...alpha, occupations: beta.occupations } : beta;
    return {
      basis: this.#slater.fitted,
      positions,
      overlap,
      coreCharges: this.#coreCharges,
      spins: [alpha, shared],
      counts: this.counts,
    };
  }
}
