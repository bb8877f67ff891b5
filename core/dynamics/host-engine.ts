// The integrators in double precision, for the reference and cpu back ends.
import type { Configuration, Energy, Potential } from '../forcefield/potential.js';
import { placeVirtualSites } from '../forcefield/virtual-sites.js';
import { fillNormals } from '../math/random.js';
import { pointAt } from '../math/vector.js';
import { Constraints } from './constraints.js';
import {
  DRIFT_INTERVAL,
  isSameConfiguration,
  LONGEST_MOVE_ANGSTROM,
  type BlowUp,
  type Conditions,
  type Engine,
  type Evaluation,
  type Phase,
  type Setup,
} from './engine.js';
import { pullForce } from './pull.js';
import { ACCELERATION } from './units.js';
import { kineticEnergy, langevinFactors, removeDrift, rescalingAt } from './velocities.js';

export class HostEngine implements Engine {
  readonly #setup: Setup;
  readonly #potential: Potential<Energy | Promise<Energy>>;
  readonly #constraints: Constraints;
  readonly #phase: Phase;
  readonly #forces: Float64Array;
  readonly #moves: Float64Array;
  readonly #normals: Float64Array;
  /** The inverse masses and their roots, for each coordinate. */
  readonly #mobilities: Float64Array;
  readonly #rootMobilities: Float64Array;
  /** Null unless it and the forces are those of the phase. */
  #energy: Energy | null = null;

  constructor(setup: Setup, potential: Potential<Energy | Promise<Energy>>) {
    const create = (): Float64Array => new Float64Array(3 * setup.system.atomCount);
    this.#setup = setup;
    this.#potential = potential;
    this.#constraints = new Constraints(setup.constraints, setup.inverseMasses);
    this.#phase = { step: 0, positions: create(), velocities: create(), box: null };
    this.#forces = create();
    this.#moves = create();
    this.#normals = create();
    this.#mobilities = create().map((_, at) => setup.inverseMasses[Math.floor(at / 3)]);
    this.#rootMobilities = this.#mobilities.map(Math.sqrt);
  }

  async evaluate(configuration: Configuration): Promise<Evaluation> {
    return { energy: await this.#take(configuration), forces: this.#forces.slice() };
  }

  async advance(
    start: Phase,
    steps: number,
    conditions: Conditions,
  ): Promise<{ phase: Phase; energy: Energy } | BlowUp> {
    const phase = this.#phase;
    const { positions, velocities } = phase;
    let energy = await this.#take(start);
    this.#energy = null;
    velocities.set(start.velocities);
    for (phase.step = start.step; phase.step < start.step + steps; phase.step++) {
      const failedAtom = this.#beginStep(conditions);
      if (failedAtom >= 0) return { failedAtom, step: phase.step };
      energy = await this.#potential.evaluate(
        phase,
        this.#forces,
        phase.step === start.step + steps - 1,
      );
      this.#endStep(conditions);
    }
    this.#energy = energy;
    return {
      phase: { ...phase, positions: positions.slice(), velocities: velocities.slice() },
      energy,
    };
  }

  async #take(configuration: Configuration): Promise<Energy> {
    if (this.#energy && isSameConfiguration(configuration, this.#phase)) return this.#energy;
    this.#energy = null;
    this.#phase.positions.set(configuration.positions);
    this.#phase.box = configuration.box;
    this.#energy = await this.#potential.evaluate(this.#phase, this.#forces, true);
    return this.#energy;
  }

  /**
   * Velocity Verlet's first kick and its move; or all of the LFMiddle scheme (Zhang et al., J. Phys.
   * Chem. A 123, 6056, 2019). Returns an atom that blew up, or −1.
   */
  #beginStep(conditions: Conditions): number {
    const { integrator, timeStepPs } = this.#setup.settings;
    const { positions, velocities } = this.#phase;
    const moves = this.#moves;
    moves.fill(0);
    if (integrator === 'langevin-middle') {
      this.#kick(timeStepPs, conditions);
      this.#constraints.constrainVelocities(positions, velocities);
      this.#drift(timeStepPs / 2);
      this.#agitate(conditions);
      this.#drift(timeStepPs / 2);
    } else {
      this.#kick(timeStepPs / 2, conditions);
      this.#drift(timeStepPs);
    }
    return this.#move();
  }

  #endStep(conditions: Conditions): void {
    const { settings, system, removesDrift } = this.#setup;
    const { positions, velocities, step } = this.#phase;
    if (settings.integrator !== 'langevin-middle') {
      this.#kick(settings.timeStepPs / 2, conditions);
      if (settings.integrator === 'langevin') this.#agitate(conditions);
      this.#constraints.constrainVelocities(positions, velocities);
    }
    const rescales = settings.integrator === 'csvr';
    if (removesDrift && (rescales || step % DRIFT_INTERVAL === 0))
      removeDrift(system.masses, velocities);
    if (rescales) this.#rescale(conditions);
  }

  #kick(time: number, { pull }: Conditions): void {
    const { positions, velocities } = this.#phase;
    const [forces, mobilities, factor] = [this.#forces, this.#mobilities, time * ACCELERATION];
    for (let at = 0; at < velocities.length; at++)
      velocities[at] += factor * mobilities[at] * forces[at];
    if (!pull) return;
    for (const [axis, force] of pullForce(pointAt(positions, pull.atom), pull.target).entries())
      velocities[3 * pull.atom + axis] += factor * mobilities[3 * pull.atom] * force;
  }

  #drift(time: number): void {
    const [moves, { velocities }] = [this.#moves, this.#phase];
    for (let at = 0; at < moves.length; at++) moves[at] += time * velocities[at];
  }

  /** A whole step of friction and noise. */
  #agitate({ temperature }: Conditions): void {
    const { velocities, step } = this.#phase;
    const [normals, roots] = [this.#normals, this.#rootMobilities];
    const { kept, noise } = langevinFactors(this.#setup, temperature);
    fillNormals(normals, step, this.#setup.settings.seed);
    for (let at = 0; at < velocities.length; at++)
      velocities[at] = kept * velocities[at] + noise * roots[at] * normals[at];
  }

  /** The velocities get whatever the constraints add to the moves. */
  #move(): number {
    const { positions, velocities } = this.#phase;
    const [moves, rate] = [this.#moves, 1 / this.#setup.settings.timeStepPs];
    let fastest = -1;
    for (let at = 0, longest = LONGEST_MOVE_ANGSTROM; at < moves.length; at++) {
      velocities[at] -= rate * moves[at];
      if (Math.abs(moves[at]) <= longest) continue;
      fastest = Math.floor(at / 3);
      longest = Number.isNaN(moves[at]) ? Infinity : Math.abs(moves[at]);
    }
    if (fastest >= 0) return fastest;

    this.#constraints.constrainMoves(positions, moves);
    for (let at = 0; at < moves.length; at++) {
      if (Number.isNaN(moves[at])) return Math.floor(at / 3);
      velocities[at] += rate * moves[at];
      positions[at] += moves[at];
    }
    placeVirtualSites(this.#setup.system.virtualSites, positions);
    return -1;
  }

  #rescale({ temperature }: Conditions): void {
    const { velocities, step } = this.#phase;
    const kinetic = kineticEnergy(this.#setup.system.masses, velocities);
    const { kept, shift, added } = rescalingAt(this.#setup, temperature, step);
    const factor =
      kinetic > 0 ? Math.sqrt(((Math.sqrt(kept * kinetic) + shift) ** 2 + added) / kinetic) : 1;
    for (let at = 0; at < velocities.length; at++) velocities[at] *= factor;
  }
}
