import type { SpectrumInput } from '../core/index.js';
import { playground, story, type Story } from './playground.js';
import {
  excitations,
  massSpectrum,
  protonFid,
  ramanWithFluorescence,
  sequencingTrace,
} from './simulated-spectra.js';

export default { ...playground('spectrum-plot'), title: 'spectrum-plot', tags: ['autodocs'] };

const simulated = (createSpectrum: () => SpectrumInput, args: Story['args'] = {}): Story =>
  story<'spectrum-plot'>(args, { fill: (plot) => (plot.spectra = createSpectrum()) });

/** Drop a JCAMP-DX file, a text export or an AB1 file on it to see your own. */
export const Infrared: Story = { args: { src: 'samples/simulated-ir.jdx' } };

export const InfraredAsAbsorbance: Story = {
  args: { ...Infrared.args, 'y-unit': 'absorbance', baseline: 'linear', theme: 'dark' },
};

/** The FID is transformed and phased. Drag to add an integral, and click one to remove it. */
export const NmrWithIntegrals: Story = {
  ...simulated(protonFid, {
    'drag-mode': 'integrate',
    integrals: '[{"from": 3.95, "to": 4.3, "value": 2}, [1.9, 2.2], [1.1, 1.42]]',
  }),
  name: 'NMR with integrals',
};

export const UvVisOverlaid: Story = {
  name: 'UV-Vis overlaid',
  args: { src: 'samples/simulated-uv.csv' },
};

export const StackedAndNormalised: Story = {
  args: { src: 'samples/simulated-uv.csv', stacked: true, normalized: true },
};

/** Clear `baseline` to see the fluorescence that it takes off. */
export const RamanWithBaseline = simulated(ramanWithFluorescence, { baseline: 'auto', smooth: 5 });

export const MassSpectrum = simulated(massSpectrum);

export const BroadenedSticks = simulated(excitations, { broaden: 'gaussian', 'line-width': 0.3 });

export const SequencingTrace = simulated(sequencingTrace);

const predicted = (smiles: string, predict: string, level = {}): Story =>
  story(
    { for: 'molecule', predict, ...level },
    {
      layout: 'side-by-side',
      before: `<mol-viewer id="molecule" smiles="${smiles}"></mol-viewer>`,
    },
  );

/** Ethyl acetate. Click a band to see its vibration. */
export const PredictedInfrared = predicted('CC(=O)OCC', 'ir');

/** Phenacetin. Point at a signal or at an atom, and zoom in on the multiplets. */
export const PredictedNmr = predicted('CCOc1ccc(NC(C)=O)cc1', 'nmr-1h');

/** 4-Aminobenzaldehyde. Click a band for the orbital that it starts from, and again for the one that it ends in. */
export const PredictedUltraviolet = predicted('Nc1ccc(C=O)cc1', 'uvvis');

/** Acrolein's lowest singlets by CIS. So small a basis puts them too high, but in their order. */
export const HartreeFockExcitations = predicted('C=CC=O', 'uvvis', {
  method: 'hf',
  basis: '3-21g',
});

/** Acetaldehyde's shifts from its shieldings, by GIAO. */
export const CalculatedShifts = predicted('CC=O', 'nmr-13c', { method: 'hf', basis: '6-31g' });

/** Pyridine. Click a level to see its orbital. */
export const DensityOfStates = predicted('c1ccncc1', 'dos');
