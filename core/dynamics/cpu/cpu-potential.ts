import { addBondedForces } from '../../forcefield/bonded.js';
import {
  sumEnergy,
  type Configuration,
  type Energy,
  type ForceModel,
  type Potential,
} from '../../forcefield/potential.js';
import { COULOMB, type MolecularSystem } from '../../forcefield/system.js';
import { spreadVirtualForces } from '../../forcefield/virtual-sites.js';
import type { Box } from '../../math/box.js';
import { vectorAt } from '../../math/vector.js';
import { instantiateKernels, type KernelArray, type Kernels } from './kernels.js';
import { openShare } from './open-share.js';
import { periodicShare } from './periodic-share.js';
import { MESSAGE_EXTRAS, type TeamSeat } from './team-memory.js';
import { Team } from './team.js';

/** Adds a thread's forces in the kernels' memory. With no box, its edges are zero. */
export type Share = (box: Box, wantsEnergy: boolean) => { nonbonded: number; solvation: number };

function uploadSystem(kernels: Kernels, system: MolecularSystem, positions: number): void {
  const { atomCount, charges, types, typeCount, lennardJones, exclusions } = system;
  const table = kernels.upload(Float32Array.from(lennardJones)).address;
  const rows = Uint32Array.from({ length: typeCount }, (_, type) => {
    const start = 2 * typeCount * type;
    return lennardJones.subarray(start, start + 2 * typeCount).some(Boolean)
      ? table + 4 * start
      : 0;
  });
  const addressOf = (values: Float32Array | Uint32Array): number => kernels.upload(values).address;
  kernels.setSystem(
    atomCount,
    positions,
    addressOf(Float32Array.from(charges, (charge) => charge * Math.sqrt(COULOMB))),
    addressOf(types),
    addressOf(rows),
    addressOf(exclusions.starts),
    addressOf(exclusions.members),
  );
}

/** Pairs and the mesh in single precision in WebAssembly, shared over a team; the rest as in the reference. */
export class CpuPotential implements Potential {
  readonly #system: MolecularSystem;
  readonly #kernels: Kernels;
  readonly #team: Team;
  readonly #share: Share;
  /** The positions, the box's edges, and whether the energy is wanted. */
  readonly #request: KernelArray<Float64Array>;
  /** The forces, then the non-bonded and the solvation energy. */
  readonly #answer: KernelArray<Float64Array>;

  static async create(model: ForceModel, seat: TeamSeat | null): Promise<CpuPotential> {
    return new CpuPotential(model, await instantiateKernels(), new Team(seat));
  }

  private constructor(model: ForceModel, kernels: Kernels, team: Team) {
    const { system, ewald } = model;
    this.#system = system;
    this.#kernels = kernels;
    this.#team = team;
    this.#request = kernels.upload(new Float64Array(3 * system.atomCount + MESSAGE_EXTRAS));
    this.#answer = kernels.upload(new Float64Array(3 * system.atomCount + 2));
    uploadSystem(kernels, system, this.#request.address);
    this.#share = ewald
      ? periodicShare(system, ewald, kernels, team)
      : openShare(model, kernels, team);
  }

  evaluate({ positions, box }: Configuration, forces: Float64Array, wantsEnergy: boolean): Energy {
    const request = this.#request.view();
    request.set(positions);
    request.set([Number(wantsEnergy), ...(box?.flat() ?? [])], positions.length);
    const answer = this.#computeShare();
    const bonded = addBondedForces(this.#system, positions, answer);
    this.#team.sum(answer);
    forces.set(answer.subarray(0, forces.length));
    spreadVirtualForces(this.#system.virtualSites, forces);
    return sumEnergy(bonded, {
      nonbonded: answer[forces.length],
      solvation: answer[forces.length + 1],
    });
  }

  /** What every thread but the first does, until it is ended. */
  assist(): never {
    for (;;) this.#team.sum(this.#computeShare());
  }

  #computeShare(): Float64Array {
    const request = this.#request.view();
    const end = 3 * this.#system.atomCount;
    this.#team.broadcast(request);
    const box: Box = [
      vectorAt(request, end + 1),
      vectorAt(request, end + 4),
      vectorAt(request, end + 7),
    ];
    const { nonbonded, solvation } = this.#share(box, request[end] === 1);
    this.#kernels.collectForces(this.#answer.address);
    const answer = this.#answer.view();
    answer.set([nonbonded, solvation], end);
    return answer;
  }
}
