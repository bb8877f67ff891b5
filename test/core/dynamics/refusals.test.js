import { expect } from '@open-wc/testing';
import {
  createSimulation,
  LabtagsError,
  prepare,
  readStructure,
  splitByMolecule,
  writeCheckpoint,
  writeParameters,
  writeSimulation,
} from '../../../core/index.ts';
import { prmtop, restart } from '../../support/amber.js';
import { sampleBytes } from '../../support/server.js';
import { simulate, simulateSample } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const peptide = await readStructure(await sampleBytes('peptide.pdb'));
const argons = (count, parts) =>
  prmtop({ atoms: new Array(count).fill({ element: 18 }), ...parts });

async function expectRefusal(work, text, code = 'invalid-argument') {
  const error = await rejection(work);
  expect(error, error.message).to.be.instanceOf(LabtagsError).and.include({ code });
  expect(error.message).to.include(text);
}

describe('options that are wrong', () => {
  it('are refused by createSimulation, by name', async () => {
    for (const [options, text, code] of [
      [{ timestep: 1 }, 'no option "timestep"'],
      [{ temperature: NaN }, 'temperature must be a number'],
      [{ seed: 1.5 }, 'seed must be a whole number'],
      [{ removeDrift: 'no' }, 'removeDrift must be true or false'],
      [{ dispersionCorrection: 0 }, 'dispersionCorrection must be true or false'],
      [{ frozen: [1, 2] }, 'frozen must be text'],
      [{ solvent: '' }, 'solvent must be a name'],
      [{ barostat: false }, 'barostat must be a name'],
      [{ signal: new AbortController() }, 'signal must be an AbortSignal'],
      [{ onProgress: true }, 'onProgress must be a function'],
      [{ forceField: 14 }, 'Unknown force field "14"'],
      [{ parameters: [14] }, 'A source must be'],
      [{ ligand: 14 }, 'A source must be'],
      [{ multiplicity: 3 }, 'needs a quantum method'],
      [{ coordinates: restart([0, 0, 0]) }, 'and not both'],
      [{ structure: {}, topology: argons(1) }, 'structure must be one from readStructure'],
    ])
      await expectRefusal(simulate({ structure: peptide, ...options }), text, code);
    for (const options of [undefined, null, 'run.prmtop', peptide])
      await expectRefusal(createSimulation(options), 'The options of createSimulation');
  });

  it('do not include null, which is an option left out', async () => {
    const simulation = await simulate({ structure: peptide, checkpoint: null, onProgress: null });
    expect(simulation.atomCount).to.equal(peptide.atomCount);
  });

  it('are refused by prepare, by name', async () => {
    for (const [options, text] of [
      [null, 'The options of prepare'],
      [{ ph: 4 }, 'no option "ph"'],
      [{ pH: '4' }, 'The pH must be a number'],
      [{ keepWater: 'false' }, 'keepWater must be true or false'],
      [{ solvate: 12 }, 'The options of solvate'],
      [{ solvate: 0 }, 'The options of solvate'],
      [{ solvate: { pading: 12 } }, 'no option "pading"'],
      [{ solvate: { box: '300' } }, 'one edge or three'],
      [{ solvate: { box: [30, 30] } }, 'one edge or three'],
      [{ solvate: { box: [30, 30, NaN] } }, "A box's edge"],
    ])
      await expectRefusal(prepare(peptide, options), text);
    await expectRefusal(prepare('1ubq'), 'must come from readStructure');
  });

  it('are refused by what writes a run, by name', async () => {
    const run = await simulateSample('peptide');
    await expectRefusal(writeSimulation(run), 'The format must be');
    await expectRefusal(writeSimulation(run, 'top', null), 'The options of writeSimulation');
    await expectRefusal(writeSimulation(run, 'top', { onwarning() {} }), 'no option "onwarning"');
    await expectRefusal(writeSimulation(run, 'top', { onWarning: false }), 'must be a function');
    await expectRefusal(writeCheckpoint(run, { signal: 1 }), 'must be an AbortSignal');
    await expectRefusal(splitByMolecule(run, { cutoff: 9 }), 'no option "cutoff"');
    await expectRefusal(writeParameters([], 'dat', { forcefield: 'gaff' }), '"forcefield"');
  });

  it('are refused by a simulation, by name', async () => {
    const run = await simulateSample('peptide');
    for (const count of [-1, 1.5, NaN, '5'])
      await expectRefusal(run.step(count), 'The number of steps must be a whole number');
    await expectRefusal(run.minimize({ maxIterations: -1 }), 'maxIterations must be');
    for (const tolerance of [NaN, -1])
      await expectRefusal(run.minimize({ tolerance }), 'tolerance must be');
    const target = [0, 0, 0];
    for (const pull of [{ atom: 0 }, { atom: 71, target }, { atom: 'length', target }])
      expect(() => (run.pull = pull)).to.throw(LabtagsError, 'A pull needs an atom from 0 to 70');
  });
});

