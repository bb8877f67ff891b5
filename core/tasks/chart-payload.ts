// A chart's payload, in forms that cross to a worker or to another program.
import { isList } from '../plot/data/given.js';
import type { ChartData } from '../plot/series.js';
import { COLUMN_NAMES, holdsNumbers, seriesOf } from './chart-columns.js';

export interface PackedChart {
  /** The same chart, with each list of numbers as a view of one buffer. */
  chart: ChartData;
  /** That buffer, for `postMessage`. */
  transfer: ArrayBuffer[];
}

/** The numbers are copied, so the chart that was given stays whole when the buffer is transferred. */
export function packChart(chart: ChartData): PackedChart {
  const series = seriesOf(chart).map((one): Record<string, unknown> => ({ ...one }));
  const listsOf = (value: unknown): ArrayLike<unknown>[] => {
    if (!isList(value)) return [];
    return holdsNumbers(value) ? [value] : Array.from(value).filter(isList);
  };
  // A column that several series share is packed once.
  const lists = new Set(
    series.flatMap((one) => COLUMN_NAMES.flatMap((name) => listsOf(one[name]))),
  );
  const values = new Float64Array([...lists].reduce((count, { length }) => count + length, 0));
  const views = new Map<unknown, Float64Array>();
  let end = 0;
  for (const list of lists) {
    values.set(
      Float64Array.from(list, (value) => Number(value ?? NaN)),
      end,
    );
    views.set(list, values.subarray(end, (end += list.length)));
  }
  for (const one of series)
    for (const name of COLUMN_NAMES) {
      const value = one[name];
      if (isList(value))
        one[name] = views.get(value) ?? Array.from(value, (row) => views.get(row) ?? row);
    }
  return { chart: { ...chart, series }, transfer: [values.buffer] };
}

/** An Arrow IPC file with a row for each point, and the chart's titles and units in its metadata. */
export async function chartToArrow(chart: ChartData): Promise<Uint8Array> {
  const { writeArrow } = await import('./write-arrow.js');
  return writeArrow(chart);
}
