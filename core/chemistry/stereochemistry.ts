import { sum } from '../math/sum.js';
import { cross, dihedralDegrees, dot, normalize, pointAt, subtract } from '../math/vector.js';
import type { Molecule } from './molecule.js';

/** A centre's `sign` is that of the volume which its bonds to its first three neighbours span. */
export interface Stereochemistry {
  centers: { center: number; neighbors: number[]; sign: number }[];
  doubleBonds: { atoms: number[]; isCis: boolean }[];
}

/** Of unit bonds. A tetrahedral centre has 0.77, and one in a three-membered ring 0.5. */
const LEAST_VOLUME = 0.1;
/** Even trans-cyclooctene's double bond is twisted by less than 45°. */
const MOST_TWIST_DEGREES = 70;

/** Each three of a centre's neighbours, in an order that gives them all one sign. */
export const facesOf = ([a, b, c, d]: (number | undefined)[]): number[][] =>
  [
    [a, b, c],
    [a, c, d],
    [a, d, b],
    [b, d, c],
  ].filter((face): face is number[] => !face.includes(undefined));

export function volumeAt(positions: ArrayLike<number>, center: number, face: number[]): number {
  const [a, b, c] = face.map((atom) =>
    normalize(subtract(pointAt(positions, atom), pointAt(positions, center))),
  );
  return dot(a, cross(b, c));
}

/** What the coordinates have wrong, for a message; null if nothing. */
export function findWrongStereo(
  molecule: Molecule,
  { centers, doubleBonds }: Stereochemistry,
  positions: Float64Array,
): string | null {
  const center = centers.find((own) => {
    const faces = facesOf(own.neighbors);
    return !(
      sum(faces.map((face) => own.sign * volumeAt(positions, own.center, face))) >
      LEAST_VOLUME * faces.length
    );
  });
  if (center) return `the configuration of ${molecule.describe(center.center)}`;
  const bond = doubleBonds.find(({ atoms, isCis }) => {
    const [a, b, c, d] = atoms.map((atom) => pointAt(positions, atom));
    return !(
      Math.abs(Math.abs(dihedralDegrees(a, b, c, d)) - (isCis ? 0 : 180)) < MOST_TWIST_DEGREES
    );
  });
  return bond
    ? `the ${bond.isCis ? 'cis' : 'trans'} double bond from ${molecule.describe(bond.atoms[1])} to ${molecule.describe(bond.atoms[2])}`
    : null;
}
