// What is done in the same way around any engine. It runs on the engine's thread.
import type { Configuration, Energy } from '../forcefield/potential.js';
import { placeVirtualSites } from '../forcefield/virtual-sites.js';
import type { Checkpoint } from '../runtime/progress.js';
import { Barostat, BAROSTAT_INTERVAL, type VolumeMoves } from './barostat.js';
import { Constraints } from './constraints.js';
import type { BlowUp, Conditions, Engine, Evaluation, Phase, Setup } from './engine.js';
import { minimizePositions, type MinimizeLimits } from './minimize.js';
import { recallStrays } from './molecules.js';
import { freeVelocities } from './velocities.js';

/** All that a run needs to go on. */
export interface RunState {
  phase: Phase;
  volumeMoves: VolumeMoves;
  /** Null until the positions have been put on the constraints. */
  energy: Energy | null;
}

const firstNonFinite = (values: Float64Array): number =>
  values.findIndex((value) => !Number.isFinite(value));

export class Driver {
  readonly #setup: Setup;
  readonly #engine: Engine;
  #barostat: Barostat | undefined;

  constructor(setup: Setup, engine: Engine) {
    this.#setup = setup;
    this.#engine = engine;
  }

  evaluate({ positions, box }: Configuration): Promise<Evaluation> {
    const placed = positions.slice();
    placeVirtualSites(this.#setup.system.virtualSites, placed);
    return this.#engine.evaluate({ positions: placed, box });
  }

  async advance({
    state,
    steps,
    conditions,
  }: {
    state: RunState;
    steps: number;
    conditions: Conditions;
  }): Promise<RunState | BlowUp> {
    const { temperature, pressure } = conditions;
    const endStep = state.phase.step + steps;
    let current = await this.#constrained(state);
    while ('phase' in current && current.phase.step < endStep) {
      const { volumeMoves } = current;
      const phase = this.#withoutStrays(current.phase);
      const untilBarostat =
        pressure === null ? Infinity : BAROSTAT_INTERVAL - (phase.step % BAROSTAT_INTERVAL);
      const next = await this.#engine.advance(
        phase,
        Math.min(endStep - phase.step, untilBarostat),
        conditions,
      );
      if (!('phase' in next)) return next;
      const failedAt = firstNonFinite(next.phase.velocities);
      if (failedAt >= 0) return { failedAtom: Math.floor(failedAt / 3), step: next.phase.step };
      current = { ...next, volumeMoves };
      if (pressure === null || next.phase.step % BAROSTAT_INTERVAL !== 0) continue;
      this.#barostat ??= new Barostat(this.#setup, this.#engine);
      current = await this.#barostat.apply({ ...next, volumeMoves }, temperature, pressure);
    }
    return current;
  }

  async minimize(
    { state, limits }: { state: RunState; limits: MinimizeLimits },
    checkpoint: Checkpoint,
  ): Promise<{ state: RunState; iterations: number; forceRms: number } | BlowUp> {
    const start = await this.#constrained(state);
    if (!('phase' in start)) return start;
    const { positions, ...outcome } = await minimizePositions(
      this.#setup,
      this.#engine,
      start.phase,
      limits,
      checkpoint,
    );
    const phase = {
      ...start.phase,
      positions,
      velocities: freeVelocities(this.#setup, { ...start.phase, positions }),
    };
    const { energy } = await this.#engine.evaluate(phase);
    return { state: { ...start, phase, energy }, ...outcome };
  }

  #withoutStrays(phase: Phase): Phase {
    return phase.box
      ? { ...phase, positions: recallStrays(phase.positions, phase.box, this.#setup) }
      : phase;
  }

  async #constrained(state: RunState): Promise<RunState | BlowUp> {
    if (state.energy) return state;
    const { constraints, inverseMasses, system } = this.#setup;
    const moves = new Float64Array(state.phase.positions.length);
    new Constraints(constraints, inverseMasses).constrainMoves(state.phase.positions, moves);
    const blowUpAt = (at: number): BlowUp => ({
      failedAtom: Math.floor(at / 3),
      step: state.phase.step,
    });
    if (firstNonFinite(moves) >= 0) return blowUpAt(firstNonFinite(moves));
    const positions = moves.map((move, at) => state.phase.positions[at] + move);
    placeVirtualSites(system.virtualSites, positions);
    const phase = {
      ...state.phase,
      positions,
      velocities: freeVelocities(this.#setup, { ...state.phase, positions }),
    };
    const { energy, forces } = await this.#engine.evaluate(phase);
    return firstNonFinite(forces) >= 0
      ? blowUpAt(firstNonFinite(forces))
      : { ...state, phase, energy };
  }
}
