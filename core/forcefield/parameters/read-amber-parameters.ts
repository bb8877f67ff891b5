// Amber's .dat and .frcmod files (The Amber Reference Manual, "Parameter File Formats").
import { isParameter } from '../../io/parameter-range.js';
import { errorAtLine, LabtagsError, quote } from '../../runtime/errors.js';
import {
  keyOfTypes,
  setOfTable,
  USUAL_DIVISORS,
  type CosineTerm,
  type ParameterSet,
} from './parameter-set.js';
import { readAmberLibrary } from './read-amber-library.js';

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)([ed][-+]?\d+)?$/i;
const SECTION_NAME = /^(MASS|BOND|ANGL|DIHE|IMPR|NONB|HBON|IPOL|CMAP|LJED)[A-Z]*\s*$/;

interface Line {
  text: string;
  number: number;
}

function fail(line: Line, wanted: string): never {
  throw errorAtLine('parse', line.number, `${quote(line.text.trim(), 60)} is not ${wanted}.`);
}

function readNumbers(line: Line, text: string, count: number, wanted: string): number[] {
  const words = text.trim().split(/\s+/).slice(0, count);
  const numbers = words.map((word) => (NUMBER.test(word) ? Number(word.replace(/d/i, 'e')) : NaN));
  return numbers.length === count && numbers.every(isParameter) ? numbers : fail(line, wanted);
}

/** Types are parted by hyphens and padded with spaces. */
function readEntry(
  line: Line,
  typeCount: number,
  numberCount: number,
  wanted: string,
): [string[], number[]] {
  const pattern = new RegExp(
    `^\\s*${new Array(typeCount).fill('([^\\s-]{1,4})').join(' *- *')}\\s(.*)`,
  );
  const [, ...parts] = pattern.exec(line.text) ?? fail(line, wanted);
  return [parts.slice(0, -1), readNumbers(line, parts[typeCount], numberCount, wanted)];
}

function readByType(lines: Line[], count: number, wanted: string): [string, number[]][] {
  return lines.map((line) => {
    const [, type, rest] = /^\s*(\S+)(.*)/.exec(line.text) ?? fail(line, wanted);
    return [type, readNumbers(line, rest, count, wanted)];
  });
}

/** Those of the 1-4 pair. A later term of a torsion keeps the `earlier` ones unless it states its own. */
function readDivisors(line: Line, earlier = Object.values(USUAL_DIVISORS)): number[] {
  return Object.keys(USUAL_DIVISORS).map((name, place) => {
    const stated = new RegExp(`${name} *= *([\\d.]+)`).exec(line.text)?.[1];
    return stated
      ? readNumbers(line, stated, 1, `a torsion with a number for ${name}`)[0]
      : earlier[place];
  });
}

/** A negative periodicity says that another term follows, whose types may be left blank. */
function readTorsions(lines: Line[], { torsions }: ParameterSet): void {
  const wanted = 'four types with a divisor, a barrier, a phase and a periodicity';
  let open: { key: string; terms: CosineTerm[] } | null = null;
  for (const line of lines) {
    const isBare: boolean = open !== null && /^\s{8}/.test(line.text);
    const [types, [divisor, barrier, phase, periodicity]]: [string[] | null, number[]] = isBare
      ? [null, readNumbers(line, line.text, 4, wanted)]
      : readEntry(line, 4, 4, wanted);
    if (!(divisor > 0 && isParameter(barrier / divisor))) fail(line, wanted);
    const key: string = types ? keyOfTypes(types) : (open?.key ?? '');
    const earlier: CosineTerm[] = open?.key === key ? open.terms : [];
    const fold = Math.round(Math.abs(periodicity));
    const terms: CosineTerm[] = [
      ...earlier.filter((term) => term[1] !== fold),
      [barrier / divisor, fold, phase],
    ];
    const divisors = readDivisors(
      line,
      earlier.length > 0 ? torsions.get(key)?.divisors : undefined,
    );
    torsions.set(key, { terms, divisors });
    open = periodicity < 0 ? { key, terms } : null;
  }
}

function readCmaps(lines: Line[], { cmaps }: ParameterSet): void {
  const text = lines
    .map((line) => line.text)
    .filter((line) => !line.startsWith('%COMMENT'))
    .join('\n');
  for (const map of text.split(/^%FLAG +CMAP_COUNT.*/m).slice(1)) {
    const wordsOf = (flag: string): string[] =>
      new RegExp(`^%FLAG +CMAP_${flag}([^%]*)`, 'm').exec(map)?.[1].trim().split(/\s+/) ?? [];
    const grid = wordsOf('PARAMETER').map(Number);
    if (grid.length !== Number(wordsOf('RESOLUTION')[0]) ** 2 || !grid.every(isParameter))
      throw errorAtLine(
        'parse',
        lines[0].number,
        'A CMAP does not have as many numbers as its resolution calls for.',
      );
    for (const residue of wordsOf('RESLIST').slice(1)) cmaps.set(residue, grid);
  }
}

