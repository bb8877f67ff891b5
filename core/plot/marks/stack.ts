import type { DatasetSeries } from '../data/dataset.js';
import { SeriesData } from '../data/series-data.js';
import type { MarkOptions } from './mark.js';

/**
 * Stands each series on those before it at the same x: positive values upwards, negative ones
 * downwards. Each result has the foot as `low` and the top as `y`. A gap adds nothing.
 */
function stack(layers: SeriesData[]): SeriesData[] {
  const views = layers.map((data) => data.columns.x.subarray(data.start, data.end));
  const isShared = views.every(
    (x) => x.length === views[0].length && x.every((at, row) => at === views[0][row]),
  );
  const places = isShared
    ? views.at(0)
    : Float64Array.from(views.flatMap((x) => Array.from(x))).sort();
  const [above, below] = [
    new Float64Array(places?.length ?? 0),
    new Float64Array(places?.length ?? 0),
  ];

  return layers.map((data, layer) => {
    const x = views[layer];
    const values = data.column('y').subarray(data.start, data.end);
    const [low, y] = [new Float64Array(x.length).fill(NaN), new Float64Array(x.length).fill(NaN)];
    let place = 0;
    for (let row = 0; row < x.length; row++) {
      while (places && places[place] < x[row]) place++;
      if (!Number.isFinite(values[row])) continue;
      const totals = values[row] < 0 ? below : above;
      low[row] = totals[place];
      y[row] = totals[place] += values[row];
    }
    return new SeriesData({ x, low, y }, true);
  });
}

/** The series that are to be stacked, each with its place in the stack of its y axis. */
export function stackSeries(
  group: DatasetSeries[],
  { stacked }: MarkOptions,
): Map<DatasetSeries, SeriesData> {
  return new Map(
    ['y', 'y2'].flatMap((axis) => {
      const layers = group.filter(
        ({ given }) => (given.stacked ?? stacked) && (given.axis ?? 'y') === axis,
      );
      return stack(layers.map(({ data }) => data)).map(
        (data, layer) => [layers[layer], data] as const,
      );
    }),
  );
}
