import { LARGEST_FORMAL_CHARGE } from '../../model/columns.js';
import { emptySGroup, type SGroup } from '../../model/molfile-notes.js';
import { ZERO_VALENCE } from '../../model/valence.js';
import { isCoordinate } from '../atom-site.js';
import type { Lines } from '../lines.js';
import { parseNumber } from '../numbers.js';
import type { ReadContext } from '../strictness.js';
import { ConnectionTable, HIGHEST_BOND_TYPE } from './connection-table.js';
import { EITHER_DOUBLE, STEREO_COLLECTIONS, WEDGE_BY_CONFIGURATION } from './sgroup-keywords.js';

const PREFIX = /^M +V30 ?/;
/** A keyword's value, or a value by itself: quoted, a list in brackets, or one word. */
const TOKEN = /(?:([A-Z\d]+)=)?("[^"]*(?:""[^"]*)*"|\([^()]*\)|\S+)/gi;
const RANGES = new Map([
  ['CHG', [-LARGEST_FORMAL_CHARGE, LARGEST_FORMAL_CHARGE]],
  ['MASS', [0, 999]],
  ['RAD', [0, 3]],
  ['VAL', [-1, ZERO_VALENCE]],
]);
const NOTE_KEYS = { RAD: 'radical', CFG: 'parity' } as const;
/** These hold indices of bonds, which an edit would leave stale. */
const DROPPED_GROUP_KEYS = ['XBHEAD', 'XBCORR'];

interface Entry {
  values: string[];
  keywords: [key: string, value: string][];
}

function parseEntry(text: string): Entry {
  const entry: Entry = { values: [], keywords: [] };
  for (const match of text.matchAll(TOKEN)) {
    const [key, written] = [match.at(1), match[2]];
    const value = /^".*"$/.test(written) ? written.slice(1, -1).replaceAll('""', '"') : written;
    if (key === undefined) entry.values.push(value);
    else entry.keywords.push([key.toUpperCase(), value]);
  }
  return entry;
}

/** A list is its length and then its members. */
const listIn = (value: string): string[] => parseEntry(value.slice(1, -1)).values.slice(1);

class V3000Reader {
  readonly #lines: Lines;
  readonly #context: ReadContext;
  #table = new ConnectionTable(0);
  #bondCount = 0;
  #hasCounts = false;
  /** From the file's own numbers, which may skip. */
  readonly #atoms = new Map<number, number>();
  readonly #bonds = new Map<number, number>();
  readonly #groupNumbers: string[] = [];
  readonly #parents = new Map<SGroup, string>();

  constructor(lines: Lines, context: ReadContext) {
    this.#lines = lines;
    this.#context = context;
  }

  read(): ConnectionTable {
    const blocks: string[] = [];
    for (let entry = this.#nextEntry(); entry; entry = this.#nextEntry()) {
      const [word = '', name = ''] = entry.values;
      if (word === 'BEGIN') blocks.push(name);
      else if (word === 'END') blocks.pop();
      else if (blocks[0] === 'CTAB' && blocks.length <= 2) this.#readEntry(blocks.at(1), entry);
      else if (blocks.length > 0) this.#table.dropped.add(blocks[0]);
    }
    const { elements, bonds } = this.#table;
    if (!this.#hasCounts) throw this.#lines.error('The molfile has no COUNTS line.');
    const check = (found: number, stated: number, what: string): void => {
      if (found !== stated)
        throw this.#lines.error(`The molfile should have ${stated} ${what}, but has ${found}.`);
    };
    check(this.#atoms.size, elements.length, 'atoms');
    if (this.#context.recovered.length === 0) check(bonds.count, this.#bondCount, 'bonds');
    for (const [group, number] of this.#parents)
      if (this.#groupNumbers.includes(number)) group.parent = this.#groupNumbers.indexOf(number);
    return this.#table;
  }

  /** Null at the end. A line that ends in a hyphen goes on in the next. */
  #nextEntry(): Entry | null {
    const pieces: string[] = [];
    for (;;) {
      const line = this.#lines.expect('"M  END"').trimEnd();
      if (/^M +END/.test(line)) return null;
      if (line !== '' && !PREFIX.test(line)) throw this.#lines.unexpected('"M  V30" or "M  END"');
      const piece = line.replace(PREFIX, '');
      if (!piece.endsWith('-')) return parseEntry(pieces.join('') + piece);
      pieces.push(piece.slice(0, -1));
    }
  }

  #readEntry(block: string | undefined, entry: Entry): void {
    if (entry.values.length === 0) return;
    if (block === 'ATOM') {
      this.#readAtom(entry);
      return;
    }
    try {
      if (block === 'BOND') this.#readBond(entry);
      else if (block === 'SGROUP') this.#readGroup(entry);
      else if (block === 'COLLECTION') this.#readCollection(entry);
      else if (entry.values[0] === 'COUNTS' && !this.#hasCounts) this.#readCounts(entry);
      else this.#table.dropped.add(block ?? entry.values[0]);
    } catch (thrown) {
      this.#context.recover(thrown);
    }
  }

  #readCounts({ values }: Entry): void {
    const [atomCount, bondCount] = values.slice(1).map(Number);
    if (![atomCount, bondCount].every((count) => Number.isInteger(count) && count >= 0))
      throw this.#lines.unexpected('the counts of atoms and bonds');
    this.#table = new ConnectionTable(atomCount);
    this.#table.molfile.isChiral = values[5] === '1';
    this.#bondCount = bondCount;
    this.#hasCounts = true;
  }

  #find(indices: Map<number, number>, word: string | undefined, what: string): number {
    const index = indices.get(Number(word));
    if (index === undefined)
      throw this.#lines.error(`There is no ${what} ${word ?? 'in the list'}.`);
    return index;
  }

  readonly #atom = (word: string): number => this.#find(this.#atoms, word, 'atom');

  readonly #bond = (word: string): number => this.#find(this.#bonds, word, 'bond');

  #readAtom({ values, keywords }: Entry): void {
    const table = this.#table;
    const atom = this.#atoms.size;
    const [number, symbol, ...rest] =
      values[1] === 'NOT' ? [values[0], ...values.slice(2)] : values;
    const position = rest.slice(0, 3).map((word) => parseNumber(word));
    if (position.length < 3 || !position.every(isCoordinate))
      throw this.#lines.unexpected('an atom: a number, a symbol, x, y and z');
    if (atom === table.elements.length)
      throw this.#lines.error(`There are more atoms than the ${atom} that COUNTS gives.`);
    if (this.#atoms.has(Number(number)))
      throw this.#lines.error(`Two atoms have the number ${number}.`);
    this.#atoms.set(Number(number), atom);
    table.positions.set(position, 3 * atom);
    if (symbol.includes('[')) table.dropped.add('atom lists');
    table.setSymbol(atom, symbol.includes('[') ? 'L' : symbol);
    if (Number(rest[3])) table.note(atom).mapNumber = Number(rest[3]);

    for (const [key, written] of keywords) {
      const value = Number(key === 'RGROUPS' ? listIn(written)[0] : written);
      const [least, most] = RANGES.get(key) ?? [];
      // Only a mass may be given exactly.
      const isWhole = key === 'MASS' || Number.isInteger(value);
      if (RANGES.has(key) && !(isWhole && value >= least && value <= most))
        throw this.#lines.unexpected(`a number from ${least} to ${most} for ${key}`);
      if (value === 0) continue;
      if (key === 'CHG') table.charges.set(atom, value);
      else if (key === 'MASS') table.isotopes.set(atom, Math.round(value));
      else if (key === 'RAD' || key === 'CFG') table.note(atom)[NOTE_KEYS[key]] = value;
      else if (key === 'VAL') table.note(atom).valence = value < 0 ? ZERO_VALENCE : value;
      else if (key === 'RGROUPS') table.note(atom).rGroup = value;
      else table.dropped.add(key);
    }
  }

  #readBond({ values, keywords }: Entry): void {
    const { bonds, dropped } = this.#table;
    const type = Number(values[1]);
    if (values.length < 4 || !Number.isInteger(type) || type < 1 || type > HIGHEST_BOND_TYPE)
      throw this.#lines.unexpected('a bond: a number, a type and two atoms');
    const [first, second] = values.slice(2, 4).map(this.#atom);
    if (first === second) throw this.#lines.error('The bond joins an atom to itself.');
    let wedge = 0;
    for (const [key, value] of keywords) {
      if (key !== 'CFG') dropped.add(key);
      else
        wedge =
          type === 2 && value === '2'
            ? EITHER_DOUBLE
            : (WEDGE_BY_CONFIGURATION.at(Number(value)) ?? 0);
    }
    this.#bonds.set(Number(values[0]), bonds.count);
    bonds.add(first, second, type, wedge);
  }

  #readGroup({ values: [number, type = ''], keywords }: Entry): void {
    if (number === 'DEFAULT') {
      this.#table.dropped.add('SGroup defaults');
      return;
    }
    const group = emptySGroup(type.slice(0, 3).toUpperCase());
    for (const [key, value] of keywords) this.#readGroupField(group, key, value);
    this.#table.molfile.sgroups.push(group);
    this.#groupNumbers.push(number);
  }

  #readGroupField(group: SGroup, key: string, value: string): void {
    const list = listIn(value);
    const coordinateAt = (place: number): number => {
      if (isCoordinate(Number(list[place]))) return Number(list[place]);
      throw this.#lines.unexpected(`coordinates for ${key}`);
    };
    if (key === 'ATOMS') group.atoms = list.map(this.#atom);
    else if (key === 'PATOMS') group.parentAtoms = list.map(this.#atom);
    else if (key === 'XBONDS' || key === 'CBONDS')
      group.bonds = group.bonds.concat(list.map(this.#bond));
    else if (key === 'BRKXYZ') group.brackets.push([0, 1, 3, 4].map(coordinateAt));
    else if (key === 'CSTATE')
      group.bondVectors.push({ bond: this.#bond(list[0]), x: coordinateAt(1), y: coordinateAt(2) });
    else if (key === 'SAP')
      group.attachments.push({
        atom: this.#atom(list[0]),
        leavingAtom: Number(list[1]) ? this.#atom(list[1]) : null,
        id: list.at(2) ?? '',
      });
    else if (key === 'PARENT') this.#parents.set(group, value);
    else if (DROPPED_GROUP_KEYS.includes(key)) this.#table.dropped.add(key);
    else
      group.fields[key] = Object.hasOwn(group.fields, key)
        ? `${group.fields[key]}\n${value}`
        : value;
  }

  #readCollection({ values: [name], keywords }: Entry): void {
    const { molfile, dropped } = this.#table;
    const members = (wanted: string): string[] =>
      keywords.flatMap(([key, value]) => (key === wanted ? listIn(value) : []));
    for (const [key] of keywords)
      if (key !== 'ATOMS' && key !== 'BONDS') dropped.add(`a collection's ${key}`);
    const [atoms, bonds] = [members('ATOMS').map(this.#atom), members('BONDS').map(this.#bond)];
    const type = (['abs', 'or', 'and'] as const).find((candidate) =>
      name.toUpperCase().startsWith(STEREO_COLLECTIONS[candidate]),
    );
    if (type && bonds.length === 0) molfile.stereoGroups.push({ type, atoms });
    else molfile.collections.push({ name, atoms, bonds });
  }
}

/** `lines` has just read the line that says V3000. */
export function readV3000(lines: Lines, context: ReadContext): ConnectionTable {
  return new V3000Reader(lines, context).read();
}
