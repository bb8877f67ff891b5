// The force field of a GROMACS topology, turned from nm and kJ/mol into Å and kcal/mol.
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { quote } from '../../runtime/errors.js';
import { cmapPatches } from '../cmap.js';
import { ANY_TYPE, keyOfTypes } from '../parameters/parameter-set.js';
import { failAt, numberAt, numbersFrom, type Row, type Section } from './preprocess.js';

export const KILOJOULES = 4.184;

export interface AtomType {
  /** What bonded terms call it. */
  bondedName: string;
  element: number | undefined;
  mass: number;
  charge: number;
  /** σ and ε, or C6 and C12, as the file has them. */
  well: number[];
}

const BONDED_TABLES = new Map([
  ['bondtypes', 2],
  ['angletypes', 3],
  ['dihedraltypes', 4],
  ['pairtypes', 2],
  ['nonbond_params', 2],
  ['constrainttypes', 2],
]);
/** Type 9 is type 1 with several terms allowed. */
const familyOf = (table: string, form: number): string =>
  `${table} ${table === 'dihedraltypes' && form === 9 ? 1 : form}`;

/** Its columns vary, and are counted back from the particle type. */
function readAtomType(row: Row): AtomType {
  const { words } = row;
  const particle = words.findLastIndex((word, place) => place > 2 && /^[ASVD]$/.test(word));
  if (particle < 0) failAt(row, 'This atom type has no particle type.');
  const optional = words.slice(1, particle - 2);
  const element = optional.findLast((word) => /^\d+$/.test(word));
  return {
    bondedName:
      optional.length === 2 || (optional.length === 1 && !element) ? optional[0] : words[0],
    element: element && element !== '0' ? Number(element) : undefined,
    mass: numberAt(row, particle - 2),
    charge: numberAt(row, particle - 1),
    well: [numberAt(row, particle + 1), numberAt(row, particle + 2)],
  };
}

export class TypeTables {
  readonly atomTypes = new Map<string, AtomType>();
  /** Of the 1-4 pairs. */
  scales = { generates: false, lennardJones: 1, coulomb: 1 };
  /** Of the maps that have been asked for. */
  cmapPatches: number[] = [];
  #combinationRule = 1;
  readonly #cmaps = new Map<string, { row: Row; start?: number }>();
  readonly #families = new Map<string, Map<string, number[][]>>();

  /** For an atom's row. A type that cannot be simulated is a fault only if it is used. */
  requireAtomType(row: Row, name = ''): AtomType {
    const type = this.atomTypes.get(name) ?? failAt(row, `There is no atom type ${quote(name)}.`);
    if (!((type.element ?? 0) in ELEMENT_SYMBOLS))
      failAt(row, `The atom type ${quote(name)} has an atomic number that is no element's.`);
    if (type.well.some((value) => value < 0))
      failAt(
        row,
        `The negative Lennard-Jones parameter of ${quote(name)} cannot be simulated here.`,
        'unsupported',
      );
    return type;
  }

  /** Returns false for a section that is not about types. */
  read({ name, rows }: Section): boolean {
    const width = BONDED_TABLES.get(name);
    if (name === 'defaults') for (const row of rows) this.#readDefaults(row);
    else if (name === 'atomtypes')
      for (const row of rows) this.atomTypes.set(row.words[0], readAtomType(row));
    else if (name === 'cmaptypes')
      for (const row of rows) this.#cmaps.set(row.words.slice(0, 5).join(' '), { row });
    else if (width) this.#readTable(name, rows, width);
    else return name === 'implicit_genborn_params';
    return true;
  }

