import { refuseValue } from '../model/row-edits.js';
import type { ChartData, Series } from '../plot/series.js';

export function seriesOf(chart: ChartData): readonly Series[] {
  const { series } = Object(chart) as Partial<ChartData>;
  const isSeries = (one: unknown): boolean => typeof one === 'object' && one !== null;
  return Array.isArray(series) && series.every(isSeries)
    ? chart.series
    : refuseValue('A chart', chart, '{title, series}');
}

export const COLUMN_NAMES = [
  'x',
  'y',
  'low',
  'high',
  'open',
  'close',
  'error',
  'xError',
  'size',
  'color',
  'z',
] as const;

export const isColumn = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || ArrayBuffer.isView(value);

export const holdsNumbers = (column: ArrayLike<unknown>): boolean =>
  ArrayBuffer.isView(column) ||
  Array.from(column).every((value) => typeof (value ?? 0) === 'number');
