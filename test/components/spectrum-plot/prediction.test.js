import { expect, fixture } from '@open-wc/testing';
import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { fromSmiles, predictNmr } from '../../../core/index.ts';
import { locatorOf, mountPlot, moveTo, textsOf } from '../../support/charts.js';
import { FLAT_PENTENOL } from '../../support/molecules.js';
import { sampleUrl } from '../../support/server.js';
import { change } from '../../support/viewers.js';
import { eventually, recordEvents } from '../../support/waiting.js';

const mount = (properties) => mountPlot('spectrum-plot', properties);
const wordsOf = async (plot) => (await textsOf(plot)).join(' ');
const mountViewer = (attributes) =>
  fixture(
    `<mol-viewer id="m" style="position: fixed; top: 330px; left: 0; width: 240px; height: 200px" ${attributes}></mol-viewer>`,
  );

async function mountPair(smiles, predict, attributes = '') {
  const viewer = await mountViewer(`smiles="${smiles}" ${attributes}`);
  return { viewer, plot: await mount({ for: 'm', predict }) };
}

/** Where a value of x is on the page, at the foot of the curve. */
async function placeOf(plot, x, isFalling) {
  const [from, to] = plot.xRange;
  return (await locatorOf(plot))(isFalling ? from + to - x : x, 0.2 * plot.yRange[1]).map(
    Math.round,
  );
}

const strongestOf = ({ prediction }) =>
  prediction.features.toSorted((a, b) => b.intensity - a.intensity)[0];

afterEach(() => resetMouse());

describe('<spectrum-plot predict>', () => {
  it('predicts from a SMILES, says how, and follows its attributes', async () => {
    const plot = await mount({ smiles: 'CC(C)=O', predict: 'ir' });
    expect(strongestOf(plot).label).to.include('C=O stretch');
    expect(await wordsOf(plot)).to.match(/GFN2-xTB.*typically \d+ cm⁻¹/);
    const loads = recordEvents(plot, 'load');
    await change(plot, { method: 'uff' });
    expect(await wordsOf(plot)).to.include('UFF');
    plot.xRange = [1500, 2000];
    await change(plot, { predict: 'nmr-13c', xRange: null });
    const { shifts } = await predictNmr(await fromSmiles('CC(C)=O'));
    expect(plot.peaks.map(({ x }) => x)).to.deep.equal([shifts[1], shifts[0]]);
    const { prediction } = plot;
    await change(plot, { heading: 'Acetone' });
    expect([plot.prediction === prediction, loads.length]).to.deep.equal([true, 2]);
    await change(plot, { predict: null });
    expect([plot.status, plot.prediction]).to.deep.equal(['empty', null]);
  });

  it('says what is wrong, and recovers', async () => {
    const plot = await mount({ predict: 'ir' });
    for (const [properties, words] of [
      [{}, 'needs a molecule'],
      [{ for: 'nothing' }, 'no <mol-viewer>'],
      [{ for: null, smiles: 'C1CC' }, 'unclosed ring'],
      [{ smiles: 'CO', predict: 'raman' }, 'nmr-13c'],
      [{ predict: 'nmr-19f' }, 'has no 19F'],
      [{ predict: 'uvvis', method: 'uff' }, 'gfn2'],
    ]) {
      await change(plot, properties);
      expect(plot.error?.message).to.include(words);
      expect(plot.prediction).to.equal(null);
    }
    await change(plot, { smiles: 'CF', predict: 'nmr-19f', controls: true });
    expect(await wordsOf(plot)).to.include('Rough');
  });

  it('lies over a measured spectrum, in its units', async () => {
    const plot = await mount({ smiles: 'C=O', predict: 'ir', src: sampleUrl('simulated-ir.jdx') });
    expect([plot.spectra.length, plot.warnings]).to.deep.equal([1, []]);
    expect(await wordsOf(plot))
      .to.include('Predicted, scaled')
      .and.include('Transmittance');
    await change(plot, { predict: 'nmr-1h' });
    expect([plot.error.message.includes('kind ir'), plot.prediction]).to.deep.equal([true, null]);
    await change(plot, { predict: null });
    expect(await wordsOf(plot)).not.to.include('Predicted');
  });

  it('can be cancelled', async () => {
    const plot = await mount({});
    plot.addEventListener('progress', ({ detail }) => detail.fraction > 0.2 && plot.cancel());
    await change(plot, { smiles: 'CCCCCCCCCCO', predict: 'ir' });
    expect([plot.status, plot.prediction]).to.deep.equal(['empty', null]);
  });
});

