import ATOMIC_WEIGHTS from '../../model/atomic-weights.json';
import { isCoordinate } from '../atom-site.js';
import { wordsOf, type Lines } from '../lines.js';
import { parseNumber } from '../numbers.js';
import type { ReadContext } from '../strictness.js';
import { ConnectionTable, HIGHEST_BOND_TYPE } from './connection-table.js';
import { PropertyBlock } from './property-block.js';

const [SPACE, POINT, ZERO] = [32, 46, 48];
const RADICAL_CODE = 4;
const ATOM_LINE = 'an atom: x, y, z and a symbol';

const signedIntegerIn = (field: string): number =>
  /^\s*[+-]?\d*\s*$/.test(field) ? Number(field) : NaN;

/** The integer in a field of three columns; 0 if it is blank, and NaN if it is something else. */
function integerAt(line: string, start: number, width = 3): number {
  let value = 0;
  const end = Math.min(start + width, line.length);
  for (let at = start; at < end; at++) {
    const digit = line.charCodeAt(at) - ZERO;
    if (digit >= 0 && digit <= 9) value = 10 * value + digit;
    else if (digit !== SPACE - ZERO || value > 0) return signedIntegerIn(line.slice(start, end));
  }
  return value;
}

/** Lays out in its columns an atom that was typed with any spacing. Its coordinates are left blank. */
function alignAtom(words: string[]): string {
  const [symbol = '', difference = '', ...fields] = words.slice(3);
  return (
    ' '.repeat(31) +
    symbol.padEnd(3) +
    difference.padStart(2) +
    fields.map((field) => field.padStart(3)).join('')
  );
}

/** Returns whether the fields of mass and charge could be read. */
function readAtomFields(table: ConnectionTable, atom: number, line: string): boolean {
  const difference = integerAt(line, 34, 2);
  const chargeCode = integerAt(line, 36);
  const [parity, valence, mapNumber] = [
    integerAt(line, 39),
    integerAt(line, 48),
    integerAt(line, 60),
  ];
  const isChargeKnown = chargeCode >= 0 && chargeCode <= 7;
  const massNumber = Math.round(ATOMIC_WEIGHTS[table.elements[atom]]) + difference;
  const isMassKnown = difference === 0 || massNumber > 0;
  if (difference && isMassKnown) table.isotopes.set(atom, massNumber);
  if (chargeCode === RADICAL_CODE) table.note(atom).radical = 2;
  else if (chargeCode && isChargeKnown) table.charges.set(atom, RADICAL_CODE - chargeCode);
  if (parity) table.note(atom).parity = parity;
  if (valence) table.note(atom).valence = valence;
  if (mapNumber) table.note(atom).mapNumber = mapNumber;
  return isChargeKnown && isMassKnown;
}

function readAtom(table: ConnectionTable, atom: number, lines: Lines, warnings: string[]): void {
  let line = lines.expect('its last atom');
  const isAligned =
    line.charCodeAt(5) === POINT &&
    line.charCodeAt(15) === POINT &&
    line.charCodeAt(25) === POINT &&
    line.charCodeAt(30) === SPACE;
  const words = isAligned ? null : wordsOf(line);
  for (let axis = 0; axis < 3; axis++) {
    const value = words
      ? parseNumber(words.at(axis) ?? '')
      : parseNumber(line, 10 * axis, 10 * axis + 10);
    if (!isCoordinate(value)) throw lines.unexpected(ATOM_LINE);
    table.positions[3 * atom + axis] = value;
  }
  if (words) line = alignAtom(words);
  const symbol = line.charCodeAt(32) === SPACE ? line[31] : line.slice(31, 34).trim();
  if (symbol <= '9' && symbol !== '*') throw lines.unexpected(ATOM_LINE);
  table.setSymbol(atom, symbol);
  if (!readAtomFields(table, atom, line))
    warnings.push(
      lines.remark('the code of mass or charge is not one of the format, so it was ignored.'),
    );
}

function readBond(table: ConnectionTable, lines: Lines): void {
  const { line } = lines;
  const atomCount = table.elements.length;
  const [first, second, type] = [integerAt(line, 0), integerAt(line, 3), integerAt(line, 6)];
  if (!(first > 0 && second > 0 && type > 0 && type <= HIGHEST_BOND_TYPE))
    throw lines.unexpected('a bond: two atoms and a type, three columns each');
  if (first > atomCount || second > atomCount || first === second)
    throw lines.error(`The bond joins atoms ${first} and ${second}, of ${atomCount} atoms.`);
  table.bonds.add(first - 1, second - 1, type, integerAt(line, 9));
}

/** `lines` has just read the counts. */
export function readV2000(lines: Lines, context: ReadContext, warnings: string[]): ConnectionTable {
  const counts = lines.line;
  const [atomCount, bondCount] = [integerAt(counts, 0), integerAt(counts, 3)];
  if (!(atomCount >= 0 && bondCount >= 0) || counts.trim() === '')
    throw lines.unexpected('the counts of atoms and bonds, three columns each');
  const table = new ConnectionTable(atomCount);
  table.molfile.isChiral = integerAt(counts, 12) === 1;

  for (let atom = 0; atom < atomCount; atom++) readAtom(table, atom, lines, warnings);
  for (let bond = 0; bond < bondCount; bond++) {
    lines.expect('its last bond');
    try {
      readBond(table, lines);
    } catch (thrown) {
      context.recover(thrown);
    }
  }

  let properties: PropertyBlock | undefined;
  while (lines.hasMore && !/^(>|\$\$\$\$)/.test(lines.peek())) {
    if (/^M +END/.test(lines.next())) return table;
    try {
      (properties ??= new PropertyBlock(table, lines)).readLine();
    } catch (thrown) {
      context.recover(thrown);
    }
  }
  const doubt = lines.hasMore ? '' : ', so the file may be cut off, and charges lost';
  warnings.push(lines.remark(`"M  END" should follow${doubt}.`));
  return table;
}
