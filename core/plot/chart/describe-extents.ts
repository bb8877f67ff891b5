import { translate } from '../../runtime/strings.js';
import { readOut, type Axis } from '../axes/axis.js';
import { union } from '../axes/ranges.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { AxisName, Range } from '../series.js';
import { axisOf } from './options.js';

function extentAlong(name: AxisName, series: DatasetSeries, isLog: boolean): Range | null {
  const { type, data, grid } = series;
  if (name !== 'x' && (name !== axisOf(series) || type === 'histogram')) return null;
  const centers = grid?.[name === 'x' ? 'x' : 'y'];
  if (centers) return [centers[0], centers[centers.length - 1]];
  if (name === 'x') return data.extentOf(type === 'histogram' ? 'y' : 'x', isLog);
  return union((['y', 'low', 'high'] as const).map((column) => data.extentOf(column, isLog)));
}

/** For screen readers: how much data there is, and how far it reaches along each axis. */
export function describeExtents(shown: DatasetSeries[], axes: Record<AxisName, Axis>): string {
  const count = shown.reduce((sum, { data, grid }) => sum + (grid?.z ?? data).length, 0);
  const spans = (['x', 'y', 'y2'] as const).flatMap((name) => {
    const axis = axes[name];
    const extent = union(shown.map((series) => extentAlong(name, series, axis.kind === 'log')));
    if (!extent) return [];
    const [low, high] = extent.map((end) => readOut(axis, end));
    return `${axis.title || name}: ${translate('{low} to {high}', { low, high })}`;
  });
  return [translate('{count} points', { count }), ...spans].join('. ');
}
