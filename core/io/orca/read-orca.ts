// The output of ORCA 4 to 6.
import type { Calculation, Excitation } from '../../model/annotations.js';
import { checkModelCount } from '../../model/atom-limit.js';
import { bondedByDistance } from '../../model/bare-molecule.js';
import type { ModelData } from '../../model/columns.js';
import { atomicNumberOf, UNKNOWN_ELEMENT } from '../../model/elements.js';
import { emptyStructureFile, type StructureFile } from '../../model/structure-file.js';
import { errorAtLine } from '../../runtime/errors.js';
import { Lines, wordsOf } from '../lines.js';
import type { ReadContext } from '../strictness.js';
import { lineNumberAt } from '../text.js';

const EV_PER_WAVENUMBER = 1.239841984e-4;
const GEOMETRY = /^CARTESIAN COORDINATES \(ANGSTROEM\)/gm;
const SCF_ENERGY = /^Total Energy +: +(\S+) Eh/gm;
/** The same words also end the titles of the tables with spin-orbit coupling. */
const ABSORPTION = /^ *ABSORPTION SPECTRUM VIA TRANSITION ELECTRIC DIPOLE MOMENTS *$/gm;
const MOST_TABLE_HEADER_LINES = 12;

const lastMatch = (text: string, pattern: RegExp): RegExpExecArray | undefined =>
  [...text.matchAll(pattern)].at(-1);

function lastNumber(text: string, pattern: RegExp): number | undefined {
  const match = lastMatch(text, pattern);
  return match && Number(match[1]);
}

interface Table {
  header: string;
  rows: string[][];
  /** False if the text ends inside it. */
  isClosed: boolean;
}

/** The run of lines that match `row`, soon after a title. */
function tableAt(text: string, start: number | undefined, row: RegExp): Table {
  const table: Table = { header: '', rows: [], isClosed: start === undefined };
  const lines = new Lines(text.slice(start ?? text.length));
  while (lines.hasMore && !table.isClosed) {
    const line = lines.next();
    if (row.test(line)) table.rows.push(wordsOf(line));
    else if (table.rows.length > 0 || lines.number > MOST_TABLE_HEADER_LINES)
      table.isClosed = !lines.isUnterminated;
    else table.header += line;
  }
  return table;
}

/** A table that the file ends in is not whole, and gives nothing. */
function lastTable(text: string, title: RegExp, row: RegExp): Table {
  const table = tableAt(text, lastMatch(text, title)?.index, row);
  return table.isClosed ? table : { ...table, rows: [] };
}

function readVibrations(text: string): Pick<Calculation, 'frequencies' | 'irIntensities'> {
  const modes = lastTable(text, /^VIBRATIONAL FREQUENCIES/gm, /^ *\d+: +-?\d/).rows.filter(
    ([, frequency]) => Number(frequency) !== 0,
  );
  const { header, rows } = lastTable(text, /^IR SPECTRUM/gm, /^ *\d+: +-?\d/);
  // Before version 5, the column headed T**2 is the one in km/mol.
  const column = header.includes('km/mol') ? 3 : 2;
  const intensities = new Map(rows.map((row) => [row[0], Number(row[column])]));
  return {
    frequencies: modes.map(([, frequency]) => Number(frequency)),
    irIntensities: modes.map(([mode]) => intensities.get(mode) ?? NaN),
  };
}

function readExcitations(text: string, groundMultiplicity: number | undefined): Excitation[] {
  const { rows } = lastTable(text, ABSORPTION, /^ *(\d+-\S+ +-> |\d+ +-?\d+\.\d+ )/);
  const excitations = rows.flatMap((row): Excitation[] => {
    if (row[1] === '->') {
      // Version 6 names each state as its root, its multiplicity and its symmetry.
      const multiplicity = Number(/-(\d+)/.exec(row[2])?.[1]) || null;
      return row[0].startsWith('0-')
        ? [{ energy: Number(row[3]), oscillatorStrength: Number(row[6]), multiplicity }]
        : [];
    }
    const isForbidden = row[3] === 'spin';
    const ofClosedShell = isForbidden ? Number(/mult=(\d+)/.exec(row.join(' '))?.[1] ?? 3) : 1;
    return [
      {
        energy: EV_PER_WAVENUMBER * Number(row[1]),
        oscillatorStrength: isForbidden ? 0 : Number(row[3]),
        multiplicity: groundMultiplicity === 1 ? ofClosedShell : null,
      },
    ];
  });
  return excitations.sort((first, second) => first.energy - second.energy);
}

/** `text` runs from one geometry's title to the next. */
function readGeometry(text: string, warnings: string[]): ModelData | undefined {
  const { rows, isClosed } = tableAt(text, 0, /^ *\S+( +-?\d+\.\d+){3} *$/);
  if (!isClosed || rows.length === 0) return undefined;
  // A ghost atom has a colon and no nucleus; an embedding potential has an angle bracket.
  const elements = Uint8Array.from(rows, ([symbol]) => atomicNumberOf(symbol) ?? UNKNOWN_ELEMENT);
  const positions = Float64Array.from(rows.flatMap((row) => row.slice(1).map(Number)));
  const energy = lastMatch(text, SCF_ENERGY)?.[1];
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
  for (const [index, start] of starts.entries()) {
    await checkpoint(start / text.length);
    const model = readGeometry(text.slice(start, starts.at(index + 1)), file.warnings);
    if (model) file.models.push(model);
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
