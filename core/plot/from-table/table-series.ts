import type { Column, NumericColumn, Table } from '../../model/table.js';
import { quote } from '../../runtime/errors.js';
import { translate } from '../../runtime/strings.js';
import type { ChartPlan } from '../chart/plan.js';
import { invalid } from '../data/given.js';
import { countingFrom } from '../data/series-data.js';
import type { Positions, Series } from '../series.js';
import { along, type Part } from './along.js';
import {
  chooseColumns,
  requireNumbers,
  type ColumnChoice,
  type ColumnRequest,
} from './choose-columns.js';
import { withClock } from './column-roles.js';
import { splitRows, takeRows } from './groups.js';

/** Bars at one x would hide each other. */
function sumRepeats(series: Series, warnings: Set<string>): Series {
  const sums = new Map<Positions[number], number>();
  const [x, y] = [Array.from(series.x ?? []), series.y ?? []];
  for (const [row, place] of x.entries()) {
    const [value, before] = [Number(y[row]), sums.get(place) ?? NaN];
    sums.set(place, Number.isNaN(before) ? value : before + (value || 0));
  }
  if (sums.size === x.length) return series;
  if (series.label !== translate('Count')) warnings.add('Rows with the same x are added up.');
  return { ...series, x: [...sums.keys()], y: [...sums.values()], error: undefined };
}

function planColumns(table: Table, choice: ColumnChoice): Series[] {
  const { type, y, y2, color, size, error } = choice;
  const x = choice.x && withClock(table, choice.x);
  const numbers = (column: Column): NumericColumn['values'] => requireNumbers(column, table).values;
  const base: Series = {
    type,
    ...along(
      'x',
      x,
      x?.values ?? (type === 'histogram' ? undefined : countingFrom(1, table.rowCount)),
    ),
  };
  const plain = (column: Column, axis: 'y' | 'y2'): Series => ({
    ...base,
    ...along('y', column, type === 'scatter' ? column.values : numbers(column)),
    label: column.name,
    axis,
  });
  const beside = y2.map((column) => ({
    ...plain(column, 'y2'),
    ...(['candlestick', 'band', 'errorbar'].includes(type) && { type: 'line' as const }),
  }));

  if (type === 'candlestick') {
    if (y.length !== 4)
      throw invalid(
        'A candlestick chart needs columns named open, high, low and close, or y set to four names in that order.',
      );
    const [open, high, low, close] = y.map(numbers);
    return [
      {
        ...base,
        open,
        high,
        low,
        close,
        yUnit: y[0].unit,
        label: beside.length > 0 ? translate('Price') : '',
      },
      ...beside,
    ];
  }
  if (type === 'band' || (type === 'errorbar' && !error)) {
    if (y.length !== 3 && (y.length !== 2 || type !== 'band'))
      throw invalid(
        type === 'band'
          ? 'A band needs y set to "low,high" or "low,middle,high".'
          : 'Error bars need error-by, or y set to "low,middle,high".',
      );
    const edges = { low: numbers(y[0]), high: numbers(y[y.length - 1]) };
    return [
      {
        ...(y.length === 3 ? plain(y[1], 'y') : { ...base, label: `${y[0].name} to ${y[1].name}` }),
        ...edges,
      },
      ...beside,
    ];
  }
  if (y.length + y2.length === 0) {
    if (x && ['bar', 'pie', 'donut'].includes(type))
      return [{ ...base, y: new Float64Array(table.rowCount).fill(1), label: translate('Count') }];
    const names = table.columns.slice(0, 20).map(({ name }) => quote(name));
    throw invalid(`There is no column of numbers to draw. The columns are ${names.join(', ')}.`);
  }
  const styles: Series = {
    color: color?.values,
    colorLabel: color?.name,
    size: size?.values,
    sizeLabel: size?.name,
  };
  return [
    ...y.map((column) => ({
      ...plain(column, 'y'),
      ...(type === 'scatter' && styles),
      error: error?.values,
    })),
    ...beside,
  ];
}

function planGroups(table: Table, choice: ColumnChoice, warnings: Set<string>): Part {
  const { type, x, group } = choice;
  let series = planColumns(table, choice);
  const soleLabel = (axis: 'y' | 'y2'): string | undefined => {
    const onAxis = series.filter((one) => (one.axis ?? 'y') === axis);
    return onAxis.length === 1 ? onAxis[0].label : undefined;
  };
  const labels =
    type === 'histogram'
      ? { x: soleLabel('y') }
      : { x: x?.name ?? translate('Row'), y: soleLabel('y'), y2: soleLabel('y2') };
  const summed = (one: Series): Series => (type === 'bar' ? sumRepeats(one, warnings) : one);
  if (!group) return { series: series.map(summed), labels };

  const isAlone = series.length === 1;
  series = [...splitRows(group)].flatMap(([name, rows]) =>
    series.map((one) => ({
      ...summed(takeRows(one, rows)),
      label: isAlone ? name : `${name}, ${one.label ?? ''}`,
    })),
  );
  return { series, labels };
}

export async function planTable(table: Table, request: ColumnRequest): Promise<ChartPlan> {
  const notes = [...table.warnings];
  const choice = chooseColumns(table, request, notes);
  const warnings = new Set(notes);
  const part =
    choice.type === 'heatmap'
      ? (await import('./heatmap-series.js')).planHeatmap(table, choice)
      : planGroups(table, choice, warnings);
  return { ...part, heading: table.title ?? '', warnings: [...warnings] };
}
