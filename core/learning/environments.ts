// Atomic environment vectors (Smith, Isayev and Roitberg, Chem. Sci. 8, 3192, 2017), with the two factors that ANI's own programs add.
import { SpatialGrid } from '../math/spatial-grid.js';
import { addScaled, dot, pointAt, scale, subtract, type Vector } from '../math/vector.js';
import { indexRange } from '../model/columns.js';
import type { Environment } from './environment-settings.js';

const RADIAL_FACTOR = 0.25;
/** Keeps the angle's slope finite where three atoms are in line. */
const COSINE_FACTOR = 0.95;

interface Neighbor {
  atom: number;
  species: number;
  distance: number;
  direction: Vector;
}

/** The value, and its slope by the distance. */
function cutoffAt(distance: number, cutoff: number): [number, number] {
  const phase = (Math.PI * distance) / cutoff;
  return [(1 + Math.cos(phase)) / 2, (-Math.PI * Math.sin(phase)) / (2 * cutoff)];
}

function gaussianAt(offset: number, sharpness: number): [number, number] {
  const value = Math.exp(-sharpness * offset * offset);
  return [value, -2 * sharpness * offset * value];
}

/** The vectors of one arrangement of atoms. `species` is each atom's place among the environment's elements. */
export class Environments {
  readonly #settings: Environment;
  readonly #species: number[];
  readonly #positions: Float64Array;
  readonly #grid: SpatialGrid;
  readonly #reach: number;

  constructor(settings: Environment, species: number[], positions: Float64Array) {
    this.#settings = settings;
    this.#species = species;
    this.#positions = positions;
    this.#reach = Math.max(settings.radialCutoff, settings.angularCutoff);
    this.#grid = new SpatialGrid(positions, indexRange(species.length), this.#reach);
  }

  vectorOf(atom: number): Float64Array {
    const vector = new Float64Array(this.#settings.length);
    const neighbors = this.#neighborsOf(atom);
    for (const neighbor of neighbors)
      this.#visitRadial(neighbor, (place, value) => (vector[place] += value));
    for (const [first, second] of this.#anglesAmong(neighbors))
      this.#visitAngular(first, second, (place, value) => (vector[place] += value));
    return vector;
  }

  /** For an energy with these slopes by the atom's vector. */
  addForces(atom: number, slopes: Float64Array, forces: Float64Array): void {
    const push = (neighbor: Neighbor, gradient: Vector): void => {
      for (let axis = 0; axis < 3; axis++) {
        forces[3 * neighbor.atom + axis] -= gradient[axis];
        forces[3 * atom + axis] += gradient[axis];
      }
    };
    const neighbors = this.#neighborsOf(atom);
    for (const neighbor of neighbors) {
      let slope = 0;
      this.#visitRadial(neighbor, (place, _, byDistance) => (slope += slopes[place] * byDistance));
      push(neighbor, scale(neighbor.direction, slope));
    }
    for (const [first, second] of this.#anglesAmong(neighbors)) {
      let [byFirst, bySecond, byCosine] = [0, 0, 0];
      this.#visitAngular(first, second, (place, _, ownFirst, ownSecond, ownCosine) => {
        byFirst += slopes[place] * ownFirst;
        bySecond += slopes[place] * ownSecond;
        byCosine += slopes[place] * ownCosine;
      });
      const cosine = dot(first.direction, second.direction);
      const gradientOf = (own: Neighbor, other: Neighbor, byDistance: number): Vector =>
        addScaled(
          scale(own.direction, byDistance - (byCosine * cosine) / own.distance),
          other.direction,
          byCosine / own.distance,
        );
      push(first, gradientOf(first, second, byFirst));
      push(second, gradientOf(second, first, bySecond));
    }
  }

  #neighborsOf(center: number): Neighbor[] {
    const neighbors: Neighbor[] = [];
    this.#grid.search(center, this.#reach, (atom, distanceSquared) => {
      if (atom === center) return false;
      const distance = Math.sqrt(distanceSquared);
      const offset = subtract(pointAt(this.#positions, atom), pointAt(this.#positions, center));
      const direction = scale(offset, 1 / distance);
      neighbors.push({ atom, species: this.#species[atom], distance, direction });
      return false;
    });
    return neighbors;
  }

  #anglesAmong(neighbors: Neighbor[]): Neighbor[][] {
    const near = neighbors.filter(({ distance }) => distance < this.#settings.angularCutoff);
    return near.flatMap((first, place) => near.slice(place + 1).map((second) => [first, second]));
  }

  #visitRadial(
    { species, distance }: Neighbor,
    visit: (place: number, value: number, slope: number) => void,
  ): void {
    const { radialCutoff, radialShifts, radialEta } = this.#settings;
    if (distance >= radialCutoff) return;
    const [cut, cutSlope] = cutoffAt(distance, radialCutoff);
    for (const [shell, shift] of radialShifts.entries()) {
      const [bell, bellSlope] = gaussianAt(distance - shift, radialEta);
      visit(
        species * radialShifts.length + shell,
        RADIAL_FACTOR * bell * cut,
        RADIAL_FACTOR * (bellSlope * cut + bell * cutSlope),
      );
    }
  }

  #visitAngular(
    first: Neighbor,
    second: Neighbor,
    visit: (
      place: number,
      value: number,
      byFirst: number,
      bySecond: number,
      byCosine: number,
    ) => void,
  ): void {
    const {
      elements,
      radialShifts,
      angularCutoff,
      angularShifts,
      angularEta,
      zeta,
      angleSections,
    } = this.#settings;
    const [low, high] = [first.species, second.species].sort((a, b) => a - b);
    const pair = low * elements.length - (low * (low + 1)) / 2 + high;
    const start =
      elements.length * radialShifts.length + pair * angularShifts.length * angleSections;
    const [firstCut, firstSlope] = cutoffAt(first.distance, angularCutoff);
    const [secondCut, secondSlope] = cutoffAt(second.distance, angularCutoff);
    const cut = firstCut * secondCut;
    const angle = Math.acos(COSINE_FACTOR * dot(first.direction, second.direction));
    const angleSlope = -COSINE_FACTOR / Math.sin(angle);
    const mean = (first.distance + second.distance) / 2;
    const bells = angularShifts.map((shift) => gaussianAt(mean - shift, angularEta));
    for (let section = 0; section < angleSections; section++) {
      const turn = angle - (Math.PI * (section + 0.5)) / angleSections;
      const base = (1 + Math.cos(turn)) / 2;
      const lowerPower = base ** (zeta - 1);
      const lobe = 2 * lowerPower * base;
      const lobeSlope = -zeta * lowerPower * Math.sin(turn) * angleSlope;
      for (const [shell, [bell, bellSlope]] of bells.entries())
        visit(
          start + shell * angleSections + section,
          lobe * bell * cut,
          lobe * ((bellSlope * cut) / 2 + bell * firstSlope * secondCut),
          lobe * ((bellSlope * cut) / 2 + bell * firstCut * secondSlope),
          lobeSlope * bell * cut,
        );
    }
  }
}
