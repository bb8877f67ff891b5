// A template for a molecule that has none, and the terms that GAFF lacks for it.
import type { Molecule } from '../../chemistry/molecule.js';
import { sum } from '../../math/sum.js';
import { LabtagsError } from '../../runtime/errors.js';
import { assignMmffCharges } from '../mmff94/mmff-charges.js';
import { findAngleTerms, findBondTerms, findTorsionTerms } from '../mmff94/mmff-terms.js';
import { MILLIDYNE } from '../mmff94/mmff94.js';
import { TypedMolecule } from '../mmff94/typed-molecule.js';
import { listAngles, listBonds, listTorsions } from '../molecular-terms.js';
import {
  ANY_TYPE,
  keyOfTypes,
  USUAL_DIVISORS,
  type ParameterSet,
  type TorsionParameters,
} from '../parameters/parameter-set.js';
import { GaffTyper } from './gaff-types.js';

const FLAT_TYPES = /^(c[2acdefpquvz]?|n[aho]?)$/;
/** GAFF's commonest improper, which parmchk also gives a flat centre that has no other. */
const USUAL_IMPROPER = [1.1, 2, 180];

/** GAFF2's. With none, as in GAFF, the hydrogen of a phosphate or a sulfate falls into the oxygen beside it. */
const HYDROXYL_WELL = [0.3019, 0.0047];

export interface TypedLigand {
  types: string[];
  charges: number[];
  hasOwnCharges: boolean;
  /** How many kinds of bond, angle and torsion were taken from MMFF94. */
  borrowedCount: number;
}

const once = <Value>(create: () => Value): (() => Value) => {
  let value: Value | undefined;
  return () => (value ??= create());
};

/** MMFF94's terms by their atoms, in Amber's form: the harmonic part of a spring, and the cosines of a torsion. */
function borrowTerms(typed: TypedMolecule) {
  const keyOf = (atoms: Iterable<number>): string => keyOfTypes(Array.from(atoms, String));
  const bonds = new Map(
    findBondTerms(typed).map((term) => [
      keyOf(term.ends),
      [(MILLIDYNE * term.stiffness) / 2, term.restLength],
    ]),
  );
  const angles = new Map(
    findAngleTerms(typed).map(({ center, ends, stiffness, restDegrees }) => [
      keyOf([ends[0], center, ends[1]]),
      [(MILLIDYNE * stiffness) / 2, restDegrees],
    ]),
  );
  const torsions = new Map(
    findTorsionTerms(typed).map(({ atoms, factors }) => [keyOf(atoms), factors]),
  );
  return {
    bond: (atoms: number[]): number[] => bonds.get(keyOf(atoms)) ?? typed.refuse('bond', atoms),
    angle: (atoms: number[]): number[] => angles.get(keyOf(atoms)) ?? typed.refuse('angle', atoms),
    /** There is none about a straight atom. */
    torsion: (atoms: number[]): TorsionParameters => ({
      terms: (torsions.get(keyOf(atoms)) ?? [0, 0])
        .slice(1)
        .map((factor, place) => [Math.abs(factor), place + 1, factor < 0 ? 180 : 0]),
      divisors: Object.values(USUAL_DIVISORS),
    }),
  };
}

function mmffCharges(typed: TypedMolecule): number[] {
  const charges = [...assignMmffCharges(typed)];
  const stated = sum([...typed.molecule.charges]);
  if (Math.abs(sum(charges) - stated) < 0.01) return charges;
  throw new LabtagsError(
    'unsupported',
    `MMFF94's charges add up to ${sum(charges).toFixed(2)}, where the molecule has ${stated}.`,
  );
}

/** Adds what the molecule needs to the set, which must have GAFF or GAFF2. */
export function typeLigand(molecule: Molecule, set: ParameterSet): TypedLigand {
  const typer = new GaffTyper(molecule);
  const basic = typer.basicTypes();
  const types = basic.map((type, atom) => {
    const finer = typer.refine(atom, type);
    return set.masses.has(finer) && set.wells.has(finer) ? finer : type;
  });
  if (types.includes('ho') && !set.wells.get('ho')?.[1]) set.wells.set('ho', HYDROXYL_WELL);
  const asMmff = once(() => new TypedMolecule(molecule));
  const borrowed = once(() => borrowTerms(asMmff()));
  let borrowedCount = 0;

  const provide = <Entry>(
    entries: Map<string, Entry>,
    atoms: number[],
    borrow: () => Entry,
  ): void => {
    const keys = [types, basic].flatMap((names) => {
      const own = atoms.map((atom) => names[atom]);
      return [own, ...(own.length === 4 ? [[ANY_TYPE, own[1], own[2], ANY_TYPE]] : [])].map(
        keyOfTypes,
      );
    });
    const known = keys.map((key) => entries.get(key)).find(Boolean);
    if (!known) borrowedCount++;
    entries.set(keys[0], known ?? borrow());
  };
  for (const [first, { atom: second }] of listBonds(molecule)) {
    provide(set.bonds, [first, second], () => borrowed().bond([first, second]));
    for (const atoms of listTorsions(molecule, first, second))
      provide(set.torsions, atoms, () => borrowed().torsion(atoms));
  }
  for (const [center, first, last] of listAngles(molecule)) {
    const atoms = [first.atom, center, last.atom];
    provide(set.angles, atoms, () => borrowed().angle(atoms));
  }
  for (const [atom, type] of types.entries()) {
    const key = [ANY_TYPE, ANY_TYPE, type, ANY_TYPE].join(' ');
    if (FLAT_TYPES.test(basic[atom])) set.impropers.set(key, USUAL_IMPROPER);
  }

  const own = molecule.model.atoms.partialCharges;
  const hasOwnCharges = own?.some(Boolean) === true;
  return {
    types,
    charges: hasOwnCharges ? [...own] : mmffCharges(asMmff()),
    hasOwnCharges,
    borrowedCount,
  };
}
