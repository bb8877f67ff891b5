import { addBondedForces } from './bonded.js';
import { addDirectForces } from './direct-space.js';
import { constantEnergy } from './ewald.js';
import { addSolvationForces } from './generalized-born.js';
import { sumEnergy, type ForceModel, type Potential } from './potential.js';
import { addReciprocalForces } from './reciprocal-space.js';
import { spreadVirtualForces } from './virtual-sites.js';

/** The plain double-precision twin of the fast kernels. */
export function referencePotential({ system, solvent, ewald }: ForceModel): Potential {
  return {
    evaluate(configuration, forces) {
      const { positions, box } = configuration;
      forces.fill(0);
      const bonded = addBondedForces(system, positions, forces);
      let nonbonded = addDirectForces(system, ewald, configuration, forces);
      if (ewald && box)
        nonbonded +=
          addReciprocalForces(system.charges, ewald, positions, box, forces) +
          constantEnergy(ewald, box);
      const solvation = solvent === 'implicit' ? addSolvationForces(system, positions, forces) : 0;
      spreadVirtualForces(system.virtualSites, forces);
      return sumEnergy(bonded, { nonbonded, solvation });
    },
  };
}
