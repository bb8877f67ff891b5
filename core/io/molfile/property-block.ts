// The lines of a V2000 molfile that follow its bonds.
import { emptySGroup, type SGroup } from '../../model/molfile-notes.js';
import { isCoordinate } from '../atom-site.js';
import { wordsOf, type Lines } from '../lines.js';
import type { ConnectionTable } from './connection-table.js';
import {
  DATA_LINE_LENGTH,
  FIELD_DESCRIPTION,
  PAIRED_FIELDS,
  TEXT_FIELDS,
} from './sgroup-keywords.js';

/** These repeat what other lines say. */
const REDUNDANT = ['SLB', 'PXA', 'REG'];
const TEXT_COLUMN = 11;

export class PropertyBlock {
  readonly #table: ConnectionTable;
  readonly #lines: Lines;
  readonly #groups = new Map<number, SGroup>();
  readonly #superseded = new Set<string>();
  #pendingData = '';

  constructor(table: ConnectionTable, lines: Lines) {
    this.#table = table;
    this.#lines = lines;
  }

  readLine(): void {
    const lines = this.#lines;
    const { line } = lines;
    const [kind = '', keyword = '', ...values] = wordsOf(line);
    if (kind === 'M') {
      this.#readProperty(keyword, values);
    } else if (kind === 'A') {
      this.#table.note(this.#atom(keyword)).alias = lines.expect("an atom's alias").trim();
    } else if (kind === 'G') {
      // An old abbreviation, which an SGroup repeats.
      lines.expect("a group's name");
    } else if (kind === 'V' || kind === 'S' || /^[ \d]{3} [TF] /.test(line)) {
      this.#table.dropped.add(kind === 'V' ? 'atom values' : 'atom lists');
    } else if (kind !== '') {
      throw lines.unexpected('"M  END" or a property, if the counts of atoms and bonds are right');
    }
  }

