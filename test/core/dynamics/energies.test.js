import { expect } from '@open-wc/testing';
import { prmtop, reals, restart } from '../../support/amber.js';
import { sampleText } from '../../support/server.js';
import {
  BACKENDS,
  differences,
  largestDifference,
  rms,
  simulate,
  simulateSample,
} from '../../support/simulations.js';

const COULOMB = 332.063713;
const ANSWERS = JSON.parse(await sampleText('openmm-answers.json.gz'));
const MADELUNG = 1.747564594633;

for (const backend of BACKENDS) {
  describe(`the ${backend} back end's energies`, () => {
    const evaluate = async (options) =>
      (await simulate({ backend, constraints: 'none', solvent: 'vacuum', ...options })).evaluate();

    for (const { name, solvent, energy: expected, forces: expectedForces } of ANSWERS) {
      it(`are OpenMM's for ${name} in ${solvent} solvent`, async () => {
        const simulation = await simulateSample(name, {
          backend,
          solvent,
          constraints: 'none',
          ewaldTolerance: 1e-6,
        });
        const { energy, forces } = await simulation.evaluate();
        expect(simulation.backend).to.equal(backend);
        for (const [term, value] of Object.entries(expected))
          expect(energy[term], term).to.be.closeTo(value, Math.max(1e-5 * Math.abs(value), 0.002));
        // The GPU rounds positions to 1e-6 Å, and a bond's force changes by 1,000 kcal/mol/Å an Å.
        const rounding = backend === 'gpu' ? 5e-4 : 0;
        expect(rms(differences(forces, expectedForces))).to.be.below(
          1e-4 * rms(expectedForces) + rounding,
        );
      });
    }

    for (const [name, options] of [
      ['peptide', { solvent: 'implicit' }],
      ['peptide-water', { ewaldTolerance: 1e-6 }],
    ]) {
      it(`have the forces of ${name} as their slopes`, async () => {
        const topology = await sampleText(`${name}.prmtop.gz`);
        const simulation = await simulateSample(name, { backend, constraints: 'none', ...options });
        const [{ positions }, { forces }] = [await simulation.state(), await simulation.evaluate()];
        const cell = Object.values(simulation.structure.cell ?? {});
        // The peptide and the first waters move, too little for many pairs to cross the cutoff.
        const direction = positions.map((_, at) => (at < 300 ? Math.sin(7 * at) : 0));
        const energyAt = async (shift) => {
          const coordinates = restart(
            positions.map((value, at) => value + shift * direction[at]),
            cell,
          );
          return (await evaluate({ topology, coordinates, solvent: null, ...options })).energy
            .total;
        };
        const slope = ((await energyAt(0.002)) - (await energyAt(-0.002))) / 0.004;
        const work = direction.reduce((sum, value, at) => sum + value * forces[at], 0);
        expect(Math.abs(work)).to.be.above(10);
        expect(-slope).to.be.closeTo(work, name === 'peptide' ? 0.05 : 1);
      });
    }

    const CHAIN = {
      atoms: [0.4, 0, 0, -0.3].map((charge) => ({ element: 6, charge })),
      lennardJones: [9000, 50],
      bonds: [0, 1, 2].map((atom) => ({ atoms: [atom, atom + 1], parameters: [100, 1.4] })),
      angles: [0, 1].map((atom) => ({ atoms: [atom, atom + 1, atom + 2], parameters: [50, 1.5] })),
      torsions: [
        { atoms: [0, 1, 2, 3], parameters: [2, 1, 0.5] },
        { atoms: [0, 1, 2, 3], parameters: [0.3, 3, 0], isMarked: true },
      ],
    };
    // Right angles, bonds of 1.5 Å, and a dihedral of +90°.
    const CORNERS = restart([1.5, 0, 0, 0, 0, 0, 0, 0, 1.5, 0, 1.5, 1.5]);

    it("follow the formulas, with each torsion's own 1-4 scaling", async () => {
      const extra = [reals('SCEE_SCALE_FACTOR', [1.5, 9]), reals('SCNB_SCALE_FACTOR', [4, 9])];
      const { energy } = await evaluate({
        topology: prmtop({ ...CHAIN, extra }),
        coordinates: CORNERS,
      });
      const apart = 1.5 * Math.sqrt(3);
      const expected = {
        bond: 3 * 100 * 0.1 ** 2,
        angle: 2 * 50 * (Math.PI / 2 - 1.5) ** 2,
        torsion: 2 * (1 + Math.cos(Math.PI / 2 - 0.5)) + 0.3,
        nonbonded: (COULOMB * -0.12) / apart / 1.5 + (9000 / apart ** 12 - 50 / apart ** 6) / 4,
      };
      for (const [term, value] of Object.entries(expected))
        expect(energy[term], term).to.be.closeTo(value, 1e-4);
    });

    it("give a lone ion Born's energy and its surface's", async () => {
      const extra = [reals('RADII', [2]), reals('SCREEN', [0.8])];
      const topology = prmtop({ atoms: [{ element: 11, charge: 1 }], extra });
      const { energy } = await evaluate({
        topology,
        coordinates: restart([1, 2, 3]),
        solvent: 'implicit',
      });
      const surface = 4 * Math.PI * 0.0054 * 3.4 ** 2 * (2 / 1.91) ** 6;
      expect(energy.solvation).to.be.closeTo(
        (-COULOMB * (1 - 1 / 78.5)) / (2 * 1.91) + surface,
        1e-4,
      );
    });

    it('agree when one atom lies within the descreening sphere of another', async () => {
      const options = {
        topology: prmtop({
          atoms: [
            { element: 1, charge: 0.3 },
            { element: 18, charge: -0.5 },
          ],
          extra: [reals('RADII', [0.8, 3]), reals('SCREEN', [0.85, 1])],
        }),
        coordinates: restart([0, 0, 0, 1, 0.3, 0]),
        solvent: 'implicit',
      };
      const energyAt = async (x) =>
        (
          await evaluate({
            ...options,
            backend: 'reference',
            coordinates: restart([x, 0, 0, 1, 0.3, 0]),
          })
        ).energy.total;
      const { energy, forces } = await evaluate(options);
      expect(energy.total).to.be.closeTo(await energyAt(0), 1e-4);
      expect(forces[0]).to.be.closeTo(
        ((await energyAt(-1e-4)) - (await energyAt(1e-4))) / 2e-4,
        1e-3,
      );
    });

    it("give rock salt Madelung's constant, in a leaning box and wherever its ions are wrapped", async () => {
      const [cells, spacing] = [5, 2.8];
      // The primitive edges of the face-centred lattice, at 60° to each other.
      const edges = [
        [1, 0, 0],
        [0.5, Math.sqrt(3) / 2, 0],
        [0.5, Math.sqrt(3) / 6, Math.sqrt(2 / 3)],
      ];
      const sites = Array.from({ length: 2 * cells ** 3 }, (_, ion) => {
        const fractions = [0, 1, 2].map(
          (edge) =>
            (Math.floor((ion >> 1) / cells ** edge) % cells) +
            (ion % 2) / 2 +
            cells * ((ion % (edge + 3)) - 1),
        );
        return [0, 1, 2].map((axis) =>
          fractions.reduce(
            (sum, fraction, edge) => sum + fraction * edges[edge][axis] * spacing * Math.SQRT2,
            0,
          ),
        );
      });
      const side = cells * spacing * Math.SQRT2;
      const { energy, forces } = await evaluate({
        topology: prmtop({
          atoms: sites.map((_, ion) => ({ element: 11, charge: ion % 2 ? 1 : -1 })),
        }),
        coordinates: restart(sites.flat(), [side, side, side, 60, 60, 60]),
        solvent: 'explicit',
        cutoff: 8,
        ewaldTolerance: 1e-6,
      });
      expect((-energy.total * spacing) / (COULOMB * cells ** 3)).to.be.closeTo(MADELUNG, 1e-5);
      expect(rms(forces)).to.be.below(2e-3);
    });

    it('are the same for a drop in a large empty box, which overfills the first lists', async () => {
      const positions = (await (await simulateSample('water')).state()).positions;
      const options = {
        topology: await sampleText('water.prmtop.gz'),
        coordinates: restart(positions, [70, 60, 50, 90, 90, 90]),
        solvent: 'explicit',
      };
      const [own, plain] = [
        await evaluate(options),
        await evaluate({ ...options, backend: 'reference' }),
      ];
      expect(own.energy.total).to.be.closeTo(plain.energy.total, 0.05);
      expect(largestDifference(own.forces, plain.forces)).to.be.below(0.02);
    });
  });
}

describe('the dispersion correction', () => {
  it('is the tail of a uniform fluid, and can be left out', async () => {
    const options = {
      topology: prmtop({ atoms: [{ element: 18 }, { element: 18 }], lennardJones: [2e6, 1400] }),
      coordinates: restart([0, 0, 0, 4, 0, 0], [20, 20, 20, 90, 90, 90]),
      solvent: 'explicit',
    };
    const totalOf = async (dispersionCorrection) =>
      (await (await simulate({ ...options, dispersionCorrection })).evaluate()).energy.total;
    expect(await totalOf(false)).to.be.closeTo(2e6 / 4 ** 12 - 1400 / 4 ** 6, 1e-6);
    expect((await totalOf(true)) - (await totalOf(false))).to.be.closeTo(
      ((2 * Math.PI * 4) / 8000) * (2e6 / (9 * 9 ** 9) - 1400 / (3 * 9 ** 3)),
      1e-9,
    );
  });
});
