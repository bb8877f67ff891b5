// The parameters that MMFF94 works out where its tables have none (Halgren, J. Comput. Chem. 17, 616, 1996).
import { periodOf } from '../../chemistry/electrons.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { lookUp } from './tables.js';
import type { TypedMolecule } from './typed-molecule.js';

/** Covalent radius, electronegativity; Z and C for angles; U and V for torsions. */
// prettier-ignore
const CONSTANTS: Partial<Record<string, number[]>> = {
  H: [0.33, 2.2, 1.395],
  C: [0.77, 2.5, 2.494, 1.016, 2, 2.12],
  N: [0.73, 3.07, 2.711, 1.113, 2, 1.5],
  O: [0.72, 3.5, 3.045, 1.337, 2, 0.2],
  F: [0.74, 4.12, 2.847],
  Si: [1.15, 1.74, 2.35, 0.811, 1.25, 1.22],
  P: [1.09, 2.06, 2.35, 1.068, 1.25, 2.4],
  S: [1.03, 2.44, 2.98, 1.249, 1.25, 0.48],
  Cl: [1.01, 2.83, 2.909, 1.078],
  Br: [1.15, 2.74, 3.017],
  I: [1.33, 2.21, 3.086],
};

function constantsOf({ molecule }: TypedMolecule, atom: number) {
  const [radius, electronegativity, z, c, u, v] =
    CONSTANTS[ELEMENT_SYMBOLS[molecule.elements[atom]]] ?? [];
  return { radius, electronegativity, z, c, u, v };
}

/** The stiffness and the length, by Schomaker and Stevenson's rule and Badger's. */
export function estimateBond(typed: TypedMolecule, ends: number[]): number[] {
  const [a, b] = ends.map((atom) => constantsOf(typed, atom));
  const shortening = ends.some((atom) => typed.is(atom, 'H')) ? 0.05 : 0.085;
  const length =
    a.radius + b.radius - shortening * Math.abs(a.electronegativity - b.electronegativity) ** 1.4;
  const elements = ends
    .map((atom) => typed.molecule.elements[atom])
    .sort((first, second) => first - second);
  const [referenceLength, stiffness] =
    lookUp('referenceBonds', ...elements) ?? typed.refuse('bond', ends);
  return [stiffness * (referenceLength / length) ** 6, length];
}

/** In degrees. `ringSize` is 3, 4 or 0. */
export function estimateRestAngle(typed: TypedMolecule, center: number, ringSize: number): number {
  const { coordination, valence, multipleBond, isLinear } = typed.properties[center];
  if (ringSize > 0) return ringSize === 3 ? 60 : 90;
  if (coordination === 4) return 109.45;
  if (coordination === 2 && typed.is(center, 'O')) return 105;
  if (isLinear) return 180;
  if (coordination === 3 && valence === 3 && multipleBond === 0)
    return typed.is(center, 'N') ? 107 : 92;
  return 120;
}

export function estimateAngleStiffness(
  typed: TypedMolecule,
  atoms: number[],
  [a, b]: number[],
  degrees: number,
  ringSize: number,
): number {
  const [first, center, last] = atoms.map((atom) => constantsOf(typed, atom));
  const factor = 1.75 * ({ 3: 0.05, 4: 0.85 }[ringSize] ?? 1);
  const unevenness = ((a - b) / (a + b)) ** 2;
  const stiffness =
    (factor * first.z * center.c * last.z) /
    ((a + b) * (degrees / DEGREES_PER_RADIAN) ** 2 * Math.exp(2 * unevenness));
  return Number.isNaN(stiffness) ? typed.refuse('angle', atoms) : stiffness;
}

/** The π bond order of a single bond between two unsaturated atoms; null if they are not that. */
function conjugationOf(typed: TypedMolecule, ends: number[]): number | null {
  const [a, b] = ends.map((atom) => typed.properties[atom]);
  const donor = [a, b].find((own, place) => own.hasPiLonePair && [b, a][place].multipleBond > 0);
  if (!donor && !(a.multipleBond > 0 && b.multipleBond > 0)) return null;
  if (a.hasPiLonePair && b.hasPiLonePair) return 0;
  if (donor?.multipleBond === 1) return 0.5;
  if (donor)
    return ends.every((atom) => periodOf(typed.molecule.elements[atom]) === 2) ? 0.3 : 0.15;
  return (a.multipleBond === 1 || b.multipleBond === 1) &&
    !ends.every((atom) => typed.is(atom, 'C'))
    ? 0.4
    : 0.15;
}

/** V1, V2 and V3 about a bond. */
export function estimateTorsion(typed: TypedMolecule, ends: [number, number]): number[] {
  const [a, b] = ends.map((atom) => typed.properties[atom]);
  const [first, second] = ends.map((atom) => constantsOf(typed, atom));
  const twofold = (weight: number): number[] => [0, weight * Math.sqrt(first.u * second.u), 0];
  const threefold = [
    0,
    0,
    Math.sqrt(first.v * second.v) / ((a.coordination - 1) * (b.coordination - 1)),
  ];
  if (a.isAromatic && b.isAromatic && typed.isAromatic(...ends))
    return twofold(
      (a.valence + b.valence === 7 ? 3 : 6) * (a.hasPiLonePair || b.hasPiLonePair ? 0.3 : 0.5),
    );
  if (typed.molecule.bondBetween(...ends)?.order === 2)
    return twofold(a.multipleBond === 2 && b.multipleBond === 2 ? 6 : 2.4);
  if (a.coordination === 4 || b.coordination === 4) {
    const { coordination, valence, multipleBond } = a.coordination === 4 ? b : a;
    return coordination < 4 && (valence > coordination || multipleBond > 0) ? [0, 0, 0] : threefold;
  }
  const conjugation = conjugationOf(typed, ends);
  if (conjugation !== null) return twofold(6 * conjugation);
  if (!ends.every((atom) => typed.is(atom, 'O', 'S'))) return threefold;
  const [own, other] = ends.map((atom) => (typed.is(atom, 'O') ? 2 : 8));
  return [0, -Math.sqrt(own * other), 0];
}
