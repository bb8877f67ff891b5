import { DAY_MS } from '../axes/time-ticks.js';
import type { Dataset, DatasetSeries } from '../data/dataset.js';
import type { SeriesData } from '../data/series-data.js';

const spacings = new WeakMap<SeriesData, { key: string; end: number; least: number }>();

/** The least step between two x, projected; infinite if there is none. Only new rows are looked at. */
function leastSpacing(data: SeriesData, isLog: boolean): number {
  const key = `${data.revision} ${isLog}`;
  const known = spacings.get(data);
  let { end, least } = known?.key === key ? known : { end: 0, least: Infinity };
  const { x } = data.columns;
  for (end = Math.max(end, data.start + 1); end < data.end; end++) {
    const step = isLog ? Math.log10(x[end] / x[end - 1]) : x[end] - x[end - 1];
    if (step > 0 && step < least) least = step;
  }
  spacings.set(data, { key, end, least });
  return least;
}

/** The step from one bar or candle to the next, projected. */
export function spacingOf(group: DatasetSeries[], { kinds }: Dataset, isLog: boolean): number {
  if (kinds.x === 'category') return 1;
  const least = Math.min(...group.map(({ data }) => leastSpacing(data, isLog)));
  if (least < Infinity) return least;
  return kinds.x === 'time' ? DAY_MS : 1;
}
