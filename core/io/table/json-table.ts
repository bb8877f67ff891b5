import { errorAtLine, LabtagsError, messageOf, quote } from '../../runtime/errors.js';
import { lineNumberAt } from '../text.js';
import { checkCellCount } from './cell-limit.js';
import type { Cell, RawColumn, RawTable } from './raw-table.js';

type JsonObject = Record<string, unknown>;
type Columns = [name: string, values: unknown[], unit?: string][];

const MAX_DEPTH = 4;
/** Strings are matched only so that what is inside them is left alone. */
const STRING_OR_LIBERTY =
  /("[^"\\]*(?:\\.[^"\\]*)*")|(-?Infinity|NaN)|(?:\/\/|^```).*|\/\*[^]*?\*\/|,(?=\s*[\]}])/gm;

const isObject = (value: unknown): value is JsonObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isList = (value: unknown): value is unknown[] => Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;

function removeLiberties(text: string): string {
  return text.replace(STRING_OR_LIBERTY, (match, string?: string, word?: string) =>
    word ? `"${word}"` : (string ?? match.replace(/./g, ' ')),
  );
}

/** Allows the bare NaN that Python writes, and the comments and last commas that people do. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // The second pass finds a last comma that a comment had hidden.
    return JSON.parse(removeLiberties(removeLiberties(text)));
  }
}

function syntaxError(text: string, thrown: unknown, line?: number): LabtagsError {
  const isCutOff = !/[\]}]\s*$/.test(text.slice(-100));
  const position = /position (\d+)/.exec(messageOf(thrown))?.[1];
  const offset = position === undefined ? text.trimEnd().length : Number(position);
  const problem = isCutOff
    ? 'The JSON is cut off.'
    : `The JSON is not valid: ${messageOf(thrown).replace(/\s+/g, ' ')}`;
  const code = isCutOff ? 'truncated' : 'parse';
  if (line === undefined && position === undefined && !isCutOff)
    return new LabtagsError(code, problem);
  return errorAtLine(code, line ?? lineNumberAt(text, offset), problem);
}

/** One document, or JSON Lines as a list. */
function parseJson(text: string): unknown {
  try {
    return parseLeniently(text);
  } catch (thrown) {
    if (!/^\s*[{[].*[}\]][ \t]*\n\s*[{[]/.test(text)) throw syntaxError(text, thrown);
  }
  return text.split('\n').flatMap((line, index) => {
    try {
      return line.trim() ? [parseLeniently(line)] : [];
    } catch (thrown) {
      throw syntaxError(line, thrown, index + 1);
    }
  });
}

function fromRecords(records: unknown[]): Columns {
  const columns = new Map<string, unknown[]>();
  const add = (record: JsonObject, row: number, prefix: string, depth: number): void => {
    for (const [key, value] of Object.entries(record)) {
      if (isObject(value) && depth < MAX_DEPTH) {
        add(value, row, `${prefix}${key}.`, depth + 1);
        continue;
      }
      let values = columns.get(prefix + key);
      if (!values) {
        checkCellCount((columns.size + 1) * records.length);
        values = new Array<unknown>(records.length);
        columns.set(prefix + key, values);
      }
      values[row] = value;
    }
  };
  for (const [row, record] of records.entries()) {
    if (isObject(record)) add(record, row, '', 0);
    else if (record !== null)
      throw new LabtagsError('parse', `Record ${row + 1} is not an object, as the others are.`);
  }
  return [...columns];
}

function fromRows(rows: unknown[][], given?: unknown[]): Columns {
  const hasHeader = !given && rows.length > 1 && rows[0].every((cell) => typeof cell === 'string');
  const names = given ?? (hasHeader ? rows[0] : []);
  const body = hasHeader ? rows.slice(1) : rows;
  const width = rows.reduce((widest, row) => Math.max(widest, row.length), names.length);
  checkCellCount(width * rows.length);
  return Array.from({ length: width }, (_, column) => [
    String(toCell(names[column] ?? `Column ${column + 1}`)),
    body.map((row) => row[column]),
  ]);
}

function fromList(list: unknown[]): Columns {
  if (list.some(isObject)) return fromRecords(list);
  return list.length > 0 && list.every(isList) ? fromRows(list) : [['value', list]];
}

function checkLengths(columns: Columns): Columns {
  const odd = columns.find(([, values]) => values.length !== columns[0][1].length);
  if (!odd) return columns;
  throw new LabtagsError(
    'parse',
    `${quote(odd[0])} has ${odd[1].length} values, but ${quote(columns[0][0])} has ${columns[0][1].length}.`,
  );
}

/** A calculation's `{series: [{label, x, y, xUnit, yUnit}]}` becomes a table in long form. */
function fromSeries(series: { x: unknown[]; y: unknown[]; [key: string]: unknown }[]): Columns {
  const sharedUnit = (key: string): string | undefined =>
    series.every((one) => one[key] === series[0][key]) ? String(toCell(series[0][key])) : undefined;
  const labels = series.flatMap(({ x, y, label, yUnit }, index) => {
    checkLengths(Object.entries({ x, y }));
    const unit = sharedUnit('yUnit') === undefined && yUnit ? ` (${toCell(yUnit)})` : '';
    return x.map(() => `${toCell(label ?? `Series ${index + 1}`)}${unit}`);
  });
  return [
    ['series', labels],
    ['x', series.flatMap(({ x }) => x), sharedUnit('xUnit')],
    ['y', series.flatMap(({ y }) => y), sharedUnit('yUnit')],
  ];
}

function fromObject(object: JsonObject, depth: number): Columns | undefined {
  const { columns, data, series } = object;
  const isSeries = (one: unknown): one is { x: unknown[]; y: unknown[] } =>
    isObject(one) && isList(one.x) && isList(one.y);
  if (isList(series) && series.length > 0 && series.every(isSeries)) return fromSeries(series);
  if (isList(columns) && isList(data) && data.every(isList)) return fromRows(data, columns);

  const entries = Object.entries(object);
  const lists = entries.filter((entry): entry is [string, unknown[]] => isList(entry[1]));
  const nested = lists.filter(([, list]) => !list.every(isScalar));
  if (nested.length > 0) return fromList(nested.sort((a, b) => b[1].length - a[1].length)[0][1]);
  if (lists.length > 0) return checkLengths(lists);

  const members = entries.filter((entry): entry is [string, JsonObject] => isObject(entry[1]));
  if (members.length === 0) return depth === 0 ? fromRecords([object]) : undefined;
  if (
    members.length === entries.length &&
    members.every(([, member]) => Object.values(member).every(isScalar))
  ) {
    // pandas writes {column: {row: value}} by default, and {row: {column: value}} on request.
    const isByRow = members.every(([key]) => /^\d+$/.test(key));
    if (isByRow) return fromRecords(members.map(([, member]) => member));
    const keys = [...new Set(members.flatMap(([, member]) => Object.keys(member)))];
    checkCellCount(keys.length * members.length);
    const values: Columns = members.map(([name, member]) => [name, keys.map((key) => member[key])]);
    return keys.every((key, row) => key === String(row)) ? values : [['', keys], ...values];
  }
  if (depth >= MAX_DEPTH) return undefined;
  return members.map(([, member]) => fromObject(member, depth + 1)).find(Boolean);
}

function toCell(value: unknown): Cell {
  if (typeof value === 'number') return value;
  if (typeof value === 'string') return value.trim();
  try {
    return value === null || value === undefined ? '' : JSON.stringify(value);
  } catch {
    throw new LabtagsError('too-large', 'The JSON nests too deep.');
  }
}

export function findJsonTable(text: string): RawTable {
  const document = parseJson(text);
  const found = isObject(document)
    ? fromObject(document, 0)
    : isList(document) && fromList(document);
  if (!found || found.length === 0) {
    throw new LabtagsError(
      'wrong-format',
      'The JSON holds no table. It needs a list of records or rows, or a list for each column.',
    );
  }
  const title = isObject(document) ? document.title : undefined;
  return {
    rowCount: found[0][1].length,
    columns: found.map(([name, values, unit]): RawColumn => ({
      name: name.trim(),
      unit,
      cell: (row) => toCell(values[row]),
    })),
    title: typeof title === 'string' ? title : undefined,
    warnings: [],
    usualDecimal: 'point',
    locate: (row) => `record ${row + 1}`,
  };
}
