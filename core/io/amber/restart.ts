// Amber's inpcrd and rst7 files, as text.
import { checkAtomCount } from '../../model/atom-limit.js';
import { errorAtLine, quote } from '../../runtime/errors.js';

const FIELD_WIDTH = 12;
const FIELDS_PER_LINE = 6;
const LINE_LENGTH = 80;
/** Amber's unit of time is 1/20.455 ps. */
export const AMBER_VELOCITY_UNIT = 20.455;

export interface Restart {
  positions: Float64Array;
  /** In Å/ps. */
  velocities: Float64Array | null;
  /** Three lengths and three angles. */
  cell: number[] | null;
}

/** The second line has the count of atoms, and perhaps a time and a temperature. */
const COUNT_LINE = /^\s*(\d+)(\s*[-+]?\d*\.[-+\dED]*){0,4}\s*$/i;

export const isRestart = (text: string): boolean =>
  COUNT_LINE.test(text.slice(0, 1000).split('\n').at(1)?.slice(0, LINE_LENGTH) ?? '');

/** Large numbers touch each other, and scripts do not always keep to the columns. */
function readFields(line: string, lineNumber: number): number[] {
  const words = line.trim().split(/\s+/).filter(Boolean);
  if (words.every((word) => Number.isFinite(Number(word)))) return words.map(Number);
  const fields = line.trimEnd().match(new RegExp(`.{1,${FIELD_WIDTH}}`, 'g')) ?? [];
  const bad = fields.find((field) => !field.trim() || !Number.isFinite(Number(field)));
  if (bad === undefined) return fields.map(Number);
  const cause = /\*|nan/i.test(bad)
    ? ' The run that wrote it blew up, or its atoms strayed too far.'
    : '';
  throw errorAtLine('parse', lineNumber, `${quote(bad.trim())} is not a number.${cause}`);
}

/** Shows in a file that keeps to the columns. */
function checkLastNumber(lines: string[]): void {
  const [first, last] = [lines[2], lines[lines.length - 1]].map((line) => line.trimEnd());
  const isFixed = (line: string): boolean =>
    line.length % FIELD_WIDTH === 0 && /^( *-?\d+\.\d{7})*$/.test(line);
  const rest = last.length % FIELD_WIDTH;
  if (
    rest > 0 &&
    isFixed(first) &&
    isFixed(last.slice(0, -rest)) &&
    /^ *-?[\d.]*$/.test(last.slice(-rest))
  )
    throw errorAtLine('truncated', lines.length, 'The file is cut off within its last number.');
}

export function readRestart(text: string): Restart {
  const lines = text.trimEnd().split('\n');
  const atomCount = parseInt(lines[1]);
  checkAtomCount(atomCount);
  if (atomCount === 0) throw errorAtLine('empty', 2, 'The restart has no atoms.');
  if (lines.length > 2) checkLastNumber(lines);
  let next = 2;
  const readBlock = (count: number, what: string): number[] => {
    const values: number[] = [];
    while (values.length < count && next < lines.length)
      for (const value of readFields(lines[next], ++next)) values.push(value);
    if (values.length === count) return values;
    throw errorAtLine(
      values.length < count ? 'truncated' : 'parse',
      next,
      `There are ${values.length} numbers for the ${what} of ${atomCount} atoms, and not ${count}.`,
    );
  };
  const positions = Float64Array.from(readBlock(3 * atomCount, 'positions'));
  const rest = lines.slice(next).filter((line) => line.trim());
  // The velocities of two atoms fill one line too, but none is as large as an angle of a box.
  const isOnlyCell =
    rest.length === 1 &&
    (3 * atomCount > FIELDS_PER_LINE ||
      readFields(rest[0], lines.length).some((value) => value > 15));
  const velocities =
    rest.length === 0 || isOnlyCell
      ? null
      : Float64Array.from(
          readBlock(3 * atomCount, 'velocities'),
          (value) => value * AMBER_VELOCITY_UNIT,
        );
  const cell = lines.slice(next).flatMap((line, offset) => readFields(line, next + offset + 1));
  if (cell.length === 0) return { positions, velocities, cell: null };
  if ((cell.length !== 3 && cell.length !== 6) || cell.some((value) => value < 0))
    throw errorAtLine(
      cell.length > 6 ? 'parse' : 'truncated',
      lines.length,
      'The file should end with the three lengths and three angles of a box, or with all of the velocities.',
    );
  return {
    positions,
    velocities,
    cell: cell.some((value, at) => at < 3 && value > 0) ? cell : null,
  };
}
