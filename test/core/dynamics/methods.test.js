import { expect } from '@open-wc/testing';
import { calculate, createSimulation, fromSmiles, optimize } from '../../../core/index.ts';
import { readSettings } from '../../../core/dynamics/options.ts';
import { SimulationTasks } from '../../../core/tasks/simulation-tasks.ts';
import { distance } from '../../support/simulations.js';
import { rejection } from '../../support/waiting.js';

const SALT = 'CC(=O)Nc1ccc(CC(=O)[O-])cc1.[NH4+]';

describe('dynamics by a method', () => {
  const opened = [];
  const open = async (options) => {
    opened.push(await createSimulation({ structure: await fromSmiles(SALT), seed: 1, ...options }));
    return opened.at(-1);
  };
  afterEach(() => opened.splice(0).forEach((simulation) => simulation.dispose()));

  for (const method of ['mmff94', 'uff'])
    it(`has the energy of ${method}, and conserves it`, async () => {
      const simulation = await open({
        structure: await optimize(await fromSmiles(SALT), { method }),
        method,
        integrator: 'verlet',
        constraints: 'none',
        timeStep: 0.25,
      });
      const { energy } = await calculate(simulation.structure, { method });
      expect((await simulation.evaluate()).energy.total).to.be.closeTo(energy, 1e-9);
      const start = await simulation.state();
      await simulation.step(2000);
      const end = await simulation.state();
      expect(Math.abs(end.potential - start.potential)).to.be.above(3);
      expect(end.potential + end.kinetic).to.be.closeTo(start.potential + start.kinetic, 0.1);
    });

  it('holds the bonds to hydrogen and a frozen atom, in implicit solvent', async () => {
    const simulation = await open({ method: 'mmff94', solvent: 'implicit', frozen: 'index 1' });
    await simulation.step(300);
    const { positions } = await simulation.state();
    expect(distance(positions, 0, 15)).to.be.closeTo(1.093, 1e-4);
    expect(positions.slice(3, 6)).to.deep.equal(simulation.structure.positions.slice(3, 6));
    expect((await simulation.evaluate()).energy.solvation).to.be.below(-20);
  });

  it('sums the pairs on the GPU as on the CPU', async () => {
    const structure = await fromSmiles(SALT, { relax: false });
    const [cpu, gpu] = await Promise.all(
      ['cpu', 'gpu'].map((backend) => calculate(structure, { method: 'mmff94', backend })),
    );
    expect([cpu.backend, gpu.backend]).to.deep.equal(['cpu', 'gpu']);
    for (const [name, value] of Object.entries(cpu.terms))
      expect(gpu.terms[name], name).to.be.closeTo(value, 1e-3);
    for (const [at, slope] of cpu.gradient.entries())
      expect(gpu.gradient[at]).to.be.closeTo(slope, 1e-3);
    expect(
      (await optimize(structure, { method: 'mmff94', backend: 'gpu' })).warnings,
    ).to.deep.equal([]);
  });

  it('takes the same steps on the GPU', async () => {
    const ends = [];
    for (const backend of ['cpu', 'gpu']) {
      const simulation = await open({ method: 'mmff94', backend });
      await simulation.step(20);
      expect(simulation.backend).to.equal(backend);
      ends.push((await simulation.state()).positions);
    }
    for (const [at, value] of ends[0].entries()) expect(ends[1][at]).to.be.closeTo(value, 1e-4);
  });

  it('goes on with the molecule that it typed while reading', async () => {
    const structure = await fromSmiles(SALT);
    const tasks = new SimulationTasks();
    const { setup, state } = await tasks.readMolecule({
      data: structure.data,
      method: { method: 'mmff94' },
      settings: readSettings({ backend: 'cpu', constraints: 'none' }),
    });
    await tasks.startMethod({ setup, request: { ...setup.method, model: null } });
    expect((await tasks.evaluate(state.phase)).energy.total).to.be.closeTo(
      (await calculate(structure, { method: 'mmff94' })).energy,
      1e-9,
    );
  });

  it('refuses what the method cannot do', async () => {
    expect((await rejection(open({ method: 'uff', solvent: 'implicit' }))).message).to.include(
      'no fixed charges',
    );
    expect((await rejection(open({ method: 'mmff94', solvent: 'explicit' }))).code).to.equal(
      'unsupported',
    );
    expect((await rejection(open({ method: 'amber' }))).message).to.include('uff, mmff94');
    expect((await rejection(open({ method: 'uff', topology: 'text' }))).message).to.include(
      'no topology',
    );
    expect((await open({ method: 'uff', backend: 'gpu' })).warnings.join()).to.include(
      'no GPU kernel',
    );
  });
});
