// GFN0-xTB (Pracht, Caldeweyher, Ehlert and Grimme, ChemRxiv 8326202, 2019), which is not self-consistent.
import { contract } from '../../math/matrix.js';
import { momentMatrices } from '../basis/moment-integrals.js';
import { countNeighbors } from '../dispersion/coordination.js';
import { Dispersion } from '../dispersion/dispersion.js';
import { loadD4 } from '../dispersion/references.js';
import type { QuantumModel, QuantumRequest } from '../model.js';
import { dipoleOfCharges } from '../mulliken.js';
import { createDiagonalizer, densityOf, entropyEnergy, fillOrbitals } from '../orbitals.js';
import { Equilibration } from './equilibration.js';
import { sumShortRange } from './short-range.js';
import TABLE from './tables/gfn0.json';
import { TightBinding, WARMTH, type ShellPair } from './tight-binding.js';

/** These two are by l, and a pair takes their mean. */
const SHELL_COUPLINGS = [2, 2.4868, 2.27];
const PER_POLARITY = [0.006, -0.001, -0.002];
const POLARITY_CURVE = 4;
/** By how many of the two shells are valence ones. */
const DIFFUSE_SCALES = [0, 1.1241, 1];
const REPULSION_PER_POLARITY = -0.0009;
const DAMPING = { s8: 2.85, a1: 0.8, a2: 4.6 };

function couplingOf({ first, second, polarity, pairScale, likeness }: ShellPair): number {
  const meanOf = (values: number[]): number => (values[first.l] + values[second.l]) / 2;
  const byPolarity = 1 + meanOf(PER_POLARITY) * polarity * (1 + POLARITY_CURVE * polarity);
  return (
    meanOf(SHELL_COUPLINGS) *
    byPolarity *
    pairScale *
    likeness *
    DIFFUSE_SCALES[first.isValence + second.isValence]
  );
}

export async function createGfn0(request: QuantumRequest): Promise<QuantumModel> {
  const binding = new TightBinding('GFN0-xTB', TABLE, request, couplingOf);
  const { elements, basis, shells, atoms, counts } = binding;
  const references = await loadD4('eeq');
  const repulsionShapeOf = (first: number, second: number): [number, number] => {
    const polarity = (atoms[first].electronegativity - atoms[second].electronegativity) ** 2;
    return [1.5, 1 + REPULSION_PER_POLARITY * polarity * (1 + polarity)];
  };
  return {
    counts,
    solve(geometry) {
      const coordination = countNeighbors('gfn0', elements, geometry);
      const [own, ofDispersion] = (['equilibration', 'dispersionEquilibration'] as const).map(
        (kind) =>
          new Equilibration(
            atoms.map((atom) => atom[kind]),
            request.charge,
            geometry,
            coordination,
          ),
      );
      const { charges } = own;
      const levels = binding.levelsAt(coordination.values).map((level, shell) => {
        const { atom } = basis.shells[shell];
        return (
          level -
          shells[shell].perCharge * charges[atom] -
          atoms[atom].perChargeSquared * charges[atom] ** 2
        );
      });
      const [overlap] = momentMatrices(basis, geometry, 0);
      const core = binding.coreHamiltonian(geometry, overlap, levels);
      const spins = fillOrbitals([core], {
        diagonalize: createDiagonalizer(overlap),
        counts,
        warmth: WARMTH,
      });

      const [density, byEnergy] = [densityOf(spins), densityOf(spins, true)];
      const byLevel = binding.addGradient(geometry, { density, byEnergy }, levels, {
        ofShells: new Float64Array(shells.length),
        ofMoments: null,
      });
      coordination.slopes.set(
        binding.byAtom((shell) => -byLevel[shell] * shells[shell].perNeighbor),
      );
      const byCharge = binding.byAtom((shell) => {
        const { atom } = basis.shells[shell];
        return (
          -byLevel[shell] *
          (shells[shell].perCharge + 2 * atoms[atom].perChargeSquared * charges[atom])
        );
      });
      own.addGradient(byCharge, true);
      const dispersion = new Dispersion(references, DAMPING, elements, geometry);
      ofDispersion.addGradient(dispersion.potentials(ofDispersion.charges), false);
      const terms = {
        orbitals: contract(core, density) + entropyEnergy(spins, WARMTH),
        electrostatic: own.energy,
        dispersion: dispersion.finish(ofDispersion.charges, 0),
        repulsion: binding.sumRepulsion(geometry, repulsionShapeOf),
        shortRange: sumShortRange(elements, geometry, coordination),
      };
      coordination.addGradient();
      return Promise.resolve({
        terms,
        charges,
        dipole: () => dipoleOfCharges(charges, geometry.positions),
        wavefunction: () => binding.toWavefunction(geometry, overlap, spins),
      });
    },
  };
}
