// A functional's energy, matrix and gradient, summed on a grid (Pople, Gill and Johnson, Chem. Phys. Lett. 199, 557, 1992).
import {
  fillRows,
  innerProduct,
  times,
  timesTransposed,
  zeroRows,
  type Rows,
} from '../../math/matrix.js';
import type { Checkpoint } from '../../runtime/progress.js';
import type { Basis } from '../basis/shells.js';
import type { Geometry } from '../geometry.js';
import { bendsAlong, fillBasisValues } from './basis-values.js';
import { BeckeCells } from './becke-cells.js';
import { FUNCTIONALS, type Functional } from './functionals.js';
import { createGrid, type GridBlock } from './molecular-grid.js';

/** In e/bohr³. */
const LEAST_DENSITY = 1e-12;

/** What a density gives at the points of one block. All but the first three are times the points' weights. */
interface Sample {
  /** The functions' values, and any slopes. */
  tables: Rows[];
  /** The part of the density matrix that reaches the block. */
  density: Rows;
  /** That, times the values. */
  partners: Rows;
  energies: Float64Array;
  /** The energy's derivative by the density, and then any by its three slopes. */
  potentials: Rows;
}

function addProducts(
  sums: Float64Array,
  first: Float64Array,
  second: Float64Array,
  factor: number,
): void {
  for (let point = 0; point < sums.length; point++)
    sums[point] += factor * first[point] * second[point];
}

/** Each function's value and slopes, times the potentials. The value's part is taken `valueShare` times. */
function applyPotentials(tables: Rows[], potentials: Rows, valueShare: number): Rows {
  const applied = zeroRows(tables[0].length, potentials[0].length);
  for (const [component, potential] of potentials.entries())
    for (const [row, sums] of applied.entries())
      addProducts(sums, tables[component][row], potential, component === 0 ? valueShare : 1);
  return applied;
}

function addBlockMatrix(
  matrix: Rows,
  { functions }: GridBlock,
  tables: Rows[],
  potentials: Rows,
): void {
  const half = timesTransposed(applyPotentials(tables, potentials, 0.5), tables[0]);
  for (const [row, own] of functions.entries())
    for (let column = 0; column < functions.length; column++)
      matrix[own][functions[column]] += half[row][column] + half[column][row];
}

export class ExchangeCorrelation {
  readonly #functional: Functional;
  readonly #basis: Basis;
  readonly #geometry: Geometry;
  readonly #cells: BeckeCells;
  #blocks: GridBlock[] = [];

  static async create(
    name: keyof typeof FUNCTIONALS,
    { basis, geometry, elements }: { basis: Basis; geometry: Geometry; elements: Uint8Array },
    checkpoint: Checkpoint,
  ): Promise<ExchangeCorrelation> {
    const created = new ExchangeCorrelation(
      FUNCTIONALS[name],
      basis,
      geometry,
      new BeckeCells(geometry, elements),
    );
    created.#blocks = await createGrid(basis, geometry, elements, created.#cells, checkpoint);
    return created;
  }

  private constructor(functional: Functional, basis: Basis, geometry: Geometry, cells: BeckeCells) {
    this.#functional = functional;
    this.#basis = basis;
    this.#geometry = geometry;
    this.#cells = cells;
  }

  /** `matrix` is the energy's derivative by the density matrix. */
  async evaluate(density: Rows, checkpoint: Checkpoint): Promise<{ energy: number; matrix: Rows }> {
    const matrix = zeroRows(this.#basis.size);
    let energy = 0;
    for (const [at, block] of this.#blocks.entries()) {
      await checkpoint(at / this.#blocks.length);
      const { tables, energies, potentials } = this.#sample(
        block,
        density,
        this.#functional.usesGradient,
      );
      energy += energies.reduce((total, own) => total + own);
      addBlockMatrix(matrix, block, tables, potentials);
    }
    return { energy, matrix };
  }

  /** The same matrix, with each product of two functions times x, times y and times z. */
  async momentMatrices(density: Rows, checkpoint: Checkpoint): Promise<Rows[]> {
    const matrices = [0, 1, 2].map(() => zeroRows(this.#basis.size));
    for (const [at, block] of this.#blocks.entries()) {
      await checkpoint(at / this.#blocks.length);
      const { tables, potentials } = this.#sample(block, density, this.#functional.usesGradient);
      for (const [axis, places] of block.points.entries()) {
        const moments = potentials.map((own) => own.map((value, point) => value * places[point]));
        for (const [point, value] of potentials.at(axis + 1)?.entries() ?? [])
          moments[0][point] += value;
        addBlockMatrix(matrices[axis], block, tables, moments);
      }
    }
    return matrices;
  }

  /** At a fixed density matrix, with the grid moving with the atoms. */
  async addGradient(density: Rows, checkpoint: Checkpoint): Promise<void> {
    const geometry = this.#geometry;
    for (const [at, block] of this.#blocks.entries()) {
      await checkpoint(at / this.#blocks.length);
      const { atom, points, shells, functions } = block;
      const {
        tables,
        partners,
        energies,
        potentials,
        density: own,
      } = this.#sample(block, density, true);
      const pulled = times(own, applyPotentials(tables, potentials, 1));
      const bends = this.#functional.usesGradient
        ? bendsAlong(shells, geometry.positions, points, potentials.slice(1))
        : null;
      for (const [row, place] of functions.entries()) {
        const derivative = [0, 1, 2].map((axis) => {
          const ofBends = bends ? innerProduct(bends[row][axis], partners[row]) : 0;
          return -2 * (innerProduct(tables[axis + 1][row], pulled[row]) + ofBends);
        });
        geometry.addDerivative(this.#basis.atoms[place], atom, derivative);
      }
      for (const [point, energy] of energies.entries())
        if (energy !== 0)
          this.#cells.addGradient(
            atom,
            [points[0][point], points[1][point], points[2][point]],
            energy,
          );
    }
  }

  #sample(
    { points, weights, shells, functions }: GridBlock,
    whole: Rows,
    wantsSlopes: boolean,
  ): Sample {
    const functional = this.#functional;
    const [size, count] = [functions.length, weights.length];
    const tables = Array.from({ length: wantsSlopes ? 4 : 1 }, () => zeroRows(size, count));
    fillBasisValues(shells, this.#geometry.positions, points, tables);
    const density = fillRows(size, size, (row, column) => whole[functions[row]][functions[column]]);
    const partners = times(density, tables[0]);

    const fields = zeroRows(4, count);
    const potentials = zeroRows(functional.usesGradient ? 4 : 1, count);
    for (const component of potentials.keys())
      for (const [row, partner] of partners.entries())
        addProducts(fields[component], tables[component][row], partner, component === 0 ? 1 : 2);

    const energies = new Float64Array(count);
    const [densities, byX, byY, byZ] = fields;
    for (let point = 0; point < count; point++) {
      if (densities[point] < LEAST_DENSITY) continue;
      const steepness = byX[point] ** 2 + byY[point] ** 2 + byZ[point] ** 2;
      const { value, byDensity, bySteepness } = functional.at(densities[point], steepness);
      energies[point] = weights[point] * value;
      potentials[0][point] = weights[point] * byDensity;
      for (let component = 1; component < potentials.length; component++)
        potentials[component][point] = 2 * weights[point] * bySteepness * fields[component][point];
    }
    return { tables, density, partners, energies, potentials };
  }
}
