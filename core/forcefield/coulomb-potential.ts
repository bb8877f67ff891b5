// The potential of point charges, by Coulomb's law, in kcal/(mol e).
import { centroidOf } from '../math/transform.js';
import { pointAt, subtract, type Vector } from '../math/vector.js';
import { indexRange } from '../model/columns.js';
import type { Checkpoint } from '../runtime/progress.js';
import { COULOMB } from './system.js';

/** A point that is nearer to a charge counts as this far from it. */
const LEAST_DISTANCE_ANGSTROM = 0.1;
export const LEAST_SQUARED = LEAST_DISTANCE_ANGSTROM ** 2;
const POINTS_PER_CHECKPOINT = 1024;
const DIELECTRIC_PER_ANGSTROM = 4;

/** A constant, or `4r` for one that grows with the distance in Å. */
export type Dielectric = number | '4r';

/** Places are measured from `center`, so that single precision does for them. */
export interface ChargeSet {
  /** x, y, z, and the charge times the constants. */
  charges: Float32Array<ArrayBuffer>;
  center: Vector;
  isScreened: boolean;
}

/** Null if there is no charge. */
export function gatherCharges(
  positions: Float64Array,
  charges: ArrayLike<number>,
  dielectric: Dielectric,
): ChargeSet | null {
  const charged = indexRange(charges.length).filter((atom) => charges[atom] !== 0);
  if (charged.length === 0) return null;
  const center = centroidOf(positions, charged);
  const factor = COULOMB / (dielectric === '4r' ? DIELECTRIC_PER_ANGSTROM : dielectric);
  const packed = new Float32Array(4 * charged.length);
  for (const [place, atom] of charged.entries())
    packed.set([...subtract(pointAt(positions, atom), center), factor * charges[atom]], 4 * place);
  return { charges: packed, center, isScreened: dielectric === '4r' };
}

export async function sumPotentials(
  { charges, isScreened, points }: ChargeSet & { points: Float32Array },
  checkpoint: Checkpoint,
): Promise<Float32Array> {
  const potentialAt = (x: number, y: number, z: number): number => {
    let sum = 0;
    for (let at = 0; at < charges.length; at += 4) {
      const dx = charges[at] - x;
      const dy = charges[at + 1] - y;
      const dz = charges[at + 2] - z;
      const exact = dx * dx + dy * dy + dz * dz;
      const squared = exact > LEAST_SQUARED ? exact : LEAST_SQUARED;
      sum += charges[at + 3] / (isScreened ? squared : Math.sqrt(squared));
    }
    return sum;
  };
  const potentials = new Float32Array(points.length / 3);
  for (let point = 0; point < potentials.length; point++) {
    if (point % POINTS_PER_CHECKPOINT === 0) await checkpoint(point / potentials.length);
    potentials[point] = potentialAt(...pointAt(points, point));
  }
  return potentials;
}
