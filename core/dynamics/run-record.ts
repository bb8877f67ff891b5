import type { Topology } from '../forcefield/amber/read-prmtop.js';
import type { ModelData } from '../model/columns.js';
import type { RunState } from './driver.js';
import type { Conditions, Setup } from './engine.js';
import type { SimulationBackend } from './options.js';

/** For each atom, 1 or 0. */
export interface HeldAtoms {
  isFrozen: Uint8Array;
  isRestrained: Uint8Array;
}

/** What a setup was made from, and can be made from again. */
export interface Origin extends HeldAtoms {
  /** With the terms that constraints replace, and the masses as they were given. */
  topology: Topology;
  /** The three lengths and three angles that the box began with. */
  cell: number[] | null;
}

/** A run at one moment, as plain data. */
export interface RunRecord {
  origin: Origin;
  setup: Setup;
  /** At the positions that the run began with. */
  model: ModelData;
  warnings: readonly string[];
  state: RunState;
  conditions: Conditions;
  backend: SimulationBackend;
  threads: number;
}
