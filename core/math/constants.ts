// CODATA 2018.

export const BOHR_ANGSTROM = 0.529177210903;
/** In kcal/mol/K, in which units it is Boltzmann's constant too. */
export const GAS_CONSTANT = 0.0019872042586408316;

export const PLANCK_SI = 6.62607015e-34;
export const BOLTZMANN_SI = 1.380649e-23;
export const ELEMENTARY_CHARGE_SI = 1.602176634e-19;
export const VACUUM_PERMITTIVITY_SI = 8.8541878128e-12;
export const LIGHT_CM_PER_S = 2.99792458e10;
export const AVOGADRO = 6.02214076e23;
