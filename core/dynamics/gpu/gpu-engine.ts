import { constantEnergy } from '../../forcefield/ewald.js';
import { sumEnergy, type Configuration, type Energy } from '../../forcefield/potential.js';
import type { Box } from '../../math/box.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Dispatch, Workspace } from '../../runtime/workspace.js';
import {
  isSameConfiguration,
  type BlowUp,
  type Conditions,
  type Engine,
  type Evaluation,
  type Phase,
  type Setup,
} from '../engine.js';
import {
  compileAllPairs,
  compileBonded,
  compileMesh,
  createSharedBuffers,
  type SharedBuffers,
} from './force-kernels.js';
import { NeighborList } from './neighbor-list.js';
import { GPU_TERM_KINDS, type PackedSetup } from './records.js';
import { compileSteps, MOST_STEPS_PER_SUBMIT, type StepPlanner } from './step-kernels.js';
import { firstStatus, readStatus, RunUniforms, statusAt, UNITS_PER_ANGSTROM } from './uniforms.js';

/** Fixed point reaches 2,048 Å. */
const FARTHEST_ANGSTROM = 1500;

/** From three values an atom to the four of a vector on the GPU, and back. */
function widen<Values extends Int32Array | Float32Array>(
  into: Values,
  values: Float64Array,
  convert: (value: number) => number,
): Values {
  for (let atom = 0; 4 * atom < into.length; atom++)
    for (let axis = 0; axis < 3; axis++) into[4 * atom + axis] = convert(values[3 * atom + axis]);
  return into;
}

function narrow(vectors: Int32Array | Float32Array, factor = 1): Float64Array {
  const values = new Float64Array((3 * vectors.length) / 4);
  for (let atom = 0; 4 * atom < vectors.length; atom++)
    for (let axis = 0; axis < 3; axis++)
      values[3 * atom + axis] = factor * vectors[4 * atom + axis];
  return values;
}

/** The GPU gives an energy for each atom and term, and they are added here in double precision. */
function sumEvery(stride: number, values: Float32Array): number {
  let sum = 0;
  for (let at = stride - 1; at < values.length; at += stride) sum += values[at];
  return sum;
}

interface Kernels {
  placeSites: Dispatch[];
  pairs: Dispatch[];
  rest: Dispatch[];
  planSteps: StepPlanner;
}

export class GpuEngine implements Engine {
  readonly shared: SharedBuffers;
  readonly #workspace: Workspace;
  readonly #setup: Setup;
  readonly #uniforms: RunUniforms;
  readonly #neighbors: NeighborList | null;
  readonly #kernels: Kernels;
  /** What the positions and forces on the GPU belong to. */
  #loaded: Configuration | null = null;

  static async create(
    workspace: Workspace,
    setup: Setup,
    packed: PackedSetup,
    { positions, box }: Configuration,
  ): Promise<GpuEngine> {
    const { system, ewald } = setup;
    const isFar = (value: number): boolean => Math.abs(value) > FARTHEST_ANGSTROM;
    if (positions.some(isFar) || box?.flat().some(isFar))
      throw new LabtagsError(
        'too-large',
        `The gpu back end needs all atoms, and the ends of the box's edges, within ${FARTHEST_ANGSTROM} Å of the origin.`,
      );
    const shared = createSharedBuffers(workspace, setup, packed);
    const neighbors =
      ewald && box && new NeighborList(workspace, shared, system.atomCount, ewald.cutoff, box);
    const [mesh, pairs, bonded, planSteps] = await Promise.all([
      ewald ? compileMesh(workspace, system.atomCount, ewald, shared) : [],
      neighbors?.compile() ?? compileAllPairs(workspace, setup, shared),
      compileBonded(workspace, setup, packed, shared),
      compileSteps(workspace, setup, packed, shared),
    ]);
    return new GpuEngine(workspace, setup, shared, neighbors, {
      placeSites: bonded.before,
      pairs,
      rest: [...mesh, ...bonded.after],
      planSteps,
    });
  }

  private constructor(
    workspace: Workspace,
    setup: Setup,
    shared: SharedBuffers,
    neighbors: NeighborList | null,
    kernels: Kernels,
  ) {
    this.shared = shared;
    this.#workspace = workspace;
    this.#setup = setup;
    this.#uniforms = new RunUniforms(setup);
    this.#neighbors = neighbors;
    this.#kernels = kernels;
  }

  /** Whether the GPU's buffer of positions is this configuration's. */
  holds(configuration: Configuration): boolean {
    return this.#loaded !== null && isSameConfiguration(this.#loaded, configuration);
  }

