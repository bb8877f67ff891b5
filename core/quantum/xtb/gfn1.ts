// GFN1-xTB (Grimme, Bannwarth and Shushkov, J. Chem. Theory Comput. 13, 1989, 2017).
import { sum } from '../../math/sum.js';
import { momentMatrices } from '../basis/moment-integrals.js';
import { countNeighbors } from '../dispersion/coordination.js';
import { Dispersion } from '../dispersion/dispersion.js';
import { loadD3 } from '../dispersion/references.js';
import type { QuantumModel, QuantumRequest } from '../model.js';
import { dipoleOfDensity } from '../mulliken.js';
import { sumHalogenBonds } from './halogen-bonds.js';
import { ChargeSolver, ShellCoulomb, type Distribution } from './self-consistent.js';
import TABLE from './tables/gfn1.json';
import { TightBinding, type Potentials, type ShellPair } from './tight-binding.js';

/** By the two l. */
// prettier-ignore
const SHELL_COUPLINGS = [[1.85, 2.08, 1.925], [2.08, 2.25, 2.125], [1.925, 2.125, 2]];
const DIFFUSE_COUPLING = 2.85;
const PER_POLARITY = -0.007;
const DAMPING = { s8: 2.4, a1: 0.63, a2: 5 };

function couplingOf({ first, second, polarity, pairScale }: ShellPair): number {
  if (first.isValence && second.isValence)
    return SHELL_COUPLINGS[first.l][second.l] * (1 + PER_POLARITY * polarity) * pairScale;
  return (
    sum(
      [first, second].map(({ l, isValence }) =>
        isValence ? SHELL_COUPLINGS[l][l] : DIFFUSE_COUPLING,
      ),
    ) / 2
  );
}

export async function createGfn1(request: QuantumRequest): Promise<QuantumModel> {
  const binding = new TightBinding('GFN1-xTB', TABLE, request, couplingOf);
  const { elements, basis, atoms } = binding;
  const [references, solver] = [
    await loadD3(elements),
    new ChargeSolver(binding, request.charge, 0),
  ];
  return {
    counts: binding.counts,
    async solve(geometry, checkpoint) {
      const coordination = countNeighbors('d3', elements, geometry);
      const coulomb = new ShellCoulomb(
        binding,
        geometry,
        (first, second) => (2 * first * second) / (first + second),
      );
      const potentialsOf = ({ ofShells, ofAtoms }: Distribution): Potentials => ({
        ofShells: coulomb.potentials(ofShells).map((value, shell) => {
          const { atom } = basis.shells[shell];
          return value + atoms[atom].thirdOrder * ofAtoms[atom] ** 2;
        }),
        ofMoments: null,
      });
      const integrals = momentMatrices(basis, geometry, 0);
      const levels = binding.levelsAt(coordination.values);
      const { spins, density, distribution, energy, byNeighbors } = await solver.solve(
        { geometry, integrals, levels, potentialsOf },
        checkpoint,
      );
      const charges = distribution.ofAtoms;
      coordination.slopes.set(byNeighbors);
      coordination.addGradient();
      return {
        terms: {
          orbitals: energy,
          electrostatic:
            coulomb.finish(distribution.ofShells) +
            sum(atoms.map(({ thirdOrder }, atom) => (thirdOrder * charges[atom] ** 3) / 3)),
          dispersion: new Dispersion(references, DAMPING, elements, geometry).finish(charges, 0),
          repulsion: binding.sumRepulsion(geometry, () => [1.5, 1]),
          halogenBonds: sumHalogenBonds(elements, atoms, geometry),
        },
        charges,
        dipole: () => dipoleOfDensity(density, basis, geometry, binding.coreCharges),
        wavefunction: () => binding.toWavefunction(geometry, integrals[0], spins),
      };
    },
  };
}
