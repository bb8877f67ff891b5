// GFN2's anisotropic energy: the atoms' dipoles and quadrupoles, with each other and with the charges.
import { addMultiple, zeroRows, type Rows } from '../../math/matrix.js';
import { addScaled, dot, scale, vectorAt, type Vector } from '../../math/vector.js';
import type { Coordination } from '../dispersion/coordination.js';
import type { Geometry } from '../geometry.js';
import type { Distribution } from './self-consistent.js';

export const MOMENT_COUNT = 9;
const LARGEST_RADIUS = 5;
const RADIUS_STEEPNESS = 4;
const RADIUS_SHIFT = 1.2;

export interface MultipoleElement {
  valence: number;
  multipoleRadius: number;
  dipoleKernel: number;
  quadrupoleKernel: number;
}

/** From second moments to the traceless quadrupole, both as xx, yy, zz, xy, xz and yz. It is its own transpose. */
function traceless(moments: ArrayLike<number>): number[] {
  const trace = moments[0] + moments[1] + moments[2];
  return Array.from({ length: 6 }, (_, at) => 1.5 * moments[at] - (at < 3 ? trace / 2 : 0));
}

const applyQuadrupole = ([xx, yy, zz, xy, xz, yz]: number[], [x, y, z]: Vector): Vector => [
  xx * x + xy * y + xz * z,
  xy * x + yy * y + yz * z,
  xz * x + yz * y + zz * z,
];

export class Multipoles {
  readonly #atoms: MultipoleElement[];
  readonly #geometry: Geometry;
  readonly #coordination: Coordination;
  /** How far each atom's radius has grown towards the largest, from 0 to 1. */
  readonly #growths: number[];
  readonly #radii: number[];

  constructor(atoms: MultipoleElement[], geometry: Geometry, coordination: Coordination) {
    this.#atoms = atoms;
    this.#geometry = geometry;
    this.#coordination = coordination;
    this.#growths = atoms.map(
      ({ valence }, atom) =>
        1 /
        (1 + Math.exp(-RADIUS_STEEPNESS * (coordination.values[atom] - valence - RADIUS_SHIFT))),
    );
    this.#radii = atoms.map(
      ({ multipoleRadius }, atom) =>
        multipoleRadius + (LARGEST_RADIUS - multipoleRadius) * this.#growths[atom],
    );
  }

  /** The energy's derivatives by each atom's charge, and by its moments. */
  potentials({ ofAtoms: charges, moments }: Distribution): {
    ofAtoms: Float64Array;
    ofMoments: Rows;
  } {
    const [dipoles, quadrupoles] = [
      moments.map((own) => vectorAt(own, 0)),
      moments.map((own) => traceless(own.subarray(3))),
    ];
    const [ofAtoms, ofMoments] = [
      new Float64Array(charges.length),
      zeroRows(charges.length, MOMENT_COUNT),
    ];
    for (const [atom, sums] of ofMoments.entries()) {
      const { dipoleKernel, quadrupoleKernel } = this.#atoms[atom];
      sums.set([
        ...scale(dipoles[atom], 2 * dipoleKernel),
        ...quadrupoles[atom].map((value, at) => (at < 3 ? 2 : 4) * quadrupoleKernel * value),
      ]);
      for (let other = 0; other < charges.length; other++) {
        if (other === atom) continue;
        const offset = this.#geometry.offset(other, atom);
        const [x, y, z] = offset;
        const { third, fifth, squared } = this.#kernelsOf(atom, other);
        ofAtoms[other] +=
          third * dot(dipoles[atom], offset) +
          fifth * dot(offset, applyQuadrupole(quadrupoles[atom], offset));
        const along = third * charges[other] - 3 * fifth * dot(dipoles[other], offset);
        for (let axis = 0; axis < 3; axis++)
          sums[axis] += along * offset[axis] + fifth * squared * dipoles[other][axis];
        const weight = fifth * charges[other];
        sums[3] += weight * x * x;
        sums[4] += weight * y * y;
        sums[5] += weight * z * z;
        sums[6] += 2 * weight * x * y;
        sums[7] += 2 * weight * x * z;
        sums[8] += 2 * weight * y * z;
      }
      sums.set(traceless(sums.subarray(3)), 3);
    }
    return { ofAtoms, ofMoments };
  }

  /** The energies between atoms and within them. Their gradient is added, and their derivatives by the counts of neighbours. */
  finish({ ofAtoms: charges, moments }: Distribution): { between: number; within: number } {
    const [dipoles, quadrupoles] = [
      moments.map((own) => vectorAt(own, 0)),
      moments.map((own) => traceless(own.subarray(3))),
    ];
    const byRadius = new Float64Array(charges.length);
    let between = 0;
    this.#geometry.forPairs((first, second, distance) => {
      const offset = this.#geometry.offset(first, second);
      const { third, fifth, squared, thirdDamping, fifthDamping } = this.#kernelsOf(first, second);
      const [a, b] = [dipoles[first], dipoles[second]];
      const dipole = addScaled(scale(b, charges[first]), a, -charges[second]);
      const pulled = applyQuadrupole(
        quadrupoles[first].map(
          (value, at) => charges[second] * value + charges[first] * quadrupoles[second][at],
        ),
        offset,
      );
      const ofThird = third * dot(dipole, offset);
      const ofFifth =
        fifth * (dot(pulled, offset) + squared * dot(a, b) - 3 * dot(a, offset) * dot(b, offset));
      between += ofThird + ofFifth;
      const turning = [
        scale(pulled, 2),
        scale(offset, 2 * dot(a, b)),
        scale(a, -3 * dot(b, offset)),
        scale(b, -3 * dot(a, offset)),
      ];
      this.#geometry.addDerivative(
        first,
        second,
        turning.reduce((sum, part) => addScaled(sum, part, fifth), scale(dipole, third)),
      );
      const byCloseness = -3 * (1 - thirdDamping) * ofThird - 4 * (1 - fifthDamping) * ofFifth;
      this.#geometry.addSlope(first, second, (-3 * ofThird - 5 * ofFifth - byCloseness) / distance);
      for (const atom of [first, second])
        byRadius[atom] += byCloseness / (this.#radii[first] + this.#radii[second]);
    });
    const radiusSlopes = Float64Array.from(
      this.#growths,
      (growth, atom) =>
        RADIUS_STEEPNESS *
        growth *
        (1 - growth) *
        (LARGEST_RADIUS - this.#atoms[atom].multipoleRadius) *
        byRadius[atom],
    );
    addMultiple(this.#coordination.slopes, radiusSlopes, 1);
    const within = this.#atoms.reduce((sum, { dipoleKernel, quadrupoleKernel }, atom) => {
      const squaredNorm = quadrupoles[atom].reduce(
        (own, value, at) => own + (at < 3 ? 1 : 2) * value * value,
        0,
      );
      return (
        sum + dipoleKernel * dot(dipoles[atom], dipoles[atom]) + quadrupoleKernel * squaredNorm
      );
    }, 0);
    return { between, within };
  }

  /** The damped third and fifth inverse powers of the distance. */
  #kernelsOf(first: number, second: number) {
    const distance = this.#geometry.distances[first][second];
    const squared = distance * distance;
    const closeness = (this.#radii[first] + this.#radii[second]) / (2 * distance);
    const cubed = closeness * closeness * closeness;
    const [thirdDamping, fifthDamping] = [1 / (1 + 6 * cubed), 1 / (1 + 6 * cubed * closeness)];
    return {
      squared,
      thirdDamping,
      fifthDamping,
      third: thirdDamping / (squared * distance),
      fifth: fifthDamping / (squared * squared * distance),
    };
  }
}