  async evaluate(configuration: Configuration): Promise<Evaluation> {
    const { energy, forces } = await this.#run(configuration, () => [], []);
    this.#loaded = { positions: configuration.positions.slice(), box: configuration.box };
    return { energy, forces: narrow(forces) };
  }

  async advance(
    start: Phase,
    steps: number,
    conditions: Conditions,
  ): Promise<{ phase: Phase; energy: Energy } | BlowUp> {
    const { shared } = this;
    const { system, inverseMasses } = this.#setup;
    const count = Math.min(steps, MOST_STEPS_PER_SUBMIT);
    const startVelocities = widen(new Float32Array(4 * system.atomCount), start.velocities, Number);
    for (const [atom, inverseMass] of inverseMasses.entries())
      startVelocities[4 * atom + 3] = inverseMass;
    this.#uniforms.setConditions(start.step, conditions);
    const plan = (computeForces: Dispatch[]): Dispatch[] => {
      this.#workspace.write(shared.velocities, startVelocities.buffer);
      this.#workspace.write(shared.status, statusAt(start.step));
      return this.#kernels.planSteps(start.step, count, conditions.temperature, computeForces);
    };
    const { energy, status, results } = await this.#run(start, plan, [
      shared.positions,
      shared.velocities,
    ]);
    if (status.failedAtom !== null) return { failedAtom: status.failedAtom, step: status.step };

    const positions = narrow(new Int32Array(results[0]), 1 / UNITS_PER_ANGSTROM);
    // Frozen atoms are not to move even by the rounding to fixed point.
    for (const [atom, inverseMass] of inverseMasses.entries())
      if (inverseMass === 0 && system.masses[atom] > 0)
        positions.set(start.positions.subarray(3 * atom, 3 * atom + 3), 3 * atom);
    const phase = {
      step: start.step + count,
      positions,
      velocities: narrow(new Float32Array(results[1])),
      box: start.box,
    };
    this.#loaded = { positions: positions.slice(), box: start.box };
    return count < steps ? this.advance(phase, steps - count, conditions) : { phase, energy };
  }

  /** From a configuration, in one submit. If the lists overflow, they are enlarged and it is done again. */
  async #run(
    start: Configuration,
    plan: (computeForces: Dispatch[]) => Dispatch[],
    wanted: GPUBuffer[],
  ) {
    const { shared } = this;
    const [workspace, neighbors, kernels] = [this.#workspace, this.#neighbors, this.#kernels];
    for (;;) {
      const isLoaded = this.holds(start);
      this.#loaded = null;
      if (!isLoaded) {
        const units = widen(new Int32Array(shared.positions.size / 4), start.positions, (value) =>
          Math.round(value * UNITS_PER_ANGSTROM),
        );
        workspace.write(shared.positions, units.buffer);
      }
      if (neighbors && start.box) this.#uniforms.setBox(start.box, neighbors.searchIn(start.box));
      workspace.write(shared.run, this.#uniforms.buffer);
      const computeForces = [...kernels.placeSites, ...kernels.pairs, ...kernels.rest];
      const [statusBytes, forceBytes, termBytes, solvationBytes, ...results] = await workspace.run(
        [...(isLoaded ? [] : computeForces), ...plan(computeForces)],
        [shared.status, shared.forces, shared.termEnergies, shared.solvation, ...wanted],
      );
      const status = readStatus(statusBytes);
      if (!neighbors || status.cellOverflow + status.listOverflow === 0) {
        const [forces, terms, solvation] = [forceBytes, termBytes, solvationBytes].map(
          (bytes) => new Float32Array(bytes),
        );
        return {
          status,
          forces,
          results,
          energy: this.#sumEnergy(forces, terms, solvation, start.box),
        };
      }
      neighbors.makeRoom(status.cellOverflow, status.listOverflow);
      kernels.pairs = await neighbors.compile();
      workspace.write(shared.status, firstStatus());
    }
  }

  #sumEnergy(
    forces: Float32Array,
    terms: Float32Array,
    solvation: Float32Array,
    box: Box | null,
  ): Energy {
    const { system, ewald } = this.#setup;
    let end = 0;
    const bonded = GPU_TERM_KINDS.map(([kind, part]) => {
      const start = end;
      end += system[kind].count;
      return { [part]: sumEvery(1, terms.subarray(start, end)) };
    });
    const nonbonded = sumEvery(4, forces) + (ewald && box ? constantEnergy(ewald, box) : 0);
    return sumEnergy(...bonded, { nonbonded, solvation: sumEvery(4, solvation) });
  }
}
