import { translate } from '../../runtime/strings.js';
import { inkOn } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import { LARGEST_VALUE } from '../data/pyramid.js';
import { text, type Box, type Point, type Shape } from '../drawing.js';
import type { Arrangement, Page, Reading } from '../figure.js';
import { formatValue } from '../number-format.js';
import type { PlotStyle } from '../style.js';
import { BaseChart, type ChartParts } from './base-chart.js';
import { layOutHeader, MARGIN_PX, type LegendEntry } from './header.js';

const TURN = 2 * Math.PI;
const HOLE_SHARE = 0.58;
const ARC_STEP_RADIANS = 0.02;
const READOUT_DIGITS = 10;
const MOST_SLICES_SPOKEN = 8;
/** Slices thinner than this get no dividing line, which would hide them. */
const THINNEST_DIVIDED_PX = 3;

interface Slice {
  /** Its name's place among the categories. */
  place: number;
  value: number;
  /** Shares of a turn, clockwise from the top. */
  from: number;
  to: number;
}

interface Pie extends Point {
  series: DatasetSeries;
  slices: Slice[];
  inner: number;
  outer: number;
}

/** Rows with one name are added up. A pie has no way to show a negative value. */
function sumByName({ data }: DatasetSeries): Map<number, number> {
  const sums = new Map<number, number>();
  const [x, y] = [data.columns.x, data.column('y')];
  for (let row = data.start; row < data.end; row++) {
    if (y[row] > 0 && y[row] < LARGEST_VALUE && x[row] >= 0)
      sums.set(x[row], (sums.get(x[row]) ?? 0) + y[row]);
  }
  return sums;
}

const pointOn = ({ x, y }: Pie, radius: number, turn: number): number[] => [
  x + radius * Math.sin(TURN * turn),
  y - radius * Math.cos(TURN * turn),
];

function turnsAlong({ from, to }: Pick<Slice, 'from' | 'to'>): number[] {
  const steps = Math.max(Math.ceil((TURN * (to - from)) / ARC_STEP_RADIANS), 1);
  return Array.from({ length: steps + 1 }, (_, step) => from + ((to - from) * step) / steps);
}

function outlineOf(pie: Pie, slice: Slice): number[] {
  const turns = turnsAlong(slice);
  const rim = turns.flatMap((turn) => pointOn(pie, pie.outer, turn));
  const hub = (pie.inner > 0 ? turns.toReversed() : [0]).flatMap((turn) =>
    pointOn(pie, pie.inner, turn),
  );
  return [...rim, ...hub, rim[0], rim[1]];
}

const percentOf = ({ from, to }: Slice, digits: number): string =>
  `${formatValue(100 * (to - from), '', digits)}%`;

/** Pies and donuts, side by side. The legend switches slices, and the shares are of those that are on. */
export class PieChart extends BaseChart {
  readonly xExtent = null;

  constructor(parts: ChartParts) {
    super(parts);
    const negative = this.dataset.series.map(
      ({ data }) =>
        data
          .column('y')
          .subarray(data.start, data.end)
          .filter((value) => value < 0).length,
    );
    const count = negative.reduce((sum, part) => sum + part, 0);
    if (count > 0)
      this.warnings.push(`Negative values cannot be shown in a pie, and are left out: ${count}.`);
  }

