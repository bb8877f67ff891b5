// Whether decoded data is a run whose parts all fit each other.
import { PATCH_SIZE } from '../../forcefield/cmap.js';
import { TERM_SHAPES } from '../../forcefield/system.js';
import {
  exactly,
  findMisfit,
  isNumber,
  isText,
  isWholeFrom,
  optional,
  type Shape,
} from '../../io/shapes.js';
import { volumeOf } from '../../math/box.js';
import { sum } from '../../math/sum.js';
import { LARGEST_FORMAL_CHARGE } from '../../model/columns.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import type { SavedRun } from './format.js';

const LONGEST_TIME_STEP_PS = 0.1;
const TERM_KINDS = ['bonds', 'angles', 'torsions', 'cmaps', 'scaledPairs', 'virtualSites'] as const;

const isFlag = (value: unknown): boolean => typeof value === 'boolean';
const isAbsent = (value: unknown): boolean => value === undefined;
const isNotNegative = (value: unknown): boolean => isNumber(value) && (value as number) >= 0;

const membersOf = (keys: readonly string[], shape: Shape): Record<string, Shape> =>
  Object.fromEntries(keys.map((key) => [key, shape]));

/** `readSettings` checks their ranges. */
const OPTIONS: Shape = {
  ...membersOf(['solvent', 'constraints', 'integrator', 'barostat', 'backend'], optional(isText)),
  ...membersOf(['dispersionCorrection', 'removeDrift'], optional(isFlag)),
  ...membersOf(
    [
      'cutoff',
      'ewaldTolerance',
      'hydrogenMass',
      'friction',
      'restraintStrength',
      'seed',
      'temperature',
      'pressure',
      'threads',
    ],
    optional(isNumber),
  ),
  ...membersOf(['frozen', 'restrained'], isAbsent),
};

function shapeOfRun(atomCount: number, typeCount: number): Shape {
  const isAtom = isWholeFrom(0, atomCount - 1);
  const perAtom = (shape: Shape): Shape => exactly(atomCount, shape);
  const coordinates = exactly(3 * atomCount, isNumber);
  return {
    title: isText,
    warnings: [isText],
    atoms: {
      elements: perAtom(isWholeFrom(0, ELEMENT_SYMBOLS.length - 1)),
      formalCharges: perAtom(isWholeFrom(-LARGEST_FORMAL_CHARGE, LARGEST_FORMAL_CHARGE)),
      typeNames: [isText],
      masses: perAtom(isNotNegative),
      types: perAtom(isWholeFrom(0, typeCount - 1)),
      exclusions: perAtom([isAtom]),
      ...membersOf(['charges', 'bornRadii', 'bornScales'], perAtom(isNumber)),
    },
    residues: [
      {
        ...membersOf(['name', 'insertionCode', 'chainId', 'segmentId'], isText),
        number: isNumber,
        hetero: isFlag,
        atomCount: isWholeFrom(1),
      },
    ],
    bonds: { atoms: [isAtom], orders: [isWholeFrom(1, 4)], kinds: optional([isWholeFrom(0)]) },
    terms: membersOf(TERM_KINDS, { atoms: [isAtom], parameters: [isNumber] }),
    cmapPatches: [isNumber],
    method: optional({
      name: isText,
      basis: optional(isText),
      parameters: optional(isText),
      charge: isNumber,
      multiplicity: optional(isWholeFrom(1)),
    }),
    start: { positions: coordinates, cell: optional(exactly(6, isNumber)) },
    frozen: [isAtom],
    restrained: [isAtom],
    options: OPTIONS,
    timeStepPs: isNumber,
    pull: optional({ atom: isAtom, target: exactly(3, isNumber) }),
    state: {
      step: isWholeFrom(0),
      positions: coordinates,
      velocities: coordinates,
      box: optional(exactly(3, exactly(3, isNumber))),
      volumeMoves: membersOf(['size', 'tried', 'accepted'], isNotNegative),
      energy: optional({ total: (total) => typeof total === 'number' }),
    },
  };
}

function hasWholeTerms({ terms }: SavedRun): boolean {
  return TERM_KINDS.every((kind) => {
    const [width, parameterCount] = TERM_SHAPES[kind];
    const count = terms[kind].atoms.length / width;
    return Number.isInteger(count) && terms[kind].parameters.length === count * parameterCount;
  });
}

function hasWholeMaps({ terms: { cmaps }, cmapPatches }: SavedRun): boolean {
  for (let at = 0; at < cmaps.parameters.length; at += 2) {
    const [start, side] = cmaps.parameters.slice(at, at + 2);
    const lastStart = cmapPatches.length - PATCH_SIZE * side * side;
    if (!isWholeFrom(1)(side) || !isWholeFrom(0, lastStart)(start)) return false;
  }
  return true;
}

const joinsTwoAtoms = (ends: number[]): boolean =>
  ends.every((atom, end) => atom !== ends[end ^ 1]);

function findDisagreement(saved: SavedRun): string | undefined {
  const { atoms, residues, bonds, terms, start, state, timeStepPs } = saved;
  const atomCount = atoms.names.length;
  const agreements = {
    'atoms.typeNames': [0, atomCount].includes(atoms.typeNames.length),
    residues: atomCount > 0 && sum(residues.map((residue) => residue.atomCount)) === atomCount,
    bonds:
      bonds.atoms.length === 2 * bonds.orders.length &&
      (bonds.kinds ?? bonds.orders).length === bonds.orders.length &&
      joinsTwoAtoms(bonds.atoms),
    terms: hasWholeTerms(saved) && hasWholeMaps(saved) && joinsTwoAtoms(terms.bonds.atoms),
    timeStepPs: timeStepPs > 0 && timeStepPs <= LONGEST_TIME_STEP_PS,
    'state.box': state.box ? start.cell !== null && volumeOf(state.box) > 0 : !start.cell,
  };
  return Object.entries(agreements).find(([, agrees]) => !agrees)?.[0];
}

/** Names the first part that is missing, or does not fit the others. */
export function findDamage(decoded: unknown): string | undefined {
  const countless = findMisfit(decoded, { atoms: { names: [isText] }, lennardJones: [isNumber] });
  if (countless) return countless.join('.') || 'content';

  const saved = decoded as SavedRun;
  const typeCount = Math.sqrt(saved.lennardJones.length / 2);
  if (!Number.isInteger(typeCount)) return 'lennardJones';
  return (
    findMisfit(saved, shapeOfRun(saved.atoms.names.length, typeCount))?.join('.') ??
    findDisagreement(saved)
  );
}
