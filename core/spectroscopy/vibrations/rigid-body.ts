// A molecule as a rigid rotor.
import { sum } from '../../math/sum.js';
import { symmetricEigen } from '../../math/symmetric-eigen.js';
import {
  IDENTITY,
  multiply,
  multiplyMatrices,
  transpose,
  type Matrix,
} from '../../math/transform.js';
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  perpendicular,
  pointAt,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../../math/vector.js';

/** Atoms this near to an axis lie on it, and those this near to an image are that image. */
const AXIS_ANGSTROM = 0.02;
const SYMMETRY_ANGSTROM = 0.05;

export interface RigidBody {
  masses: Float64Array;
  /** From the centre of mass. */
  arms: Vector[];
  /** In amu Å², about each axis that it can turn on: two if it is straight, and none for an atom. */
  rotations: { moment: number; axis: Vector }[];
}

export function toRigidBody(masses: Float64Array, positions: Float64Array): RigidBody {
  const total = sum([...masses]);
  const center = masses.reduce<Vector>(
    (own, mass, atom) => addScaled(own, pointAt(positions, atom), mass / total),
    [0, 0, 0],
  );
  const arms = Array.from(masses, (_, atom) => subtract(pointAt(positions, atom), center));
  const inertia = IDENTITY.rotation.map((row) =>
    IDENTITY.rotation.map((column) =>
      sum(arms.map((arm, atom) => masses[atom] * dot(cross(row, arm), cross(column, arm)))),
    ),
  );
  const rotations = symmetricEigen(inertia)
    .map(({ value, vector }) => ({ moment: value, axis: vectorAt(vector, 0) }))
    .filter(({ axis }) => arms.some((arm) => length(cross(axis, arm)) > AXIS_ANGSTROM));
  return { masses, arms, rotations: rotations.length > 1 ? rotations : [] };
}

function frameOf(first: Vector, second: Vector): Matrix {
  const x = normalize(first);
  const y = perpendicular(x, second);
  return [x, y, cross(x, y)];
}

/** How many rotations bring it onto itself. Each is fixed by where it takes two atoms. */
export function symmetryNumberOf({ masses, arms, rotations }: RigidBody): number {
  const atoms = [...arms.keys()];
  const isSymmetry = (imageOf: (arm: Vector) => Vector): boolean =>
    arms
      .map(imageOf)
      .every((image, atom) =>
        atoms.some(
          (other) =>
            masses[other] === masses[atom] &&
            length(subtract(arms[other], image)) < SYMMETRY_ANGSTROM,
        ),
      );
  if (rotations.length < 3)
    return rotations.length === 2 && isSymmetry((arm) => scale(arm, -1)) ? 2 : 1;

  const farthestBy = (measure: (arm: Vector) => number): number =>
    atoms.reduce((best, atom) => (measure(arms[atom]) > measure(arms[best]) ? atom : best));
  const first = farthestBy(length);
  const second = farthestBy((arm) => length(cross(arm, arms[first])));
  const isNear = (a: Vector, b: Vector): boolean =>
    Math.abs(length(a) - length(b)) < SYMMETRY_ANGSTROM;
  const likesOf = (atom: number): Vector[] =>
    arms.filter((arm, other) => masses[other] === masses[atom] && isNear(arm, arms[atom]));
  const frame = frameOf(arms[first], arms[second]);
  const turns = likesOf(first).flatMap((a) =>
    likesOf(second)
      .filter((b) => isNear(subtract(a, b), subtract(arms[first], arms[second])))
      .map((b) => multiplyMatrices(transpose(frameOf(a, b)), frame)),
  );
  return turns.filter((turn) => isSymmetry((arm) => multiply(turn, arm))).length;
}