describe('<spectrum-plot for>', () => {
  it('plays the vibration that is clicked, until the molecule changes', async () => {
    const { viewer, plot } = await mountPair('CC(C)=O', 'ir');
    const errors = recordEvents(viewer, 'error');
    await sendMouse({ type: 'click', position: await placeOf(plot, strongestOf(plot).x, true) });
    await eventually(() => viewer.playing);
    const lengthAt = (frame) => {
      const { positions } = viewer.trajectory.frame(frame);
      return Math.hypot(...[0, 1, 2].map((axis) => positions[3 + axis] - positions[9 + axis]));
    };
    expect(Math.abs(lengthAt(5) - lengthAt(15))).to.be.above(0.5);
    await change(viewer, { smiles: 'O' });
    await plot.renderComplete;
    expect([plot.prediction.features.length, viewer.playing, errors.length]).to.deep.equal([
      3,
      false,
      0,
    ]);
  });

  it("lights a signal's atoms, gives the highlight back, and marks an atom's signal", async () => {
    const { viewer, plot } = await mountPair('CC(=O)OC', 'nmr-1h', 'highlight="index 2"');
    const [methoxy, acetyl] = plot.prediction.features;
    await moveTo(await placeOf(plot, methoxy.x, true));
    await eventually(() => viewer.highlight === 'index 8 9 10');
    await moveTo([600, 10]);
    await eventually(() => viewer.highlight === 'index 2');
    viewer.dispatchEvent(new CustomEvent('hover', { detail: { index: 0, structureIndex: 0 } }));
    expect(await wordsOf(plot))
      .to.include(acetyl.label)
      .and.not.include(methoxy.label);
  });

  it("draws a transition's orbitals in turn", async () => {
    const { viewer, plot } = await mountPair('C=CC=C', 'uvvis');
    const position = await placeOf(plot, strongestOf(plot).x);
    for (const name of ['HOMO', 'LUMO']) {
      await sendMouse({ type: 'click', position });
      await viewer.renderComplete;
      expect(viewer.shown.volumes[0].volume.title).to.include(`${name} at`);
      await moveTo([600, 10]);
    }
    plot.remove();
    await viewer.renderComplete;
    expect(viewer.shown.volumes).to.deep.equal([]);
  });

  it('plays the vibrations of a flat drawing that the viewer has made 3D', async () => {
    const viewer = await mountViewer('conformers="1"');
    await viewer.load(FLAT_PENTENOL);
    const plot = await mount({ for: 'm', predict: 'ir', method: 'uff' });
    await sendMouse({ type: 'click', position: await placeOf(plot, strongestOf(plot).x, true) });
    await eventually(() => viewer.playing || viewer.error);
    expect([viewer.error, viewer.trajectory.atomCount]).to.deep.equal([null, 16]);
  });

  it('waits for a viewer that is empty, or comes later', async () => {
    const plot = await mount({ for: 'm', predict: 'dos' });
    const viewer = await mountViewer('smiles="O"');
    await eventually(() => plot.prediction?.features.length === 6);
    await change(viewer, { smiles: null });
    await plot.renderComplete;
    expect([plot.prediction, plot.error]).to.deep.equal([null, null]);
    viewer.smiles = 'N';
    await eventually(() => plot.prediction?.features.length === 7);
  });
});

describe('<mol-viewer orbital>', () => {
  it('calculates the orbital of whatever molecule is shown', async () => {
    const viewer = await mountViewer('smiles="C=C" orbital="homo"');
    const titleAfter = async (properties) => {
      await change(viewer, properties);
      return viewer.error?.message ?? viewer.shown.volumes.map(({ volume }) => volume.title).join();
    };
    const first = await titleAfter({});
    expect(first).to.match(/^HOMO .*GFN2/);
    expect(viewer.shown.volumes[0].levels).to.deep.equal([0.04, -0.04]);
    expect(await titleAfter({ smiles: 'C=O' }))
      .to.match(/^HOMO/)
      .and.not.equal(first);
    expect(await titleAfter({ orbital: 'PM3:lumo+1' })).to.match(/^LUMO\+1 .*PM3/);
    expect(await titleAfter({ orbital: 'homo-20' })).to.include('HOMO-5');
    expect(await titleAfter({ orbital: null })).to.equal('');
    expect(await titleAfter({ volume: 'eht:density' })).to.include('density');
  });
});
