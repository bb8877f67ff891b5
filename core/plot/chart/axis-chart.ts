import type { Rgba } from '../../runtime/painter.js';
import { translate } from '../../runtime/strings.js';
import type { Axis } from '../axes/axis.js';
import { isDrawable, pad, union, withRoom } from '../axes/ranges.js';
import type { Scale } from '../axes/scale.js';
import type { DatasetSeries } from '../data/dataset.js';
import { grow, text, type Layer, type Point, type Shape } from '../drawing.js';
import type { Arrangement, Page, Reading } from '../figure.js';
import type { MarksBuilder } from '../marks/load-marks.js';
import type { Logs, Mark } from '../marks/mark.js';
import type { AxisName, Range, ScaleKind, SeriesColumns } from '../series.js';
import type { PlotStyle } from '../style.js';
import type { OpenRange } from '../view.js';
import type { NoteDrawer } from './annotations.js';
import { BaseChart, type ChartParts } from './base-chart.js';
import { describeExtents } from './describe-extents.js';
import { layOutFrame, type ChartFrame } from './frame.js';
import { layOutHeader, legendKeyOf, sizeEntriesOf, type LegendEntry } from './header.js';
import { axisOf, resolveAxis, unitsAlong, withUnit } from './options.js';
import { labelOf, readPoint, readX, type PlacedMark } from './reading.js';

/** Of the data's span, at each end. */
const PADDING = 0.05;
/** Lets a line along the plot's edge keep its width. */
const BLEED_PX = 1;
const SWATCHES: Partial<Record<string, Mark['swatch']>> = {
  line: 'line',
  step: 'line',
  path: 'line',
  scatter: 'dot',
  density: 'dot',
  errorbar: 'dot',
};

function settle(kind: ScaleKind, wanted: OpenRange | undefined, automatic: () => Range): Range {
  const [min, max] = (wanted ?? [null, null]).map((end) =>
    kind === 'log' && end !== null && end <= 0 ? null : end,
  );
  const range: Range = [min ?? automatic()[0], max ?? automatic()[1]];
  if (isDrawable(kind, range)) return range;
  const end = min ?? max;
  return end === null ? automatic() : withRoom(kind, [end, end]);
}

/** How another tag bends a chart to its field's conventions. */
export interface ChartVariant {
  /** What is in view at first, if not all of x. */
  homeX?: Range;
  colorOf?(series: DatasetSeries, style: PlotStyle): Rgba;
  /** Makes room in the range of y that the data needs. */
  widenY?(range: Range): Range;
  scaleOf?(series: DatasetSeries, scale: Scale, shown: DatasetSeries[]): Scale;
  decorate?(marks: PlacedMark[]): { under: Shape[]; over: Shape[] };
  /** The tooltip's title at an x. */
  retitle?(x: number): string;
  /** In place of a chart's. */
  description?: string;
  landmarks?(marks: PlacedMark[]): Point[];
}

/** The parts that load only for a chart that has them. */
export interface ChartExtras extends ChartVariant {
  buildMarks: MarksBuilder;
  drawNotes?: NoteDrawer;
  slider?: typeof import('./slider.js');
}

/** A chart with an x axis and one or two y axes. */
export class AxisChart extends BaseChart {
  readonly #extras: ChartExtras;
  #built: { key: string; marks: Mark[]; axes: Record<AxisName, Axis> } | undefined;

  constructor(parts: ChartParts, extras: ChartExtras) {
    super(parts);
    this.#extras = extras;
  }

  override get description(): string {
    return this.#extras.description ?? super.description;
  }

  get details(): string {
    const { marks, axes } = this.#current;
    return describeExtents(
      marks.map(({ series }) => series),
      axes,
    );
  }

  get xExtent(): Range {
    const { marks, axes } = this.#current;
    const { kind, names } = axes.x;
    const extents = marks.map(({ xExtent, spread }) =>
      xExtent && spread === 'points' ? pad(kind, xExtent, PADDING, PADDING) : xExtent,
    );
    return kind === 'category' && names.length > 0
      ? [-0.5, names.length - 0.5]
      : withRoom(kind, union(extents));
  }

