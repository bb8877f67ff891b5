// Errors against measurements. test/reference/spectra-prediction.test.js measures them, and fails if they move.
import type { Method } from '../forcefield/methods.js';
import type { QuantumMethod } from '../quantum/models.js';
import type { Nucleus } from './nmr/multiplets.js';
import TABLE from './typical-errors.json';

export const TYPICAL_ERRORS: {
  /** The median, in cm⁻¹. */
  ir: Partial<Record<Method, number>>;
  /** The median, in eV. */
  uvvis: Partial<Record<QuantumMethod, number>>;
  /** The mean in ppm, atom by atom, for the molecules that scripts/fit-shift-model.py holds back. */
  nmr: Partial<Record<Nucleus, number>>;
} = TABLE;