  /** The parameters of each term for these types. Of entries with wildcards, the first with the fewest is taken. */
  find(table: string, form: number, types: string[]): number[][] | undefined {
    const entries = this.#families.get(familyOf(table, form));
    const exact = entries?.get(keyOfTypes(types));
    if (exact ?? types.length < 4) return exact;
    const fitting = [...(entries ?? [])]
      .map(([key, terms]) => ({ pattern: key.split(' '), terms }))
      .filter(({ pattern }) =>
        [types, types.toReversed()].some((own) =>
          pattern.every((type, place) => type === ANY_TYPE || type === own[place]),
        ),
      );
    const countAny = ({ pattern }: (typeof fitting)[number]): number =>
      pattern.filter((type) => type === ANY_TYPE).length;
    return fitting.sort((a, b) => countAny(a) - countAny(b)).at(0)?.terms;
  }

  /** Where the map for these five types starts among the patches, and its cells a side. */
  findCmap(types: string[]): number[] | undefined {
    const map = this.#cmaps.get(types.join(' '));
    if (!map) return undefined;
    const side = numberAt(map.row, 6);
    if (map.start === undefined) {
      const grid = numbersFrom(map.row, 8).map((energy) => energy / KILOJOULES);
      if (!Number.isInteger(side) || side < 1 || grid.length !== side * side)
        failAt(map.row, `This CMAP has ${grid.length} numbers, and not ${side} by ${side}.`);
      map.start = this.cmapPatches.length;
      this.cmapPatches = this.cmapPatches.concat(cmapPatches(grid, side));
    }
    return [map.start, side];
  }

  /** A and B of A/r¹² − B/r⁶, from the file's two numbers. */
  toCoefficients([first, second]: number[]): number[] {
    const [twelfth, sixth] =
      this.#combinationRule === 1
        ? [second, first]
        : [4 * second * first ** 12, 4 * second * first ** 6];
    return [(1e12 * twelfth) / KILOJOULES, (1e6 * sixth) / KILOJOULES];
  }

  coefficientsBetween(first: string, second: string): number[] {
    const [a, b] = [first, second].map((type) => this.atomTypes.get(type)?.well ?? [0, 0]);
    const combined = [
      this.#combinationRule === 2 ? (a[0] + b[0]) / 2 : Math.sqrt(a[0] * b[0]),
      Math.sqrt(a[1] * b[1]),
    ];
    return this.toCoefficients(this.find('nonbond_params', 1, [first, second])?.[0] ?? combined);
  }

  #readDefaults(row: Row): void {
    if (numberAt(row, 0) !== 1)
      failAt(row, "Buckingham's potential cannot be simulated here.", 'unsupported');
    const [lennardJones = 1, coulomb = 1] = numbersFrom(row, 3) as (number | undefined)[];
    this.#combinationRule = numberAt(row, 1);
    if (![1, 2, 3].includes(this.#combinationRule))
      failAt(row, `There is no combination rule ${this.#combinationRule}.`);
    this.scales = { generates: /^y/i.test(row.words.at(2) ?? ''), lennardJones, coulomb };
  }

  #readTable(name: string, rows: Row[], width: number): void {
    let previous = '';
    for (const row of rows) {
      // An old form of dihedral names only two atoms: the middle ones, or an improper's outer ones.
      const isShort = width === 4 && /^\d$/.test(row.words[2]);
      const form = numberAt(row, isShort ? 2 : width);
      const [first, second] = row.words;
      const ofShort =
        form === 2 ? [first, ANY_TYPE, ANY_TYPE, second] : [ANY_TYPE, first, second, ANY_TYPE];
      const key = keyOfTypes(isShort ? ofShort : row.words.slice(0, width));
      const parameters = numbersFrom(row, (isShort ? 2 : width) + 1);
      if (['pairtypes', 'nonbond_params'].includes(name) && parameters.length < 2)
        failAt(row, 'A pair of types needs two Lennard-Jones parameters.');

      const entries = this.#families.get(familyOf(name, form)) ?? new Map<string, number[][]>();
      this.#families.set(familyOf(name, form), entries);
      const terms = (form === 9 && key === previous ? entries.get(key) : undefined) ?? [];
      terms.push(parameters);
      entries.set(key, terms);
      previous = key;
    }
  }
}