  ranges(): { x: Range; y: Range; y2?: Range } {
    const { axes } = this.#current;
    const x = settle(axes.x.kind, this.view.wanted('x'), () => {
      const [min, max] = (this.view.zoomed.x ? undefined : this.#extras.homeX) ?? this.xExtent;
      const { follow } = this.options;
      return follow && !this.view.zoomed.x
        ? withRoom(axes.x.kind, [Math.max(max - follow, min), Math.max(max, min + follow)])
        : [min, max];
    });
    const along = (name: 'y' | 'y2'): Range =>
      settle(axes[name].kind, this.view.wanted(name), () => {
        const fitted = this.#fitY(name, x);
        return this.#extras.widenY?.(fitted) ?? fitted;
      });
    const hasSecond = this.dataset.series.some((series) => axisOf(series) === 'y2');
    return hasSecond ? { x, y: along('y'), y2: along('y2') } : { x, y: along('y') };
  }

  override append(index: number, rows: SeriesColumns, maxPoints: number): void {
    const { view } = this;
    if (this.options.follow === null || !view.isClosed('x')) {
      super.append(index, rows, maxPoints);
      return;
    }
    const [min, max] = this.ranges().x;
    // A reader who has gone back to look at something is left there.
    const follows = !view.zoomed.x || max >= this.xExtent[1] - 0.01 * (max - min);
    super.append(index, rows, maxPoints);
    const newest = this.xExtent[1];
    if (follows && newest > max)
      (view.zoomed.x ? view.zoomed : view.fixed).x = [newest - (max - min), newest];
  }

  arrange(page: Page): Arrangement {
    const style = this.styles.for(page.theme);
    const { marks, axes } = this.#current;
    const { xExtent } = this;
    const header = layOutHeader(this.options.heading, this.#legend(style), page, style);
    const frame = layOutFrame(
      {
        axes,
        ranges: this.ranges(),
        fitColorBar: marks.find((mark) => mark.fitColorBar)?.fitColorBar,
        sliderRange: this.options.hasSlider ? xExtent : undefined,
        top: header.bottom,
      },
      page,
      style,
    );
    const { plot, scales, slider } = frame;
    const sliding = this.#extras.slider;
    const placed = marks.map((mark): PlacedMark => {
      const scale = scales[axisOf(mark.series)] ?? scales.y;
      const y =
        this.#extras.scaleOf?.(
          mark.series,
          scale,
          marks.map(({ series }) => series),
        ) ?? scale;
      const color = this.#colorOf(mark.series, style);
      return { mark, context: { x: scales.x, y, plot, pixelRatio: page.pixelRatio, color, style } };
    });
    const retitled = (reading: Reading | null): Reading | null =>
      reading && {
        ...reading,
        title: this.#extras.retitle?.(reading.sharedX ?? 0) ?? reading.title,
      };
    return {
      plot,
      axes: {
        scales,
        xExtent,
        grabSlider: (press) => (slider && sliding?.grabSlider({ scales, slider }, press)) ?? null,
        zoomsY: marks.some(({ spread }) => spread !== 'curve'),
      },
      legend: header.buttons,
      draw: () => ({
        width: page.width,
        height: page.height,
        background: style.background,
        layers: [
          ...this.#drawPlot(frame, placed, style),
          { shapes: [...frame.drawAxes(), ...header.shapes] },
          ...(slider && sliding
            ? sliding.drawSlider({ scales, slider }, marks, page.pixelRatio, style)
            : []),
        ],
      }),
      read: (point) => retitled(readPoint(placed, axes, point)),
      landmarks: () => this.#extras.landmarks?.(placed) ?? [],
      readAtX: (x) => retitled(readX(placed, axes, x)),
    };
  }

  isShown(series: DatasetSeries): boolean {
    return this.view.toggled.get(legendKeyOf(series)) ?? !series.given.hidden;
  }

  get #current() {
    const { dataset, options } = this;
    const shown = dataset.series.filter((series) => this.isShown(series));
    const key = [dataset.version, ...shown.map(({ index }) => index)].join();
    if (this.#built?.key !== key) {
      const [x, y, y2] = (['x', 'y', 'y2'] as const).map((name) =>
        resolveAxis(name, options, dataset),
      );
      const axes = { x, y, y2 };
      const logsOf = (series: DatasetSeries): Logs => ({
        x: x.kind === 'log',
        y: axes[axisOf(series)].kind === 'log',
      });
      this.#built = { key, axes, marks: this.#extras.buildMarks(shown, { ...options, logsOf }) };
    }
    return this.#built;
  }

