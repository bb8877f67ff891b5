import type { Meta, StoryObj } from '@storybook/web-components-vite';
import { html, nothing } from 'lit';
import { ref } from 'lit/directives/ref.js';
import type { GpuChart, Series } from '../components/index.js';
import { SERIES_TYPES } from '../core/plot/series.js';
import { ifSet } from './attributes.js';
import { column, normal, randomWalk, uniform } from './simulated.js';

type Args = Pick<
  GpuChart,
  | 'src'
  | 'type'
  | 'x'
  | 'y'
  | 'heading'
  | 'xLabel'
  | 'yLabel'
  | 'yScale'
  | 'stacked'
  | 'hollow'
  | 'slider'
  | 'annotations'
  | 'theme'
  | 'controls'
> & {
  /** A function, so that only the story on show makes its data. */
  createSeries?: () => Series[];
};

const DAY_MS = 86_400_000;

const args: Args = {
  src: '',
  type: 'auto',
  x: '',
  y: '',
  heading: '',
  xLabel: '',
  yLabel: '',
  yScale: 'auto',
  stacked: false,
  hollow: false,
  slider: false,
  annotations: null,
  theme: 'auto',
  controls: true,
};

const meta: Meta<Args> = {
  title: 'gpu-chart',
  component: 'gpu-chart',
  args,
  argTypes: {
    type: { control: 'select', options: ['auto', ...SERIES_TYPES] },
    yScale: { control: 'inline-radio', options: ['auto', 'log'] },
    theme: { control: 'inline-radio', options: ['auto', 'light', 'dark'] },
    annotations: { control: 'object' },
  },
  parameters: { controls: { include: Object.keys(args) } },
  render: (chart) => html`
    <gpu-chart
      src=${ifSet(chart.src)}
      type=${ifSet(chart.type)}
      x=${ifSet(chart.x)}
      y=${ifSet(chart.y)}
      heading=${ifSet(chart.heading)}
      x-label=${ifSet(chart.xLabel)}
      y-label=${ifSet(chart.yLabel)}
      y-scale=${ifSet(chart.yScale)}
      annotations=${chart.annotations ? JSON.stringify(chart.annotations) : nothing}
      theme=${ifSet(chart.theme)}
      ?stacked=${chart.stacked}
      ?hollow=${chart.hollow}
      ?slider=${chart.slider}
      ?controls=${chart.controls}
      .series=${chart.createSeries?.()}
    ></gpu-chart>
  `,
};
export default meta;

type Story = StoryObj<Args>;

const simulated = (createSeries: () => Series[], more: Partial<Args> = {}): Story => ({
  args: { heading: 'Simulated data', createSeries, ...more },
});

/** Carbon dioxide at Mauna Loa, with its gaps. Drop a CSV, TSV or JSON file on it to see your own. */
export const Line: Story = { args: { src: 'samples/co2.csv', slider: true } };

export const Area: Story = {
  args: {
    src: 'samples/sunspots.csv',
    type: 'area',
    heading: 'Yearly sunspot number',
    annotations: [
      { x: [1790, 1830], text: 'Dalton minimum' },
      { x: 1957, y: 190, text: 'Cycle 19' },
    ],
  },
};

export const Step: Story = {
  args: {
    src: 'samples/elnino.csv',
    type: 'step',
    y: 'MAR,SEP',
    yLabel: 'Sea surface temperature (°C)',
  },
};

/** Sea surface temperature off Peru. The bright rows are El Niño years. */
export const Heatmap: Story = { args: { src: 'samples/elnino.csv', type: 'heatmap' } };

export const Histogram: Story = {
  args: { src: 'samples/sunspots.csv', type: 'histogram', y: 'sunactivity' },
};

const QUARTERS = ['Q1', 'Q2', 'Q3', 'Q4'];
const regions = (): Series[] =>
  ['North', 'South', 'West'].map((label) => ({
    label,
    x: QUARTERS,
    y: column(4, () => Math.round(20 + 60 * uniform())),
  }));

export const GroupedBars = simulated(regions, { type: 'bar' });
export const StackedBars = simulated(regions, { type: 'bar', stacked: true });
export const StackedAreas = simulated(
  () => ['A', 'B', 'C'].map((label) => ({ label, y: randomWalk(200, 20) })),
  { type: 'area', stacked: true },
);

