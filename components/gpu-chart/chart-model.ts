import { sortOrder } from '../../core/math/sort-order.js';
import type { Table } from '../../core/model/table.js';
import type { BaseChart } from '../../core/plot/chart/base-chart.js';
import { createChart } from '../../core/plot/chart/create-chart.js';
import { planSeries, type ChartPlan } from '../../core/plot/chart/plan.js';
import { Dataset } from '../../core/plot/data/dataset.js';
import { invalid } from '../../core/plot/data/given.js';
import type { Sorter } from '../../core/plot/data/ordering.js';
import { planTable } from '../../core/plot/from-table/table-series.js';
import { SERIES_TYPES, type Series, type SeriesColumns } from '../../core/plot/series.js';
import type { PlotView } from '../../core/plot/view.js';
import { messageOf, oneOf } from '../../core/runtime/errors.js';
import { createCheckpoint, stage } from '../../core/runtime/progress.js';
import { runTask } from '../../core/tasks/run-task.js';
import type { ModelRequest } from '../shared/plot/plot-element.js';
import type { Content } from '../shared/plot/table-element.js';
import type { GpuChart } from './gpu-chart.js';
import { readColumnRequest, readMaxPoints, readOptions } from './read-attributes.js';

export type ChartRequest = ModelRequest<Content, ChartModel, GpuChart>;

const MOST_SORTED_ON_PAGE = 100_000;

/** The part of a chart that only new content, or a new choice of columns, changes. */
interface Data {
  key: string;
  plan: ChartPlan;
  dataset: Dataset;
  /** Rows appended while a successor to this data was being made, which it has yet to get. */
  lateRows: [number, SeriesColumns][] | null;
}

function createSorter(signal: AbortSignal | undefined): Sorter {
  return async (values) => {
    if (values.length <= MOST_SORTED_ON_PAGE) return sortOrder(values);
    const copy = values.slice();
    return runTask('sortOrder', copy, { signal, transfer: [copy.buffer] });
  };
}

async function tableOf(table: Table, { isRead }: Content): Promise<Table> {
  return isRead
    ? table
    : (await import('../../core/plot/from-table/check-table.js')).checkTable(table);
}

/** A chart of some content, made for the tag's attributes as they were. */
export class ChartModel {
  readonly content: Content;
  readonly figure: BaseChart;
  readonly #tag: GpuChart;
  readonly #data: Data;
  readonly #view: PlotView;
  readonly #maxPoints: number;
  #snapshot: { version: number; series: readonly Series[] };

  private constructor(
    { content, tag, view }: ChartRequest,
    data: Data,
    figure: BaseChart,
    maxPoints: number,
  ) {
    this.content = content;
    this.#data = data;
    this.figure = figure;
    this.#tag = tag;
    this.#view = view;
    this.#maxPoints = maxPoints;
    this.#snapshot = { version: 0, series: data.plan.series };
  }

  /** Reuses the data of `previous` if only the looks have changed. */
  static async create(given: ChartRequest): Promise<ChartModel> {
    const { content, tag, view, previous, progress } = given;
    const checkpoint = createCheckpoint(progress, true);
    await checkpoint(0);
    const request = readColumnRequest(tag);
    const maxPoints = readMaxPoints(tag);
    const hasNamedX = tag.xScale === 'category';
    const key = JSON.stringify([content.table ? request : request.type, hasNamedX]);
    const same = previous?.content === content ? previous : undefined;

    let data = same && same.#data;
    if (data?.key !== key) {
      let plan = content.table
        ? await planTable(await tableOf(content.table, content), request)
        : planSeries(content.series);
      if (same && data && !content.table)
        [plan, data.lateRows] = [{ ...plan, series: same.series }, []];
      const type = oneOf(request.type || 'auto', ['auto', ...SERIES_TYPES], 'chart type');
      const wanted = {
        series: plan.series,
        type: type === 'auto' ? 'line' : type,
        hasNamedX,
      } as const;
      const dataset = await Dataset.create(
        wanted,
        createSorter(progress.signal),
        stage(checkpoint, 0, 0.4),
      );
      data = { key, plan, dataset, lateRows: null };
    }
    const chart = await createChart(
      data.dataset,
      readOptions(tag, data.plan),
      view,
      stage(checkpoint, 0.4, 1),
    );
    chart.warnings.unshift(...data.plan.warnings);
    return new ChartModel(given, data, chart, maxPoints);
  }

  /** As given, until rows are appended or dropped. */
  get series(): readonly Series[] {
    const { dataset } = this.#data;
    if (this.#snapshot.version !== dataset.version)
      this.#snapshot = {
        version: dataset.version,
        series: dataset.series.map(({ index }) => dataset.snapshot(index)),
      };
    return this.#snapshot.series;
  }

  append(seriesIndex: number, rows: SeriesColumns): void {
    if (!(seriesIndex in this.#data.dataset.series))
      throw invalid(`There is no series ${seriesIndex} to append to.`);
    this.figure.append(seriesIndex, rows, this.#maxPoints);
    this.#data.lateRows?.push([seriesIndex, structuredClone(rows)]);
    if (!this.content.table && this.#data.dataset.version > 0) this.#releaseGivenSeries();
  }

  /** Takes the place of another, and adds the rows that came while this was being made. */
  takeOver(previous: ChartModel | null): void {
    const lateRows =
      previous?.content === this.content && previous.#data !== this.#data
        ? previous.#data.lateRows
        : null;
    this.#data.lateRows = null;
    this.#data.dataset.keepLast(this.#maxPoints);
    for (const [seriesIndex, rows] of [...(lateRows ?? []), ...this.#tag.waitingRows.splice(0)]) {
      try {
        this.append(seriesIndex, rows);
      } catch (thrown) {
        this.figure.warnings.push(`Rows were not appended. ${messageOf(thrown)}`);
      }
    }
    if (previous && previous.content !== this.content) this.#dropStaleRanges(previous);
  }

  /** Appending has copied the page's arrays, which can now be freed. */
  #releaseGivenSeries(): void {
    const { plan } = this.#data;
    const { heading: title, labels, annotations } = plan;
    this.content.series = { title, xLabel: labels.x, yLabel: labels.y, annotations, series: [] };
    plan.series = [];
    this.#snapshot = { version: 0, series: [] };
  }

  /** A zoom into other data would leave the new data out of sight. */
  #dropStaleRanges(previous: ChartModel): void {
    const view = this.#view;
    const [before, now] = [previous.figure.xExtent, this.figure.xExtent];
    for (const ranges of [view.zoomed, view.fixed]) {
      const [min, max] = ranges.x ?? [null, null];
      const meets = (extent: readonly number[]): boolean =>
        (min ?? -Infinity) < extent[1] && (max ?? Infinity) > extent[0];
      if (before && now && meets(before) && !meets(now)) ranges.x = undefined;
    }
  }
}
