import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, nothing } from 'lit';
import type { SpectrumInput } from '../core/index.js';
import { ifSet } from './attributes.js';
import {
  excitations,
  massSpectrum,
  protonFid,
  ramanWithFluorescence,
  sequencingTrace,
} from './simulated-spectra.js';

const args = {
  src: '',
  xUnit: '',
  yUnit: '',
  baseline: '',
  smooth: '',
  broaden: '',
  lineWidth: '',
  integrals: '',
  dragMode: '',
  stacked: false,
  normalized: false,
  theme: 'auto',
  controls: true,
};

type Args = typeof args & { createSpectrum?: () => SpectrumInput };

const choice = (...options: string[]) => ({
  control: 'select' as const,
  options: ['', ...options],
});

const meta: Meta<Args> = {
  title: 'spectrum-plot',
  component: 'spectrum-plot',
  args,
  argTypes: {
    xUnit: choice('cm-1', 'nm', 'um', 'eV', 'Hz', 'ppm'),
    yUnit: choice('absorbance', 'transmittance'),
    baseline: choice('linear', 'auto'),
    broaden: choice('gaussian', 'lorentzian'),
    dragMode: choice('zoom', 'integrate'),
    theme: { control: 'inline-radio', options: ['auto', 'light', 'dark'] },
  },
  parameters: { controls: { include: Object.keys(args) } },
  render: (plot) => html`
    <spectrum-plot
      src=${ifSet(plot.src)}
      x-unit=${ifSet(plot.xUnit)}
      y-unit=${ifSet(plot.yUnit)}
      baseline=${ifSet(plot.baseline)}
      smooth=${ifSet(plot.smooth)}
      broaden=${ifSet(plot.broaden)}
      line-width=${ifSet(plot.lineWidth)}
      integrals=${ifSet(plot.integrals)}
      drag-mode=${ifSet(plot.dragMode)}
      theme=${ifSet(plot.theme)}
      ?stacked=${plot.stacked}
      ?normalized=${plot.normalized}
      ?controls=${plot.controls}
      .spectra=${plot.createSpectrum?.() ?? nothing}
    ></spectrum-plot>
  `,
};
export default meta;

type Story = StoryObj<Args>;

/** Drop a JCAMP-DX file, a text export or an AB1 file on it to see your own. */
export const Infrared: Story = { args: { src: 'samples/simulated-ir.jdx' } };

export const InfraredAsAbsorbance: Story = {
  args: { ...Infrared.args, yUnit: 'absorbance', baseline: 'linear', theme: 'dark' },
};

/** The FID is transformed and phased. Drag to add an integral, and click one to remove it. */
export const NmrWithIntegrals: Story = {
  name: 'NMR with integrals',
  args: {
    createSpectrum: protonFid,
    dragMode: 'integrate',
    integrals: '[{"from": 3.95, "to": 4.3, "value": 2}, [1.9, 2.2], [1.1, 1.42]]',
  },
};

export const UvVisOverlaid: Story = {
  name: 'UV-Vis overlaid',
  args: { src: 'samples/simulated-uv.csv' },
};

export const StackedAndNormalised: Story = {
  args: { src: 'samples/simulated-uv.csv', stacked: true, normalized: true },
};

/** Clear `baseline` to see the fluorescence that it takes off. */
export const RamanWithBaseline: Story = {
  args: { createSpectrum: ramanWithFluorescence, baseline: 'auto', smooth: '5' },
};

export const MassSpectrum: Story = { args: { createSpectrum: massSpectrum } };

export const BroadenedSticks: Story = {
  args: { createSpectrum: excitations, broaden: 'gaussian', lineWidth: '0.3' },
};

export const SequencingTrace: Story = { args: { createSpectrum: sequencingTrace } };

const predicted = (smiles: string, predict: string): Story => ({
  render: () =>
    html`<div class="side-by-side">
      <mol-viewer id="molecule" smiles=${smiles}></mol-viewer>
      <spectrum-plot for="molecule" predict=${predict} controls></spectrum-plot>
    </div>`,
});

/** Ethyl acetate. Click a band to see its vibration. */
export const PredictedInfrared = predicted('CC(=O)OCC', 'ir');

/** Phenacetin. Point at a signal or at an atom, and zoom in on the multiplets. */
export const PredictedNmr = predicted('CCOc1ccc(NC(C)=O)cc1', 'nmr-1h');

/** 4-Aminobenzaldehyde. Click a band for the orbital that it starts from, and again for the one that it ends in. */
export const PredictedUltraviolet = predicted('Nc1ccc(C=O)cc1', 'uvvis');

/** Pyridine. Click a level to see its orbital. */
export const DensityOfStates = predicted('c1ccncc1', 'dos');
