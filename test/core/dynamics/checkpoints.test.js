import { expect } from '@open-wc/testing';
import { decode, encode } from '@msgpack/msgpack';
import { createSimulation, fromSmiles, writeCheckpoint } from '../../../core/index.ts';
import { gzip } from '../../support/server.js';
import { simulate, simulateSample } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const FIRST_LINE = 'labtags checkpoint 1\n';

const restore = (checkpoint, options) =>
  simulate({ checkpoint, seed: null, backend: null, ...options });
const fetchVersion1 = async () =>
  new Uint8Array(
    await (await fetch(new URL('../../support/run-1.checkpoint', import.meta.url))).arrayBuffer(),
  );

const RUNS = {
  'in implicit solvent, with frozen and restrained atoms and a pull': async () => {
    const run = await simulateSample('peptide', {
      frozen: 'resi 1',
      restrained: 'name CA',
      hydrogenMass: 3,
      timeStep: 10 / 3,
    });
    return Object.assign(run, { pull: { atom: 30, target: [1, 2, 3] }, temperature: 250 });
  },
  'of four-site water under a barostat': () =>
    simulateSample('water', { pressure: 500, cutoff: 7, integrator: 'csvr' }),
  'in a box on the GPU': () =>
    simulateSample('water', { cutoff: 7, backend: 'gpu', integrator: 'langevin' }),
  'by MMFF94': async () =>
    simulate({
      structure: await fromSmiles('[2H]OC(=O)c1ccccc1[N+](=O)[O-]'),
      method: 'mmff94',
      timeStep: 1,
    }),
};

describe('checkpoints', () => {
  for (const [name, start] of Object.entries(RUNS))
    it(`go on to the last bit, for a run ${name}`, async () => {
      const run = await start();
      await run.step(33);
      const restored = await restore(await writeCheckpoint(run));
      expect(await restored.state()).to.deep.equal(await run.state());
      for (const own of [run, restored]) await own.step(60);
      expect(await restored.state()).to.deep.equal(await run.state());
      for (const name of [
        'backend',
        'temperature',
        'pressure',
        'pull',
        'degreesOfFreedom',
        'warnings',
      ])
        expect(restored[name], name).to.deep.equal(run[name]);
      expect(restored.structure.bonds).to.deep.equal(run.structure.bonds);
    });

  it('opens one of version 1 whole', async () => {
    const run = await restore(await fetchVersion1());
    const [{ step, time, kinetic, density }, { energy }] = [
      await run.state(),
      await run.evaluate(),
    ];
    expect([step, time, run.atomCount, run.degreesOfFreedom]).to.deep.equal([60, 0.18, 966, 1519]);
    expect([run.temperature, run.pressure, run.seed]).to.deep.equal([290, 1, 5]);
    expect(kinetic).to.be.closeTo(297.004875, 1e-6);
    expect(density).to.be.closeTo(0.853513, 1e-6);
    expect(energy.total).to.be.closeTo(-2933.919, 0.01);
    expect(energy.restraint).to.be.closeTo(1.294378, 1e-6);
    expect(
      ['protein', 'ligand'].map((kind) => run.structure.select(`${kind} and element C`).length > 1),
    ).to.deep.equal([true, true]);
    expect(run.warnings.join()).to.include('GAFF');
  });

  it('takes another temperature and back end, even when gzipped, but no other setting', async () => {
    const bytes = await fetchVersion1();
    const run = await restore(await gzip(bytes), { temperature: 350, backend: 'reference' });
    expect([run.temperature, run.backend]).to.deep.equal([350, 'reference']);
    expect((await rejection(restore(bytes, { timeStep: 1 }))).message).to.include(
      'takes no timeStep',
    );
  });

  it('refuses what is cut off, damaged, from a later release, or no checkpoint', async () => {
    const bytes = await fetchVersion1();
    const body = new Blob([bytes.subarray(FIRST_LINE.length)]);
    const saved = decode(
      await new Response(body.stream().pipeThrough(new DecompressionStream('gzip'))).arrayBuffer(),
    );
    saved.terms.bonds.atoms[0] = 966;
    const cases = [
      [bytes.subarray(0, 30_000), 'truncated'],
      [bytes.with(40_000, bytes[40_000] ^ 1), 'truncated'],
      [new Blob([FIRST_LINE, await gzip(encode(saved))]), 'parse'],
      [new Blob([FIRST_LINE, await gzip(encode({}))]), 'parse'],
      [new Blob(['labtags checkpoint 2\n', body]), 'unsupported'],
      ['ATOM\n', 'wrong-format'],
    ];
    for (const [checkpoint, code] of cases)
      expect((await rejection(createSimulation({ checkpoint }))).code).to.equal(code);
  });
});
