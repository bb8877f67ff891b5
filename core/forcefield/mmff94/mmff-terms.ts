// Finds the parameters of each of MMFF94's bonded terms, stepping down to ever more general types.
import { periodOf } from '../../chemistry/electrons.js';
import { sum } from '../../math/sum.js';
import {
  listAngles,
  listBonds,
  listTorsions,
  rotationsOf,
  type CosineSeries,
} from '../molecular-terms.js';
import {
  estimateAngleStiffness,
  estimateBond,
  estimateRestAngle,
  estimateTorsion,
} from './empirical-rules.js';
import { equivalentOf, lookUp } from './tables.js';
import type { TypedMolecule } from './typed-molecule.js';

const LEVELS = [2, 3, 4, 5];
/** For a torsion's first and last atom. */
const TORSION_LEVELS = [
  [2, 2],
  [3, 5],
  [5, 3],
  [5, 5],
];
/** By ring size, and then by the count of an angle's bonds that are of class 1. */
const ANGLE_CLASSES: Record<number, number[]> = { 0: [0, 1, 2], 3: [3, 5, 6], 4: [4, 7, 8] };
/** By the angle's class. One more where only its second bond is of class 1. */
const STRETCH_BEND_CLASSES = [0, 1, 3, 5, 4, 6, 8, 9, 11];

export interface BondTerm {
  ends: number[];
  stiffness: number;
  restLength: number;
}

export interface AngleTerm {
  center: number;
  ends: number[];
  stiffness: number;
  restDegrees: number;
  isLinear: boolean;
  /** For the bond to each end. */
  restLengths: number[];
  couplings: number[];
}

function bondTerm(typed: TypedMolecule, first: number, second: number): BondTerm {
  const ends = [first, second];
  const types = ends.map((atom) => typed.types[atom]).sort((a, b) => a - b);
  const [stiffness, restLength] =
    lookUp('bonds', typed.bondClass(first, second), ...types) ?? estimateBond(typed, ends);
  return { ends, stiffness, restLength };
}

export const findBondTerms = (typed: TypedMolecule): BondTerm[] =>
  listBonds(typed.molecule).map(([atom, other]) => bondTerm(typed, atom, other.atom));

/** The ends are in the order of their types. */
function findCouplings(
  typed: TypedMolecule,
  atoms: number[],
  angleClass: number,
  [first, second]: number[],
): number[] {
  const listed = lookUp(
    'stretchBends',
    STRETCH_BEND_CLASSES[angleClass] + Number(second > first),
    ...atoms.map((atom) => typed.types[atom]),
  );
  if (listed) return listed;
  const rows = atoms.map((atom) => periodOf(typed.molecule.elements[atom]) - 1);
  return (
    (rows[0] <= rows[2]
      ? lookUp('usualStretchBends', ...rows)
      : lookUp('usualStretchBends', ...rows.reverse())?.toReversed()) ?? [0, 0]
  );
}

export function findAngleTerms(typed: TypedMolecule): AngleTerm[] {
  const { molecule, types } = typed;
  return listAngles(molecule).map(([center, ...bonds]) => {
    const classOf = (end: number): number => typed.bondClass(center, end);
    const ends = bonds
      .map(({ atom }) => atom)
      .sort((a, b) => types[a] - types[b] || classOf(b) - classOf(a));
    const atoms = [ends[0], center, ends[1]];
    const closesSquare = molecule
      .bonded(ends[0])
      .some((other) => other !== center && molecule.bondBetween(other, ends[1]));
    const ringSize = (molecule.bondBetween(ends[0], ends[1]) && 3) ?? (closesSquare ? 4 : 0);
    const angleClass = ANGLE_CLASSES[ringSize][sum(ends.map(classOf))];
    const listed = LEVELS.map((level) => {
      const [low, high] = ends.map((end) => equivalentOf(types[end], level)).sort((a, b) => a - b);
      return lookUp('angles', angleClass, low, types[center], high);
    }).find(Boolean);
    const restLengths = ends.map((end) => bondTerm(typed, center, end).restLength);
    const restDegrees = listed?.[1] ?? estimateRestAngle(typed, center, ringSize);
    const stiffness =
      listed && listed[0] > 0
        ? listed[0]
        : estimateAngleStiffness(typed, atoms, restLengths, restDegrees, ringSize);
    const { isLinear } = typed.properties[center];
    return {
      center,
      ends,
      stiffness,
      restDegrees,
      isLinear,
      restLengths,
      couplings: findCouplings(typed, atoms, angleClass, ends.map(classOf)),
    };
  });
}

export function findOutOfPlaneTerms({
  molecule,
  types,
}: TypedMolecule): { center: number; ends: number[]; stiffness: number }[] {
  return molecule.atoms
    .filter((center) => molecule.degree(center) === 3)
    .flatMap((center) => {
      const bonded = molecule.bonded(center);
      const listed = LEVELS.map((level) => {
        const [a, b, c] = bonded
          .map((atom) => equivalentOf(types[atom], level))
          .sort((first, second) => first - second);
        return lookUp('outOfPlane', a, types[center], b, c);
      }).find(Boolean);
      return listed
        ? rotationsOf(bonded).map((ends) => ({ center, ends, stiffness: listed[0] }))
        : [];
    });
}

/** The classes to try, in order. */
function torsionClasses(typed: TypedMolecule, atoms: number[]): number[] {
  const { molecule, types } = typed;
  const [first, second, third, last] = atoms;
  const isBesideConjugation =
    typed.isSingle(second, third) &&
    typed.bondClass(first, second) + typed.bondClass(third, last) > 0;
  const plain = typed.bondClass(second, third) || (isBesideConjugation ? 2 : 0);
  if (molecule.bondBetween(first, last))
    return molecule.inRing(4, ...atoms) ? [4, plain, 0] : [plain, 0];
  const closesFive = molecule
    .bonded(first)
    .some((other) => !atoms.includes(other) && molecule.bondBetween(other, last));
  return closesFive && atoms.some((atom) => types[atom] === 1) ? [5, plain, 0] : [plain, 0];
}

function findBarriers(typed: TypedMolecule, atoms: number[]): number[] {
  const [first, second, third, last] = atoms.map((atom) => typed.types[atom]);
  const classes = torsionClasses(typed, atoms);
  for (const torsionClass of classes) {
    // Conjugation counts for more than the most general entry of a five-membered ring.
    const isOutranked = torsionClass === 5 && classes[1] > 0;
    for (const levels of isOutranked ? TORSION_LEVELS.slice(0, -1) : TORSION_LEVELS) {
      const key = [equivalentOf(first, levels[0]), second, third, equivalentOf(last, levels[1])];
      if ((second - third || key[0] - key[3]) > 0) key.reverse();
      const listed = lookUp('torsions', torsionClass, ...key);
      if (listed) return listed;
    }
  }
  const estimate = estimateTorsion(typed, [atoms[1], atoms[2]]);
  return estimate.some(Number.isNaN) ? typed.refuse('torsion', atoms) : estimate;
}

export function findTorsionTerms(typed: TypedMolecule): CosineSeries[] {
  return listBonds(typed.molecule)
    .filter(
      ([atom, other]) => !typed.properties[atom].isLinear && !typed.properties[other.atom].isLinear,
    )
    .flatMap(([atom, other]) => listTorsions(typed.molecule, atom, other.atom))
    .map((atoms) => {
      const [v1, v2, v3] = findBarriers(typed, atoms);
      return {
        atoms: Uint32Array.from(atoms),
        factors: [v1 + v2 + v3, v1, -v2, v3].map((factor) => factor / 2),
      };
    });
}
