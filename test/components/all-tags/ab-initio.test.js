import { expect, fixture } from '@open-wc/testing';
import { mountPlot, textsOf } from '../../support/charts.js';
import { change } from '../../support/viewers.js';

const wordsOf = async (plot) => (await textsOf(plot)).join(' ');

describe('Hartree-Fock and DFT in the tags', () => {
  it('predicts each kind of spectrum, and names the level', async () => {
    const plot = await mountPlot('spectrum-plot', {
      smiles: 'C=O',
      predict: 'uvvis',
      method: 'hf',
      basis: 'sto-3g',
    });
    const places = () => plot.prediction.features.map(({ x }) => x);
    expect(await wordsOf(plot)).to.match(/CIS.*HF\/STO-3G/);
    // The n-π* band, in nm.
    expect(Math.max(...places())).to.be.within(260, 330);
    await change(plot, { predict: 'ir' });
    expect(await wordsOf(plot)).to.include('HF/STO-3G');
    expect(places()).to.have.length(6);
    await change(plot, { predict: 'dos', method: 'svwn' });
    expect(plot.prediction.features[0].orbitals[0]).to.include('svwn/sto-3g:');
    await change(plot, { predict: 'nmr-13c', method: 'hf', basis: '6-31g' });
    expect(await wordsOf(plot)).to.match(/GIAO.*HF\/6-31G/);
    expect(places()[0]).to.be.within(185, 230);
    await change(plot, { predict: 'nmr-1h', smiles: 'CO', basis: '3-21g' });
    expect(await wordsOf(plot)).to.match(/typically 0.\d+ ppm.*OH and NH/);
    expect(plot.prediction.features.map(({ label }) => label.includes('±'))).to.deep.equal([
      true,
      false,
    ]);
    await change(plot, { predict: 'nmr-19f' });
    expect(plot.error.message).to.include('TMS');
    await change(plot, { predict: 'uvvis', smiles: '[CH3]' });
    expect(plot.error.message).to.include('open shell');
  });

  it('draws an orbital in the basis that is named', async () => {
    const viewer = await fixture('<mol-viewer smiles="C=O" orbital="hf/sto-3g:lumo"></mol-viewer>');
    await viewer.renderComplete;
    const peak = () => viewer.shown.volumes[0].volume.values.reduce((a, b) => Math.max(a, b));
    const minimal = peak();
    await change(viewer, { orbital: 'pbe/6-31g:lumo' });
    expect(viewer.error).to.equal(null);
    expect(Math.abs(peak() / minimal - 1)).to.be.within(0.01, 0.5);
  });

  it('runs a molecule in the basis that is named', async () => {
    const runner = await fixture('<md-runner smiles="O" method="hf" basis="sto-3g"></md-runner>');
    await runner.renderComplete;
    await runner.step(2);
    const hartrees = () => runner.observations.at(-1).potential / 627.509;
    expect(hartrees()).to.be.closeTo(-74.96, 0.02);
    await change(runner, { basis: '3-21g' });
    expect(hartrees()).to.be.closeTo(-75.58, 0.02);
  });
});
