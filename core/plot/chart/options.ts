import { oneOf } from '../../runtime/errors.js';
import { translate } from '../../runtime/strings.js';
import type { Axis } from '../axes/axis.js';
import type { Dataset, DatasetSeries } from '../data/dataset.js';
import { invalid } from '../data/given.js';
import type { AxisName, ScaleKind, Series } from '../series.js';

export interface AxisOptions {
  label: string;
  scale: string;
  format: string;
  isReversed: boolean;
}

/** A chart's looks, as the page gave them. */
export interface ChartOptions extends Pick<Series, 'stacked' | 'hollow' | 'bins'> {
  heading: string;
  axes: Record<AxisName, AxisOptions>;
  legend: string;
  hasSlider: boolean;
  /** Keeps the newest data in view: at this width of x, or at 0 the width that the view has. */
  follow: number | null;
  annotations: unknown;
  timeZone: string;
}

export const axisOf = ({ given }: DatasetSeries): 'y' | 'y2' => given.axis ?? 'y';

export const unitAlong = (name: AxisName, { type, given }: DatasetSeries): string => {
  if (type === 'histogram') return name === 'x' ? (given.xUnit ?? given.yUnit ?? '') : '';
  return (name === 'x' ? given.xUnit : given.yUnit) ?? '';
};

export function unitsAlong(name: AxisName, series: DatasetSeries[]): string[] {
  const along = series.filter((one) => name === 'x' || axisOf(one) === name);
  return [...new Set(along.map((one) => unitAlong(name, one)).filter(Boolean))];
}

export function withUnit(label: string, unit: string | undefined): string {
  if (
    !unit ||
    label === unit ||
    label.includes(`(${unit})`) ||
    label.includes(`[${unit}]`) ||
    label.endsWith(` ${unit}`)
  )
    return label;
  return label ? `${label} (${unit})` : unit;
}

function kindOf(name: AxisName, requested: string, dataset: Dataset): ScaleKind {
  const scale = oneOf(
    requested || 'auto',
    ['auto', 'linear', 'log', 'time', 'category'],
    `${name}-scale`,
  );
  const isCounted = dataset.series.some(({ type }) => type === 'histogram');
  let data = name === 'y2' ? 'number' : dataset.kinds[name];
  if (isCounted && name !== 'y2')
    data = name === 'x' && dataset.kinds.y === 'time' ? 'time' : 'number';
  if (scale !== 'auto' && (scale === 'category') !== (data === 'category'))
    throw invalid(
      `The ${name} values are ${data === 'category' ? 'text' : 'not names'}, so ${name}-scale cannot be ${scale}.`,
    );
  if (scale !== 'auto') return scale;
  return data === 'number' ? 'linear' : data;
}

export function resolveAxis(name: AxisName, options: ChartOptions, dataset: Dataset): Axis {
  const { label, scale, format, isReversed } = options.axes[name];
  const kind = kindOf(name, scale, dataset);
  const units = unitsAlong(name, dataset.series);
  const isCount =
    name === 'y' &&
    dataset.series.length > 0 &&
    dataset.series.every(({ type }) => type === 'histogram');
  return {
    kind,
    format: oneOf(
      format || 'auto',
      ['auto', 'plain', 'si', 'scientific', 'none'],
      `${name}-format`,
    ),
    // Names are read from the top down.
    isReversed: isReversed !== (kind === 'category' && name !== 'x'),
    title: withUnit(
      label || (isCount ? translate('Count') : ''),
      units.length === 1 ? units[0] : undefined,
    ),
    zone: oneOf(options.timeZone || 'utc', ['utc', 'local'], 'time-zone'),
    names: (name === 'y2' ? undefined : dataset.categories[name]?.names) ?? [],
  };
}
