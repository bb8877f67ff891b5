// Settles the chart's type and each column's part in it: from the attributes, and else by guessing.
import {
  findColumn,
  requireColumn,
  type Column,
  type NumericColumn,
  type Table,
} from '../../model/table.js';
import { oneOf, quote } from '../../runtime/errors.js';
import { invalid } from '../data/given.js';
import { SERIES_TYPES, type SeriesType } from '../series.js';
import {
  columnNamed,
  findGroups,
  findOtherScale,
  findPrices,
  hasFewValues,
  isNumeric,
  isProgression,
  isRowNumber,
  isText,
  measuresOf,
  repeatShare,
} from './column-roles.js';

const MOST_AUTOMATIC_BARS = 60;
const MOST_AUTOMATIC_SERIES = 50;
const FEWEST_ROWS_FOR_TWO_AXES = 20;
const ERROR_NAME = /(^|[^a-z])(err(or)?|sd|se|sem|std(ev)?|sigma|uncertainty)($|[^a-z])|±/i;

type Names = string | readonly string[];

/** The tag's attributes. An empty one is left to be guessed. */
export interface ColumnRequest {
  type: string;
  x: string;
  y: Names;
  y2: Names;
  groupBy: string;
  colorBy: string;
  sizeBy: string;
  errorBy: string;
}

export interface ColumnChoice {
  type: SeriesType;
  /** Rows are numbered if there is none. */
  x?: Column;
  y: Column[];
  y2: Column[];
  group?: Column;
  color?: NumericColumn;
  size?: NumericColumn;
  error?: NumericColumn;
}

