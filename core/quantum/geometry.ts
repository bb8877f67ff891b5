import { fillRows, type Rows } from '../math/matrix.js';
import { distanceBetween, pointAt, subtract, type Vector } from '../math/vector.js';

/** Where the atoms are, in bohr, and the gradient that is being summed for them. */
export class Geometry {
  readonly positions: Float64Array;
  readonly atomCount: number;
  readonly distances: Rows;
  readonly gradient: Float64Array;

  constructor(positions: Float64Array) {
    this.positions = positions;
    this.atomCount = positions.length / 3;
    this.distances = fillRows(this.atomCount, this.atomCount, (first, second) =>
      distanceBetween(positions, first, second),
    );
    this.gradient = new Float64Array(positions.length);
  }

  /** From the second to the first. */
  offset(first: number, second: number): Vector {
    return subtract(pointAt(this.positions, first), pointAt(this.positions, second));
  }

  /** Each pair once, with the later atom first. */
  forPairs(visit: (first: number, second: number, distance: number) => void): void {
    for (let first = 1; first < this.atomCount; first++)
      for (let second = 0; second < first; second++)
        visit(first, second, this.distances[first][second]);
  }

  /** For an energy with this derivative by their distance. */
  addSlope(first: number, second: number, slope: number): void {
    const { positions, gradient } = this;
    const factor = slope / this.distances[first][second];
    for (let axis = 0; axis < 3; axis++) {
      const part = factor * (positions[3 * first + axis] - positions[3 * second + axis]);
      gradient[3 * first + axis] += part;
      gradient[3 * second + axis] -= part;
    }
  }

  /** For an energy with this derivative by their offset. */
  addDerivative(first: number, second: number, derivative: ArrayLike<number>): void {
    for (let axis = 0; axis < 3; axis++) {
      this.gradient[3 * first + axis] += derivative[axis];
      this.gradient[3 * second + axis] -= derivative[axis];
    }
  }

  /** Coulomb's energy between point charges on the atoms. It adds its gradient. */
  sumRepulsion(charges: ArrayLike<number>): number {
    return this.sumPairs((first, second, distance) => {
      const energy = (charges[first] * charges[second]) / distance;
      return [energy, -energy / distance];
    });
  }

  /** Sums a term that gives its energy and its slope, and adds its gradient. */
  sumPairs(
    term: (first: number, second: number, distance: number) => readonly [number, number],
  ): number {
    let energy = 0;
    this.forPairs((first, second, distance) => {
      const [value, slope] = term(first, second, distance);
      energy += value;
      this.addSlope(first, second, slope);
    });
    return energy;
  }
}
