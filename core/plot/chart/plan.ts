import { invalid, isList, toText } from '../data/given.js';
import type { AxisName, ChartData, Series } from '../series.js';

/** Series, with the titles that their source suggests. */
export interface ChartPlan {
  series: readonly Series[];
  heading: string;
  labels: Partial<Record<AxisName, string>>;
  annotations?: ChartData['annotations'];
  warnings: string[];
}

/** Series in just two units get an axis each, unless the page has chosen axes itself. */
function withAxisPerUnit(series: readonly Series[]): readonly Series[] {
  const given = series as readonly (Series | null)[];
  const units = [...new Set(given.map((one) => one?.yUnit))];
  if (units.length !== 2 || !units.every(Boolean) || given.some((one) => one?.axis)) return series;
  return series.map((one) => (one.yUnit === units[1] ? { ...one, axis: 'y2' } : one));
}

/** `given` is a list of series, or `{title, series}`. */
export function planSeries(given: unknown): ChartPlan {
  const { title, xLabel, yLabel, series, annotations } = (
    isList(given) ? { series: given } : given
  ) as Partial<ChartData>;
  if (!Array.isArray(series))
    throw invalid(
      'series must be a list such as [{"x": [1, 2], "y": [3, 4]}], or {title, series}.',
    );
  return {
    series: withAxisPerUnit(series),
    heading: toText(title),
    labels: { x: toText(xLabel), y: toText(yLabel) },
    annotations,
    warnings: [],
  };
}
