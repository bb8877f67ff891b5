// What the three back ends have in common.
import type { MethodRequest } from '../forcefield/methods.js';
import type { Configuration, Energy, ForceModel } from '../forcefield/potential.js';
import type { Lists, Terms } from '../forcefield/system.js';
import type { Vector } from '../math/vector.js';
import type { Settings } from './options.js';

/** An atom that moves further than this in one step has blown up. */
export const LONGEST_MOVE_ANGSTROM = 1;
/** Steps between removals of the drift. */
export const DRIFT_INTERVAL = 10;

export interface ConstraintSet {
  /** The oxygen and the hydrogens: the O-H and H-H distances. */
  readonly waters: Terms;
  /** An atom and one of its hydrogens: the distance. Those of one atom are together. */
  readonly bonds: Terms;
  /** The first bond of each such atom, and one more. */
  readonly groupStarts: Uint32Array;
}

/** All that stays the same through a run, as plain data. Constrained terms are not in its system. */
export interface Setup extends ForceModel {
  readonly settings: Settings;
  /** Zero for what is frozen or virtual. */
  readonly inverseMasses: Float64Array;
  readonly constraints: ConstraintSet;
  readonly molecules: Lists;
  /** For each molecule, whether it has an atom that is frozen or restrained. */
  readonly isPinned: Uint8Array;
  readonly removesDrift: boolean;
  readonly degreesOfFreedom: number;
  /** For a molecule whose forces come from a method, and not from the system's terms. */
  readonly method?: MethodRequest;
}

export interface Phase extends Configuration {
  step: number;
  /** In Å/ps. For `langevin-middle`, they are from half a step before the positions. */
  velocities: Float64Array;
}

export interface Pull {
  atom: number;
  /** Where the spring's other end is, in Å. */
  target: Vector;
}

/** What may change between steps. */
export interface Conditions {
  temperature: number;
  pressure: number | null;
  pull: Pull | null;
}

export interface Evaluation {
  energy: Energy;
  forces: Float64Array;
}

export interface BlowUp {
  failedAtom: number;
  step: number;
}

/** No method changes or keeps its arguments, and all that one returns is the caller's. */
export interface Engine {
  evaluate(configuration: Configuration): Promise<Evaluation>;
  advance(
    phase: Phase,
    steps: number,
    conditions: Conditions,
  ): Promise<{ phase: Phase; energy: Energy } | BlowUp>;
}

export function isSameConfiguration(first: Configuration, second: Configuration): boolean {
  if (first.box?.[0][0] !== second.box?.[0][0]) return false;
  for (let at = 0; at < first.positions.length; at++)
    if (first.positions[at] !== second.positions[at]) return false;
  return true;
}
