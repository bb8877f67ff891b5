import type { Dataset, DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';
import type { Series, SeriesType } from '../series.js';
import { barMark } from './bars.js';
import { candleMark } from './candles.js';
import { heatmapMark } from './heatmap.js';
import { findEdges, histogramMark } from './histogram.js';
import { bandMark, lineMark } from './line.js';
import type { Logs, Mark } from './mark.js';
import { pathMark, scatterMark } from './points.js';
import { leastSpacing } from './sorted-rows.js';
import { stack } from './stack.js';

const DAY_MS = 86_400_000;

export interface MarkOptions extends Pick<Series, 'stacked' | 'hollow' | 'bins'> {
  logsOf(series: DatasetSeries): Logs;
}

/** Gives each shown series its mark, and settles what they share: slots, stacks and bins. */
export function buildMarks(dataset: Dataset, shown: DatasetSeries[], options: MarkOptions): Mark[] {
  const ofType = (...types: SeriesType[]): DatasetSeries[] =>
    shown.filter(({ type }) => types.includes(type));
  const isStacked = ({ given }: DatasetSeries): boolean =>
    Boolean(given.stacked ?? options.stacked);

  const stacks = new Map<DatasetSeries, SeriesData>();
  for (const type of ['bar', 'area'] as const) {
    for (const axis of ['y', 'y2']) {
      const layers = ofType(type).filter(
        (series) => isStacked(series) && (series.given.axis ?? 'y') === axis,
      );
      for (const [layer, data] of stack(layers.map((series) => series.data)).entries())
        stacks.set(layers[layer], data);
    }
  }
  const slotOf = (series: DatasetSeries): string | number =>
    isStacked(series) ? (series.given.axis ?? 'y') : series.index;
  const slots = [...new Set(ofType('bar').map(slotOf))];

  const spacingOf = (group: DatasetSeries[], logs: Logs): number => {
    if (dataset.kinds.x === 'category') return 1;
    const least = Math.min(...group.map(({ data }) => leastSpacing(data, logs.x)));
    if (least < Infinity) return least;
    return dataset.kinds.x === 'time' ? DAY_MS : 1;
  };

  return shown.map((series) => {
    const logs = options.logsOf(series);
    const { given, grid } = series;
    if (grid)
      return heatmapMark(series, grid, logs, {
        x: dataset.kinds.x === 'category',
        y: dataset.kinds.y === 'category',
      });
    switch (series.type) {
      case 'bar':
        return barMark(series, logs, {
          spacing: spacingOf(ofType('bar'), logs),
          slot: slots.indexOf(slotOf(series)),
          slotCount: slots.length,
          stack: stacks.get(series),
        });
      case 'candlestick':
        return candleMark(
          series,
          logs,
          spacingOf([series], logs),
          Boolean(given.hollow ?? options.hollow),
        );
      case 'histogram': {
        const all = dataset.series
          .filter(({ type }) => type === 'histogram')
          .map(({ data }) => data);
        const edges = findEdges(all, given.bins ?? options.bins, logs.x);
        return histogramMark(series, logs, edges, ofType('histogram').length > 1);
      }
      case 'scatter':
      case 'density':
      case 'errorbar':
        return scatterMark(series, logs, dataset.series.length === 1);
      case 'path':
        return pathMark(series, logs);
      case 'band':
        return bandMark(series, logs);
      default:
        return lineMark(series, logs, stacks.get(series));
    }
  });
}