const EARTH_CRUST: Series = { x: ['O', 'Si', 'Al', 'Fe', 'Ca', 'Others'], y: [46, 28, 8, 6, 4, 8] };
export const Pie: Story = {
  args: {
    type: 'pie',
    heading: "The Earth's crust by mass, roughly",
    createSeries: () => [EARTH_CRUST],
  },
};
export const Donut: Story = { args: { ...Pie.args, type: 'donut', theme: 'dark' } };

export const BandWithLatex = simulated(
  () => {
    const x = column(200, (row) => row / 20);
    const y = x.map((time) => Math.exp(-time / 4) * Math.cos(2 * time));
    const edge = (side: number) => y.map((value, row) => value + side * (0.05 + x[row] / 60));
    return [
      {
        type: 'band',
        x,
        y,
        low: edge(-1),
        high: edge(1),
        label: '$e^{-t/\\tau}\\cos\\omega t \\pm 2\\sigma$',
      },
    ];
  },
  { xLabel: 'Time $t$ / µs', yLabel: '$\\frac{A}{A_0}$' },
);

export const ErrorBarsOnLogAxis = simulated(
  () => {
    const x = column(12, (row) => 2.6 + row / 10);
    const y = x.map((inverse) => 1e12 * Math.exp(-12 * inverse + 0.25 * normal()));
    return [{ type: 'errorbar', x, y, error: y.map((rate) => 0.35 * rate), xError: 0.02 }];
  },
  { yScale: 'log', xLabel: '$1000/T$ in $\\mathrm{K}^{-1}$', yLabel: '$k$ in $\\mathrm{s}^{-1}$' },
);

export const TwoAxes = simulated(() => [
  { label: 'Temperature', y: randomWalk(500, 300), yUnit: 'K' },
  { label: 'Pressure', y: randomWalk(500).map((step) => 1 + step / 100), yUnit: 'bar' },
]);

export const Scatter = simulated(() => {
  const x = column(300, normal);
  const y = x.map((value) => value + normal());
  return [
    {
      type: 'scatter',
      x,
      y,
      color: y.map((value, row) => value - x[row]),
      colorLabel: 'Residual',
      size: column(300, () => uniform() ** 3),
      sizeLabel: 'Weight',
    },
  ];
});

/** A million points. Zoom in, and they turn into markers. */
export const Density = simulated(() => [
  {
    type: 'scatter',
    x: column(1e6, (row) => normal() + 2 * (row % 3)),
    y: column(1e6, (row) => normal() + (row % 3 === 1 ? 3 : 0)),
  },
]);

export const Path = simulated(() => {
  const angle = column(400, (row) => (row * Math.PI) / 199);
  return [
    {
      type: 'path',
      x: angle.map(Math.sin),
      y: angle.map((at) => Math.tanh(3 * Math.sin(at - 0.4))),
      label: 'Hysteresis loop',
    },
  ];
});

function candles(): Series[] {
  const close = randomWalk(70, 100);
  const open = close.map((_, day) => close[Math.max(day - 1, 0)] + 0.3 * normal());
  const high = close.map((price, day) => Math.max(price, open[day]) + 0.6 * uniform());
  const low = close.map((price, day) => Math.min(price, open[day]) - 0.6 * uniform());
  return [
    {
      x: column(70, (day) => Date.UTC(2024, 0, 1) + day * DAY_MS),
      xType: 'time',
      open,
      high,
      low,
      close,
    },
  ];
}

export const Candles = simulated(candles);
export const HollowCandles = simulated(candles, { hollow: true, theme: 'dark' });

/** One sample stands out of ten million. Zoom in on it. */
export const TenMillionPoints = simulated(() => {
  const y = randomWalk(1e7);
  y[6_543_210] += 2500;
  return [{ y }];
});

export const Streaming: Story = {
  render: () => {
    let timer: ReturnType<typeof setInterval> | undefined;
    const feed = (chart: Element | undefined): void => {
      clearInterval(timer);
      let level = 0;
      const sample = (): void =>
        (chart as GpuChart).appendData(0, { x: new Date(), y: (level += normal()) });
      if (chart) timer = setInterval(sample, 20);
    };
    return html`<gpu-chart
      ${ref(feed)}
      follow="10000"
      max-points="5000"
      time-zone="local"
      heading="Simulated data"
    ></gpu-chart>`;
  },
};

export const SharedZoomAndCrosshair: Story = {
  render: () => html`
    <div class="one-over-another">
      <gpu-chart src="samples/elnino.csv" y="MAR" sync="years"></gpu-chart>
      <gpu-chart src="samples/elnino.csv" y="SEP" sync="years"></gpu-chart>
    </div>
  `,
};
