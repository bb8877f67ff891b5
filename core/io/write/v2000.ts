import { pointAt } from '../../math/vector.js';
import type { AtomColumns, ModelData } from '../../model/columns.js';
import { ELEMENT_SYMBOLS, UNKNOWN_ELEMENT } from '../../model/elements.js';
import type { SGroup } from '../../model/molfile-notes.js';
import {
  DATA_LINE_LENGTH,
  FIELD_DESCRIPTION,
  PAIRED_FIELDS,
  TEXT_FIELDS,
} from '../molfile/sgroup-keywords.js';
import { fixed, inGroups, padded } from './fields.js';

const PAIRS_PER_LINE = 8;
const INDICES_PER_LINE = 15;
const KNOWN_FIELDS: string[] = [
  ...Object.values(PAIRED_FIELDS),
  ...Object.values(TEXT_FIELDS),
  ...FIELD_DESCRIPTION.map(([key]) => key),
  'MULT',
  'ESTATE',
  'BRKTYP',
  'FIELDDATA',
];

const threeWide = (...values: (number | string)[]): string =>
  values.map((value) => padded(value, 3)).join('');
const fourWide = (...values: (number | string)[]): string =>
  values.map((value) => padded(value, 4)).join('');
const tenWide = (...values: readonly number[]): string =>
  values.map((value) => fixed(value, 4, 10)).join('');

export const molfileSymbol = ({ elements, notes }: AtomColumns, atom: number): string =>
  elements[atom] === UNKNOWN_ELEMENT
    ? (notes?.[atom]?.symbol ?? '*')
    : ELEMENT_SYMBOLS[elements[atom]];

export function fitsV2000({ fields }: SGroup): boolean {
  const widthOf = (key: string): number =>
    FIELD_DESCRIPTION.find(([name]) => name === key)?.[1] ?? DATA_LINE_LENGTH;
  return Object.entries(fields).every(
    ([key, value]) =>
      KNOWN_FIELDS.includes(key) && (key === 'FIELDDATA' || value.length <= widthOf(key)),
  );
}

/** Lines that give atoms or SGroups one value each, for those that have one. */
function pairLines(keyword: string, values: ArrayLike<number | string | undefined>): string[] {
  const pairs = Array.from(values).flatMap((value, index) =>
    value ? [fourWide(index + 1, value)] : [],
  );
  return inGroups(pairs, PAIRS_PER_LINE).map(
    (group) => `M  ${keyword}${threeWide(group.length)}${group.join('')}`,
  );
}

function dataLines(id: string, data: string): string[] {
  return data.split('\n').flatMap((line) => {
    const pieces = line.match(new RegExp(`.{1,${DATA_LINE_LENGTH}}`, 'g')) ?? [''];
    return pieces.map(
      (piece, index) => `M  ${index < pieces.length - 1 ? 'SCD' : 'SED'}${id} ${piece}`,
    );
  });
}

function groupLines(group: SGroup, index: number): string[] {
  const id = fourWide(index + 1);
  const fields: Partial<Record<string, string>> = { LABEL: group.fields.MULT, ...group.fields };
  const listLines = (keyword: string, indices: number[]): string[] =>
    inGroups(indices, INDICES_PER_LINE).map(
      (some) =>
        `M  ${keyword}${id}${threeWide(some.length)}${fourWide(...some.map((item) => item + 1))}`,
    );
  const description = FIELD_DESCRIPTION.map(([key, width]) => (fields[key] ?? '').padEnd(width))
    .join('')
    .trimEnd();
  const textLines = Object.entries(TEXT_FIELDS).flatMap(([keyword, key]) =>
    fields[key] === undefined ? [] : [`M  ${keyword}${id} ${fields[key]}`],
  );
  return [
    ...listLines('SAL', group.atoms),
    ...listLines('SPA', group.parentAtoms),
    ...listLines('SBL', group.bonds),
    ...group.brackets.map((bracket) => `M  SDI${id}  4${tenWide(...bracket)}`),
    ...(description ? [`M  SDT${id} ${description}`] : []),
    ...textLines,
    ...group.bondVectors.map(
      ({ bond, x, y }) => `M  SBV${id}${fourWide(bond + 1)}${tenWide(x, y)}`,
    ),
    ...group.attachments.map(
      ({ atom, leavingAtom, id: name }) =>
        `M  SAP${id}  1${fourWide(atom + 1, (leavingAtom ?? -1) + 1)} ${name.padEnd(2)}`,
    ),
    ...(fields.ESTATE === 'E' ? [`M  SDS EXP  1${id}`] : []),
    ...(fields.FIELDDATA === undefined ? [] : dataLines(id, fields.FIELDDATA)),
  ];
}

function sgroupLines(sgroups: SGroup[]): string[] {
  const ofEach = (
    keyword: string,
    valueOf: (group: SGroup) => number | string | undefined,
  ): string[] => pairLines(keyword, sgroups.map(valueOf));
  const bracketCodes: Partial<Record<string, string>> = { BRACKET: '0', PAREN: '1' };
  return [
    ...ofEach('STY', ({ type }) => type),
    ...Object.entries(PAIRED_FIELDS).flatMap(([keyword, key]) =>
      ofEach(keyword, ({ fields }) =>
        keyword === 'SCN' && key in fields ? fields[key].padEnd(3) : fields[key],
      ),
    ),
    ...ofEach('SPL', ({ parent }) => (parent ?? -1) + 1),
    ...ofEach('SBT', ({ fields }) => bracketCodes[fields.BRKTYP]),
    ...sgroups.flatMap(groupLines),
  ];
}

/** From the line of counts to just before `M  END`. */
export function writeV2000({ atoms, bonds, molfile }: ModelData, bondTypes: Uint8Array): string[] {
  const notes = Array.from(atoms.elements, (_, atom) => atoms.notes?.[atom] ?? {});
  const atomLines = notes.map(({ parity = 0, valence = 0, mapNumber = 0 }, atom) => {
    const charge = atoms.formalCharges[atom];
    const chargeCode = charge !== 0 && Math.abs(charge) <= 3 ? 4 - charge : 0;
    return `${tenWide(...pointAt(atoms.positions, atom))} ${molfileSymbol(atoms, atom).slice(0, 3).padEnd(3)} 0${threeWide(chargeCode, parity, 0, 0, valence, 0, 0, 0, mapNumber, 0, 0)}`;
  });
  return [
    `${threeWide(atoms.count, bonds.count, 0, 0, molfile?.isChiral ? 1 : 0, 0, 0, 0, 0, 0, 999)} V2000`,
    ...atomLines,
    ...Array.from(bondTypes, (type, bond) =>
      threeWide(
        bonds.atoms[2 * bond] + 1,
        bonds.atoms[2 * bond + 1] + 1,
        type,
        bonds.wedges?.[bond] ?? 0,
      ),
    ),
    ...notes.flatMap(({ alias }, atom) => (alias ? [`A  ${threeWide(atom + 1)}`, alias] : [])),
    ...pairLines('CHG', atoms.formalCharges),
    ...pairLines(
      'RAD',
      notes.map(({ radical }) => radical),
    ),
    ...pairLines('ISO', atoms.isotopes ?? []),
    ...pairLines(
      'RGP',
      notes.map(({ rGroup }) => rGroup),
    ),
    ...sgroupLines(molfile?.sgroups ?? []),
  ];
}
