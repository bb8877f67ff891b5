import type { StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import identifyMarkup from './pages/identify-a-compound.html?raw';
import { connect as identify } from './pages/identify-a-compound.js';
import identifyScript from './pages/identify-a-compound.ts?raw';
import simulationMarkup from './pages/live-simulation.html?raw';
import { connect as simulate } from './pages/live-simulation.js';
import simulationScript from './pages/live-simulation.ts?raw';
import styles from './pages/page.css?raw';
import reportMarkup from './pages/structure-report.html?raw';
import { connect as report } from './pages/structure-report.js';
import reportScript from './pages/structure-report.ts?raw';

export default { title: 'Worked pages', parameters: { controls: { disable: true } } };

/** The scripts have no annotations, so that the code on show is also JavaScript. */
function page(markup: string, connect: () => void, script: string): StoryObj {
  const fill = (container?: Element): void =>
    queueMicrotask(() => {
      if (!container?.isConnected) return;
      container.innerHTML = `<style>${styles}</style>${markup}`;
      connect();
    });
  const code = `<style>\n${styles}</style>\n\n${markup}\n<script type="module">\nimport 'labtags';\n${script}\nconnect();\n</script>`;
  return {
    render: () => html`<div ${ref(fill)}></div>`,
    parameters: { docs: { source: { language: 'html', code } } },
  };
}

export const StructureReport = page(reportMarkup, report, reportScript);
export const LiveSimulation = page(simulationMarkup, simulate, simulationScript);
export const IdentifyACompound = page(identifyMarkup, identify, identifyScript);
