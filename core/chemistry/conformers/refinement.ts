// What embedded coordinates are minimised on: first in four dimensions, and then with torsions in three.
import { sumTorsions, type CosineSeries } from '../../forcefield/molecular-terms.js';
import { clamp, cross, dot, subtract, vectorAt } from '../../math/vector.js';
import type { Molecule } from '../molecule.js';
import { facesOf, type Stereochemistry } from '../stereochemistry.js';
import type { DistanceBounds } from './distance-bounds.js';
import type { LocalGeometry } from './local-geometry.js';
import { DIMENSIONS } from './metric-embedding.js';

/** Adds its gradient, and returns its value. */
export type Penalty = (points: Float64Array, gradient: Float64Array) => number;

/** In Å³. A tetrahedral centre's bonds span 1.3 to 2.8. */
const LEAST_SPANNED_VOLUME = 1;
/** In kcal/mol/Å² and kcal/mol. */
const STIFFNESS = { near: 400, far: 10, flat: 20 };
const NEAR_BONDS = 2;

/** Smooth, and zero within the bounds. */
export const boundsPenalty =
  ({ count, lower, upper }: DistanceBounds): Penalty =>
  (points, gradient) => {
    let total = 0;
    for (let first = 1; first < count; first++) {
      for (let second = 0, at = first * count; second < first; second++, at++) {
        const dx = points[4 * first] - points[4 * second];
        const dy = points[4 * first + 1] - points[4 * second + 1];
        const dz = points[4 * first + 2] - points[4 * second + 2];
        const dw = points[4 * first + 3] - points[4 * second + 3];
        const squared = dx * dx + dy * dy + dz * dz + dw * dw;
        const least = lower[at] * lower[at];
        const most = upper[at] * upper[at];
        if (squared >= least && squared <= most) continue;
        const excess = squared > most ? squared / most - 1 : (2 * least) / (least + squared) - 1;
        const slope =
          squared > most ? (4 * excess) / most : (-8 * excess * least) / (least + squared) ** 2;
        total += excess * excess;
        gradient[4 * first] += slope * dx;
        gradient[4 * first + 1] += slope * dy;
        gradient[4 * first + 2] += slope * dz;
        gradient[4 * first + 3] += slope * dw;
        gradient[4 * second] -= slope * dx;
        gradient[4 * second + 1] -= slope * dy;
        gradient[4 * second + 2] -= slope * dz;
        gradient[4 * second + 3] -= slope * dw;
      }
    }
    return total;
  };

export const fourthDimensionPenalty =
  (weight: number): Penalty =>
  (points, gradient) => {
    let total = 0;
    for (let at = DIMENSIONS - 1; at < points.length; at += DIMENSIONS) {
      total += weight * points[at] ** 2;
      gradient[at] += 2 * weight * points[at];
    }
    return total;
  };

interface VolumeGoal {
  center: number;
  face: number[];
  /** 1 or -1 for a volume of that sign, and 0 for none. */
  sign: number;
}

export const chiralGoals = ({ centers }: Stereochemistry): VolumeGoal[] =>
  centers.flatMap(({ center, neighbors, sign }) =>
    facesOf(neighbors).map((face) => ({ center, face, sign })),
  );

/** `stride` is the count of coordinates an atom, of which the first three count. */
export const volumePenalty =
  (goals: VolumeGoal[], weight: number, stride: number): Penalty =>
  (points, gradient) => {
    let total = 0;
    for (const { center, face, sign } of goals) {
      const [a, b, c] = face.map((atom) =>
        subtract(vectorAt(points, stride * atom), vectorAt(points, stride * center)),
      );
      const volume = dot(a, cross(b, c));
      if (sign * volume > LEAST_SPANNED_VOLUME) continue;
      const error = volume - sign * LEAST_SPANNED_VOLUME;
      total += weight * error ** 2;
      for (const [place, slopes] of [cross(b, c), cross(c, a), cross(a, b)].entries()) {
        for (let axis = 0; axis < 3; axis++) {
          gradient[stride * face[place] + axis] += 2 * weight * error * slopes[axis];
          gradient[stride * center + axis] -= 2 * weight * error * slopes[axis];
        }
      }
    }
    return total;
  };

/** Holds bonds and angles firmly within their bounds, and all else gently. */
function springPenalty(molecule: Molecule, { count, lower, upper }: DistanceBounds): Penalty {
  const stiffnesses = new Float64Array(count * count).fill(STIFFNESS.far);
  for (const atom of molecule.atoms)
    for (const other of molecule.bondsAway(atom, NEAR_BONDS).keys())
      stiffnesses[atom * count + other] = STIFFNESS.near;
  return (points, gradient) => {
    let total = 0;
    for (let first = 1; first < count; first++) {
      for (let second = 0, at = first * count; second < first; second++, at++) {
        const dx = points[3 * first] - points[3 * second];
        const dy = points[3 * first + 1] - points[3 * second + 1];
        const dz = points[3 * first + 2] - points[3 * second + 2];
        const squared = dx * dx + dy * dy + dz * dz;
        if (squared >= lower[at] * lower[at] && squared <= upper[at] * upper[at]) continue;
        const distance = Math.sqrt(squared);
        const excess = distance - clamp(distance, lower[at], upper[at]);
        const slope = (stiffnesses[at] * excess) / distance;
        total += 0.5 * stiffnesses[at] * excess * excess;
        gradient[3 * first] += slope * dx;
        gradient[3 * first + 1] += slope * dy;
        gradient[3 * first + 2] += slope * dz;
        gradient[3 * second] -= slope * dx;
        gradient[3 * second + 1] -= slope * dy;
        gradient[3 * second + 2] -= slope * dz;
      }
    }
    return total;
  };
}

/** ETKDG's last stage (Riniker and Landrum, J. Chem. Inf. Model. 55, 2562, 2015). */
export function knowledgePenalties(
  geometry: LocalGeometry,
  bounds: DistanceBounds,
  stereo: Stereochemistry,
  torsions: CosineSeries[],
): Penalty[] {
  const { molecule } = geometry;
  const flat = molecule.atoms
    .filter((atom) => geometry.isTrigonal(atom) && molecule.degree(atom) === 3)
    .map((center) => ({ center, face: molecule.bonded(center), sign: 0 }));
  // `sumTorsions` gives forces, so the negated terms give the gradient.
  const negated = torsions.map(({ atoms, factors }) => ({
    atoms,
    factors: factors.map((factor) => -factor),
  }));
  return [
    springPenalty(molecule, bounds),
    volumePenalty([...flat, ...chiralGoals(stereo)], STIFFNESS.flat, 3),
    (points, gradient) => -sumTorsions(negated, points, gradient),
  ];
}