  /** The largest slices of the first pie. */
  get details(): string {
    const sums = [...sumByName(this.dataset.series[0])].filter(([place]) => this.#isShown(place));
    const total = sums.reduce((sum, [, value]) => sum + value, 0);
    return sums
      .sort((a, b) => b[1] - a[1])
      .slice(0, MOST_SLICES_SPOKEN)
      .map(
        ([place, value]) => `${this.#names[place]} ${formatValue((100 * value) / total, '', 3)}%`,
      )
      .join(', ');
  }

  ranges(): object {
    return {};
  }

  arrange(page: Page): Arrangement {
    const style = this.styles.for(page.theme);
    const entries = this.#names.map((label, place): LegendEntry => ({
      key: `slice ${label}`,
      label,
      color: this.#colorOf(place, style),
      swatch: 'box',
      isOn: this.#isShown(place),
    }));
    const header = layOutHeader(
      this.options.heading,
      this.legendMode === 'none' ? [] : entries,
      page,
      style,
    );
    const plot = {
      left: MARGIN_PX,
      top: header.bottom,
      right: page.width - MARGIN_PX,
      bottom: page.height - MARGIN_PX,
    };
    const pies = this.#place(plot, style);
    return {
      plot,
      legend: header.buttons,
      draw: () => ({
        width: page.width,
        height: page.height,
        background: style.background,
        layers: [{ shapes: [...pies.flatMap((pie) => this.#draw(pie, style)), ...header.shapes] }],
      }),
      read: (point) => pies.map((pie) => this.#read(pie, point, style)).find(Boolean) ?? null,
    };
  }

  get #names(): readonly string[] {
    return this.dataset.categories.x?.names ?? [];
  }

  #isShown(place: number): boolean {
    return this.view.toggled.get(`slice ${this.#names[place]}`) ?? true;
  }

  #colorOf(place: number, style: PlotStyle) {
    const { colors } = this.dataset.series[0];
    return (colors.length > 1 ? colors.at(place) : undefined) ?? style.color(place);
  }

  #place(plot: Box, style: PlotStyle): Pie[] {
    const all = this.dataset.series;
    const width = (plot.right - plot.left) / all.length;
    const height = plot.bottom - plot.top - (all.length > 1 ? 1.5 * style.type.lineHeight : 0);
    const outer = Math.max(Math.min(width - MARGIN_PX, height) / 2, 1);
    return all.map((series, index) => {
      const sums = [...sumByName(series)].filter(([place]) => this.#isShown(place));
      const total = sums.reduce((sum, [, value]) => sum + value, 0);
      let passed = 0;
      const slices = sums.map(([place, value]) => ({
        place,
        value,
        from: passed / total,
        to: (passed += value) / total,
      }));
      const inner = series.type === 'donut' ? HOLE_SHARE * outer : 0;
      return {
        series,
        slices,
        x: plot.left + (index + 0.5) * width,
        y: plot.top + height / 2,
        inner,
        outer,
      };
    });
  }

  #draw(pie: Pie, style: PlotStyle): Shape[] {
    const { slices, inner, outer, series } = pie;
    const [fills, labels]: Shape[][] = [[], []];
    const labelRadius = inner > 0 ? (inner + outer) / 2 : 0.66 * outer;
    for (const slice of slices) {
      const color = this.#colorOf(slice.place, style);
      const strip = turnsAlong(slice).flatMap((turn) => [
        ...pointOn(pie, inner, turn),
        ...pointOn(pie, outer, turn),
      ]);
      // The line smooths the edge of the fill, which the GPU leaves jagged.
      fills.push(
        { kind: 'strips', strips: [strip], color },
        { kind: 'lines', paths: [outlineOf(pie, slice)], color, width: 1 },
      );
      const label = style.type.set(percentOf(slice, 2), 'tick');
      const room = Math.min(TURN * (slice.to - slice.from) * labelRadius, outer - inner);
      const [x, y] = pointOn(pie, labelRadius, (slice.from + slice.to) / 2);
      if (label.width + 6 < room) labels.push(text(label, { x, y }, inkOn(color), { align: 0.5 }));
    }
    const dividers = slices
      .filter(
        ({ from, to }) => slices.length > 1 && TURN * (to - from) * outer > THINNEST_DIVIDED_PX,
      )
      .map(({ from }) => [...pointOn(pie, inner, from), ...pointOn(pie, outer + 1, from)]);
    if (slices.length === 0)
      labels.push(text(style.type.set(translate('No data')), pie, style.mutedText, { align: 0.5 }));
    if (this.dataset.series.length > 1) {
      const under = { x: pie.x, y: pie.y + outer + 6 };
      labels.push(
        text(style.type.set(series.label, 'body', 2 * outer), under, style.text, {
          align: 0.5,
          side: 'below',
        }),
      );
    }
    return [
      ...fills,
      { kind: 'lines', paths: dividers, color: style.paper, width: 1.5 },
      ...labels,
    ];
  }

  #read(pie: Pie, point: Point, style: PlotStyle): Reading | null {
    const [dx, dy] = [point.x - pie.x, point.y - pie.y];
    const turn = (Math.atan2(dx, -dy) / TURN + 1) % 1;
    const slice = pie.slices.find(({ to }) => turn < to);
    if (!slice || Math.hypot(dx, dy) > pie.outer || Math.hypot(dx, dy) < pie.inner) return null;
    const { index: seriesIndex, label, given } = pie.series;
    const name = this.#names[slice.place];
    const value = `${formatValue(slice.value, given.yUnit, READOUT_DIGITS)} (${percentOf(slice, 3)})`;
    return {
      detail: {
        seriesIndex,
        index: slice.place,
        label,
        x: name,
        y: slice.value,
        values: { share: slice.to - slice.from },
      },
      title: name,
      rows: [{ color: this.#colorOf(slice.place, style), label, value }],
      at: point,
      highlights: [{ color: style.text, outline: outlineOf(pie, slice) }],
      crosshair: [],
    };
  }
}
