// van Duin's ffield file. Parameters have the names of Chenoweth, van Duin and Goddard, J. Phys. Chem. A 112, 1040 (2008).
import { parseNumber } from '../../io/numbers.js';
import { errorAtLine, LabtagsError, quote } from '../../runtime/errors.js';

// The columns of each section, in the file's order. A dash is one that no term uses.
// prettier-ignore
const COLUMNS = {
  general: [
    'boc1', 'boc2', 'coa2', 'trip4', 'trip3', 'lp3', 'ovun6', 'trip2', 'ovun7', 'ovun8', 'trip1',
    'taperStart', 'taperEnd', '-', 'val6', 'lp1', 'val9', 'val10', '-', 'pen2', 'pen3', 'pen4', '-',
    'tor2', 'tor3', 'tor4', '-', 'cot2', 'vdw1', 'orderCutoffPercent', 'coa4', 'ovun4', 'ovun3', 'val8',
    'bondSoftness', '-', '-', 'tripleBondFlag', 'coa3',
  ],
  atom: [
    'sigmaRadius', 'valence', 'mass', 'vdwRadius', 'wellDepth', 'shielding', 'piRadius', 'outerElectrons',
    'alpha', 'vdwShielding', 'angleValence', 'ovun5', '-', 'electronegativity', 'halfHardness', 'hydrogenBondRole',
    'doublePiRadius', 'lp2', '-', 'boc4', 'boc3', 'boc5', '-', '-',
    'ovun2', 'val3', '-', 'correctionValence', 'val5', 'coreRadius', 'coreEnergy', 'coreSteepness',
  ],
  bond: [
    'sigmaEnergy', 'piEnergy', 'doublePiEnergy', 'be1', 'bo5', 'correctsOneThree', 'bo6', 'ovun1',
    'be2', 'bo3', 'bo4', '-', 'bo1', 'bo2', 'correctsOvercoordination',
  ],
  offDiagonal: ['wellDepth', 'vdwRadius', 'alpha', 'sigmaRadius', 'piRadius', 'doublePiRadius'],
  angle: ['supplementDegrees', 'val1', 'val2', 'coa1', 'val7', 'pen1', 'val4'],
  torsion: ['v1', 'v2', 'v3', 'tor1', 'cot1'],
  hydrogenBond: ['restLength', 'hb1', 'hb2', 'hb3'],
} as const;

const NUMBERS_PER_LINE = 8;
const MOST_ROWS = 20_000;
/** Files for ACKS2 have some hundreds here, and others a placeholder of 0 or 0.5. */
const LEAST_ACKS2_SOFTNESS = 10;

export type Row<Section extends keyof typeof COLUMNS> = Record<
  Exclude<(typeof COLUMNS)[Section][number], '-'>,
  number
>;

/** For the atom types with these numbers, counted from 1. In a torsion, 0 is any. */
export interface Entry<Section extends keyof typeof COLUMNS> {
  types: number[];
  row: Row<Section>;
}

export interface ReaxParameters {
  general: Row<'general'>;
  atoms: (Row<'atom'> & { name: string })[];
  bonds: Entry<'bond'>[];
  offDiagonals: Entry<'offDiagonal'>[];
  angles: Entry<'angle'>[];
  torsions: Entry<'torsion'>[];
  hydrogenBonds: Entry<'hydrogenBond'>[];
  warnings: string[];
}

const toRow = <Section extends keyof typeof COLUMNS>(
  section: Section,
  values: number[],
): Row<Section> =>
  Object.fromEntries(COLUMNS[section].map((name, at) => [name, values[at]])) as Row<Section>;