  #integer(word: string | undefined, least: number, most: number, what: string): number {
    const value = Number(word ?? NaN);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw this.#lines.unexpected(`${what} from ${least} to ${most}`);
  }

  #coordinate(field = '0'): number {
    if (isCoordinate(Number(field))) return Number(field);
    throw this.#lines.unexpected("an SGroup's coordinates");
  }

  readonly #atom = (word: string | undefined): number =>
    this.#integer(word, 1, this.#table.elements.length, 'atoms') - 1;

  readonly #bond = (word: string | undefined): number =>
    this.#integer(word, 1, this.#table.bonds.count, 'bonds') - 1;

  #group(word: string | undefined): SGroup {
    const group = this.#groups.get(Number(word));
    if (group) return group;
    throw this.#lines.error(`No "M  STY" line has declared SGroup ${word ?? ''}.`);
  }

  /** A count, then that many entries of `size` words each. */
  #entries([count = 'a count of', ...words]: string[], size: number): string[][] {
    if (words.length !== size * Number(count)) throw this.#lines.unexpected(`${count} entries`);
    return Array.from({ length: Number(count) }, (_, index) =>
      words.slice(size * index, size * (index + 1)),
    );
  }

  /** The first line of charges or radicals cancels those of the atom block, and likewise for isotopes. */
  #supersede(what: 'charges' | 'isotopes'): void {
    if (this.#superseded.has(what)) return;
    this.#superseded.add(what);
    this.#table[what].clear();
    if (what === 'charges') for (const note of this.#table.notes.values()) delete note.radical;
  }

  #readProperty(keyword: string, values: string[]): void {
    const table = this.#table;
    const forEachAtom = (
      least: number,
      most: number,
      set: (atom: number, value: number) => unknown,
    ): void => {
      for (const [atom, value] of this.#entries(values, 2))
        set(this.#atom(atom), this.#integer(value, least, most, 'values'));
    };
    if (keyword === 'CHG' || keyword === 'RAD') this.#supersede('charges');
    if (keyword === 'ISO') this.#supersede('isotopes');

    if (keyword === 'CHG') forEachAtom(-15, 15, (atom, charge) => table.charges.set(atom, charge));
    else if (keyword === 'RAD')
      forEachAtom(0, 3, (atom, radical) => (table.note(atom).radical = radical));
    else if (keyword === 'ISO')
      forEachAtom(0, 999, (atom, massNumber) => table.isotopes.set(atom, massNumber));
    else if (keyword === 'RGP')
      forEachAtom(0, 999, (atom, rGroup) => (table.note(atom).rGroup = rGroup));
    else if (
      !this.#readGroupList(keyword, values) &&
      !this.#readGroupPart(keyword, values) &&
      !REDUNDANT.includes(keyword)
    )
      table.dropped.add(keyword);
  }

  /** Lines about several SGroups. Returns whether it knows the keyword. */
  #readGroupList(keyword: string, values: string[]): boolean {
    const { sgroups } = this.#table.molfile;
    if (keyword === 'SDS') {
      for (const [id] of this.#entries(values.slice(1), 1)) this.#group(id).fields.ESTATE = 'E';
      return true;
    }
    if (!['STY', 'SPL', 'SBT'].includes(keyword) && !Object.hasOwn(PAIRED_FIELDS, keyword))
      return false;
    for (const [id, value] of this.#entries(values, 2)) {
      if (keyword === 'STY')
        this.#groups.set(Number(id), sgroups[sgroups.push(emptySGroup(value)) - 1]);
      else if (keyword === 'SPL') this.#group(id).parent = sgroups.indexOf(this.#group(value));
      else if (keyword === 'SBT')
        this.#group(id).fields.BRKTYP = value === '1' ? 'PAREN' : 'BRACKET';
      else this.#group(id).fields[PAIRED_FIELDS[keyword as keyof typeof PAIRED_FIELDS]] = value;
    }
    return true;
  }

  /** Lines about one SGroup. Returns whether it knows the keyword. */
  #readGroupPart(keyword: string, [id, ...values]: string[]): boolean {
    const { line } = this.#lines;
    const text = line.slice(TEXT_COLUMN).trimEnd();
    switch (keyword) {
      case 'SAL':
      case 'SPA': {
        const atoms = this.#group(id)[keyword === 'SAL' ? 'atoms' : 'parentAtoms'];
        for (const [atom] of this.#entries(values, 1)) atoms.push(this.#atom(atom));
        return true;
      }
      case 'SBL':
        for (const [bond] of this.#entries(values, 1)) this.#group(id).bonds.push(this.#bond(bond));
        return true;
      case 'SDI':
        this.#group(id).brackets.push(
          [0, 1, 2, 3].map((place) =>
            this.#coordinate(line.slice(13 + 10 * place, 23 + 10 * place)),
          ),
        );
        return true;
      case 'SBV':
        this.#group(id).bondVectors.push({
          bond: this.#bond(values[0]),
          x: this.#coordinate(values.at(1)),
          y: this.#coordinate(values.at(2)),
        });
        return true;
      case 'SAP':
        for (let start = 13; start < line.trimEnd().length; start += 11) {
          const [atom, leaving, name = ''] = wordsOf(line.slice(start, start + 11));
          this.#group(id).attachments.push({
            atom: this.#atom(atom),
            leavingAtom: Number(leaving) ? this.#atom(leaving) : null,
            id: name,
          });
        }
        return true;
      case 'SDT':
        this.#readFieldDescription(this.#group(id), text);
        return true;
      case 'SCD':
        this.#pendingData += text.padEnd(DATA_LINE_LENGTH);
        return true;
      case 'SED': {
        const fields: Partial<Record<string, string>> = this.#group(id).fields;
        fields.FIELDDATA =
          (fields.FIELDDATA === undefined ? '' : `${fields.FIELDDATA}\n`) +
          (this.#pendingData + text).trimEnd();
        this.#pendingData = '';
        return true;
      }
      default: {
        if (!Object.hasOwn(TEXT_FIELDS, keyword)) return false;
        const group = this.#group(id);
        const isMultiplier = keyword === 'SMT' && group.type === 'MUL';
        group.fields[isMultiplier ? 'MULT' : TEXT_FIELDS[keyword as keyof typeof TEXT_FIELDS]] =
          text;
        return true;
      }
    }
  }

  #readFieldDescription({ fields }: SGroup, text: string): void {
    let start = 0;
    for (const [key, width] of FIELD_DESCRIPTION) {
      const value = text.slice(start, start + width).trim();
      if (value) fields[key] = value;
      start += width;
    }
  }
}
