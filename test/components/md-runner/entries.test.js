import { expect } from '@open-wc/testing';
import {
  fromSmiles,
  readStructure,
  splitByMolecule,
  writeCheckpoint,
  writeStructure,
} from '../../../core/index.ts';
import { closeHostPages, openHostPage } from '../../support/host-page.js';
import { sampleBytes, sampleUrl } from '../../support/server.js';
import { change } from '../../support/viewers.js';

afterEach(() => expect(closeHostPages()).to.deep.equal([]));

describe('<md-runner> with no topology', () => {
  it('repairs a raw entry, warms it up, and warns of what it left out', async () => {
    const entry = (await readStructure(await sampleBytes('1hpv.pdb.gz'))).filter(
      'chain A and resi 19-31 or water',
    );
    const runner = (await openHostPage()).add('md-runner', { seed: 1, temperature: 300 });
    expect(await runner.load(await writeStructure(entry, 'pdb'))).to.equal(true);
    await runner.renderComplete;
    expect(runner.preparation.map(({ kind }) => kind)).to.include.members([
      'built',
      'hydrogens',
      'left-out',
    ]);
    expect(runner.warnings.join()).to.include('residues HOH were left out');
    expect(runner.observations[0].step).to.equal(0);
    await runner.step(200);
    expect(runner.observations.at(-1).temperature).to.be.within(240, 360);

    const { atomCount } = runner.simulation;
    await change(runner, { ph: 2 });
    expect(runner.simulation.atomCount).to.equal(atomCount + 4);
  });

  it('leaves a complete structure as it is', async () => {
    const runner = (await openHostPage()).add('md-runner', { src: sampleUrl('peptide.pdb') });
    await runner.renderComplete;
    expect([runner.error, runner.preparation]).to.deep.equal([null, null]);
    await change(runner, { forceField: 'ff19SB' });
    expect(runner.error.message).to.include('amino19.lib');
  });

  it('adds the ligands of an attribute, as SMILES or as addresses, and starts anew when they change', async () => {
    const sdf = await writeStructure(
      (await fromSmiles('CCO')).transformed({ translation: [30, 0, 0] }),
      'sdf',
    );
    const ligand = `C/C=C/C(=O)[O-] ${URL.createObjectURL(new Blob([sdf]))}`;
    const runner = (await openHostPage()).add('md-runner', {
      src: sampleUrl('peptide.pdb'),
      ligand,
      frozen: 'protein',
    });
    await runner.step(20);
    const names = async () =>
      (await splitByMolecule(runner.simulation)).map(
        ({ kind, atoms }) => kind === 'ligand' && atoms.length,
      );
    expect(await names()).to.deep.equal([false, 11, 9]);
    expect(runner.warnings.join()).to.include('typed automatically for GAFF');
    await change(runner, { ligand: '' });
    expect(await names()).to.deep.equal([false]);
  });

  it('runs a flat drawing by GAFF, and a SMILES in water', async () => {
    const page = await openHostPage();
    const atoms = ['C', 'O'].map(
      (symbol, at) => `    ${at}.0000    0.0000    0.0000 ${symbol}   0  0`,
    );
    const runner = page.add('md-runner', {});
    await runner.load(
      `\n     RDKit          2D\n\n  2  1  0  0  0  0  0  0  0  0999 V2000\n${atoms.join('\n')}\n  1  2  1  0\nM  END\n`,
    );
    expect([runner.error, runner.simulation.atomCount]).to.deep.equal([null, 6]);
    const solvated = page.add('md-runner', {
      smiles: 'CC(=O)[O-]',
      solvent: 'explicit',
      padding: 8,
    });
    await solvated.renderComplete;
    expect((await splitByMolecule(solvated.simulation)).map(({ kind }) => kind)).to.deep.equal([
      'ligand',
      'water',
      'ion',
    ]);
  });

  it('goes on exactly from a checkpoint, at its temperature', async () => {
    const page = await openHostPage();
    const first = page.add('md-runner', {
      src: sampleUrl('peptide.pdb'),
      temperature: 200,
      seed: 1,
    });
    await first.step(50);
    const second = page.add('md-runner', { solvent: 'vacuum', minimize: 20 });
    await second.load(await writeCheckpoint(first.simulation));
    for (const runner of [first, second]) await runner.step(50);
    expect(await second.simulation.state()).to.deep.equal(await first.simulation.state());
    expect([second.simulation.temperature, second.observations[0].step]).to.deep.equal([200, 50]);
  });
});
