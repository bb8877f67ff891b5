// Errors against measurements. test/reference/spectra-prediction.test.js measures them, and fails if they move.
import type { Nucleus } from './nmr/multiplets.js';
import TABLE from './typical-errors.json';

export const TYPICAL_ERRORS: {
  /** The median by the level, in cm⁻¹. */
  ir: Partial<Record<string, number>>;
  /** The median by the level, in eV. */
  uvvis: Partial<Record<string, number>>;
  /** The mean in ppm, atom by atom, for the molecules that scripts/fit-shift-model.py holds back. */
  nmr: Partial<Record<Nucleus, number>>;
  /** The mean in ppm for small molecules, by the level and then the element. */
  giao: Partial<Record<string, Partial<Record<string, number>>>>;
} = TABLE;
