import { isIdentity, type Transform } from '../../math/transform.js';
import type { StructureData, UnitCell } from '../../model/columns.js';
import TABLE from '../../model/space-groups.json';
import { LabtagsError, quote } from '../../runtime/errors.js';
import { operationsOfHallSymbol } from './hall-symbol.js';
import { parseOperation } from './operations.js';

export interface SpaceGroup {
  /** From 1 to 230; null for a setting that the International Tables do not list. */
  number: number | null;
  /** Hermann-Mauguin's, with the choice of origin or axes after a colon where there is one. */
  name: string;
  /** On fractional coordinates, the identity first. */
  operations: Transform[];
}

type Setting = [number: number, hall: string, choice: string, ...names: string[]];

const SETTINGS = TABLE as Setting[];
const LAST_MONOCLINIC = 15;
const FIRST_CUBIC = 195;
/** The ICSD's letters for the two origins. */
const CHOICE_LETTERS: Partial<Record<string, string>> = { s: '1', z: '2' };
/** Settings that the wwPDB has and the Tables lack. */
const UNLISTED: Partial<Record<string, string>> = {
  a1: 'A 1',
  b1: 'B 1',
  c1: 'C 1',
  f1: 'F 1',
  i1: 'I 1',
  'a-1': '-A 1',
  'b-1': '-B 1',
  'c-1': '-C 1',
  'f-1': '-F 1',
  'i-1': '-I 1',
  b121: 'B 2y',
  b1211: 'B 2yb',
  c1211: 'C 2yb',
  c21: 'C 2yb',
  i1211: 'I 2yb',
  i21: 'I 2yb',
  c4221: 'C 4a 2',
  c422: 'C 4 2',
  f422: 'F 4 2',
};

const compact = (name: string): string => name.toLowerCase().replace(/[\s_()]/g, '');
const isSquare = (degrees: number): boolean => Math.abs(degrees - 90) < 0.01;

function spellingsOf([number, , , ...names]: Setting): string[] {
  const [name] = names;
  const short = number <= LAST_MONOCLINIC && number > 2 ? [name.replace(/ 1/g, '')] : [];
  const unbarred = number >= FIRST_CUBIC ? [name.replace('-3', '3')] : [];
  return [String(number), ...names, ...short, ...unbarred].map(compact);
}

/** Lower is likelier. The cell shows which axis is unique, and which axes a rhombohedral group has. */
function misfit([number, , choice, name]: Setting, cell: UnitCell | null): number {
  if (choice === 'H' || choice === 'R')
    return Number((choice === 'R') === (!cell || (isSquare(cell.alpha) && !isSquare(cell.gamma))));
  if (number <= 2 || number > LAST_MONOCLINIC) return 0;
  const unique = name
    .split(' ')
    .slice(1)
    .findIndex((part) => part !== '1');
  const angles = cell ? [cell.alpha, cell.beta, cell.gamma] : [];
  return (
    (angles.some((angle, axis) => axis !== unique && !isSquare(angle)) ? 2 : 0) +
    Number(unique !== 1)
  );
}

function findSetting(text: string, cell: UnitCell | null): Setting | undefined {
  const written = compact(text.replace(/[({](origin|no\.|rhombo|hexag).*/i, '')).replace(
    /^h(.*?)(:h)?$/,
    'r$1:h',
  );
  const [, stem = written, stated = ''] =
    /^(.+?)(?::([12hr])|([hrsz]))$/.exec(written)?.filter(Boolean) ?? [];
  const wanted = (CHOICE_LETTERS[stated] ?? stated).toUpperCase();
  return SETTINGS.filter(
    (setting) =>
      spellingsOf(setting).includes(stem) && (!wanted || !setting[2] || setting[2] === wanted),
  )
    .sort((first, second) => misfit(first, cell) - misfit(second, cell))
    .at(0);
}

/**
 * By number, Hermann-Mauguin name, or Hall symbol as in `Hall: P 2ac 2ab`. Where a name has several settings, the cell
 * decides; failing that it is the first origin, hexagonal axes and a unique b.
 */
export function findSpaceGroup(name: string | number, cell: UnitCell | null = null): SpaceGroup {
  const text = String(name).trim();
  // Many a Hall symbol spells another group's name, so one must be marked as such.
  const hall = /^(?:hall *:|(?=-))(.*)/i.exec(text)?.[1].trim().toLowerCase();
  const setting = hall
    ? SETTINGS.find(([, symbol]) => symbol.toLowerCase() === hall)
    : findSetting(text, cell);
  const unlisted = Object.hasOwn(UNLISTED, compact(text)) ? UNLISTED[compact(text)] : undefined;
  const operations = operationsOfHallSymbol(setting?.[1] ?? hall ?? unlisted ?? '');
  if (!operations)
    throw new LabtagsError('invalid-argument', `${quote(text)} is no known space group.`);
  if (!setting) return { number: null, name: text, operations };
  const [number, , choice, standardName] = setting;
  return { number, name: standardName + (choice && `:${choice}`), operations };
}

/** The file's own list, or else those of its space group. A cell with no group has only the identity. */
export function crystalOperations(
  data: StructureData,
  warn: (message: string) => void,
): Transform[] {
  const { symmetryOperations, hallSymbol, spaceGroup, cell } = data;
  if (symmetryOperations?.length) {
    const listed = symmetryOperations.map(parseOperation);
    return [...listed.filter(isIdentity), ...listed.filter((operation) => !isIdentity(operation))];
  }
  const ofHallSymbol = hallSymbol && operationsOfHallSymbol(hallSymbol);
  if (ofHallSymbol) return ofHallSymbol;
  const { name, operations } = findSpaceGroup(spaceGroup ?? 1, cell);
  if (name.endsWith(':1') && !/(: *1|s)$/i.test(spaceGroup ?? ''))
    warn(
      `${name.slice(0, -2)} has two origins, and the file does not say which it uses. The first was taken.`,
    );
  return operations;
}
