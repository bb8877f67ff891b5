import type { PropertyDeclarations } from 'lit';
import type {
  TernaryDetail,
  TernarySeries,
  TernaryType,
} from '../../core/plot/ternary/ternary-series.js';
import type { ListenerMethod } from '../shared/events.js';
import { parseJson } from '../shared/json-attribute.js';
import type { PlotEventMap } from '../shared/plot/plot-element.js';
import { TableElement } from '../shared/plot/table-element.js';
import type { TernaryModel } from './ternary-model.js';

export type TernaryPlotEventMap = PlotEventMap<TernaryDetail, { minima: number[] }>;

/**
 * Plots compositions of three parts in a triangle, from a table or from series.
 *
 * @tagname ternary-plot
 *
 * @fires {CustomEvent<TernaryDetail | null>} pick - A point, region or field was clicked or tapped; null for none.
 * @fires {CustomEvent<TernaryDetail | null>} hover - The pointer came to another, or to none.
 * @fires {CustomEvent<{minima: number[]}>} viewchange - The view was moved or zoomed, or a series switched.
 */
export class TernaryPlot extends TableElement<TernaryModel> {
  static override properties: PropertyDeclarations = {
    a: { type: String },
    b: { type: String },
    c: { type: String },
    aLabel: { type: String },
    bLabel: { type: String },
    cLabel: { type: String },
    type: { type: String },
    colorBy: { type: String },
    sizeBy: { type: String },
    labelBy: { type: String },
    preset: { type: String },
    direction: { type: String },
    divisions: { type: Number },
    levels: { converter: parseJson },
    regions: { converter: parseJson },
    minima: { converter: parseJson, noAccessor: true },
  };

  /** The column for the top corner. */
  declare a?: string | null;
  /** The column for the bottom left corner. */
  declare b?: string | null;
  /** The column for the bottom right corner. */
  declare c?: string | null;
  /** The top corner's title. Like all text, it may hold LaTeX between dollar signs. */
  declare aLabel?: string | null;
  /** The bottom left corner's title. */
  declare bLabel?: string | null;
  /** The bottom right corner's title. */
  declare cLabel?: string | null;
  /** For a table, and for `series` that name no type; `scatter` if not set. */
  declare type?: TernaryType | null;
  /** A column of names, for a series each; or of numbers, for colours or contours. */
  declare colorBy?: string | null;
  /** The column that sizes the points. */
  declare sizeBy?: string | null;
  /** The column that names each point in its tooltip. */
  declare labelBy?: string | null;
  /** Adds the USDA's classes of soil texture. */
  declare preset?: 'usda' | 'none' | null;
  /** Which way round the triangle the scales rise; `clockwise` if not set. */
  declare direction?: 'clockwise' | 'counterclockwise' | null;
  /** Of each side, by the grid; 10 if not set. */
  declare divisions?: number | null;
  /** About how many bands a contour has, or the values between them. */
  declare levels?: number | number[] | null;
  /** Named polygons, drawn under the data. */
  declare regions?: TernarySeries[] | null;

  /** @ignore */
  declare addEventListener: ListenerMethod<
    TernaryPlot,
    TernaryPlotEventMap,
    AddEventListenerOptions
  >;
  /** @ignore */
  declare removeEventListener: ListenerMethod<
    TernaryPlot,
    TernaryPlotEventMap,
    EventListenerOptions
  >;

  /** As the page last gave them, until the engine has taken them up. @internal */
  pendingMinima: { given: unknown } | null = null;

  constructor() {
    super();
    /** @ignore */
    this.view.isPlane = true;
  }

  /** What is drawn. Setting it replaces the file. */
  get series(): readonly TernarySeries[] {
    return (this.content?.series ?? this.model?.plan.series ?? []) as TernarySeries[];
  }

  set series(series: readonly TernarySeries[] | null | undefined) {
    if (series ?? this.content?.series) this.replaceContent(series ? { series } : null);
  }

  /** The least share of a, b and c in view, from 0 to 1. Setting it zooms into that triangle. */
  get minima(): number[] {
    return this.model?.minima ?? [0, 0, 0];
  }

  set minima(given: readonly number[] | null | undefined) {
    this.pendingMinima = { given };
    if (this.model?.takeMinima()) this.shareView();
    else this.requestUpdate('minima', NaN);
  }

  /** @internal */
  protected override get viewDetail(): unknown {
    return { minima: this.minima };
  }

  /** @internal */
  protected importEngine() {
    return import('./engine.js');
  }
}
