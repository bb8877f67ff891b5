import type { ChartOptions } from '../../core/plot/chart/options.js';
import type { ChartPlan } from '../../core/plot/chart/plan.js';
import { invalid, toText } from '../../core/plot/data/given.js';
import type { ColumnRequest } from '../../core/plot/from-table/choose-columns.js';
import type { AxisName } from '../../core/plot/series.js';
import type { ChartAttributes } from './chart-attributes.js';

export function readColumnRequest(tag: ChartAttributes): ColumnRequest {
  const names = (value: ChartAttributes['y']) =>
    Array.isArray(value) ? value.map(toText) : toText(value);
  return {
    type: toText(tag.type),
    x: toText(tag.x),
    y: names(tag.y),
    y2: names(tag.y2),
    groupBy: toText(tag.groupBy),
    colorBy: toText(tag.colorBy),
    sizeBy: toText(tag.sizeBy),
    errorBy: toText(tag.errorBy),
  };
}

export function readMaxPoints({ maxPoints }: ChartAttributes): number {
  const count = Number(toText(maxPoints) || Infinity);
  if (count >= 1) return Math.floor(count);
  throw invalid('max-points must be a number of at least 1.');
}

function readFollow({ follow }: ChartAttributes): number | null {
  if (follow === false || follow === null || follow === undefined) return null;
  if (follow === true || String(follow) === '') return 0;
  const width = Number(toText(follow));
  if (width > 0 && width < Infinity) return width;
  throw invalid('follow must be empty, or the width of x to keep in view.');
}

export function readOptions(tag: ChartAttributes, plan: ChartPlan): ChartOptions {
  const axis = (name: AxisName) => ({
    label: toText(tag[`${name}Label`]) || (plan.labels[name] ?? ''),
    scale: toText(tag[`${name}Scale`]),
    format: toText(tag[`${name}Format`]),
    isReversed: Boolean(tag[`${name}Reversed`]),
  });
  return {
    heading: toText(tag.heading) || plan.heading,
    axes: { x: axis('x'), y: axis('y'), y2: axis('y2') },
    legend: toText(tag.legend),
    stacked: Boolean(tag.stacked),
    hollow: Boolean(tag.hollow),
    bins: tag.bins ?? undefined,
    hasSlider: Boolean(tag.slider),
    follow: readFollow(tag),
    annotations: tag.annotations ?? plan.annotations,
    timeZone: toText(tag.timeZone),
  };
}
