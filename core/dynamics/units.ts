// With lengths in Å, times in ps, masses in amu and energies in kcal/mol. From CODATA 2018.

export { GAS_CONSTANT as BOLTZMANN } from '../math/constants.js';
/** A force over a mass, in Å/ps². */
export const ACCELERATION = 418.4;
/** One bar, in kcal/mol/Å³. */
export const BAR = 1e-25 * (6.02214076e23 / 4184);
/** One amu/Å³, in g/cm³. */
export const DENSITY = 1.6605390666;
/** Water's, in 1/bar. */
export const COMPRESSIBILITY = 4.5e-5;
