// Charges by electronegativity equilibration, with Gaussian atoms (Caldeweyher et al., J. Chem. Phys. 150, 154122, 2019).
import { erf, erfQuotientSlope } from '../../math/erf.js';
import { fillRows, innerProduct, solveLinear, type Rows } from '../../math/matrix.js';
import type { Coordination } from '../dispersion/coordination.js';
import type { Geometry } from '../geometry.js';

/** Keeps the slope of the square root finite for a lone atom. */
const LEAST_ROOT = 1e-7;

export class Equilibration {
  readonly charges: Float64Array;
  readonly energy: number;
  readonly #atoms: number[][];
  readonly #geometry: Geometry;
  readonly #coordination: Coordination;
  /** Its last row and column hold the net charge. */
  readonly #matrix: Rows;

  /** Each atom has an electronegativity, a hardness, a factor of the root of its count of neighbours, and a width. */
  constructor(atoms: number[][], charge: number, geometry: Geometry, coordination: Coordination) {
    const count = atoms.length;
    this.#atoms = atoms;
    this.#geometry = geometry;
    this.#coordination = coordination;
    this.#matrix = fillRows(count + 1, count + 1, (row, column) => {
      if (Math.max(row, column) === count) return Number(row !== column);
      const [, hardness, , width] = atoms[row];
      const distance = geometry.distances[row][column];
      return row === column
        ? hardness + Math.sqrt(2 / Math.PI) / width
        : erf(distance / this.#widthOf(row, column)) / distance;
    });
    const drives = Float64Array.from(
      atoms,
      ([electronegativity, , perRoot], atom) =>
        perRoot * Math.sqrt(Math.max(coordination.values[atom], 0)) - electronegativity,
    );
    const solution = solveLinear(this.#matrix, Float64Array.of(...drives, charge));
    this.charges = solution.slice(0, count);
    this.energy = -(innerProduct(this.charges, drives) + charge * solution[count]) / 2;
  }

  /** For an energy with these derivatives by the charges, and with the model's own energy or without. */
  addGradient(byCharge: Float64Array, countsOwnEnergy: boolean): void {
    const { charges } = this;
    const own = Number(countsOwnEnergy);
    const response = solveLinear(this.#matrix, Float64Array.of(...byCharge, 0));
    const { values, slopes } = this.#coordination;
    for (const [atom, [, , perRoot]] of this.#atoms.entries())
      slopes[atom] +=
        ((response[atom] - own * charges[atom]) * perRoot) /
        (2 * Math.max(Math.sqrt(Math.max(values[atom], 0)), LEAST_ROOT));
    this.#geometry.forPairs((first, second, distance) => {
      const width = this.#widthOf(first, second);
      const slope = (-distance * erfQuotientSlope(distance / width)) / width ** 3;
      const weight =
        own * charges[first] * charges[second] -
        response[first] * charges[second] -
        response[second] * charges[first];
      this.#geometry.addSlope(first, second, weight * slope);
    });
  }

  #widthOf(first: number, second: number): number {
    return Math.hypot(this.#atoms[first][3], this.#atoms[second][3]);
  }
}
