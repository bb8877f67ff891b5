import type { Column } from '../../model/table.js';
import type { ChartPlan } from '../chart/plan.js';
import type { Positions, Series } from '../series.js';

export type Part = Pick<ChartPlan, 'series' | 'labels'>;

/** A column as one axis of a series. */
export function along(
  axis: 'x' | 'y',
  column: Column | undefined,
  values: Positions | undefined = column?.values,
): Series {
  return {
    [axis]: values,
    [`${axis}Unit`]: column?.unit,
    [`${axis}Type`]: column?.type === 'time' ? 'time' : undefined,
  };
}
