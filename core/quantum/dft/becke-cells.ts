// Each atom's smooth share of space (Becke, J. Chem. Phys. 88, 2547, 1988).
import { fillRows, zeroRows, type Rows } from '../../math/matrix.js';
import { clamp, type Vector } from '../../math/vector.js';
import ELEMENTS from '../dispersion/tables/elements.json';
import type { Geometry } from '../geometry.js';

const SMOOTHINGS = 3;
/** A step this near to 0 or 1 has no slope. */
const FLAT_STEP = 1e-14;

export class BeckeCells {
  readonly #geometry: Geometry;
  /** How far each wall is moved towards the smaller atom. Treutler and Ahlrichs take the root of the radii's ratio. */
  readonly #shifts: Rows;
  // The rest is of the last point: for each atom, and for each pair.
  readonly #distances: Float64Array;
  readonly #cells: Float64Array;
  readonly #steps: Rows;
  readonly #stepSlopes: Rows;
  #total = 0;

  constructor(geometry: Geometry, elements: Uint8Array) {
    const count = elements.length;
    const radii = Array.from(elements, (element) => ELEMENTS.covalentRadii[element - 1]);
    this.#geometry = geometry;
    this.#shifts = fillRows(count, count, (first, second) => {
      const ratio = Math.sqrt(radii[first] / radii[second]);
      return clamp((1 / ratio - ratio) / 4, -0.5, 0.5);
    });
    [this.#distances, this.#cells] = zeroRows(2, count);
    this.#steps = zeroRows(count);
    this.#stepSlopes = zeroRows(count);
  }

  shareOf(atom: number, [x, y, z]: Vector): number {
    const { positions, distances: between, atomCount } = this.#geometry;
    const distances = this.#distances;
    const cells = this.#cells.fill(1);
    for (let first = 0; first < atomCount; first++) {
      const dx = positions[3 * first] - x;
      const dy = positions[3 * first + 1] - y;
      const dz = positions[3 * first + 2] - z;
      distances[first] = Math.sqrt(dx * dx + dy * dy + dz * dz);
      for (let second = 0; second < first; second++) {
        const along = (distances[first] - distances[second]) / between[first][second];
        const shift = this.#shifts[first][second];
        let value = along + shift * (1 - along * along);
        let slope = 1 - 2 * shift * along;
        for (let round = 0; round < SMOOTHINGS; round++) {
          slope *= 1.5 * (1 - value * value);
          value *= 1.5 - 0.5 * value * value;
        }
        const step = (1 - value) / 2;
        this.#steps[first][second] = step;
        this.#stepSlopes[first][second] = -slope / 2;
        cells[first] *= step;
        cells[second] *= 1 - step;
      }
    }
    this.#total = 0;
    for (let other = 0; other < atomCount; other++) this.#total += cells[other];
    return cells[atom] / this.#total;
  }

  /**
   * For an energy that is proportional to the atom's share of a point that moves with it (Johnson, Gill and Pople,
   * J. Chem. Phys. 98, 5612, 1993).
   */
  addGradient(atom: number, point: Vector, energy: number): void {
    this.shareOf(atom, point);
    const { positions, distances: between, atomCount, gradient } = this.#geometry;
    const distances = this.#distances;
    const byLogarithm = (cell: number): number =>
      energy * (Number(cell === atom) - this.#cells[cell] / this.#total);
    for (let first = 1; first < atomCount; first++)
      for (let second = 0; second < first; second++) {
        const step = this.#steps[first][second];
        if (step < FLAT_STEP || step > 1 - FLAT_STEP) continue;
        const length = between[first][second];
        const byStep = byLogarithm(first) / step - byLogarithm(second) / (1 - step);
        const factor = (byStep * this.#stepSlopes[first][second]) / length;
        const along = (distances[first] - distances[second]) / length;
        for (let axis = 0; axis < 3; axis++) {
          const own = positions[3 * first + axis];
          const other = positions[3 * second + axis];
          const stretching = (along * (own - other)) / length;
          const onFirst = factor * ((own - point[axis]) / distances[first] - stretching);
          const onSecond = factor * (stretching - (other - point[axis]) / distances[second]);
          gradient[3 * first + axis] += onFirst;
          gradient[3 * second + axis] += onSecond;
          gradient[3 * atom + axis] -= onFirst + onSecond;
        }
      }
  }
}
