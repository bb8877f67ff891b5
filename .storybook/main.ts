import type { StorybookConfig } from '@storybook/web-components-vite';

const config: StorybookConfig = {
  framework: '@storybook/web-components-vite',
  stories: [
    'mol-viewer',
    'gpu-chart',
    'spectrum-plot',
    'ternary-plot',
    'md-runner',
    'gpu-validation',
  ].map((tag) => `../stories/${tag}.stories.ts`),
  addons: ['@storybook/addon-docs'],
  staticDirs: [{ from: '../samples', to: '/samples' }],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  features: { sidebarOnboardingChecklist: false },
  viteFinal: (vite) => ({ ...vite, worker: { format: 'es' } }),
};

export default config;
