import type { Rgba } from '../../runtime/painter.js';
import { translate } from '../../runtime/strings.js';
import {
  layOutHeader,
  legendKeyOf,
  MARGIN_PX,
  sizeEntriesOf,
  type LegendEntry,
} from '../chart/header.js';
import { labelOf } from '../chart/reading.js';
import { withAlpha } from '../colors.js';
import type { Point } from '../drawing.js';
import type { Arrangement, Cell, Figure, Page, Reading, Sheet } from '../figure.js';
import { formatValue } from '../number-format.js';
import { StyleCache, type PlotStyle } from '../style.js';
import type { Latex } from '../text/load-latex.js';
import type { PlotView } from '../view.js';
import { layOutTriangle, type FrameRequest, type TernaryFrame } from './frame.js';
import type { LayerContext, LayerHit, PlacedSeries, TernaryLayer } from './layer.js';
import type { TernaryDetail, TernaryType } from './ternary-series.js';
import { isWithin, mapShares, minimaOf, rangesOf, sharesAt, sideOf } from './triangle.js';

export interface FigureSeries extends PlacedSeries {
  type: TernaryType;
  label: string;
  color?: Rgba;
  layer: TernaryLayer;
  /** Its place among the page's series; −1 for a preset's region. */
  index: number;
  /** Its place in the palette. */
  slot: number;
}

export interface TernaryLooks extends Omit<FrameRequest, 'minima'> {
  heading: string;
  legend: 'auto' | 'show' | 'none';
}

type Found = { series: FigureSeries; context: LayerContext; hit: LayerHit };

/** A triangle of three shares, with its series. */
export class TernaryFigure implements Figure<TernaryDetail | null> {
  readonly latex: Latex | null;
  readonly warnings: string[];
  readonly #series: FigureSeries[];
  readonly #looks: TernaryLooks;
  readonly #view: PlotView;
  readonly #styles: StyleCache;
  #pointCount: number | undefined;

  constructor(
    series: FigureSeries[],
    looks: TernaryLooks,
    view: PlotView,
    latex: Latex | null,
    warnings: string[],
  ) {
    this.#series = series;
    this.#looks = looks;
    this.#view = view;
    this.latex = latex;
    this.warnings = warnings;
    this.#styles = new StyleCache(latex);
  }

