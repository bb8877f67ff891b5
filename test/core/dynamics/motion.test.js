import { expect } from '@open-wc/testing';
import { prmtop, restart } from '../../support/amber.js';
import {
  BACKENDS,
  deviation,
  differences,
  distance,
  largestDifference,
  mean,
  rms,
  sampleStates,
  simulate,
  simulateSample,
} from '../../support/simulations.js';

const BOLTZMANN = 0.001987204;
const INTEGRATORS = ['langevin-middle', 'langevin', 'verlet', 'csvr'];

const stateAfter = async (steps, opening) => (await sampleStates(await opening, 1, steps))[0];

for (const backend of BACKENDS) {
  describe(`the ${backend} back end's motion`, () => {
    const peptide = (options) => simulateSample('peptide', { backend, ...options });

    it('has the period of a harmonic bond', async () => {
      const topology = prmtop({
        atoms: [{ element: 6 }, { element: 8 }],
        bonds: [{ atoms: [0, 1], parameters: [500, 1.2] }],
      });
      const options = {
        backend,
        topology,
        coordinates: restart([0, 0, 0, 1.3, 0, 0]),
        solvent: 'vacuum',
        integrator: 'verlet',
      };
      const { positions, time } = await stateAfter(
        400,
        simulate({ ...options, temperature: 0, timeStep: 0.05 }),
      );
      const frequency = Math.sqrt((2 * 500 * 418.4) / ((12.01 * 16) / 28.01));
      expect(time).to.equal(0.02);
      expect(distance(positions, 0, 1)).to.be.closeTo(1.2 + 0.1 * Math.cos(frequency * time), 2e-5);
    });

    it('conserves energy with its hydrogens fixed, and the better for a shorter step', async () => {
      const spreadAt = async (timeStep) => {
        const states = await sampleStates(
          await peptide({ integrator: 'verlet', timeStep }),
          40,
          20 / timeStep,
        );
        return deviation(states.map(({ potential, kinetic }) => potential + kinetic));
      };
      const [coarse, fine] = [await spreadAt(2), await spreadAt(0.5)];
      expect(coarse).to.be.below(0.2);
      expect(fine).to.be.below(coarse / 8);
    });

    it('keeps water rigid, its site in place, and bonds to hydrogen fixed', async () => {
      const simulation = await simulateSample('peptide-water', { backend });
      const { positions, velocities } = await stateAfter(10, simulation);
      const oxygen = simulation.structure.select('water and name O').at(-1);
      const lengths = [
        [0, 1],
        [0, 2],
        [1, 2],
        [0, 3],
      ].map(([a, b]) => distance(positions, oxygen + a, oxygen + b));
      expect(largestDifference(lengths, [0.9572, 0.9572, 1.5139, 0.125])).to.be.below(3e-6);
      const [carbon, hydrogen] = simulation.structure.select('resi 2 and name CA HA2');
      expect(distance(positions, carbon, hydrogen)).to.be.closeTo(1.09, 3e-6);
      const ahead = positions.map((value, at) => value + 1e-5 * velocities[at]);
      expect(distance(ahead, oxygen + 1, oxygen + 2)).to.be.closeTo(lengths[2], 1e-6);
    });

    it('repeats exactly for a seed, however the steps are grouped', async () => {
      const run = async (seed, stretches) =>
        (
          await sampleStates(
            await simulateSample('water', { backend, seed }),
            stretches,
            12 / stretches,
          )
        ).at(-1).positions;
      const first = await run(5, 1);
      expect(largestDifference(await run(5, 4), first)).to.equal(0);
      expect(largestDifference(await run(6, 1), first)).to.be.above(1e-3);
    });

    it('leaves frozen atoms where they are, and restrained ones near', async () => {
      const simulation = await peptide({
        frozen: 'resi 1',
        restrained: 'resi 4 and not hydrogen',
        restraintStrength: 50,
      });
      const { structure } = simulation;
      const { positions } = await stateAfter(600, simulation);
      const movesOf = (query) =>
        Array.from(structure.select(query), (atom) =>
          Math.hypot(
            ...[0, 1, 2].map(
              (axis) => positions[3 * atom + axis] - structure.positions[3 * atom + axis],
            ),
          ),
        );
      expect(Math.max(...movesOf('resi 1'))).to.equal(0);
      expect(rms(movesOf('resi 4 and not hydrogen'))).to.be.within(0.01, 0.25);
      expect(rms(movesOf('resi 3'))).to.be.above(0.3);
      const { energy } = await simulation.evaluate();
      expect(energy.restraint).to.be.closeTo(
        50 * movesOf('resi 4 and not hydrogen').reduce((sum, move) => sum + move ** 2, 0),
        1e-3,
      );
    });

    it('draws a pulled atom to its target', async () => {
      const simulation = await peptide({ friction: 20, removeDrift: false, temperature: 0 });
      const target = simulation.structure.atom(0).position.map((value) => value + 2);
      simulation.pull = { atom: 0, target };
      const { positions } = await stateAfter(1500, simulation);
      expect(Math.hypot(...differences(target, positions))).to.be.below(0.5);
    });

    it('is minimised within its constraints', async () => {
      const simulation = await peptide({ solvent: 'vacuum' });
      const before = (await simulation.evaluate()).energy.total;
      const { energy, forceRms } = await simulation.minimize({ tolerance: 0.05 });
      const { positions, potential, step } = await simulation.state();
      expect([potential, step]).to.deep.equal([energy, 0]);
      expect(energy).to.be.below(before - 5);
      expect(forceRms).to.be.below(0.05);
      expect(distance(positions, 0, 1)).to.be.closeTo(1.01, 1e-6);
    });

    it('stops when it blows up, keeps a good state, and names an atom and a remedy', async () => {
      const simulation = await peptide({ timeStep: 8, constraints: 'none' });
      const error = await simulation.step(500).catch((thrown) => thrown);
      expect(error.code).to.equal('unstable');
      expect(error.message).to.match(
        /starting with H\w* of [A-Z]{3} \d \(atom \d+\).*from 8 fs to 0\.5/,
      );
      const { positions, potential, step } = await simulation.state();
      expect([...positions, potential].every(Number.isFinite)).to.equal(true);
      expect(step).to.be.below(500);
    });

    it('names two atoms that lie on each other', async () => {
      const topology = prmtop({
        atoms: ['A', 'B', 'C'].map((name) => ({ element: 18, name })),
        lennardJones: [2e6, 1400],
      });
      const simulation = await simulate({
        backend,
        topology,
        coordinates: restart([9, 0, 0, 1, 1, 1, 1, 1, 1]),
        solvent: 'vacuum',
      });
      const { message } = await simulation.step(1).catch((thrown) => thrown);
      expect(message).to.contain('B of LIG 1').and.contain('C of LIG 1').and.contain('Move one');
    });
  });
}

