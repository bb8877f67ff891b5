// Frameworks set a property to null or undefined to unset it, so each is read with its default.
import type { ChartOptions } from '../../core/plot/chart/options.js';
import type { ChartPlan } from '../../core/plot/chart/plan.js';
import { invalid } from '../../core/plot/data/to-number.js';
import type { ColumnRequest } from '../../core/plot/from-table/choose-columns.js';
import type { AxisName } from '../../core/plot/series.js';
import type { ChartAttributes } from './chart-attributes.js';

type Attributes = { [Name in keyof ChartAttributes]?: ChartAttributes[Name] | null };

const textOf = (value: string | number | null | undefined): string => String(value ?? '');

export function readColumnRequest(tag: Attributes): ColumnRequest {
  const names = (value: Attributes['y']) =>
    Array.isArray(value) ? value.map(textOf) : textOf(value);
  return {
    type: textOf(tag.type),
    x: textOf(tag.x),
    y: names(tag.y),
    y2: names(tag.y2),
    groupBy: textOf(tag.groupBy),
    colorBy: textOf(tag.colorBy),
    sizeBy: textOf(tag.sizeBy),
    errorBy: textOf(tag.errorBy),
  };
}

export function readMaxPoints({ maxPoints }: Attributes): number {
  const count = Number(maxPoints ?? Infinity);
  if (count >= 1) return Math.floor(count);
  throw invalid('max-points must be a number of at least 1.');
}

function readFollow({ follow }: Attributes): number | null {
  if (follow === false || follow === null || follow === undefined) return null;
  if (follow === true || String(follow) === '') return 0;
  if (Number(follow) > 0 && Number(follow) < Infinity) return Number(follow);
  throw invalid('follow must be empty, or the width of x to keep in view.');
}

export function readOptions(tag: Attributes, plan: ChartPlan): ChartOptions {
  const axis = (name: AxisName) => ({
    label: textOf(tag[`${name}Label`]) || (plan.labels[name] ?? ''),
    scale: textOf(tag[`${name}Scale`]),
    format: textOf(tag[`${name}Format`]),
    isReversed: Boolean(tag[`${name}Reversed`]),
  });
  return {
    heading: textOf(tag.heading) || plan.heading,
    axes: { x: axis('x'), y: axis('y'), y2: axis('y2') },
    legend: textOf(tag.legend),
    stacked: Boolean(tag.stacked),
    hollow: Boolean(tag.hollow),
    bins: tag.bins ?? undefined,
    hasSlider: Boolean(tag.slider),
    follow: readFollow(tag),
    annotations: tag.annotations,
    timeZone: textOf(tag.timeZone),
  };
}
