// One thread's part of the non-bonded work in vacuum or implicit solvent.
import {
  bornRadiusOf,
  POLARIZATION,
  RADIUS_OFFSET,
  selfSolvation,
} from '../../forcefield/generalized-born.js';
import type { ForceModel } from '../../forcefield/potential.js';
import { COULOMB, type MolecularSystem } from '../../forcefield/system.js';
import type { Share } from './cpu-potential.js';
import type { Kernels } from './kernels.js';
import type { Team } from './team.js';

function createSolvation(
  { atomCount, charges, bornRadii: radii, bornScales }: MolecularSystem,
  kernels: Kernels,
  team: Team,
): () => number {
  const { rank, size } = team;
  // The lanes after the last atom hold a harmless 1.
  const column = (valueOf: (atom: number) => number) =>
    kernels.upload(
      Float32Array.from({ length: atomCount + 3 }, (_, atom) =>
        atom < atomCount ? valueOf(atom) : 1,
      ),
    );
  const reduced = column((atom) => radii[atom] - RADIUS_OFFSET);
  const spheres = column((atom) => (radii[atom] - RADIUS_OFFSET) * bornScales[atom]);
  const [bornColumn, sumColumn] = [column(() => 1), column(() => 0)];
  const [radiusSlopes, selfSlopes] = [new Float64Array(atomCount), new Float64Array(atomCount)];

  return () => {
    const [born, sums] = [bornColumn.view(), sumColumn.view()];
    sums.fill(0);
    kernels.sumDescreening(rank, size, reduced.address, spheres.address, sumColumn.address);
    team.sum(sums);
    let selfEnergy = 0;
    for (let atom = 0; atom < atomCount; atom++) {
      const radius = bornRadiusOf(radii[atom], sums[atom]);
      const self = selfSolvation(charges[atom], radii[atom], radius.value);
      born[atom] = radius.value;
      radiusSlopes[atom] = radius.slope;
      selfSlopes[atom] = self.slope;
      selfEnergy += self.value;
    }

    sums.fill(0);
    const pairEnergy = kernels.addPolarization(
      rank,
      size,
      POLARIZATION / COULOMB,
      bornColumn.address,
      sumColumn.address,
    );
    team.sum(sums);
    for (let atom = 0; atom < atomCount; atom++)
      sums[atom] = (sums[atom] + selfSlopes[atom]) * radiusSlopes[atom];
    kernels.addDescreeningForces(rank, size, reduced.address, spheres.address, sumColumn.address);
    return pairEnergy + selfEnergy / size;
  };
}

export function openShare({ system, solvent }: ForceModel, kernels: Kernels, team: Team): Share {
  const addSolvation = solvent === 'implicit' ? createSolvation(system, kernels, team) : null;
  return (_, wantsEnergy) => {
    kernels.placeInOrder();
    return {
      nonbonded: kernels.addAllPairs(team.rank, team.size, wantsEnergy),
      solvation: addSolvation?.() ?? 0,
    };
  };
}