for (const backend of ['cpu', 'gpu']) {
  describe(`the ${backend} back end follows the reference`, () => {
    const cases = [
      ...INTEGRATORS.map((integrator) => ['peptide', { integrator }, 60]),
      ['peptide', { hydrogenMass: 4, timeStep: 4 }, 30],
      // Long enough for the lists to be made again, and for a move of the barostat.
      ['water', { pressure: 1, temperature: 400 }, 30],
      ['water', { barostat: 'berendsen', integrator: 'csvr' }, 30],
      ['peptide-water', { integrator: 'verlet' }, 12],
    ];
    for (const [name, options, steps] of cases) {
      it(`for ${name} with ${JSON.stringify(options)}`, async () => {
        const own = await stateAfter(steps, simulateSample(name, { ...options, backend }));
        const plain = await stateAfter(
          steps,
          simulateSample(name, { ...options, backend: 'reference' }),
        );
        expect(largestDifference(own.positions, plain.positions)).to.be.below(3e-3);
        expect(own.potential).to.be.closeTo(plain.potential, 0.3);
        expect(own.temperature).to.be.closeTo(plain.temperature, 0.1);
      });
    }
  });
}

describe('a thermostat', () => {
  for (const integrator of ['langevin-middle', 'langevin', 'csvr']) {
    it(`of the kind ${integrator} gives its temperature, with the canonical spread`, async () => {
      const simulation = await simulateSample('peptide', {
        integrator,
        friction: 20,
        solvent: 'vacuum',
      });
      simulation.temperature = 280;
      const kinetic = (await sampleStates(simulation, 1600, 50))
        .slice(100)
        .map((state) => state.kinetic);
      const half = simulation.degreesOfFreedom / 2;
      expect(simulation.degreesOfFreedom).to.equal(
        3 * 71 - simulation.structure.select('hydrogen').length - 3,
      );
      expect(mean(kinetic) / (half * BOLTZMANN)).to.be.closeTo(280, 4);
      expect(deviation(kinetic) / (Math.sqrt(half) * BOLTZMANN * 280)).to.be.closeTo(1, 0.07);
    });
  }
});

