// CODATA 2018.

export const BOHR_ANGSTROM = 0.529177210903;
/** In kcal/mol/K, in which units it is Boltzmann's constant too. */
export const GAS_CONSTANT = 0.0019872042586408316;
