import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html } from 'lit';
import '../validation/page.js';

const meta: Meta = {
  title: 'GPU validation',
  render: () => html`<gpu-validation></gpu-validation>`,
};
export default meta;

/** Checks every compute kernel on your own GPU, and offers the report as a download. */
export const Kernels: StoryObj = {};