describe('a barostat', () => {
  const COUNT = 20;
  const gas = {
    topology: prmtop({ atoms: Array.from({ length: COUNT }, () => ({ element: 18 })) }),
    coordinates: restart(
      Array.from({ length: 3 * COUNT }, (_, at) => (at * 7.3) % 20),
      [20, 20, 20, 90, 90, 90],
    ),
    solvent: 'explicit',
    cutoff: 5,
    ewaldTolerance: 0.01,
    temperature: 300,
  };
  const volumeOf = ({ box }) => box[0][0] * box[1][1] * box[2][2];

  it('by Monte Carlo gives an ideal gas the volume (N + 1) kT / P', async () => {
    const simulation = await simulate({ ...gas, pressure: 100 });
    const volumes = (await sampleStates(simulation, 1500, 200)).slice(100).map(volumeOf);
    expect(mean(volumes) / (((COUNT + 1) * 1.380649e-23 * 300) / 1e7 / 1e-30)).to.be.closeTo(
      1,
      0.04,
    );
  });

  it("by Berendsen's method measures an ideal gas's pressure", async () => {
    const simulation = await simulate({
      ...gas,
      barostat: 'berendsen',
      integrator: 'verlet',
      pressure: 0,
    });
    const state = await stateAfter(25, simulation);
    const pressureBar = ((2 / 3) * state.kinetic * 4184) / 6.02214076e23 / 8000e-30 / 1e5;
    expect(volumeOf(state) / 8000 - 1).to.be.closeTo(4.5e-5 * 0.05 * pressureBar, 1e-8);
  });

  for (const barostat of ['monte-carlo', 'berendsen']) {
    it(`of the kind ${barostat} squeezes water, and leaves a frozen molecule be`, async () => {
      const simulation = await simulateSample('water', {
        barostat,
        pressure: 3000,
        frozen: 'resi 1',
      });
      const before = await simulation.state();
      const after = await stateAfter(2500, simulation);
      expect(after.density).to.be.within(1.06, 1.15);
      expect([...after.positions.subarray(0, 9)]).to.deep.equal([
        ...before.positions.subarray(0, 9),
      ]);
    });
  }
});

describe('heavy hydrogens', () => {
  it('take their mass from their neighbours, so the density stays, and allow 4 fs', async () => {
    const simulation = await simulateSample('villin', {
      hydrogenMass: 3.024,
      timeStep: 4,
      friction: 10,
    });
    const states = await sampleStates(simulation, 6, 100);
    expect(states.at(-1).temperature).to.be.within(270, 350);
    const densityWith = async (hydrogenMass) =>
      (await (await simulateSample('peptide-water', { hydrogenMass })).state()).density;
    expect(await densityWith(4)).to.be.closeTo(await densityWith(null), 1e-12);
  });
});

describe('a molecule that diffuses very far', () => {
  it("is brought back by whole boxes, before it outruns the GPU's fixed point", async () => {
    const simulation = await simulate({
      backend: 'gpu',
      topology: prmtop({ atoms: [{ element: 18 }] }),
      coordinates: restart([999, 0, 0], [10, 0, 0], [20, 20, 20, 90, 90, 90]),
      solvent: 'explicit',
      integrator: 'verlet',
    });
    const { positions } = (await sampleStates(simulation, 2, 5)).at(-1);
    expect(positions[0]).to.be.closeTo(999 + 0.02 * 204.55 - 1000, 1e-4);
  });
});

describe('drift', () => {
  it('is removed, unless that is switched off', async () => {
    const options = {
      topology: prmtop({ atoms: [{ element: 18 }, { element: 18 }] }),
      coordinates: restart([0, 0, 0, 5, 0, 0], [0.3, 0, 0, 0.1, 0, 0]),
      solvent: 'vacuum',
      integrator: 'verlet',
    };
    const centerWith = async (removeDrift) => {
      const { positions } = await stateAfter(500, simulate({ ...options, removeDrift }));
      return (positions[0] + positions[3]) / 2;
    };
    expect(await centerWith(true)).to.be.closeTo(2.5, 1e-9);
    expect(await centerWith(false)).to.be.closeTo(2.5 + 0.2 * 20.455, 1e-9);
  });
});
