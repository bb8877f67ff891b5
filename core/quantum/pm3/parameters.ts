import TABLE from './table.json';

/** In eV and bohr, but for the cores' terms, which are in Å. Lists have s, then p. */
export interface Pm3Element {
  coreCharge: number;
  levels: number[];
  /** Hydrogen's second is 0. */
  zetas: number[];
  resonances: number[];
  alpha: number;
  /** (ss|ss), (ss|pp), (pp|pp), (pp|p′p′) and (sp|sp). */
  repulsions: number[];
  /** Of the charges of the dipole and of the quadrupole. */
  separations: number[];
  /** What is added to distances, for the monopole, the dipole and the quadrupole. */
  radii: number[];
  /** The atom's heat of formation in kcal/mol, and its energy. */
  heat: number;
  isolatedEnergy: number;
  /** Each has a height, an exponent and a centre. */
  gaussians: number[][];
}

export const PM3_ELEMENTS: Partial<Record<number, Pm3Element>> = TABLE;

export const functionCountOf = ({ zetas }: Pm3Element): number => (zetas[1] > 0 ? 4 : 1);
