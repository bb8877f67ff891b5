import type { UnitCell } from '../model/columns.js';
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
  hetero = false;
  residueName = '';
  residueNumber = 0;
  insertionCode = '';
  chainId = '';
  segmentId = '';
  x = NaN;
  y = NaN;
  z = NaN;
  occupancy = NaN;
  bFactor = NaN;
  formalCharge = 0;
}

export function isCoordinate(value: number): boolean {
  return Math.abs(value) <= MAX_COORDINATE_ANGSTROM;
}

/** Null for the 1 Å and zero placeholders of structures with no crystal, and for non-cells. */
export function toUnitCell([a, b, c, alpha, beta, gamma]: number[]): UnitCell | null {
  const isReal =
    [a, b, c].every((edge) => edge > 0) &&
    [a, b, c].some((edge) => edge !== 1) &&
    [alpha, beta, gamma].every((angle) => angle > 0 && angle < 180);
  return isReal ? { a, b, c, alpha, beta, gamma } : null;
}
