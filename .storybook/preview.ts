import { Controls, Description, Primary, Title } from '@storybook/addon-docs/blocks';
import type { Preview } from '@storybook/web-components-vite';
import { createElement, Fragment } from 'react';
import '../components/index.js';

/** A tag's reference has only its first story, since the others may each run a simulation. */
const referencePage = () =>
  createElement(
    Fragment,
    null,
    ...[Title, Description, Primary, Controls].map((block) => createElement(block)),
  );

const preview: Preview = {
  parameters: {
    layout: 'fullscreen',
    controls: { expanded: true },
    docs: { codePanel: true, page: referencePage, canvas: { sourceState: 'shown' } },
    options: {
      storySort: {
        order: [
          'mol-viewer',
          'gpu-chart',
          'spectrum-plot',
          'ternary-plot',
          'md-runner',
          'Worked pages',
          'Calculations',
          'GPU validation',
        ],
      },
    },
  },
};

export default preview;
