// Checks a page's series and turns their columns into numbers.
import { oneOf, quote } from '../../runtime/errors.js';
import { SERIES_TYPES, type Series, type SeriesColumns, type SeriesType } from '../series.js';
import { invalid, isList } from './given.js';
import type { NumberArray } from './pyramid.js';
import { countingFrom, entriesOf, type Columns } from './series-data.js';
import { toNumbers, type Categories } from './values.js';

export const VALUE_COLUMNS = [
  'y',
  'low',
  'high',
  'open',
  'close',
  'error',
  'xError',
  'size',
  'color',
] as const;
export type ValueColumn = (typeof VALUE_COLUMNS)[number];

const REQUIRED: Partial<Record<SeriesType, ValueColumn[]>> = {
  band: ['low', 'high'],
  candlestick: ['open', 'high', 'low', 'close'],
};

export const isPie = (type: SeriesType): boolean => type === 'pie' || type === 'donut';

export const nameOf = ({ label }: Series, index: number): string =>
  typeof label === 'string' && label ? `series ${quote(label)}` : `series ${index}`;

/** A plain copy with its type settled. Columns may be left out of a series that starts empty. */
export function checkSeries(
  given: unknown,
  index: number,
  usualType: SeriesType,
): Series & { type: SeriesType } {
  if (typeof given !== 'object' || given === null || isList(given))
    throw invalid(`Series ${index} must be an object such as {x: [1, 2], y: [3, 4]}.`);
  const series: Series = { ...given };
  let implied = usualType;
  if (series.z) implied = 'heatmap';
  else if (series.open && series.close) implied = 'candlestick';
  else if (series.low && series.high && !series.y) implied = 'band';
  const type = oneOf(series.type ?? implied, SERIES_TYPES, 'chart type');
  if (series.axis) series.axis = oneOf(series.axis, ['y', 'y2'] as const, 'axis');
  if (type === 'heatmap') return { ...series, type };
  if (type === 'histogram') return { ...series, type, x: undefined, y: series.y ?? series.x ?? [] };

  const unknown = Object.entries(series).find(
    ([key, value]) =>
      isList(value) && !['x', 'bins', 'colorMap', 'colorRange', ...VALUE_COLUMNS].includes(key),
  );
  const hasRows = (series.x?.length ?? 0) > 0 || unknown !== undefined;
  for (const name of REQUIRED[type] ?? ['y']) {
    if (series[name] === undefined && hasRows)
      throw invalid(
        `The ${type} ${nameOf(series, index)} needs ${(REQUIRED[type] ?? ['y']).join(', ')}.`,
      );
    series[name] ??= [];
  }
  return { ...series, type };
}

interface Reading {
  what: string;
  /** Where x or y are names. */
  categories: { x?: Categories; y?: Categories };
  /** The x of the first row, if none are given. */
  firstX: number;
}

export function readPositions(
  values: unknown,
  categories: Categories | undefined,
  what: string,
): NumberArray {
  return categories && isList(values) ? categories.place(values) : toNumbers(values, what);
}

/** Half the memory of the same count in double precision. */
function rowNumbers(first: number, length: number): NumberArray {
  if (first !== 0) return countingFrom(first, length);
  const numbers = new Uint32Array(length);
  for (let row = 0; row < length; row++) numbers[row] = row;
  return numbers;
}

export function readColumns(given: SeriesColumns, { what, categories, firstX }: Reading): Columns {
  const values: Partial<Columns> = {};
  for (const name of VALUE_COLUMNS) {
    const column = given[name];
    const isSetting = typeof column !== 'object' || (column as unknown) === null;
    const isColorList = name === 'color' && !isSetting && typeof column[0] === 'string';
    if (isColorList || (isSetting && (name !== 'y' || column === undefined))) continue;
    values[name] = readPositions(
      column,
      name === 'y' ? categories.y : undefined,
      `The ${name} of ${what}`,
    );
  }
  const length = Object.values(values).at(0)?.length ?? 0;
  const x = given.x ?? (categories.x ? countingFrom(firstX + 1, length) : undefined);
  const columns = {
    x: x ? readPositions(x, categories.x, `The x of ${what}`) : rowNumbers(firstX, length),
    ...values,
  };
  for (const [name, column] of entriesOf(columns)) {
    if (column.length !== columns.x.length)
      throw invalid(
        `In ${what}, x has ${columns.x.length} values, but ${name} has ${column.length}.`,
      );
  }

  const { y, error } = columns;
  const reach = typeof given.error === 'number' ? given.error : undefined;
  if (y && (error ?? reach !== undefined)) {
    const end = (sign: number) =>
      Float64Array.from(y, (value, row) => value + sign * Math.abs(reach ?? error?.[row] ?? NaN));
    [columns.low, columns.high] = [end(-1), end(1)];
  }
  if (Boolean(columns.low) !== Boolean(columns.high))
    throw invalid(`In ${what}, low and high must be given together.`);
  return columns;
}
