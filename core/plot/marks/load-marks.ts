import type { Dataset, DatasetSeries } from '../data/dataset.js';
import type { SeriesType } from '../series.js';
import type { Mark, MarkBuilder, MarkOptions } from './mark.js';

type Loader = (series: DatasetSeries[]) => Promise<MarkBuilder>;

const loadLines: Loader = async () => (await import('./line.js')).buildLines;
const loadPoints: Loader = async (series) => (await import('./points.js')).preparePoints(series);

/** Each kind of mark loads on first use. */
const LOADERS: Partial<Record<SeriesType, Loader>> = {
  bar: async () => (await import('./bars.js')).buildBars,
  stem: async () => (await import('./stems.js')).buildStems,
  candlestick: async () => (await import('./candles.js')).buildCandles,
  histogram: async () => (await import('./histogram.js')).buildHistograms,
  heatmap: async () => (await import('./heatmap.js')).buildHeatmaps,
  scatter: loadPoints,
  density: loadPoints,
  errorbar: loadPoints,
  path: async () => (await import('./path.js')).buildPaths,
};

/** Gives each shown series its mark. Those of one kind are made together, to share slots, stacks or bins. */
export type MarksBuilder = (shown: DatasetSeries[], options: MarkOptions) => Mark[];

export async function loadMarks(dataset: Dataset): Promise<MarksBuilder> {
  const loaderOf = ({ type }: DatasetSeries): Loader => LOADERS[type] ?? loadLines;
  const kinds = await Promise.all(
    [...new Set(dataset.series.map(loaderOf))].map(async (load) => {
      const members = dataset.series.filter((series) => loaderOf(series) === load);
      return { members, build: await load(members) };
    }),
  );
  return (shown, options) =>
    kinds
      .flatMap(({ members, build }) =>
        build(
          members.filter((series) => shown.includes(series)),
          dataset,
          options,
        ),
      )
      .sort((a, b) => a.series.index - b.series.index);
}
