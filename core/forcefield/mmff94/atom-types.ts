// MMFF94's numeric atom types, from Table III of its first paper.
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import { aromaticType } from './aromatic-types.js';
import { nitrogenType } from './nitrogen-types.js';
import type { Surroundings } from './surroundings.js';

type Rule = (near: Surroundings, atom: number) => number | undefined;

// prettier-ignore
const ION_TYPES: Partial<Record<string, number>> = {
  'Fe 2': 87, 'Fe 3': 88, 'F -1': 89, 'Cl -1': 90, 'Br -1': 91, 'Li 1': 92, 'Na 1': 93, 'K 1': 94,
  'Zn 2': 95, 'Ca 2': 96, 'Cu 1': 97, 'Cu 2': 98, 'Mg 2': 99,
};
/** A hydrogen's type, and those of the nitrogens or oxygens that give it that. */
const HYDROGEN_TYPES: [number, number[]][] = [
  [23, [8, 39, 62, 67, 68]],
  [36, [34, 54, 55, 56, 58, 81]],
  [27, [9]],
  [50, [49]],
  [52, [51]],
  [31, [70]],
];

const carbonType: Rule = (near, atom) => {
  const { molecule } = near;
  const degree = molecule.degree(atom);
  if (degree === 4)
    return (molecule.inRing(3, atom) && 22) || (molecule.inRing(4, atom) && 20) || 1;
  if (degree === 2) return molecule.valence(atom) === 4 ? 4 : undefined;
  if (degree === 1) return 60;
  if (molecule.valence(atom) !== 4) return undefined;
  const nitrogens = near.neighbors(atom, 'N');
  const amines = nitrogens.filter((other) => molecule.degree(other) === 3);
  if (
    amines.length >= 2 &&
    near
      .partners(atom, 2, 'N')
      .some((other) => amines.includes(other) && !near.isNitrogenOxide(other))
  )
    return 57;
  if (near.terminals(atom, 'O').length === 2 || near.terminals(atom, 'S').length === 2) return 41;
  if (near.has(atom, 2, 'N', 'O', 'P', 'S')) return 3;
  return molecule.inRing(4, atom) ? 30 : 2;
};

const terminalOxygenType: Rule = (near, atom) => {
  const { molecule } = near;
  const [center] = molecule.bonded(atom);
  const isDouble = molecule.valence(atom) === 2;
  const sharers = near.terminals(center, 'O', 'S').length;
  if (near.is(center, 'C'))
    return (
      (molecule.degree(center) === 3 && near.terminals(center, 'O').length === 2 && 32) ||
      (isDouble ? 7 : 35)
    );
  if (near.is(center, 'N')) {
    if (sharers >= 2 || molecule.valence(center) === 4) return isDouble && sharers < 2 ? 7 : 32;
    return isDouble ? 7 : 35;
  }
  if (near.is(center, 'S')) return molecule.degree(center) === 4 || sharers >= 2 ? 32 : 7;
  if (near.is(center, 'P', 'Cl')) return 32;
  return near.is(center, 'H') ? 35 : undefined;
};

const oxygenType: Rule = (near, atom) => {
  const { molecule } = near;
  const degree = molecule.degree(atom);
  if (degree === 3) return 49;
  if (degree === 1) return terminalOxygenType(near, atom);
  if (molecule.valence(atom) === 3) return 51;
  return near.neighbors(atom, 'H').length === 2 ? 70 : 6;
};

const sulfurType: Rule = (near, atom) => {
  const { molecule } = near;
  const degree = molecule.degree(atom);
  if (degree === 1) {
    const [center] = molecule.bonded(atom);
    const isThione = near.has(atom, 2, 'C') && near.terminals(center, 'S').length === 1;
    return isThione ? 16 : 72;
  }
  const oxygens = near.terminals(atom, 'O').length;
  if (degree === 2) return oxygens > 0 && near.has(atom, 2) ? 74 : 15;
  if (degree === 4 || (oxygens === 2 && near.has(atom, 2, 'C'))) return 18;
  if (degree !== 3) return undefined;
  if (near.terminals(atom, 'O', 'S').length >= 2 && oxygens > 0) return 73;
  return 17;
};

const halogenType =
  (type: number): Rule =>
  (near, atom) => {
    if (near.molecule.degree(atom) === 1) return type;
    return near.is(atom, 'Cl') && near.neighbors(atom, 'O').length === 4 ? 77 : undefined;
  };

const RULES: Partial<Record<string, Rule>> = {
  C: carbonType,
  N: nitrogenType,
  O: oxygenType,
  S: sulfurType,
  F: halogenType(11),
  Cl: halogenType(12),
  Br: halogenType(13),
  I: halogenType(14),
  Si: ({ molecule }, atom) => (molecule.degree(atom) === 4 ? 19 : undefined),
  P: ({ molecule }, atom) => ({ 4: 25, 3: 26, 2: 75 })[molecule.degree(atom)],
};

function hydroxylHydrogenType(near: Surroundings, oxygen: number): number {
  const carbons = near.neighbors(oxygen, 'C');
  if (near.neighbors(oxygen, 'P').length > 0 || carbons.some((carbon) => near.has(carbon, 2, 'O')))
    return 24;
  if (carbons.some((carbon) => near.isAromatic(carbon) || near.has(carbon, 2, 'C', 'N'))) return 29;
  return near.neighbors(oxygen, 'S').length > 0 ? 33 : 21;
}

function hydrogenType(
  near: Surroundings,
  parent: number,
  parentType: number | undefined,
): number | undefined {
  if (near.is(parent, 'C', 'Si')) return 5;
  if (near.is(parent, 'S', 'P')) return 71;
  const listed = HYDROGEN_TYPES.find(([, parents]) => parents.includes(parentType ?? 0));
  if (listed) return listed[0];
  if (near.is(parent, 'N')) return 28;
  return near.is(parent, 'O') ? hydroxylHydrogenType(near, parent) : undefined;
}

export function assignMmffTypes(near: Surroundings): number[] {
  const { molecule } = near;
  const heavy = molecule.atoms.map((atom) => {
    const symbol = ELEMENT_SYMBOLS[molecule.elements[atom]];
    if (molecule.degree(atom) === 0) return ION_TYPES[`${symbol} ${molecule.charges[atom]}`];
    return aromaticType(near, atom) ?? RULES[symbol]?.(near, atom);
  });
  const types = molecule.atoms.map((atom) => {
    const parent = molecule.bonded(atom).at(0);
    return near.is(atom, 'H') && parent !== undefined
      ? hydrogenType(near, parent, heavy[parent])
      : heavy[atom];
  });
  // A heavy atom is the likelier cause than its hydrogens.
  const untyped = molecule.atoms
    .filter((atom) => types[atom] === undefined)
    .sort((a, b) => molecule.elements[b] - molecule.elements[a]);
  if (untyped.length === 0) return types as number[];
  throw new LabtagsError(
    'unsupported',
    `MMFF94 has no type for ${molecule.describe(untyped[0])} with ${molecule.degree(untyped[0])} bonds and a charge of ${molecule.charges[untyped[0]]}. UFF may have one.`,
  );
}
