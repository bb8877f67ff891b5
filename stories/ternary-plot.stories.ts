import type { TernarySeries } from '../components/index.js';
import { playground, story, type Story } from './playground.js';
import { column, normal } from './simulated.js';

export default {
  ...playground('ternary-plot'),
  title: 'ternary-plot',
  tags: ['autodocs'],
  args: { heading: 'Simulated data', controls: true },
};

const simulated = (createSeries: () => TernarySeries[], args: Story['args'] = {}): Story =>
  story<'ternary-plot'>(args, { fill: (plot) => (plot.series = createSeries()) });

const SOIL = 'samples/simulated-soil.csv';

/** Drop a CSV file on it to see your own. */
export const SoilTexture: Story = { args: { src: SOIL, preset: 'usda', 'color-by': 'site' } };

export const ZoomedAndColouredByValue: Story = {
  args: {
    src: SOIL,
    preset: 'usda',
    'color-by': 'water held',
    'size-by': 'clay',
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
    'a-label': '$\\ce{FeO^*}$',
    'b-label': '$\\ce{Na2O + K2O}$',
    'c-label': '$\\ce{MgO}$',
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

export const ContoursAndLine = simulated(surfaceAndPath);

const cluster = (count: number, top: number, left: number): TernarySeries => ({
  a: column(count, () => Math.exp(top + 0.4 * normal())),
  b: column(count, () => Math.exp(left + 0.4 * normal())),
  c: column(count, () => Math.exp(0.4 * normal())),
});

export const Density = simulated(() => [cluster(2000, 0.3, 0.5)], { type: 'density' });

export const HundredThousandPoints = simulated(() => [cluster(100_000, 0, 0.4)]);