describe('the limits', () => {
  it("of a simulation's numbers are refused on either side", async () => {
    for (const [name, [least, most]] of Object.entries({
      cutoff: [5, 30],
      ewaldTolerance: [1e-8, 0.01],
      hydrogenMass: [1, 5],
      timeStep: [0.001, 100],
      temperature: [0, 100_000],
      friction: [0, 10_000],
      pressure: [-10_000, 100_000],
      restraintStrength: [0, 10_000],
      threads: [1, 64],
    }))
      for (const value of [least - 1, most + 1])
        await expectRefusal(
          simulate({ structure: peptide, [name]: value }),
          `${name} must be a ${name === 'threads' ? 'whole ' : ''}number from ${least} to ${most}`,
        );
  });

  it('of atoms are refused, with a box and without', async function () {
    this.timeout(60_000);
    const top = (count) =>
      `[ defaults ]\n1 2\n[ atomtypes ]\nAR 18 39.95 0 A 0.34 1\n[ moleculetype ]\nAR 1\n[ atoms ]\n1 AR 1 AR AR 1 0\n[ system ]\ngas\n[ molecules ]\nAR ${count}\n`;
    await expectRefusal(
      simulate({ topology: top(500_001), coordinates: restart([0, 0, 0]) }),
      'more than the 500000',
      'too-large',
    );
    const positions = Array.from({ length: 3 * 50_001 }, (_, at) => at / 100);
    await expectRefusal(
      simulate({ topology: top(50_001), coordinates: restart(positions) }),
      'the 50000 that can be simulated without a box',
      'too-large',
    );
  });

  it("of the GPU's fixed point are refused, for an atom and for a box", async () => {
    const far = { topology: argons(1), coordinates: restart([1501, 0, 0]), backend: 'GPU' };
    await expectRefusal(simulate(far), 'within 1500 Å', 'too-large');
    const positions = [0, 0, 0, 4, 0, 0, 8, 0, 0];
    const long = {
      topology: argons(3),
      coordinates: restart(positions, [2500, 20, 20, 90, 90, 90]),
      solvent: 'explicit',
      backend: 'gpu',
    };
    await expectRefusal(simulate(long), 'within 1500 Å', 'too-large');
  });

  it("of an rst7's columns are refused", async () => {
    const run = await simulate({ structure: peptide.transformed({ translation: [-1100, 0, 0] }) });
    await expectRefusal(writeSimulation(run, 'rst7'), 'below −1,000 Å', 'unsupported');
  });

  it('leave a fifth hydrogen on one atom flexible', async () => {
    const simulation = await simulate({
      topology: prmtop({
        atoms: [6, 1, 1, 1, 1, 1].map((element) => ({ element })),
        bonds: [1, 2, 3, 4, 5].map((atom) => ({ atoms: [0, atom], parameters: [300, 1] })),
      }),
      coordinates: restart([0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1, 0, 0, -1, 0, 0, 0, 1.1]),
    });
    expect(simulation.degreesOfFreedom).to.equal(18 - 4 - 3);
    expect((await simulation.evaluate()).energy.bond).to.be.closeTo(3, 1e-6);
  });

  it('of a box of solvent are refused', async () => {
    for (const [solvate, text, code] of [
      [{ padding: 2 }, 'The padding must be a number from 3 to 100'],
      [{ padding: 101 }, 'The padding must be a number from 3 to 100'],
      [{ box: 9 }, 'from 10 to 1000'],
      [{ box: 1001 }, 'from 10 to 1000'],
      [{ salt: -1 }, 'The salt must be a number from 0 to 5'],
      [{ salt: 6 }, 'The salt must be a number from 0 to 5'],
      [{ box: 1000 }, 'more than the 500000', 'too-large'],
      [{ padding: 3, salt: 5 }, 'no room for'],
    ])
      await expectRefusal(prepare(peptide, { solvate }), text, code);
  });

  it("of a ligand's size are refused", async () => {
    const ligand = await readStructure(await sampleBytes('1hpv.pdb.gz'));
    await expectRefusal(prepare(peptide, { ligand }), 'the limit is 1000', 'too-large');
  });
});
