import type { StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import { ref } from 'lit/directives/ref.js';
import styles from './pages/page.css?raw';

/** The scripts have no annotations, so that the code on show is also JavaScript. */
export function page(markup: string, connect: () => unknown, script: string): StoryObj {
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
