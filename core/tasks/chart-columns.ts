import { refuseValue } from '../model/row-edits.js';
import type { ValueColumn } from '../plot/data/read-series.js';
import type { ChartData, Series } from '../plot/series.js';

export function seriesOf(chart: ChartData): readonly Series[] {
  const { series } = Object(chart) as Partial<ChartData>;
  const isSeries = (one: unknown): boolean => typeof one === 'object' && one !== null;
  return Array.isArray(series) && series.every(isSeries)
    ? chart.series
    : refuseValue('A chart', chart, '{title, series}');
}

type ColumnName = 'x' | ValueColumn | 'z';

// Importing the chart's own list would load its engine with the core. The type keeps the two in step.
export const COLUMN_NAMES = Object.keys({
  x: true,
  y: true,
  low: true,
  high: true,
  open: true,
  close: true,
  error: true,
  xError: true,
  size: true,
  color: true,
  z: true,
} satisfies Record<ColumnName, true>) as ColumnName[];

export const holdsNumbers = (column: ArrayLike<unknown>): boolean =>
  ArrayBuffer.isView(column) ||
  Array.from(column).every((value) => typeof (value ?? 0) === 'number');
