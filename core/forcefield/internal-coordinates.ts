// Lengths and angles with their gradients. Each `addForces` takes the energy's slope by the value last measured.
import {
  addScaled,
  clamp,
  cross,
  distanceBetween,
  dot,
  length,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';

export class Distance {
  #first = 0;
  #second = 0;
  readonly #unit = new Float64Array(3);

  measure(positions: Float64Array, first: number, second: number): number {
    const distance = distanceBetween(positions, first, second);
    this.#first = first;
    this.#second = second;
    for (let axis = 0; axis < 3; axis++)
      this.#unit[axis] = (positions[3 * second + axis] - positions[3 * first + axis]) / distance;
    return distance;
  }

  addForces(forces: Float64Array, slope: number): void {
    for (let axis = 0; axis < 3; axis++) {
      forces[3 * this.#first + axis] += slope * this.#unit[axis];
      forces[3 * this.#second + axis] -= slope * this.#unit[axis];
    }
  }
}

/** Some atoms around a centre, and the gradient of a value by each of them. */
abstract class Star {
  protected center = 0;
  protected ends: readonly number[] = [];
  protected gradients: Vector[] = [];

  addForces(forces: Float64Array, slope: number): void {
    for (const [place, end] of this.ends.entries()) {
      for (let axis = 0; axis < 3; axis++) {
        forces[3 * end + axis] -= slope * this.gradients[place][axis];
        forces[3 * this.center + axis] += slope * this.gradients[place][axis];
      }
    }
  }

  protected armsOf(positions: Float64Array, center: number, ends: readonly number[]): Vector[] {
    this.center = center;
    this.ends = ends;
    return ends.map((end) => subtract(pointAt(positions, end), pointAt(positions, center)));
  }
}

/** The cosine between two vectors, and its gradient by each. */
function cosineBetween(first: Vector, second: Vector): [number, Vector, Vector] {
  const product = length(first) * length(second);
  // Three atoms in a line have no plane.
  if (product === 0) return [0, [0, 0, 0], [0, 0, 0]];
  const cosine = clamp(dot(first, second) / product, -1, 1);
  const gradient = (own: Vector, other: Vector): Vector =>
    addScaled(scale(other, 1 / product), own, -cosine / dot(own, own));
  return [cosine, gradient(first, second), gradient(second, first)];
}

export class AngleCosine extends Star {
  measure(positions: Float64Array, center: number, ends: readonly number[]): number {
    const [first, second] = this.armsOf(positions, center, ends);
    const [cosine, ...gradients] = cosineBetween(first, second);
    this.gradients = gradients;
    return cosine;
  }
}

/** Of the angle between the last bond and the plane of the first two (Wilson, Decius and Cross 1955). */
export class OutOfPlaneSine extends Star {
  measure(positions: Float64Array, center: number, ends: readonly number[]): number {
    const [first, second, third] = this.armsOf(positions, center, ends);
    const [sine, byNormal, byThird] = cosineBetween(cross(first, second), third);
    this.gradients = [cross(second, byNormal), cross(byNormal, first), byThird];
    return sine;
  }
}

/** From a sine to its cosine or back; never quite zero, so that it can be divided by. */
export const complementOf = (value: number): number => Math.max(Math.sqrt(1 - value * value), 1e-8);
