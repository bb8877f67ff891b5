import type { Series } from '../components/index.js';
import { playground, story, type Story } from './playground.js';
import { column, normal, randomWalk, uniform } from './simulated.js';

export default { ...playground('gpu-chart'), title: 'gpu-chart', tags: ['autodocs'] };

const DAY_MS = 86_400_000;

const simulated = (createSeries: () => Series[], args: Story['args'] = {}): Story =>
  story<'gpu-chart'>(
    { heading: 'Simulated data', ...args },
    { fill: (chart) => (chart.series = createSeries()) },
  );

/** Carbon dioxide at Mauna Loa, with its gaps. Drop a CSV, TSV or JSON file on it to see your own. */
export const Line: Story = { args: { src: 'samples/co2.csv', slider: true } };

export const Area: Story = {
  args: {
    src: 'samples/sunspots.csv',
    type: 'area',
    heading: 'Yearly sunspot number',
    annotations: JSON.stringify([
      { x: [1790, 1830], text: 'Dalton minimum' },
      { x: 1957, y: 190, text: 'Cycle 19' },
    ]),
  },
};

export const Step: Story = {
  args: {
    src: 'samples/elnino.csv',
    type: 'step',
    y: 'MAR,SEP',
    'y-label': 'Sea surface temperature (°C)',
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
const heading = "The Earth's crust by mass, roughly";
export const Pie = simulated(() => [EARTH_CRUST], { type: 'pie', heading });
export const Donut = simulated(() => [EARTH_CRUST], { type: 'donut', heading, theme: 'dark' });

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
  { 'x-label': 'Time $t$ / µs', 'y-label': '$\\frac{A}{A_0}$' },
);

export const ErrorBarsOnLogAxis = simulated(
  () => {
    const x = column(12, (row) => 2.6 + row / 10);
    const y = x.map((inverse) => 1e12 * Math.exp(-12 * inverse + 0.25 * normal()));
    return [{ type: 'errorbar', x, y, error: y.map((rate) => 0.35 * rate), xError: 0.02 }];
  },
  {
    'y-scale': 'log',
    'x-label': '$1000/T$ in $\\mathrm{K}^{-1}$',
    'y-label': '$k$ in $\\mathrm{s}^{-1}$',
  },
);

export const TwoAxes = simulated(() => [
  { label: 'Temperature', y: randomWalk(500, 300), 'y-unit': 'K' },
  { label: 'Pressure', y: randomWalk(500).map((step) => 1 + step / 100), 'y-unit': 'bar' },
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

export const Streaming = story<'gpu-chart'>(
  { follow: '10000', 'max-points': 5000, 'time-zone': 'local', heading: 'Simulated data' },
  {
    fill(chart) {
      let level = 0;
      const timer = setInterval(() => {
        if (chart.isConnected) chart.appendData(0, { x: new Date(), y: (level += normal()) });
        else clearInterval(timer);
      }, 20);
    },
  },
);

export const SharedZoomAndCrosshair = story(
  { src: 'samples/elnino.csv', y: 'MAR', sync: 'years' },
  {
    layout: 'one-over-another',
    after: '<gpu-chart src="samples/elnino.csv" y="SEP" sync="years"></gpu-chart>',
  },
);
