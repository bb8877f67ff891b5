import type { PropertyDeclarations, PropertyValues } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import { invalid, isList } from '../../core/plot/data/given.js';
import type { ChartData, Range, Series, SeriesColumns } from '../../core/plot/series.js';
import type { ListenerMethod } from '../shared/events.js';
import { parseJson } from '../shared/json-attribute.js';
import type { GivenRange, PlotEventMap } from '../shared/plot/plot-element.js';
import { ChartAttributes } from './chart-attributes.js';

export type GpuChartEventMap = PlotEventMap;

function copyColumns(rows: SeriesColumns): SeriesColumns {
  const copy = (column: unknown): unknown =>
    isList(column) ? (column as unknown[]).slice() : column;
  return Object.fromEntries(Object.entries(rows).map(([name, column]) => [name, copy(column)]));
}

/**
 * Charts a CSV, TSV or JSON file, or series of up to hundreds of millions of points, exactly.
 *
 * @tagname gpu-chart
 *
 * @fires {CustomEvent<PointDetail | null>} pick - A datum was clicked or tapped; null for none.
 * @fires {CustomEvent<PointDetail | null>} hover - The pointer came to another datum, or to none.
 * @fires {CustomEvent<PlotViewDetail>} viewchange - The view was moved or zoomed, or a series switched.
 *
 * @cssprop [--labtags-rising] - Candles that rose.
 * @cssprop [--labtags-falling] - Candles that fell.
 */
export class GpuChart extends ChartAttributes {
  static override properties: PropertyDeclarations = {
    xRange: { converter: parseJson, noAccessor: true },
    yRange: { converter: parseJson, noAccessor: true },
    y2Range: { converter: parseJson, noAccessor: true },
    for: { type: String },
  };

  /** The id of an `<md-runner>`. `x`, `y` and `y2` then name what is charted of its frames. */
  declare for?: string | null;

  /** @ignore */
  declare addEventListener: ListenerMethod<GpuChart, GpuChartEventMap, AddEventListenerOptions>;
  /** @ignore */
  declare removeEventListener: ListenerMethod<GpuChart, GpuChartEventMap, EventListenerOptions>;

  #following: AbortController | undefined;

  /** Rows that came before the data that they belong to was ready. @internal */
  waitingRows: [seriesIndex: number, rows: SeriesColumns][] = [];

  /**
   * What is drawn, with any appended rows. Setting it replaces the file; it also takes
   * `{title, series}`. Typed arrays are not copied, so set it again after changing one.
   */
  get series(): readonly Series[] {
    if (this.model?.content === this.content) return this.model.series;
    const given = this.content?.series as ChartData | Series[] | undefined;
    return (Array.isArray(given) ? given : given?.series) ?? [];
  }

  set series(series: readonly Series[] | ChartData | null | undefined) {
    if (!series && this.content?.series === undefined) return;
    this.waitingRows = [];
    this.replaceContent(series ? { series } : null);
  }

  /** What is in view along x, as `[min, max]`. Set null, or a null end, to leave it to the data. */
  get xRange(): Range | null {
    return this.rangeOf('x');
  }

  set xRange(given: GivenRange) {
    this.setRange('x', given);
  }

  /** As `xRange`. Left to the data, it fits what is in view. */
  get yRange(): Range | null {
    return this.rangeOf('y');
  }

  set yRange(given: GivenRange) {
    this.setRange('y', given);
  }

  /** As `yRange`, for the second y axis. */
  get y2Range(): Range | null {
    return this.rangeOf('y2');
  }

  set y2Range(given: GivenRange) {
    this.setRange('y2', given);
  }

  /** Shows a file, or a calculation's `{title, series}`. Resolves to whether it was read. */
  override async load(source: Source | ChartData, options?: ReadOptions): Promise<boolean> {
    if (typeof source !== 'object' || !('series' in source)) return super.load(source, options);
    this.series = source;
    await this.loader.idle();
    return this.content?.series === source && !this.error;
  }

  /** Adds rows, given as columns or as one row of plain values, to a series. They are copied. */
  appendData(
    seriesIndex: number,
    rows: SeriesColumns | Record<string, number | string | Date | null>,
  ): void {
    if (typeof rows !== 'object' || isList(rows))
      throw invalid('Rows must be given as columns, such as {x: [1, 2], y: [3, 4]}.');
    const isOneRow = !Object.values(rows).some(isList);
    const columns: SeriesColumns = isOneRow
      ? Object.fromEntries(Object.entries(rows).map(([name, value]) => [name, [value]]))
      : rows;
    // A property that was set before the tag was defined is not taken up until the first update.
    if (!this.hasUpdated && this.isConnected) this.performUpdate();
    if (!this.content && !this.loader.isLoading) this.series = [{}];

    if (this.model?.content === this.content && !this.loader.isLoading) {
      this.model.append(seriesIndex, columns);
      this.surface.viewChanged();
      // The description gives the extent of the data.
      this.requestUpdate();
      return;
    }
    const count = this.content?.series ? this.series.length : Infinity;
    if (!(seriesIndex >= 0 && seriesIndex < count))
      throw invalid(`There is no series ${seriesIndex} to append to.`);
    this.waitingRows.push([seriesIndex, copyColumns(columns)]);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.hasUpdated) this.#follow();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#following?.abort();
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    if (['for', 'x', 'y', 'y2'].some((name) => changes.has(name))) this.#follow();
  }

  #follow(): void {
    this.#following?.abort();
    if (!this.for || !this.isConnected) return;
    const { signal } = (this.#following = new AbortController());
    void this.loader.replace(async () => (await import('./follow-run.js')).followRun(this, signal));
  }

  /** @internal */
  protected importEngine() {
    return import('./engine.js');
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.waitingRows = [];
  }
}
