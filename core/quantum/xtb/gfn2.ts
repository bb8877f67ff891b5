// GFN2-xTB (Bannwarth, Ehlert and Grimme, J. Chem. Theory Comput. 15, 1652, 2019).
import { addMultiple } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { add, vectorAt } from '../../math/vector.js';
import { momentMatrices } from '../basis/moment-integrals.js';
import { countNeighbors } from '../dispersion/coordination.js';
import { Dispersion } from '../dispersion/dispersion.js';
import { loadD4 } from '../dispersion/references.js';
import type { QuantumModel, QuantumRequest } from '../model.js';
import { dipoleOfCharges } from '../mulliken.js';
import { MOMENT_COUNT, Multipoles } from './multipoles.js';
import { ChargeSolver, ShellCoulomb, type Distribution } from './self-consistent.js';
import TABLE from './tables/gfn2.json';
import { TightBinding, type Potentials, type ShellPair } from './tight-binding.js';

/** By the two l. */
// prettier-ignore
const SHELL_COUPLINGS = [[1.85, 2.04, 2], [2.04, 2.23, 2], [2, 2, 2.23]];
const PER_POLARITY = 0.02;
const DAMPING = { s8: 2.7, a1: 0.52, a2: 5 };
const THREE_BODY_SCALE = 5;
const HELIUM = 2;

const couplingOf = ({ first, second, polarity, likeness }: ShellPair): number =>
  SHELL_COUPLINGS[first.l][second.l] * (1 + PER_POLARITY * polarity) * Math.sqrt(likeness);

export async function createGfn2(request: QuantumRequest): Promise<QuantumModel> {
  const binding = new TightBinding('GFN2-xTB', TABLE, request, couplingOf);
  const { elements, basis, shells, atoms } = binding;
  const [references, solver] = [
    await loadD4('gfn2'),
    new ChargeSolver(binding, request.charge, MOMENT_COUNT),
  ];
  return {
    counts: binding.counts,
    async solve(geometry, checkpoint) {
      const coordination = countNeighbors('gfn2', elements, geometry);
      const coulomb = new ShellCoulomb(binding, geometry, (first, second) => (first + second) / 2);
      const multipoles = new Multipoles(atoms, geometry, coordination);
      const dispersion = new Dispersion(references, DAMPING, elements, geometry);
      const potentialsOf = (own: Distribution): Potentials => {
        const { ofAtoms, ofMoments } = multipoles.potentials(own);
        addMultiple(ofAtoms, dispersion.potentials(own.ofAtoms), 1);
        const ofShells = coulomb
          .potentials(own.ofShells)
          .map(
            (value, shell) =>
              value +
              ofAtoms[basis.shells[shell].atom] +
              shells[shell].thirdOrder * own.ofShells[shell] ** 2,
          );
        return { ofShells, ofMoments };
      };
      const integrals = momentMatrices(basis, geometry, 2);
      const levels = binding.levelsAt(coordination.values);
      const { spins, distribution, energy, byNeighbors } = await solver.solve(
        { geometry, integrals, levels, potentialsOf },
        checkpoint,
      );
      const { ofShells, ofAtoms: charges, moments } = distribution;
      const anisotropic = multipoles.finish(distribution);
      addMultiple(coordination.slopes, byNeighbors, 1);
      coordination.addGradient();
      return {
        terms: {
          orbitals: energy,
          electrostatic:
            coulomb.finish(ofShells) +
            sum(shells.map(({ thirdOrder }, shell) => (thirdOrder * ofShells[shell] ** 3) / 3)),
          multipoles: anisotropic.between,
          exchange: anisotropic.within,
          dispersion: dispersion.finish(charges, THREE_BODY_SCALE),
          repulsion: binding.sumRepulsion(geometry, (first, second) => [
            Math.max(elements[first], elements[second]) > HELIUM ? 1.5 : 1,
            1,
          ]),
        },
        charges,
        dipole: () =>
          moments.reduce(
            (dipole, own) => add(dipole, vectorAt(own, 0)),
            dipoleOfCharges(charges, geometry.positions),
          ),
        wavefunction: () => binding.toWavefunction(geometry, integrals[0], spins),
      };
    },
  };
}
