import { expect } from '@open-wc/testing';
import {
  calculate,
  createSimulation,
  fromSmiles,
  optimize,
  Structure,
  vibrations,
  writeCheckpoint,
} from '../../../core/index.ts';
import {
  expectClose,
  expectRefusals,
  jolted,
  numericalGradient,
  rowOfCarbons,
} from '../../support/answers.js';
import { gzip, sampleUrl } from '../../support/server.js';
import { deviation, sampleStates, simulate } from '../../support/simulations.js';

const FILE = await (await fetch(sampleUrl('cho.ffield'))).text();
const REAXFF = { method: 'reaxff', parameters: [FILE] };
const WATER = Structure.from({
  elements: [8, 1, 1],
  positions: [0, 0.4, 0, -0.75, -0.2, 0, 0.75, -0.2, 0],
});
const byFile = (file, structure = WATER) =>
  calculate(structure, { method: 'reaxff', parameters: [file] });

describe('ReaxFF', () => {
  for (const [smiles, charge] of [
    ['OCC(=O)O', 0],
    ['C#CC=O', 0],
    ['[C-]#[O+].O', 0],
    ['CC(=O)[O-]', -1],
  ])
    it(`has the gradient of its energy for ${smiles}`, async () => {
      const { elements, positions: relaxed } = await fromSmiles(smiles);
      const at = (positions) => calculate(Structure.from({ elements, positions, charge }), REAXFF);
      const positions = jolted(relaxed, 0.1);
      const { gradient, charges } = await at(positions);
      expectClose(
        gradient,
        await numericalGradient(async (own) => (await at(own)).energy, positions),
        1e-4,
      );
      expect(charges.reduce((sum, own) => sum + own)).to.be.closeTo(charge, 1e-12);
    });

  it('is finite for straight molecules and lone atoms', async () => {
    const ethyne = Structure.from({
      elements: [1, 6, 6, 1],
      positions: [-1.66, -0.6, 0.6, 1.66].flatMap((x) => [x, 0, 0]),
    });
    const { gradient } = await calculate(ethyne, REAXFF);
    expectClose([gradient[1], gradient[0] + gradient[9]], [0, 0], 1e-8);
    expect(
      (await calculate(Structure.from({ elements: [1], positions: [0, 0, 0] }), REAXFF)).energy,
    ).to.be.closeTo(0, 0.01);
  });

  it('optimises, and gives vibrations', async () => {
    const { gradient } = await calculate(await optimize(WATER, REAXFF), REAXFF);
    expectClose(
      gradient,
      gradient.map(() => 0),
      0.01,
    );
    const { frequencies, intensities } = await vibrations(WATER, REAXFF);
    expect([frequencies.length, frequencies[0] > 1000, intensities[0] > 1]).to.deep.equal([
      3,
      true,
      true,
    ]);
  });

  it('conserves energy, with free hydrogens and a short step unless told otherwise', async () => {
    const structure = await fromSmiles('CCO');
    const simulation = await simulate({
      structure,
      ...REAXFF,
      integrator: 'verlet',
      temperature: 600,
    });
    await simulation.minimize();
    const states = await sampleStates(simulation, 20, 40);
    expect(states.at(-1).time).to.be.closeTo(0.2, 1e-12);
    const spreadOf = (measure) => deviation(states.map(measure));
    expect(spreadOf(({ potential, kinetic }) => potential + kinetic)).to.be.below(
      0.03 * spreadOf(({ kinetic }) => kinetic),
    );
  });

  it('keeps its file in a checkpoint', async () => {
    const first = await simulate({ structure: WATER, ...REAXFF });
    await first.step(10);
    const second = await createSimulation({ checkpoint: await writeCheckpoint(first) });
    for (const run of [first, second]) await run.step(20);
    expect((await second.state()).positions).to.deep.equal((await first.state()).positions);
    second.dispose();
  });

  it('reads a file however it was saved', async () => {
    const { energy } = await byFile(FILE);
    for (const file of [
      `\uFEFF${FILE.replaceAll('\n', '\r\n')}`,
      FILE.replaceAll(/ +/g, '\t').replaceAll('\n', '  ! a remark\n\n'),
      FILE.replaceAll(/(\d) +-/g, '$1-').replace('50.0000', '5.0D+01'),
      FILE.slice(FILE.indexOf('\n')).replaceAll(/.*heading.*\n/g, ''),
      FILE.replace(' O ', ' o ').replace(/^.*/, '2008 parameters, 39 of them'),
      FILE.replace(/^.*/, '# Ours\n# 12 May\n12 sets were tried'),
      new URL(sampleUrl('cho.ffield')),
      await gzip(FILE),
    ])
      expect((await byFile(file)).energy).to.equal(energy);
    const short = await byFile(FILE.trimEnd().split('\n').slice(0, -2).join('\n'));
    expect(short.warnings[0]).to.include('ends before its hydrogen bonds');
  });

  it('warns of a file that was fitted for ACKS2', async () => {
    const warningsAt = async (softness) => {
      const lines = FILE.split('\n');
      lines[lines.findIndex((line) => /^\s*39\b/.test(line)) + 35] = softness;
      return (await byFile(lines.join('\n'))).warnings;
    };
    expect(await warningsAt('0.5')).to.deep.equal([]);
    expect((await warningsAt('500')).join()).to.include(
      'softness of 500, so it seems fitted for ACKS2',
    );
  });

  it('refuses by name', () =>
    expectRefusals([
      [() => calculate(WATER, { method: 'reaxff' }), 'needs an ffield file'],
      [() => calculate(WATER, { method: 'gfn2', parameters: [FILE] }), 'takes no parameters'],
      [async () => byFile(FILE, await fromSmiles('N')), 'no parameters for N. It has C, H, O'],
      [() => byFile(FILE.replace('  2  3 180.4373', '  1  1 180.4373')), 'no bond between O and H'],
      [() => byFile(FILE, rowOfCarbons(2001)), 'the limit for ReaxFF is 2000'],
      [() => byFile(FILE.slice(0, FILE.indexOf('  1  1  1  1'))), 'ends before'],
      [() => byFile(FILE.replace('9.7602', '9,7602')), 'Line 47'],
      [() => byFile(FILE.replace('\n H ', '\n 650.0 1.4\n H ')), 'ReaxFF-lg'],
      [() => byFile('<html>\nNot found\n'), 'no ReaxFF ffield file'],
      [
        () => createSimulation({ structure: WATER, ...REAXFF, solvent: 'implicit' }),
        'only in a vacuum',
      ],
    ]));
});
