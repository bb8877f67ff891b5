// The output of ORCA 4 to 6.
import type { Calculation, Excitation } from '../../model/annotations.js';
import { checkAtomCount, checkModelCount } from '../../model/atom-limit.js';
import { bondedByDistance } from '../../model/bare-molecule.js';
import type { ModelData } from '../../model/columns.js';
import { atomicNumberOf, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import { isCoordinate } from '../atom-site.js';
import { Lines, wordsOf } from '../lines.js';
import { parseNumber } from '../numbers.js';
import type { ReadContext } from '../strictness.js';
import { lineNumberAt } from '../text.js';

const EV_PER_WAVENUMBER = 1.239841984e-4;
const GEOMETRY = /^CARTESIAN COORDINATES \(ANGSTROEM\)/gm;
const SCF_ENERGY = /^Total Energy +: +(\S+) Eh/gm;
/** The same words also end the titles of the tables with spin-orbit coupling. */
const ABSORPTION = /^ *ABSORPTION SPECTRUM VIA TRANSITION ELECTRIC DIPOLE MOMENTS *$/gm;
const MODE_ROW = /^ *\d+: +-?\d/;
const MOST_TABLE_HEADER_LINES = 12;

const lastMatch = (text: string, pattern: RegExp): RegExpExecArray | undefined =>
  [...text.matchAll(pattern)].at(-1);

/** Where a table or a result begins. */
interface Place {
  text: string;
  start: number;
}

function refuse({ text, start }: Place, problem: string): never {
  throw errorAtLine('parse', lineNumberAt(text, start), `What begins here has ${problem}.`);
}

function numberIn(
  place: Place,
  word = '',
  isUsable: (value: number) => boolean = Number.isFinite,
): number {
  return word !== '' && isUsable(Number(word))
    ? Number(word)
    : refuse(place, `${quote(word)} in place of a number`);
}

function lastNumber(text: string, pattern: RegExp): number | undefined {
  const match = lastMatch(text, pattern);
  return match && numberIn({ text, start: match.index }, match[1]);
}

interface Table extends Place {
  header: string;
  rows: string[][];
  /** The lines just before and just after the rows. */
  borders: string[];
  /** False if the text ends inside it. */
  isClosed: boolean;
}

/** The run of lines that match `row`, soon after a title. */
function tableAt(text: string, start: number | undefined, row: RegExp): Table {
  const table: Table = {
    text,
    start: start ?? text.length,
    header: '',
    rows: [],
    borders: ['', ''],
    isClosed: start === undefined,
  };
  const lines = new Lines(text.slice(table.start));
  while (lines.hasMore && !table.isClosed) {
    const line = lines.next();
    if (row.test(line)) {
      table.rows.push(wordsOf(line));
      continue;
    }
    table.borders[Math.sign(table.rows.length)] = line;
    if (table.rows.length > 0 || lines.number > MOST_TABLE_HEADER_LINES)
      table.isClosed = !lines.isUnterminated;
    else table.header += line;
  }
  // A table ends with a blank line or a rule, so rows that go on after any other were broken by it.
  if (table.isClosed && table.rows.length > 0 && /\w/.test(lines.line) && row.test(lines.peek()))
    refuse(table, `${quote(lines.line.trim(), 70)} among its rows`);
  return table;
}

/** A table that the file ends in is not whole, and gives nothing. */
function lastTable(text: string, title: RegExp, row: RegExp): Table {
  const table = tableAt(text, lastMatch(text, title)?.index, row);
  return table.isClosed ? table : { ...table, rows: [] };
}

function readVibrations(text: string): Pick<Calculation, 'frequencies' | 'irIntensities'> {
  const vibrations = lastTable(text, /^VIBRATIONAL FREQUENCIES/gm, MODE_ROW);
  const modes = vibrations.rows.filter(([, frequency]) => Number(frequency) !== 0);
  const bands = lastTable(text, /^IR SPECTRUM/gm, MODE_ROW);
  // Before version 5, the column headed T**2 is the one in km/mol.
  const column = bands.header.includes('km/mol') ? 3 : 2;
  const intensities = new Map(bands.rows.map((row) => [row[0], parseNumber(row.at(column) ?? '')]));
  return {
    frequencies: modes.map(([, frequency]) => numberIn(vibrations, frequency)),
    irIntensities: modes.map(([mode]) => intensities.get(mode) ?? NaN),
  };
}

function readExcitations(text: string, groundMultiplicity: number | undefined): Excitation[] {
  const table = lastTable(text, ABSORPTION, /^ *(\d+-\S+ +-> |\d+ +-?\d+\.\d+ )/);
  const excitations = table.rows.flatMap((row): Excitation[] => {
    if (row[1] === '->') {
      // Version 6 names each state as its root, its multiplicity and its symmetry.
      const multiplicity = Number(/-(\d+)/.exec(row[2])?.[1]) || null;
      return row[0].startsWith('0-')
        ? [
            {
              energy: numberIn(table, row[3]),
              oscillatorStrength: numberIn(table, row[6]),
              multiplicity,
            },
          ]
        : [];
    }
    const isForbidden = row[3] === 'spin';
    const ofClosedShell = isForbidden ? Number(/mult=(\d+)/.exec(row.join(' '))?.[1] ?? 3) : 1;
    return [
      {
        energy: EV_PER_WAVENUMBER * numberIn(table, row[1]),
        oscillatorStrength: isForbidden ? 0 : numberIn(table, row[3]),
        multiplicity: groundMultiplicity === 1 ? ofClosedShell : null,
      },
    ];
  });
  return excitations.sort((first, second) => first.energy - second.energy);
}

/** `text` ends where the next geometry begins. */
function readGeometry(text: string, start: number, warnings: string[]): ModelData | undefined {
  const table = tableAt(text, start, /^ *\S+( +-?\d+\.\d+){3} *$/);
  const { rows, isClosed } = table;
  if (!isClosed || rows.length === 0) return undefined;
  const stray = table.borders.find((line) => /\d/.test(line));
  if (stray) refuse(table, `${quote(stray.trim(), 70)} in place of an atom`);
  // A ghost atom has a colon and no nucleus; an embedding potential has an angle bracket.
  const elements = Uint8Array.from(rows, ([symbol]) => atomicNumberOf(symbol) ?? UNKNOWN_ELEMENT);
  const positions = Float64Array.from(
    rows.flatMap((row) => row.slice(1).map((word) => numberIn(table, word, isCoordinate))),
  );
  const energy = lastMatch(text.slice(start), SCF_ENERGY)?.[1];
  return {
    ...bondedByDistance(elements, positions, warnings),
    properties: energy ? { scfEnergyHartree: energy } : {},
  };
}

/** Each geometry is a model. The results are the last that the file gives. */
export async function read(text: string, { checkpoint }: ReadContext): Promise<StructureFile> {
  const file = emptyStructureFile();
  const starts = Array.from(text.matchAll(GEOMETRY), ({ index }) => index);
  checkModelCount(starts.length);
  let atomCount = 0;
  for (const [index, start] of starts.entries()) {
    await checkpoint(start / text.length);
    const model = readGeometry(text.slice(0, starts.at(index + 1)), start, file.warnings);
    if (!model) continue;
    checkAtomCount((atomCount += model.atoms.count));
    file.models.push(model);
  }
  const hasEnded = text.includes('ORCA TERMINATED NORMALLY');
  if (file.models.length === 0) {
    const line = lineNumberAt(text, text.trimEnd().length);
    throw errorAtLine(
      hasEnded ? 'parse' : 'truncated',
      line,
      'The ORCA output ends with no Cartesian coordinates.',
    );
  }
  if (!hasEnded)
    file.warnings.push(
      'ORCA did not end normally: the job failed or is still running, or the file is cut off.',
    );
  if (/SCF NOT CONVERGED|SCF is NOT converged/i.test(text))
    file.warnings.push('An SCF did not converge.');
  if (/optimization did not converge/i.test(text))
    file.warnings.push('The optimisation did not converge.');

  const multiplicity = lastNumber(text, /^ *Multiplicity +Mult +\.+ +(\d+)/gm);
  file.notes = {
    charge: lastNumber(text, /^ *Total Charge +Charge +\.+ +(-?\d+)/gm),
    multiplicity,
    calculation: {
      scfEnergyHartree: lastNumber(text, SCF_ENERGY) ?? null,
      finalEnergyHartree: lastNumber(text, /^FINAL SINGLE POINT ENERGY +(\S+)\s/gm) ?? null,
      ...readVibrations(text),
      excitations: readExcitations(text, multiplicity),
    },
  };
  return file;
}