  get description(): string {
    const { heading, titles } = this.#looks;
    const count = (this.#pointCount ??= this.#series.reduce(
      (sum, { type, x }) => sum + (type === 'region' ? 0 : x.filter(Number.isFinite).length),
      0,
    ));
    return [
      heading,
      translate('Ternary plot of {names}, with {count} points', {
        names: titles.join(', '),
        count,
      }),
    ]
      .filter(Boolean)
      .join('. ');
  }

  ranges() {
    return rangesOf(minimaOf(this.#view));
  }

  arrange(page: Page): Arrangement<TernaryDetail | null> {
    const style = this.#styles.for(page.theme);
    const minima = minimaOf(this.#view);
    const shown = this.#series.filter((series) => this.#isShown(series));
    const header = layOutHeader(this.#looks.heading, this.#legend(shown, style), page, style);
    const room = {
      left: MARGIN_PX,
      top: header.bottom - 6,
      right: page.width - MARGIN_PX,
      bottom: page.height - MARGIN_PX / 2,
    };
    const barHeight = 0.55 * Math.min(room.bottom - room.top, room.right - room.left);
    const bar = shown.find(({ layer }) => layer.fitColorBar)?.layer.fitColorBar?.(barHeight, style);
    // The bar stands in the corner that the triangle leaves empty, so it needs only part of its width.
    const frame = layOutTriangle(
      { ...this.#looks, minima },
      { ...room, right: room.right - 0.6 * (bar?.width ?? 0) },
      style,
    );
    const contextOf = ({ color, slot }: FigureSeries): LayerContext => ({
      frame,
      minima,
      style,
      pixelRatio: page.pixelRatio,
      color: color ?? style.color(slot),
    });

    return {
      plot: frame.plot,
      legend: header.buttons,
      draw: () => {
        const drawn = shown.map((series) => series.layer.draw(contextOf(series)));
        const barLeft = Math.min(frame.plot.right + MARGIN_PX, page.width - (bar?.width ?? 0) - 4);
        const shapes = [
          ...drawn.flatMap(({ under = [] }) => under),
          ...frame.drawGrid(),
          ...frame.drawAxes(),
          ...drawn.flatMap(({ over = [] }) => over),
          ...(bar?.draw(barLeft, frame.plot.top, frame.plot.top + barHeight) ?? []),
          ...header.shapes,
        ];
        return {
          width: page.width,
          height: page.height,
          background: style.background,
          layers: [{ shapes }],
        };
      },
      read: (point) =>
        this.#read(
          point,
          shown.map((series) => ({ series, context: contextOf(series) })),
          frame,
        ),
    };
  }

  toSheet(): Promise<Sheet> {
    const own = this.#series.filter(({ index }) => index >= 0);
    const extras = (['value', 'color', 'size'] as const).filter((name) =>
      own.some(({ given }) => typeof given[name] === 'object'),
    );
    const hasNames = own.some(({ given }) => given.names);
    function* rows(): Generator<Cell[]> {
      for (const { label, index, x, y, given } of own) {
        for (let row = 0; row < x.length; row++) {
          if (Number.isNaN(x[row])) continue;
          const shares = sharesAt([x[row], y[row]]).map((share) => Number(share.toFixed(14)));
          const values = extras.map((name) =>
            typeof given[name] === 'object' ? ((given[name][row] as Cell) ?? null) : null,
          );
          yield [
            labelOf({ label, index }),
            ...(hasNames ? [given.names?.[row] ?? null] : []),
            ...shares,
            ...values,
          ];
        }
      }
    }
    const header = ['series', ...(hasNames ? ['name'] : []), ...this.#looks.titles, ...extras];
    return Promise.resolve({
      header,
      rowCount: own.reduce((sum, { x }) => sum + x.length, 0),
      rows: rows(),
    });
  }

  #isShown(series: FigureSeries): boolean {
    return this.#view.toggled.get(legendKeyOf(series)) ?? !series.given.hidden;
  }

  #legend(shown: FigureSeries[], style: PlotStyle): LegendEntry[] {
    const { legend } = this.#looks;
    if (legend === 'none') return [];
    const listed = this.#series.filter(
      ({ type, label }) => type !== 'region' && (label || legend === 'show'),
    );
    const entries = listed.map((series): LegendEntry => ({
      key: legendKeyOf(series),
      label: labelOf(series),
      color: series.color ?? style.color(series.slot),
      swatch: series.layer.swatch,
      isDashed: series.given.dashed,
      isOn: this.#isShown(series),
    }));
    return [
      ...entries,
      ...sizeEntriesOf(
        shown.map(({ layer }) => layer),
        style,
      ),
    ];
  }

  /** The nearest point if there is one; otherwise the place under the pointer, and what lies there. */
  #read(
    point: Point,
    layers: Omit<Found, 'hit'>[],
    frame: TernaryFrame,
  ): Reading<TernaryDetail | null> | null {
    const minima = minimaOf(this.#view);
    const under = [frame.x.toValue(point.x), frame.y.toValue(point.y)];
    const findAt = (vertex: readonly number[]): Found[] =>
      layers.toReversed().flatMap(({ series, context }) => {
        const hit = series.layer.find(point, vertex, context);
        return hit ? [{ series, context, hit }] : [];
      });
    const nearest = findAt(under)
      .filter(({ hit }) => hit.index !== null)
      .sort((a, b) => a.hit.distance - b.hit.distance)
      .at(0);
    if (!nearest && !isWithin(under, minima)) return null;
    const vertex = nearest?.hit.vertex ?? under;
    const areas = findAt(vertex).filter(({ hit }) => hit.index === null);
    const lead = nearest ?? areas.find(({ series }) => series.index >= 0) ?? areas.at(0);
    const shares = mapShares((component) => Math.max(sharesAt(vertex)[component], 0));

    const decimals = 1 + Math.max(Math.ceil(-Math.log10(sideOf(minima)) - 0.5), 0);
    const valueRows = [...(nearest ? [nearest] : []), ...areas].flatMap(
      ({ series: { given, type }, hit }) =>
        Object.entries(hit.values).map(([name, value]) => ({
          label:
            (name === 'size' ? given.sizeLabel : given.colorLabel) ??
            (type === 'density' ? translate('Relative density') : name),
          value: formatValue(value, '', name === 'value' ? 4 : 7),
        })),
    );
    const regions = areas
      .filter(({ series }) => series.type === 'region')
      .map(({ series }) => series.label);
    const [x, y] = frame.toPath([vertex]);
    return {
      detail: lead
        ? {
            seriesIndex: lead.series.index,
            index: lead.hit.index,
            label: lead.series.label,
            a: shares[0],
            b: shares[1],
            c: shares[2],
            values: lead.hit.values,
          }
        : null,
      title: [
        nearest?.series.given.names?.[nearest.hit.index ?? 0],
        nearest?.series.label,
        regions.at(0),
      ]
        .filter(Boolean)
        .join(' · '),
      rows: [
        ...this.#looks.titles.map((label, component) => ({
          label,
          value: `${(100 * shares[component]).toFixed(decimals)}%`,
        })),
        ...valueRows,
      ],
      at: { x, y },
      highlights: nearest
        ? [
            {
              color: withAlpha(nearest.context.color, nearest.series.layer.fitColorBar ? 0 : 1),
              ring: { x, y },
            },
          ]
        : [],
      crosshair: [0, 1, 2].map((component) =>
        frame.toPath([vertex, frame.onScale(component, shares[component])]),
      ),
    };
  }
}