const withoutRemark = (line: string): string => line.replace(/[!#].*/, '').trim();

class FfieldLines {
  readonly #lines: string[];
  #read = 0;

  constructor(text: string) {
    this.#lines = text.split('\n');
  }

  get isAtEnd(): boolean {
    return this.#lines.slice(this.#read).every((line) => withoutRemark(line) === '');
  }

  /** Of the next line that is not blank. Fortran's columns can run into a minus sign. */
  words(what: string): string[] {
    while (this.#read < this.#lines.length) {
      const line = withoutRemark(this.#lines[this.#read++]);
      if (line !== '') return line.split(/\s+|(?<=\d)(?=-)/);
    }
    throw new LabtagsError('truncated', `The ReaxFF file ends before ${what}.`);
  }

  numbers(count: number, what: string, words = this.words(what)): number[] {
    const values = words.slice(0, count).map((word) => parseNumber(word.replace(/d/i, 'e')));
    if (values.length === count && values.every(Number.isFinite)) return values;
    return this.refuse(`${what} needs ${count} number${count > 1 ? 's' : ''}`);
  }

  count(what: string): number {
    const [count] = this.numbers(1, `the count of ${what}`);
    if (Number.isInteger(count) && count >= 0 && count <= MOST_ROWS) return count;
    return this.refuse(`the count of ${what} must be a whole number up to ${MOST_ROWS}`);
  }

  /** Passes over lines of remarks, up to one of data. */
  skipHeading(isData: (words: string[]) => boolean, what: string): void {
    for (;;) {
      const before = this.#read;
      if (!isData(this.words(what))) continue;
      this.#read = before;
      return;
    }
  }

  refuse(problem: string): never {
    const found = quote(this.#lines[this.#read - 1].trim());
    throw errorAtLine('parse', this.#read, `In a ReaxFF file, ${problem}, but there is ${found}.`);
  }
}

const isNumeric = (word: string): boolean => /^[+-]?\.?\d/.test(word);
const isRowOfNumbers = (words: string[]): boolean =>
  words.length > 2 && words.slice(1, 4).every(isNumeric);

function readGeneral(lines: FfieldLines): Row<'general'> {
  const isCount = ([first]: string[]): boolean =>
    /^\d{2,3}$/.test(first) && Number(first) >= COLUMNS.general.length;
  try {
    lines.skipHeading(isCount, 'its parameters');
  } catch {
    throw new LabtagsError(
      'wrong-format',
      'This is no ReaxFF ffield file, which starts with a title and the count of its 39 general parameters.',
    );
  }
  const count = lines.count('general parameters');
  return toRow(
    'general',
    Array.from({ length: count }, () => lines.numbers(1, 'a general parameter')[0]),
  );
}

function readAtoms(lines: FfieldLines): ReaxParameters['atoms'] {
  const count = lines.count('atom types');
  lines.skipHeading(isRowOfNumbers, 'its atom types');
  return Array.from({ length: count }, () => {
    const [name, ...first] = lines.words('an atom type');
    if (isNumeric(name))
      lines.refuse(
        'each atom type has four lines (the variant ReaxFF-lg, with five, is not supported)',
      );
    const what = `the atom type ${name}`;
    const values = [
      lines.numbers(NUMBERS_PER_LINE, what, first),
      ...[2, 3, 4].map(() => lines.numbers(NUMBERS_PER_LINE, what)),
    ];
    return { ...toRow('atom', values.flat()), name };
  });
}

function readEntries<Section extends keyof typeof COLUMNS>(
  lines: FfieldLines,
  section: Section,
  typeCount: number,
  what: string,
): Entry<Section>[] {
  const count = lines.count(what);
  if (section === 'bond' && count > 0) lines.skipHeading(isRowOfNumbers, `its ${what}`);
  const { length } = COLUMNS[section];
  return Array.from({ length: count }, () => {
    const own = `each of the ${what}`;
    const values = lines.numbers(typeCount + Math.min(length, NUMBERS_PER_LINE), own);
    const types = values.splice(0, typeCount);
    if (!types.every((type) => Number.isInteger(type) && type >= 0))
      lines.refuse(`${own} starts with ${typeCount} atom types`);
    if (length > NUMBERS_PER_LINE) values.push(...lines.numbers(length - NUMBERS_PER_LINE, own));
    return { types, row: toRow(section, values) };
  });
}

export function readFfield(text: string): ReaxParameters {
  const lines = new FfieldLines(text);
  const required = {
    general: readGeneral(lines),
    atoms: readAtoms(lines),
    bonds: readEntries(lines, 'bond', 2, 'bonds'),
    offDiagonals: readEntries(lines, 'offDiagonal', 2, 'off-diagonal terms'),
    angles: readEntries(lines, 'angle', 3, 'angles'),
    torsions: readEntries(lines, 'torsion', 4, 'torsions'),
  };
  const warnings: string[] = [];
  const { bondSoftness } = required.general;
  if (bondSoftness >= LEAST_ACKS2_SOFTNESS)
    warnings.push(
      `The ReaxFF file has a bond softness of ${bondSoftness}, so it seems fitted for ACKS2. Charges here are by EEM, which gives wrong energies with such a file.`,
    );
  const isShort = lines.isAtEnd;
  if (isShort) warnings.push('The ReaxFF file ends before its hydrogen bonds, so there are none.');
  const hydrogenBonds = isShort ? [] : readEntries(lines, 'hydrogenBond', 3, 'hydrogen bonds');
  return { ...required, hydrogenBonds, warnings };
}