/** One name, which may itself hold commas; or several, between commas or as JSON. */
function columnsNamed(table: Table, names: Names): Column[] {
  if (typeof names !== 'string') return names.map((name) => requireColumn(table, name));
  if (names.trim() === '') return [];
  if (findColumn(table, names)) return [requireColumn(table, names)];
  const quoted = /^\s*\[\s*"/.test(names) ? names.match(/"(?:[^"\\]|\\["\\/])*"/g) : null;
  return columnsNamed(table, quoted?.map((name) => JSON.parse(name) as string) ?? names.split(','));
}

export function requireNumbers(column: Column, { warnings }: Table): NumericColumn {
  if (isNumeric(column)) return column;
  const why = warnings.find((warning) => warning.includes(quote(column.name)));
  throw invalid(
    `The column ${quote(column.name)} holds text, such as ${quote(column.values.find(Boolean) ?? '')}, where numbers are needed. ${why ?? ''}`.trim(),
  );
}

function guessX(
  table: Table,
  type: SeriesType | undefined,
  taken: (Column | undefined)[],
): Column | undefined {
  const free = table.columns.filter((column) => !taken.includes(column));
  const time = free.find((column) => column.type === 'time');
  const label = free.find(isText);
  const measures = measuresOf(table, taken);
  const spare = taken.some((column) => column?.type === 'number') ? 0 : 1;
  const number = measures.length > spare ? measures[0] : free.find(isRowNumber);
  if (type === 'pie' || type === 'donut') return label ?? time ?? number;
  if (type === 'scatter' || type === 'density' || type === 'path')
    return measures.length > spare
      ? (columnNamed(table, /^(lon|lng|longitude)$/i) ?? number)
      : (time ?? label ?? number);

  const first = free.find((column) => !isRowNumber(column));
  if (time ?? type === 'bar')
    return time && (type !== 'bar' || first === time) ? time : (label ?? time ?? number);
  if (first && isText(first)) {
    const isKey = repeatShare(first) < 0.01 || findGroups(table, first) !== undefined;
    // Dates of unknown order are kept as text, but are still what the rows run along.
    const isDate = table.warnings.some(
      (warning) => warning.includes(quote(first.name)) && warning.includes('date-order'),
    );
    if (
      isDate ||
      measures.length <= spare ||
      (isKey && new Set(first.values).size <= MOST_AUTOMATIC_BARS)
    )
      return first;
    if (repeatShare(first) > 0.5 && /^\d+[:.]\d\d/.test(first.values[0] ?? '')) return undefined;
  }
  return (spare ? columnNamed(table, /^(lon|lng|longitude)$/i) : undefined) ?? number;
}

function guessType(
  table: Table,
  x: Column | undefined,
  y: Column[],
  group: Column | undefined,
): SeriesType {
  if (y.length === 0 && findPrices(table) && !(x && findGroups(table, x))) return 'candlestick';
  if (y.some(isText)) return 'scatter';
  if (!x) return 'line';
  if (isText(x)) return new Set(x.values).size <= MOST_AUTOMATIC_BARS ? 'bar' : 'line';
  const isCurve =
    isProgression(x) || group !== undefined || (x.type === 'time' && repeatShare(x) < 0.2);
  return isCurve && (group ?? repeatShare(x) < 0.3) ? 'line' : 'scatter';
}

function guessY(
  table: Table,
  type: SeriesType,
  choice: Omit<ColumnChoice, 'type' | 'y' | 'y2'>,
  y2: Column[],
): Column[] {
  const { x, group, color, size, error } = choice;
  const measures = measuresOf(table, [x, group, color, size, error, ...y2]);
  if (type === 'candlestick') return findPrices(table) ?? [];
  if (type === 'band') {
    const edges = [/^(low(er)?|min|dn)\b/i, /^(high|up(per)?|max)\b/i].flatMap(
      (name) => columnNamed(table, name) ?? [],
    );
    return edges.length === 2 ? edges : measures.slice(0, 3);
  }
  const latitude =
    x && /^(lon|lng)/i.test(x.name) ? columnNamed(table, /^lat(itude)?$/i) : undefined;
  const takesAll = ['line', 'step', 'area', 'bar'].includes(type) && !group && !error;
  return latitude ? [latitude] : measures.slice(0, takesAll ? MOST_AUTOMATIC_SERIES : 1);
}

export function chooseColumns(
  table: Table,
  request: ColumnRequest,
  warnings: string[],
): ColumnChoice {
  const named = (name: string): Column | undefined =>
    name.trim() ? requireColumn(table, name) : undefined;
  const numbers = (name: string): NumericColumn | undefined =>
    name.trim() ? requireNumbers(requireColumn(table, name), table) : undefined;
  const asked = oneOf(request.type || 'auto', ['auto', ...SERIES_TYPES], 'chart type');
  let type = asked === 'auto' ? undefined : asked;
  let [y, y2] = [columnsNamed(table, request.y), columnsNamed(table, request.y2)];
  const colorBy = named(request.colorBy);
  const color = colorBy && isNumeric(colorBy) ? colorBy : undefined;
  const size = numbers(request.sizeBy);
  let error = numbers(request.errorBy);
  let group = named(request.groupBy) ?? (color ? undefined : colorBy);
  if (color ?? size) type ??= 'scatter';
  if (type === 'errorbar' && y.length < 3) error ??= columnNamed(table, ERROR_NAME);

  let x = named(request.x);
  if (type === 'histogram')
    return {
      type,
      y: y.length > 0 ? y : [x ?? measuresOf(table, [group])].flat().slice(0, 1),
      y2,
      group,
    };
  if (type === 'heatmap') return { type, x, y, y2, color };
  const prices =
    y.length === 0 && (type ?? 'candlestick') === 'candlestick' ? (findPrices(table) ?? []) : [];
  x ??= guessX(table, type, [...y, ...y2, ...prices, group, color, size, error]);
  const found = x && type !== 'pie' && type !== 'donut' ? findGroups(table, x) : undefined;
  type ??= guessType(table, x, y, group ?? found);
  group ??= found;
  if (type === 'scatter' && asked === 'auto' && !color && y.length <= 1)
    group ??= table.columns
      .filter(isText)
      .find(
        (column) => !y.includes(column) && hasFewValues(column) && new Set(column.values).size <= 8,
      );

  if (y.length === 0) {
    y = guessY(table, type, { x, group, color, size, error }, y2);
    if (y.length === MOST_AUTOMATIC_SERIES)
      warnings.push(
        `Only the first ${y.length} columns of numbers are drawn. Set y to choose others.`,
      );
    if (
      asked === 'auto' &&
      type === 'line' &&
      y2.length === 0 &&
      table.rowCount >= FEWEST_ROWS_FOR_TWO_AXES
    ) {
      y2 = findOtherScale(y.filter(isNumeric));
      y = y.filter((column) => !y2.includes(column));
    }
  }
  return { type, x, y, y2, group, color, size, error };
}