const SECTION_READERS: Partial<Record<string, (lines: Line[], set: ParameterSet) => void>> = {
  MASS(lines, { masses }) {
    for (const [type, [mass]] of readByType(lines, 1, 'a type and its mass'))
      masses.set(type, mass);
  },
  BOND(lines, { bonds }) {
    for (const [types, values] of lines.map((line) =>
      readEntry(line, 2, 2, 'two types, a stiffness and a length'),
    ))
      bonds.set(keyOfTypes(types), values);
  },
  ANGL(lines, { angles }) {
    for (const [types, values] of lines.map((line) =>
      readEntry(line, 3, 2, 'three types, a stiffness and an angle'),
    ))
      angles.set(keyOfTypes(types), values);
  },
  DIHE: readTorsions,
  IMPR(lines, { impropers }) {
    for (const line of lines) {
      const [types, values] = readEntry(
        line,
        4,
        3,
        'four types with a barrier, a phase and a periodicity',
      );
      // Some programs write a divisor first, as for a torsion. No phase is between 0 and 180.
      const hasDivisor = values[0] === 1 && ![0, 180].includes(values[1]);
      const [barrier, phase, periodicity] = hasDivisor
        ? readEntry(line, 4, 4, 'an improper')[1].slice(1)
        : values;
      impropers.set(types.join(' '), [barrier, Math.round(Math.abs(periodicity)), phase]);
    }
  },
  NONB(lines, { wells }) {
    for (const [type, values] of readByType(lines, 2, 'a type, a radius and a depth'))
      wells.set(type, values);
  },
  CMAP: readCmaps,
  LJED(lines) {
    if (lines.length > 0)
      throw errorAtLine(
        'unsupported',
        lines[0].number,
        'Lennard-Jones terms for single pairs (LJEDIT) are not read.',
      );
  },
};

function readFrcmod(lines: Line[], set: ParameterSet): void {
  const sections: { name: string; body: Line[] }[] = [];
  for (const line of lines) {
    const name = SECTION_NAME.exec(line.text)?.[1];
    if (name) sections.push({ name, body: [] });
    else if (/^END\s*$/.test(line.text)) break;
    else if (!/^\s*(#|$)/.test(line.text)) sections.at(-1)?.body.push(line);
  }
  for (const { name, body } of sections) SECTION_READERS[name]?.(body, set);
}

/** Its sections have no names, and are ended by blank lines. */
function readDat(lines: Line[], set: ParameterSet): void {
  const blocks: Line[][] = [[]];
  for (const line of lines.slice(1)) {
    if (/^\s*(END\s*)?$/.test(line.text)) blocks.push([]);
    else blocks[blocks.length - 1].push(line);
  }
  const wellsAt = blocks.findIndex((block) => /^\S+ +RE\s*$/.test(block.at(0)?.text ?? ''));
  if (wellsAt < 5)
    throw new LabtagsError('wrong-format', 'This is not a whole Amber .dat, .frcmod or .lib file.');
  // The bonds follow a line that lists the hydrophilic types.
  const bodies = [blocks[0], blocks[1].slice(1), ...blocks.slice(2, 5), blocks[wellsAt].slice(1)];
  for (const [place, name] of ['MASS', 'BOND', 'ANGL', 'DIHE', 'IMPR', 'NONB'].entries())
    SECTION_READERS[name]?.(bodies[place], set);
  // Each of these lines lists types that share the first one's well.
  for (const { text } of blocks.slice(6, wellsAt).flat()) {
    const [first, ...others] = text.trim().split(/\s+/);
    const well = set.wells.get(first);
    for (const other of others) if (well && !set.wells.has(other)) set.wells.set(other, well);
  }
}

/** Reads a .dat, a .frcmod or a .lib, whichever the text is. */
export function readAmberParameters(text: string): ParameterSet {
  const set = setOfTable();
  const lines = text.split(/\r\n?|\n/).map((line, index) => ({ text: line, number: index + 1 }));
  if (/^\s*!!index/.test(text)) set.templates = readAmberLibrary(lines.map((line) => line.text));
  else if (lines.some((line) => SECTION_NAME.test(line.text))) readFrcmod(lines, set);
  else readDat(lines, set);
  return set;
}
