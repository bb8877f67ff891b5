import type { StorybookConfig } from '@storybook/web-components-vite';
import { mergeConfig } from 'vite';

const config: StorybookConfig = {
  framework: '@storybook/web-components-vite',
  stories: [
    'mol-viewer',
    'gpu-chart',
    'spectrum-plot',
    'ternary-plot',
    'md-runner',
    'worked-pages',
    'calculations',
    'gpu-validation',
  ].map((tag) => `../stories/${tag}.stories.ts`),
  addons: ['@storybook/addon-docs'],
  staticDirs: [{ from: '../samples', to: '/samples' }],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  docs: { defaultName: 'Reference' },
  viteFinal: (vite) =>
    mergeConfig(vite, {
      worker: { format: 'es' },
      // The worked pages import the core as a user's page would.
      resolve: { alias: { 'labtags/core': '/core/index.ts' } },
    }),
};

export default config;
