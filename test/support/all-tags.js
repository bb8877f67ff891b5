import { sampleUrl } from './server.js';

/** Each tag with a small file, and as much in its toolbar and bar as that allows. */
export const EVERY_TAG = {
  'mol-viewer': { src: sampleUrl('1a8o.cif.gz') },
  'gpu-chart': { src: sampleUrl('elnino.csv'), y: 'MAR,SEP' },
  'spectrum-plot': { src: sampleUrl('simulated-ir.jdx') },
  'ternary-plot': { src: sampleUrl('simulated-soil.csv'), colorBy: 'site' },
  'md-runner': {
    topology: sampleUrl('peptide.prmtop.gz'),
    src: sampleUrl('peptide.rst7.gz'),
    minimize: 0,
  },
};

/** States that bring out the controls which those do not. */
export const BUSY_TAGS = [
  [
    'mol-viewer',
    {
      src: sampleUrl('4cup.cif.gz'),
      volume: sampleUrl('simulated-4cup.mtz.gz'),
      pocket: 'resn ZYB',
    },
  ],
  ['mol-viewer', { smiles: 'CCCC', conformers: 6, inset: true, colorBy: 'partial-charge' }],
  ['mol-viewer', { smiles: 'C=C', orbital: 'homo', volumeStyle: 'volume' }],
  ['mol-viewer', { smiles: 'C=C', orbital: 'homo', volumeStyle: 'slice' }],
  ['spectrum-plot', { src: sampleUrl('simulated-uv.csv') }],
  [
    'md-runner',
    { topology: sampleUrl('water.prmtop.gz'), src: sampleUrl('water.rst7.gz'), minimize: 0 },
  ],
];

export const stageOf = (tag) => tag.shadowRoot.querySelector('[role="application"]');
export const spokenBy = (tag) => tag.shadowRoot.querySelector('[aria-live="polite"]').textContent;
