import { setCustomElementsManifest, type Preview } from '@storybook/web-components-vite';
import '../components/index.js';
import manifest from '../custom-elements.json';

setCustomElementsManifest(manifest);

const preview: Preview = {
  parameters: {
    layout: 'fullscreen',
    docs: { codePanel: true },
    options: {
      storySort: {
        order: [
          'mol-viewer',
          'gpu-chart',
          'spectrum-plot',
          'ternary-plot',
          'md-runner',
          'GPU validation',
        ],
      },
    },
  },
};

export default preview;
