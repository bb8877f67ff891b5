import { pointAt } from '../../math/vector.js';
import type { AtomColumns, Bonds, ModelData } from '../../model/columns.js';
import type { MolfileNotes, SGroup } from '../../model/molfile-notes.js';
import { ZERO_VALENCE } from '../../model/valence.js';
import {
  EITHER_DOUBLE,
  STEREO_COLLECTIONS,
  WEDGE_BY_CONFIGURATION,
} from '../molfile/sgroup-keywords.js';
import { trimmed } from './fields.js';
import { molfileSymbol } from './v2000.js';

const PREFIX = 'M  V30 ';
/** With the prefix and a hyphen, a line is 80 characters. */
const PIECE = /.{1,72}/g;

const quoted = (text: string): string =>
  /^[^\s"(=]*[^\s"(=-]$/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
const listOf = (values: (number | string)[]): string => `(${[values.length, ...values].join(' ')})`;
const indexList = (indices: number[]): string =>
  indices.length > 0 ? listOf(indices.map((index) => index + 1)) : '';
const coordinate = (value: number): string => trimmed(value, 4, 6);

/** Keywords with no value, or with zero, are left out. */
function entry(
  values: (number | string)[],
  keywords: [string, number | string | undefined][],
): string {
  return [
    ...values,
    ...keywords.flatMap(([key, value]) => (value ? [`${key}=${value}`] : [])),
  ].join(' ');
}

const block = (name: string, entries: string[]): string[] =>
  entries.length > 0 ? [`BEGIN ${name}`, ...entries, `END ${name}`] : [];

function atomEntry(atoms: AtomColumns, atom: number): string {
  const { radical, parity, valence, mapNumber = 0, rGroup } = atoms.notes?.[atom] ?? {};
  return entry(
    [
      atom + 1,
      quoted(molfileSymbol(atoms, atom)),
      ...pointAt(atoms.positions, atom).map(coordinate),
      mapNumber,
    ],
    [
      ['CHG', atoms.formalCharges[atom]],
      ['RAD', radical],
      ['CFG', parity],
      ['MASS', atoms.isotopes?.[atom]],
      ['VAL', valence === ZERO_VALENCE ? -1 : valence],
      ['RGROUPS', rGroup && listOf([rGroup])],
    ],
  );
}

function bondEntry({ atoms, wedges }: Bonds, type: number, bond: number): string {
  const wedge = wedges?.[bond] ?? 0;
  const configuration =
    wedge === EITHER_DOUBLE ? 2 : Math.max(WEDGE_BY_CONFIGURATION.indexOf(wedge), 0);
  return entry(
    [bond + 1, type, atoms[2 * bond] + 1, atoms[2 * bond + 1] + 1],
    [['CFG', configuration]],
  );
}

function groupEntry(group: SGroup, index: number): string {
  const pair = (key: string, value: string): [string, string] => [key, value];
  return entry(
    [index + 1, group.type, index + 1],
    [
      ['ATOMS', indexList(group.atoms)],
      [group.type === 'DAT' ? 'CBONDS' : 'XBONDS', indexList(group.bonds)],
      ['PATOMS', indexList(group.parentAtoms)],
      ['PARENT', (group.parent ?? -1) + 1],
      ...group.brackets.map(([x1, y1, x2, y2]) =>
        pair('BRKXYZ', listOf([x1, y1, 0, x2, y2, 0, 0, 0, 0].map(coordinate))),
      ),
      ...group.bondVectors.map(({ bond, x, y }) =>
        pair('CSTATE', listOf([bond + 1, ...[x, y, 0].map(coordinate)])),
      ),
      ...group.attachments.map(({ atom, leavingAtom, id }) =>
        pair('SAP', listOf([atom + 1, (leavingAtom ?? -1) + 1, quoted(id)])),
      ),
      ...Object.entries(group.fields).flatMap(([key, text]) =>
        text.split('\n').map((line) => pair(key, quoted(line))),
      ),
    ],
  );
}

function collectionEntries({ stereoGroups, collections }: MolfileNotes): string[] {
  const counts = { abs: 0, or: 0, and: 0 };
  return [
    ...stereoGroups.map(({ type, atoms }) =>
      entry(
        [`${STEREO_COLLECTIONS[type]}${type === 'abs' ? '' : ++counts[type]}`],
        [['ATOMS', indexList(atoms)]],
      ),
    ),
    ...collections.map(({ name, atoms, bonds }) =>
      entry(
        [quoted(name)],
        [
          ['ATOMS', indexList(atoms)],
          ['BONDS', indexList(bonds)],
        ],
      ),
    ),
  ];
}

/** From the line that says V3000 to just before `M  END`. */
export function writeV3000({ atoms, bonds, molfile }: ModelData, bondTypes: Uint8Array): string[] {
  const sgroups = molfile?.sgroups ?? [];
  const entries = block('CTAB', [
    `COUNTS ${atoms.count} ${bonds.count} ${sgroups.length} 0 ${molfile?.isChiral ? 1 : 0}`,
    ...block(
      'ATOM',
      Array.from(atoms.elements, (_, atom) => atomEntry(atoms, atom)),
    ),
    ...block(
      'BOND',
      Array.from(bondTypes, (type, bond) => bondEntry(bonds, type, bond)),
    ),
    ...block('SGROUP', sgroups.map(groupEntry)),
    ...block('COLLECTION', molfile ? collectionEntries(molfile) : []),
  ]);
  return [
    '  0  0  0     0  0            999 V3000',
    ...entries.map((text) => PREFIX + (text.match(PIECE) ?? []).join(`-\n${PREFIX}`)),
  ];
}
