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

/** From the last six of an atom's moments to the traceless quadrupole, both as xx, yy, zz, xy, xz and yz. It is its own transpose. */
function traceless(moments: Float64Array): number[] {
  const half = (moments[3] + moments[4] + moments[5]) / 2;
  return [
    1.5 * moments[3] - half,
    1.5 * moments[4] - half,
    1.5 * moments[5] - half,
    1.5 * moments[6],
    1.5 * moments[7],
    1.5 * moments[8],
  ];
}

const applyQuadrupole = ([xx, yy, zz, xy, xz, yz]: number[], [x, y, z]: Vector): Vector => [
  xx * x + xy * y + xz * z,
  xy * x + yy * y + yz * z,
  xz * x + yz * y + zz * z,
];

/** Of a pair's distance: its square, and its damped third and fifth inverse powers. */
interface Kernels {
  squared: number;
  third: number;
  fifth: number;
  thirdDamping: number;
  fifthDamping: number;
}

export class Multipoles {
  readonly #atoms: MultipoleElement[];
  readonly #geometry: Geometry;
  readonly #coordination: Coordination;
  /** How far each atom's radius has grown towards the largest, from 0 to 1. */
  readonly #growths: number[];
  readonly #radii: number[];
  readonly #kernels: Kernels[][];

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
    this.#kernels = atoms.map((_, first) =>
      atoms.map((_, second) => this.#kernelsOf(first, second)),
    );
  }

  /** The energy's derivatives by each atom's charge, and by its moments. */
  potentials({ ofAtoms: charges, moments }: Distribution): {
    ofAtoms: Float64Array;
    ofMoments: Rows;
  } {
    const [dipoles, quadrupoles] = [
      moments.map((own) => vectorAt(own, 0)),
      moments.map((own) => traceless(own)),
    ];
    const [ofAtoms, ofMoments] = [
      new Float64Array(charges.length),
      zeroRows(charges.length, MOMENT_COUNT),
    ];
    const { positions } = this.#geometry;
    for (const [atom, sums] of ofMoments.entries()) {
      const { dipoleKernel, quadrupoleKernel } = this.#atoms[atom];
      const dipole = dipoles[atom];
      const [xx, yy, zz, xy, xz, yz] = quadrupoles[atom];
      for (let axis = 0; axis < 3; axis++) {
        sums[axis] = 2 * dipoleKernel * dipole[axis];
        sums[3 + axis] = 2 * quadrupoleKernel * quadrupoles[atom][axis];
        sums[6 + axis] = 4 * quadrupoleKernel * quadrupoles[atom][3 + axis];
      }
      for (let other = 0; other < charges.length; other++) {
        if (other === atom) continue;
        const x = positions[3 * other] - positions[3 * atom];
        const y = positions[3 * other + 1] - positions[3 * atom + 1];
        const z = positions[3 * other + 2] - positions[3 * atom + 2];
        const { third, fifth, squared } = this.#kernels[atom][other];
        const partner = dipoles[other];
        ofAtoms[other] +=
          third * (dipole[0] * x + dipole[1] * y + dipole[2] * z) +
          fifth *
            (xx * x * x + yy * y * y + zz * z * z + 2 * (xy * x * y + xz * x * z + yz * y * z));
        const along =
          third * charges[other] - 3 * fifth * (partner[0] * x + partner[1] * y + partner[2] * z);
        sums[0] += along * x + fifth * squared * partner[0];
        sums[1] += along * y + fifth * squared * partner[1];
        sums[2] += along * z + fifth * squared * partner[2];
        const weight = fifth * charges[other];
        sums[3] += weight * x * x;
        sums[4] += weight * y * y;
        sums[5] += weight * z * z;
        sums[6] += 2 * weight * x * y;
        sums[7] += 2 * weight * x * z;
        sums[8] += 2 * weight * y * z;
      }
      sums.set(traceless(sums), 3);
    }
    return { ofAtoms, ofMoments };
  }

  /** The energies between atoms and within them. Their gradient is added, and their derivatives by the counts of neighbours. */
  finish({ ofAtoms: charges, moments }: Distribution): { between: number; within: number } {
    const [dipoles, quadrupoles] = [
      moments.map((own) => vectorAt(own, 0)),
      moments.map((own) => traceless(own)),
    ];
    const byRadius = new Float64Array(charges.length);
    let between = 0;
    this.#geometry.forPairs((first, second, distance) => {
      const offset = this.#geometry.offset(first, second);
      const { third, fifth, squared, thirdDamping, fifthDamping } = this.#kernels[first][second];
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

  #kernelsOf(first: number, second: number): Kernels {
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
