// One [ moleculetype ] of a GROMACS topology, with its terms spelled out.
import { sum } from '../../math/sum.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { COULOMB, partnersIn, type Term } from '../system.js';
import {
  failAt,
  numberAt,
  numbersFrom,
  wholeNumberAt,
  type Row,
  type Section,
} from './preprocess.js';
import { KILOJOULES, type TypeTables } from './type-tables.js';

/** In kcal/mol/Å². A water that GROMACS only knows as rigid gets Amber's bonds, for when it is freed. */
const WATER_STIFFNESS = 553;
/** Force fields have up to 3. With no limit, a protein's exclusions would be all of its pairs. */
const MOST_EXCLUDED_BONDS = 10;

export interface TopologyAtom {
  name: string;
  type: string;
  element: number | undefined;
  residueName: string;
  residueNumber: string;
  charge: number;
  mass: number;
}

/** Ryckaert and Bellemans's powers of cos(φ − 180°), as a constant and the cosines of multiples of φ. */
function expandPowers([c0, c1, c2, c3, c4, c5]: number[]): number[][] {
  const factors = [
    -c1 - (3 * c3) / 4 - (5 * c5) / 8,
    (c2 + c4) / 2,
    -c3 / 4 - (5 * c5) / 16,
    c4 / 8,
    -c5 / 16,
  ];
  const constant = c0 + c2 / 2 + (3 * c4) / 8 - sum(factors);
  return [constant / 2, ...factors].map((factor, fold) => [factor / KILOJOULES, fold, 0]);
}

const periodic = ([phase, barrier, fold]: number[]): number[][] => [
  [barrier / KILOJOULES, fold, phase / DEGREES_PER_RADIAN],
];

/** By section and function: the count of parameters, and the terms that they make. GROMACS's springs have a factor of ½. */
const FORMS: Partial<Record<string, [count: number, convert: (values: number[]) => number[][]]>> = {
  'bonds 1': [2, ([nanometres, stiffness]) => [[stiffness / KILOJOULES / 200, 10 * nanometres]]],
  'angles 1': [
    2,
    ([degrees, stiffness]) => [[stiffness / KILOJOULES / 2, degrees / DEGREES_PER_RADIAN]],
  ],
  'dihedrals 1': [3, periodic],
  'dihedrals 3': [6, expandPowers],
  'dihedrals 4': [3, periodic],
  'dihedrals 9': [3, periodic],
};
const BONDED_SECTIONS = {
  bonds: [2, 'bonds'],
  angles: [3, 'angles'],
  dihedrals: [4, 'torsions'],
} as const;

export class MoleculeType {
  readonly atoms: TopologyAtom[] = [];
  readonly terms = {
    bonds: [] as Term[],
    angles: [] as Term[],
    torsions: [] as Term[],
    scaledPairs: [] as Term[],
    cmaps: [] as Term[],
    virtualSites: [] as Term[],
  };
  readonly #listedExclusions: number[][] = [];
  readonly #excludedBonds: number;
  readonly #tables: TypeTables;
  /** A section that cannot be simulated is a fault only if the molecule is in the system. */
  readonly #sections: Section[] = [];

  constructor(row: Row, tables: TypeTables) {
    this.#excludedBonds = wholeNumberAt(row, 1, 'nrexcl', MOST_EXCLUDED_BONDS);
    this.#tables = tables;
  }

  add(section: Section): void {
    this.#sections.push(section);
  }

  /** Reads its sections, the first time that it is called. */
  spellOut(): this {
    for (const { name, rows } of this.#sections.splice(0))
      for (const row of rows) this.#readRow(name, row);
    return this;
  }

  listExclusions(): number[][] {
    const bonded = partnersIn(
      this.terms.bonds.map(({ atoms }) => atoms),
      this.atoms.length,
    );
    const near = bonded.flatMap((_, start) => {
      let reached = [start];
      for (let step = 0; step < this.#excludedBonds; step++)
        reached = [...new Set([...reached, ...reached.flatMap((atom) => bonded[atom])])];
      return reached.map((atom) => [start, atom]);
    });
    return [...near, ...this.#listedExclusions];
  }

  #readRow(section: string, row: Row): void {
    if (section === 'atoms') this.#readAtom(row);
    else if (Object.hasOwn(BONDED_SECTIONS, section))
      this.#readBonded(section as keyof typeof BONDED_SECTIONS, row);
    else if (section === 'pairs' && row.words[2] === '2') this.#readStatedPair(row);
    else if (section === 'pairs') this.#readPair(row);
    else if (section === 'cmap') this.#readCmap(row);
    else if (section === 'settles') this.#readSettle(row);
    else if (section === 'exclusions') {
      const [first, ...others] = this.#atomsIn(row, row.words.length);
      for (const other of others) this.#listedExclusions.push([first, other]);
    } else if (
      section === 'virtual_sites3' &&
      row.words[4] === '1' &&
      numberAt(row, 5) === numberAt(row, 6)
    )
      this.terms.virtualSites.push({
        atoms: this.#atomsIn(row, 4),
        parameters: [numberAt(row, 5)],
      });
    else failAt(row, `The topology's [ ${section} ] cannot be simulated here.`, 'unsupported');
  }

  #atomsIn(row: Row, count: number): number[] {
    return Array.from({ length: count }, (_, place) => {
      const atom = numberAt(row, place) - 1;
      return atom in this.atoms ? atom : failAt(row, `The molecule has no atom ${atom + 1}.`);
    });
  }

  #readAtom(row: Row): void {
    const [, type, residueNumber, residueName, name] = row.words;
    const known = this.#tables.requireAtomType(row, type);
    if (numberAt(row, 0) !== this.atoms.length + 1 || row.words.length < 5)
      failAt(row, 'Atoms must be numbered in order, and each be named.');
    const [charge, mass] = [known.charge, known.mass].map((usual, place) =>
      row.words.length > 6 + place ? numberAt(row, 6 + place) : usual,
    );
    if (mass < 0) failAt(row, `An atom cannot have a mass of ${mass}.`);
    this.atoms.push({
      name,
      type,
      element: known.element,
      residueName,
      residueNumber,
      charge,
      mass,
    });
  }

