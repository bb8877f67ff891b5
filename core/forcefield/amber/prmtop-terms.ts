// The lists of bonded terms in a prmtop.
import type { Prmtop } from '../../io/amber/prmtop.js';
import { isParameter } from '../../io/parameter-range.js';
import { cmapPatches, PATCH_SIZE } from '../cmap.js';
import { COULOMB, type MolecularSystem, type Term } from '../system.js';

const USUAL_DIVISORS = { SCEE_SCALE_FACTOR: 1.2, SCNB_SCALE_FACTOR: 2 };

/** The entries of POINTERS, in order. Those that are not used here have no name. */
// prettier-ignore
const POINTERS = [
  'atoms', 'types', 'BONDS_INC_HYDROGEN', 'BONDS_WITHOUT_HYDROGEN', 'ANGLES_INC_HYDROGEN',
  'ANGLES_WITHOUT_HYDROGEN', 'DIHEDRALS_INC_HYDROGEN', 'DIHEDRALS_WITHOUT_HYDROGEN', '', '',
  'exclusions', 'residues', '', '', '', 'BOND', 'ANGLE', 'DIHEDRAL', '', '',
  'isPerturbed', '', '', '', '', '', '', 'boxKind', '', 'hasCap',
] as const;

export type Counts = Record<(typeof POINTERS)[number], number>;

export function readCounts(file: Prmtop): Counts {
  const values = file.numbers('POINTERS');
  if (values.length < POINTERS.length || values[0] < 1)
    throw file.errorIn('POINTERS', 'is incomplete, or counts no atoms.');
  return Object.fromEntries(POINTERS.map((name, at) => [name, values[at]])) as Counts;
}

/** Turns numbers that count from 1 into indices, checking each. */
export function toIndex(file: Prmtop, flag: string, number: number, count: number): number {
  if (Number.isInteger(number) && number >= 1 && number <= count) return number - 1;
  throw file.errorIn(flag, `refers to number ${number}, but there are ${count}.`);
}

interface ListedTerm extends Term {
  type: number;
  /** A minus sign marks an improper, or a torsion whose 1-4 pair is counted elsewhere. */
  isMarked: boolean;
}

export function readTerms(
  file: Prmtop,
  counts: Counts,
  kind: 'BOND' | 'ANGLE' | 'DIHEDRAL',
  parameterNames: string[],
): ListedTerm[] {
  const size = { BOND: 2, ANGLE: 3, DIHEDRAL: 4 }[kind];
  const columns = parameterNames.map((name) => file.numbers(`${kind}_${name}`, counts[kind]));
  return (['INC', 'WITHOUT'] as const).flatMap((half) => {
    const flag = `${kind}S_${half}_HYDROGEN` as const;
    const numbers = file.numbers(flag, (size + 1) * counts[flag]);
    return Array.from({ length: counts[flag] }, (_, term) => {
      const start = (size + 1) * term;
      // Atoms are given as offsets into the array of coordinates.
      const offsets = numbers.slice(start, start + size);
      const type = toIndex(file, flag, numbers[start + size], counts[kind]);
      const atoms = offsets.map((offset) =>
        toIndex(file, flag, Math.abs(offset) / 3 + 1, counts.atoms),
      );
      if (atoms[0] === atoms[1]) throw file.errorIn(flag, `joins atom ${atoms[0] + 1} to itself.`);
      return {
        atoms,
        parameters: columns.map((column) => column[type]),
        type,
        isMarked: offsets.some((offset) => offset < 0),
      };
    });
  });
}

/** Each pair once, however many torsions lead to it. */
export function scaledPairsOf(
  file: Prmtop,
  counts: Counts,
  torsions: ListedTerm[],
  {
    charges,
    types,
    typeCount,
    lennardJones,
  }: Pick<MolecularSystem, 'charges' | 'types' | 'typeCount' | 'lennardJones'>,
): Term[] {
  const [coulombScales, lennardJonesScales] = Object.entries(USUAL_DIVISORS).map(
    ([flag, usual]) => {
      const divisors = file.has(flag)
        ? file.numbers(flag, counts.DIHEDRAL)
        : new Array<number>(counts.DIHEDRAL).fill(usual);
      // To Amber, a divisor of zero switches the term off.
      const scales = divisors.map((divisor) => 1 / (divisor || Infinity));
      if (!scales.every(isParameter))
        throw file.errorIn(flag, 'has a divisor that is all but zero.');
      return scales;
    },
  );
  const pairs = new Map<number, Term>();
  for (const { atoms, type, isMarked } of torsions) {
    if (isMarked) continue;
    const [first, last] = [Math.min(atoms[0], atoms[3]), Math.max(atoms[0], atoms[3])];
    const at = 2 * (types[first] * typeCount + types[last]);
    const [coulomb, scale] = [coulombScales[type], lennardJonesScales[type]];
    pairs.set(first * counts.atoms + last, {
      atoms: [first, last],
      parameters: [
        scale * lennardJones[at],
        scale * lennardJones[at + 1],
        coulomb * COULOMB * charges[first] * charges[last],
      ],
    });
  }
  return [...pairs.values()];
}

export function readCmaps(file: Prmtop, counts: Counts): { terms: Term[]; patches: Float64Array } {
  const prefix = ['CMAP', 'CHARMM_CMAP'].find((name) => file.has(`${name}_COUNT`));
  if (!prefix) return { terms: [], patches: new Float64Array() };
  const [termCount, mapCount] = file.numbers(`${prefix}_COUNT`, 2);
  const sides = file.numbers(`${prefix}_RESOLUTION`, mapCount);
  if (!sides.every((side) => Number.isInteger(side) && side > 0))
    throw file.errorIn(`${prefix}_RESOLUTION`, 'must be whole numbers above 0.');
  const patches = sides.flatMap((side, map) =>
    cmapPatches(
      file.numbers(`${prefix}_PARAMETER_${String(map + 1).padStart(2, '0')}`, side * side),
      side,
    ),
  );
  const starts = sides.map((_, map) =>
    sides.slice(0, map).reduce((sum, side) => sum + PATCH_SIZE * side * side, 0),
  );
  const flag = `${prefix}_INDEX`;
  const numbers = file.numbers(flag, 6 * termCount);
  const terms = Array.from({ length: termCount }, (_, term) => {
    const map = toIndex(file, flag, numbers[6 * term + 5], mapCount);
    return {
      atoms: numbers
        .slice(6 * term, 6 * term + 5)
        .map((number) => toIndex(file, flag, number, counts.atoms)),
      parameters: [starts[map], sides[map]],
    };
  });
  return { terms, patches: Float64Array.from(patches) };
}
