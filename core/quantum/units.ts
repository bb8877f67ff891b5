// Within core/quantum, lengths are in bohr and energies in hartree. CODATA 2018.

export { BOHR_ANGSTROM } from '../math/constants.js';

export const HARTREE_EV = 27.211386245988;
export const HARTREE_KCAL = 627.509474063;
/** A photon's energy times its wavelength. */
export const EV_NANOMETERS = 1239.841984;
/** Of one e bohr. */
export const DEBYE = 2.541746473;
export const HARTREE_PER_KELVIN = 3.166811563e-6;
