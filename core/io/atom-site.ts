import { LARGEST_FORMAL_CHARGE } from '../model/columns.js';
import { LabtagsError, quote } from '../runtime/errors.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';

/** One atom as a reader finds it. Readers refill a single one of these for every row. */
export class AtomSite {
  serial = 0;
  name = '';
  /** True if the name stood where PDB's columns put a two-letter element. */
  nameStartsEarly = false;
  altLoc = '';
  /** Undefined if the file does not say. */
  element: number | undefined = undefined;
  isDeuterium = false;
  hetero = false;
  residueName = '';
  residueNumber = 0;
  insertionCode = '';
  chainId = '';
  segmentId = '';
  subchainId = '';
  x = NaN;
  y = NaN;
  z = NaN;
  occupancy = NaN;
  bFactor = NaN;
  formalCharge = 0;
}

/** The columns hold small integers, in which any other number would wrap around. */
export function checkFormalCharge(charge: number, atomName: string): number {
  if (!(Math.abs(charge) > LARGEST_FORMAL_CHARGE)) return charge;
  throw new LabtagsError(
    'parse',
    `Atom ${quote(atomName)} has a formal charge of ${charge}, which no atom can have.`,
  );
}

export function isCoordinate(value: number): boolean {
  return Math.abs(value) <= MAX_COORDINATE_ANGSTROM;
}
