import type { Box } from '../math/box.js';
import type { Ewald } from './ewald.js';
import type { MolecularSystem } from './system.js';

/** In kcal/mol. `torsion` includes impropers, and `nonbonded` the 1-4 pairs. */
export interface Energy {
  bond: number;
  angle: number;
  torsion: number;
  cmap: number;
  nonbonded: number;
  solvation: number;
  restraint: number;
  total: number;
}

export type EnergyParts = Partial<Omit<Energy, 'total'>>;

export interface Configuration {
  positions: Float64Array;
  box: Box | null;
}

export type Solvent = 'vacuum' | 'implicit' | 'explicit';

/** A system in its surroundings: all that its energy depends on but the positions. */
export interface ForceModel {
  readonly system: MolecularSystem;
  readonly solvent: Solvent;
  /** For explicit solvent. */
  readonly ewald: Ewald | null;
}

/** Positions in, energy and forces out. */
export interface Potential<Terms = Energy> {
  /** Overwrites `forces`. Unless `wantsEnergy`, the energy may be left incomplete. */
  evaluate(configuration: Configuration, forces: Float64Array, wantsEnergy: boolean): Terms;
}

export function sumEnergy(...parts: EnergyParts[]): Energy {
  const energy = {
    bond: 0,
    angle: 0,
    torsion: 0,
    cmap: 0,
    nonbonded: 0,
    solvation: 0,
    restraint: 0,
    total: 0,
  };
  for (const [name, value] of parts.flatMap((part) => Object.entries(part))) {
    energy[name as keyof Energy] += value;
    energy.total += value;
  }
  return energy;
}