  #colorOf(series: DatasetSeries, style: PlotStyle): Rgba {
    return (
      series.colors.at(0) ?? this.#extras.colorOf?.(series, style) ?? style.color(series.index)
    );
  }

  #fitY(name: 'y' | 'y2', xRange: Range): Range {
    const { marks, axes } = this.#current;
    const { kind, names } = axes[name];
    if (kind === 'category' && names.length > 0) return [-0.5, names.length - 0.5];
    const along = marks.filter(({ series }) => axisOf(series) === name);
    const extentOver = (range: Range): Range | null =>
      union(along.map((mark) => mark.yExtent(range)));
    const extent = extentOver(xRange) ?? extentOver([-Infinity, Infinity]);
    if (!extent || !isDrawable(kind, extent)) return withRoom(kind, extent);
    if (along.every(({ spread }) => spread === 'cells')) return extent;
    // Bars and areas stand on the axis.
    const standsOnZero = along.some(
      ({ swatch, series }) => swatch === 'box' && series.type !== 'band',
    );
    const [below, above] = extent.map((end) => (standsOnZero && end === 0 ? 0 : PADDING));
    return pad(kind, extent, below, above);
  }

  #legend(style: PlotStyle): LegendEntry[] {
    const { marks, axes } = this.#current;
    const { series: all } = this.dataset;
    if (this.legendMode === 'none') return [];
    const isEvident =
      all.length === 1 &&
      (all[0].label === '' ||
        Object.values(axes).some(({ title }) => title.startsWith(all[0].label)) ||
        all[0].grid !== undefined);
    const hasTwoSides = new Set(all.map(axisOf)).size > 1;
    const entries = (
      isEvident && this.legendMode === 'auto' && this.isShown(all[0]) ? [] : all
    ).map((series): LegendEntry => {
      const { type, given } = series;
      const unit = unitsAlong(axisOf(series), all).length > 1 ? given.yUnit : undefined;
      const hasOwnColors =
        type === 'candlestick' || type === 'heatmap' || series.data.columns.color !== undefined;
      return {
        key: legendKeyOf(series),
        label:
          withUnit(labelOf(series), unit) +
          (hasTwoSides && axisOf(series) === 'y2' ? ` (${translate('right')})` : ''),
        color: this.#colorOf(series, style),
        swatch: hasOwnColors ? 'none' : (SWATCHES[type] ?? 'box'),
        isDashed: given.dashed,
        isOn: this.isShown(series),
      };
    });
    return [...entries, ...sizeEntriesOf(marks, style)];
  }

  #drawPlot(
    { plot, scales, ...frame }: ChartFrame,
    placed: PlacedMark[],
    style: PlotStyle,
  ): Layer[] {
    const extras = [this.#extras.drawNotes?.(scales, plot, style), this.#extras.decorate?.(placed)];
    const [under, over] = (['under', 'over'] as const).map((side) =>
      extras.flatMap((extra) => extra?.[side] ?? []),
    );
    const shapes: Shape[] = placed.flatMap(({ mark, context }) => mark.draw(context));
    if (placed.every(({ mark }) => !mark.xExtent || !mark.yExtent([-Infinity, Infinity]))) {
      const middle = { x: (plot.left + plot.right) / 2, y: (plot.top + plot.bottom) / 2 };
      shapes.push(
        text(style.type.set(translate('No data')), middle, style.mutedText, { align: 0.5 }),
      );
    }
    const isBounded = placed.some(({ mark }) => mark.swatch !== 'line');
    return [
      { shapes: frame.drawGrid() },
      { clip: grow(plot, isBounded ? 0 : BLEED_PX), shapes: [...under, ...shapes, ...over] },
    ];
  }
}