  #readBonded(section: keyof typeof BONDED_SECTIONS, row: Row): void {
    const [width, kind] = BONDED_SECTIONS[section];
    const atoms = this.#atomsIn(row, width);
    if (new Set(atoms).size < width) failAt(row, 'This term names one atom twice.');
    const form = row.words.length > width ? numberAt(row, width) : 1;
    const [count, convert] =
      FORMS[`${section} ${form}`] ??
      failAt(row, `Function ${form} of [ ${section} ] cannot be simulated here.`, 'unsupported');
    const types = this.#bondedTypes(atoms);
    const own = numbersFrom(row, width + 1);
    const rows =
      own.length > 0 ? [own] : this.#tables.find(`${section.slice(0, -1)}types`, form, types);
    if (!rows?.every(({ length }) => length >= count))
      failAt(row, `There are no parameters for ${types.join('-')}.`);
    const terms = rows
      .flatMap(convert)
      .filter(([stiffness]) => kind !== 'torsions' || stiffness !== 0);
    for (const parameters of terms) this.terms[kind].push({ atoms, parameters });
  }

  #bondedTypes(atoms: number[]): string[] {
    return atoms.map((atom) => this.#tables.atomTypes.get(this.atoms[atom].type)?.bondedName ?? '');
  }

  #readCmap(row: Row): void {
    const atoms = this.#atomsIn(row, 5);
    const types = this.#bondedTypes(atoms);
    const parameters =
      this.#tables.findCmap(types) ?? failAt(row, `There is no CMAP for ${types.join('-')}.`);
    this.terms.cmaps.push({ atoms, parameters });
  }

  /** Function 2 states the Coulomb term's scale and charges, and the well. */
  #readStatedPair(row: Row): void {
    const [scale, first, last, ...well] = [3, 4, 5, 6, 7].map((place) => numberAt(row, place));
    this.terms.scaledPairs.push({
      atoms: this.#atomsIn(row, 2),
      parameters: [...this.#tables.toCoefficients(well), scale * COULOMB * first * last],
    });
  }

  #readPair(row: Row): void {
    if ((row.words.at(2) ?? '1') !== '1')
      failAt(row, `Function ${row.words[2]} of [ pairs ] cannot be simulated here.`, 'unsupported');
    const tables = this.#tables;
    const atoms = this.#atomsIn(row, 2);
    const [first, last] = atoms.map((atom) => this.atoms[atom]);
    const stated =
      row.words.length > 4
        ? numbersFrom(row, 3)
        : tables.find('pairtypes', 1, [first.type, last.type])?.[0];
    if (!stated && !tables.scales.generates)
      failAt(row, `There are no parameters for the pair ${first.type}-${last.type}.`);
    const coefficients = stated
      ? tables.toCoefficients(stated)
      : tables
          .coefficientsBetween(first.type, last.type)
          .map((value) => tables.scales.lennardJones * value);
    this.terms.scaledPairs.push({
      atoms,
      parameters: [...coefficients, tables.scales.coulomb * COULOMB * first.charge * last.charge],
    });
  }

  #readSettle(row: Row): void {
    const [oxygen] = this.#atomsIn(row, 1);
    if (!(oxygen + 2 in this.atoms)) failAt(row, 'A rigid water needs two atoms after its oxygen.');
    for (const [first, second, column] of [
      [0, 1, 2],
      [0, 2, 2],
      [1, 2, 3],
    ])
      this.terms.bonds.push({
        atoms: [oxygen + first, oxygen + second],
        parameters: [WATER_STIFFNESS, 10 * numberAt(row, column)],
      });
  }
}
