// What a checkpoint holds. Users keep these files: a change that an old one does not fit needs a new version, and a way to open the old.
import type { Method } from '../../forcefield/methods.js';
import type { Energy } from '../../forcefield/potential.js';
import type { TermKind } from '../../forcefield/system.js';
import type { Box } from '../../math/box.js';
import type { VolumeMoves } from '../barostat.js';
import type { Pull } from '../engine.js';
import type { SimulationOptions } from '../options.js';

export const VERSION = 1;

export interface SavedAtoms {
  names: string[];
  elements: number[];
  formalCharges: number[];
  /** Empty where the topology names none. */
  typeNames: string[];
  /** As the topology has them, before any is moved to a hydrogen. */
  masses: number[];
  charges: number[];
  /** Each atom's row of `lennardJones`. */
  types: number[];
  bornRadii: number[];
  bornScales: number[];
  /** For each atom, those that it has no plain pair with. */
  exclusions: number[][];
}

export interface SavedResidue {
  name: string;
  number: number;
  insertionCode: string;
  chainId: string;
  segmentId: string;
  hetero: boolean;
  /** It has the next so many atoms. */
  atomCount: number;
}

/** The file is its first line, and then this as gzipped MessagePack. Units are those of a `MolecularSystem`. */
export interface SavedRun {
  title: string;
  warnings: string[];
  atoms: SavedAtoms;
  residues: SavedResidue[];
  /** Those that are drawn, and that a method works from. */
  bonds: { atoms: number[]; orders: number[]; kinds: number[] | null };
  terms: Record<Exclude<TermKind, 'restraints'>, { atoms: number[]; parameters: number[] }>;
  lennardJones: number[];
  cmapPatches: number[];
  method: {
    name: Method;
    basis?: string | null;
    /** The text of its file. */
    parameters?: string | null;
    charge: number;
    multiplicity?: number | null;
  } | null;
  /** Restraints hold atoms to these positions, and PME's grid was chosen for this cell. */
  start: { positions: number[]; cell: number[] | null };
  frozen: number[];
  restrained: number[];
  /** By the names of `createSimulation`. */
  options: SimulationOptions;
  timeStepPs: number;
  pull: Pull | null;
  state: {
    step: number;
    positions: number[];
    velocities: number[];
    box: Box | null;
    volumeMoves: VolumeMoves;
    energy: Energy | null;
  };
}
