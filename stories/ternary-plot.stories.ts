import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, nothing } from 'lit';
import type { TernarySeries } from '../components/index.js';
import { TERNARY_TYPES } from '../core/plot/ternary/ternary-series.js';
import { ifSet } from './attributes.js';
import { column, normal } from './simulated.js';

const args = {
  src: '',
  a: '',
  b: '',
  c: '',
  aLabel: '',
  bLabel: '',
  cLabel: '',
  type: '',
  colorBy: '',
  sizeBy: '',
  preset: '',
  direction: '',
  divisions: '',
  minima: '',
  regions: '',
  heading: 'Simulated data',
  theme: 'auto',
  controls: true,
};

type Args = typeof args & { createSeries?: () => TernarySeries[] };

const meta: Meta<Args> = {
  title: 'ternary-plot',
  component: 'ternary-plot',
  args,
  argTypes: {
    type: { control: 'select', options: ['', ...TERNARY_TYPES] },
    preset: { control: 'inline-radio', options: ['', 'usda'] },
    direction: { control: 'inline-radio', options: ['', 'counterclockwise'] },
    theme: { control: 'inline-radio', options: ['auto', 'light', 'dark'] },
  },
  parameters: { controls: { include: Object.keys(args) } },
  render: (plot) => html`
    <ternary-plot
      src=${ifSet(plot.src)}
      a=${ifSet(plot.a)}
      b=${ifSet(plot.b)}
      c=${ifSet(plot.c)}
      a-label=${ifSet(plot.aLabel)}
      b-label=${ifSet(plot.bLabel)}
      c-label=${ifSet(plot.cLabel)}
      type=${ifSet(plot.type)}
      color-by=${ifSet(plot.colorBy)}
      size-by=${ifSet(plot.sizeBy)}
      preset=${ifSet(plot.preset)}
      direction=${ifSet(plot.direction)}
      divisions=${ifSet(plot.divisions)}
      minima=${ifSet(plot.minima)}
      regions=${ifSet(plot.regions)}
      heading=${ifSet(plot.heading)}
      theme=${ifSet(plot.theme)}
      ?controls=${plot.controls}
      .series=${plot.createSeries?.() ?? nothing}
    ></ternary-plot>
  `,
};
export default meta;

type Story = StoryObj<Args>;

const SOIL = 'samples/simulated-soil.csv';

/** Drop a CSV file on it to see your own. */
export const SoilTexture: Story = { args: { src: SOIL, preset: 'usda', colorBy: 'site' } };

export const ZoomedAndColouredByValue: Story = {
  args: {
    src: SOIL,
    preset: 'usda',
    colorBy: 'water held',
    sizeBy: 'clay',
    a: 'clay',
    b: 'sand',
    c: 'silt',
    minima: '[0.1, 0.1, 0.2]',
    theme: 'dark',
  },
};

export const RegionsAndLatex: Story = {
  args: {
    src: 'samples/simulated-lavas.csv',
    a: 'Iron',
    b: 'Alkalis',
    c: 'Magnesium',
    aLabel: '$\\ce{FeO^*}$',
    bLabel: '$\\ce{Na2O + K2O}$',
    cLabel: '$\\ce{MgO}$',
    direction: 'counterclockwise',
    regions: JSON.stringify([
      { label: 'Iron-rich', a: [100, 60, 60], b: [0, 40, 0], c: [0, 0, 40] },
      { label: 'Iron-poor', a: [0, 25, 25, 0], b: [100, 75, 0, 0], c: [0, 0, 75, 100] },
    ]),
  },
};

function surfaceAndPath(): TernarySeries[] {
  const steps = [...Array(31).keys()];
  const rows = steps.flatMap((a) =>
    steps.slice(0, 31 - a).map((b) => [a / 30, b / 30, (30 - a - b) / 30]),
  );
  const [a, b, c] = [0, 1, 2].map((component) => rows.map((row) => row[component]));
  const value = rows.map(
    ([x, y, z]) =>
      1700 * x + 1450 * y + 1550 * z - 900 * (x * y + y * z + z * x) - 2500 * x * y * z,
  );
  return [
    { type: 'contour', a, b, c, value, colorLabel: 'Liquidus (°C)' },
    {
      type: 'line',
      label: 'Cooling path',
      a: [0.75, 0.5, 0.24],
      b: [0.1, 0.2, 0.43],
      color: 'tomato',
      lineWidth: 2,
    },
  ];
}

export const ContoursAndLine: Story = { args: { createSeries: surfaceAndPath } };

const cluster = (count: number, top: number, left: number): TernarySeries => ({
  a: column(count, () => Math.exp(top + 0.4 * normal())),
  b: column(count, () => Math.exp(left + 0.4 * normal())),
  c: column(count, () => Math.exp(0.4 * normal())),
});

export const Density: Story = {
  args: { type: 'density', createSeries: () => [cluster(2000, 0.3, 0.5)] },
};

export const HundredThousandPoints: Story = {
  args: { createSeries: () => [cluster(100_000, 0, 0.4)] },
};
