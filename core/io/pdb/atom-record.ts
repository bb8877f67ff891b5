import { atomicNumberOf } from '../../model/elements.js';
import { isStandardResidueName } from '../../model/nomenclature.js';
import { errorAtLine, quote } from '../../runtime/errors.js';
import { AtomSite, isCoordinate } from '../atom-site.js';
import { parseNumber } from '../numbers.js';
import { OverflowCounter } from './overflow-counter.js';

/** An atom record is complete once it reaches the end of z. */
export const SHORTEST_ATOM_RECORD = 54;
const MOST_REMEMBERED_TAILS = 1000;

/** Columns are counted from 1 and include both ends, as in the wwPDB format guide. */
export function textIn(line: string, first: number, last: number): string {
  return line.slice(first - 1, last).trim();
}

export function numberIn(line: string, first: number, last: number): number {
  return parseNumber(line, first - 1, Math.min(last, line.length));
}

type Tail = Pick<AtomSite, 'segmentId' | 'element' | 'isDeuterium' | 'formalCharge'>;

/** Columns 73 to 80. */
function readTail(line: string): Tail {
  const symbol = textIn(line, 77, 78);
  const charge = textIn(line, 79, 80);
  const chargeParts = /^(\d?)([+-])(\d?)$/.exec(charge);
  // Before 1996, these columns held the entry's id and the line's number.
  if (/\d$/.test(charge) && charge !== '0' && !chargeParts)
    return { segmentId: '', element: undefined, isDeuterium: false, formalCharge: 0 };
  return {
    segmentId: textIn(line, 73, 76),
    // A two-letter symbol one column late would otherwise read as its first letter.
    element: atomicNumberOf(/^[A-Za-z]$/.test(charge) ? symbol + charge : symbol),
    isDeuterium: symbol === 'D' && !/^[A-Za-z]$/.test(charge),
    formalCharge: chargeParts
      ? Number(chargeParts[2] + (chargeParts[1] || chargeParts[3] || '1'))
      : 0,
  };
}

/** Reads ATOM and HETATM records, remembering what earlier ones showed of the file's dialect. */
export class AtomRecordReader {
  readonly serials = new OverflowCounter(5);
  readonly residueNumbers = new OverflowCounter(4);
  /** The first line whose occupancy or B-factor was there but was no number. */
  firstUnreadableLine: number | undefined;

  readonly #site = new AtomSite();
  readonly #longChainIds = new Set<string>();
  /** A file has only a few different endings to its atom records. */
  readonly #tails = new Map<string, Tail>();
  #residueColumns = '';

  /** The result is overwritten by the next call. */
  read(line: string, lineNumber: number): AtomSite {
    const site = this.#site;
    site.x = this.#coordinate(line, lineNumber, 31, 'x');
    site.y = this.#coordinate(line, lineNumber, 39, 'y');
    site.z = this.#coordinate(line, lineNumber, 47, 'z');
    site.hetero = line.startsWith('H');

    // Some writers let a six-digit serial spill into the record's name.
    const isWide = !site.hetero && line[5] !== ' ';
    const serial = isWide ? numberIn(line, 5, 11) : this.serials.next(line.slice(6, 11));
    site.serial = Number.isNaN(serial) ? site.serial + 1 : serial;

    site.name = textIn(line, 13, 16);
    site.nameStartsEarly = line[12] !== ' ';
    site.altLoc = textIn(line, 17, 17);
    const residueColumns = line.slice(17, 27);
    if (residueColumns !== this.#residueColumns) this.#readResidue(line, lineNumber);
    this.#residueColumns = residueColumns;

    site.occupancy = this.#optionalNumber(line, lineNumber, 55, 1);
    site.bFactor = this.#optionalNumber(line, lineNumber, 61, NaN);

    const tailColumns = line.slice(72, 80);
    const tail = this.#tails.get(tailColumns) ?? readTail(line);
    if (this.#tails.size < MOST_REMEMBERED_TAILS) this.#tails.set(tailColumns, tail);
    site.segmentId = tail.segmentId;
    site.element = tail.element;
    site.isDeuterium = tail.isDeuterium;
    site.formalCharge = tail.formalCharge;
    return site;
  }

  #coordinate(line: string, lineNumber: number, first: number, axis: string): number {
    const last = first + 7;
    const value = numberIn(line, first, last);
    if (isCoordinate(value)) return value;
    const advice = line.includes('\t')
      ? ' PDB columns are fixed, so tabs cannot stand for spaces.'
      : '';
    const found = quote(line.slice(first - 1, last));
    throw errorAtLine(
      'parse',
      lineNumber,
      `Columns ${first} to ${last} should hold the ${axis} coordinate, but hold ${found}.${advice}`,
    );
  }

  #optionalNumber(line: string, lineNumber: number, first: number, whenBlank: number): number {
    const value = numberIn(line, first, first + 5);
    if (!Number.isNaN(value)) return value;
    if (textIn(line, first, first + 5) === '') return whenBlank;
    this.firstUnreadableLine ??= lineNumber;
    return NaN;
  }

  #readResidue(line: string, lineNumber: number): void {
    const site = this.#site;
    // Column 21 is the fourth letter of a name (TIP3) or the first of a two-letter chain id.
    const shortName = textIn(line, 18, 20);
    const longName = textIn(line, 18, 21);
    const longChainId = line.slice(20, 22);
    const hasLongChainId =
      !longChainId.includes(' ') &&
      !isStandardResidueName(longName) &&
      (isStandardResidueName(shortName) || this.#longChainIds.has(longChainId));
    if (hasLongChainId) this.#longChainIds.add(longChainId);
    site.residueName = hasLongChainId ? shortName : longName;
    site.chainId = hasLongChainId ? longChainId : textIn(line, 22, 22);

    // CHARMM lets a fifth digit spill into the insertion code.
    const hasFiveDigits = /\d/.test(line[26]);
    const field = line.slice(22, 26);
    const number = hasFiveDigits ? numberIn(line, 23, 27) : this.residueNumbers.next(field);
    site.insertionCode = hasFiveDigits ? '' : textIn(line, 27, 27);
    if (!Number.isNaN(number)) {
      site.residueNumber = number;
    } else if (/^[ *]+$/.test(field)) {
      site.residueNumber = 0;
    } else {
      const message = `Columns 23 to 26 should hold the residue number, but hold ${quote(field)}.`;
      throw errorAtLine('parse', lineNumber, message);
    }
  }
}

export function recordName(line: string): string {
  return /^ATOM[\s\d]/.test(line) ? 'ATOM' : line.slice(0, 6).trimEnd();
}
