import type { Column, Table } from '../../model/table.js';
import { quote } from '../../runtime/errors.js';
import { invalid, isList, toText } from '../data/given.js';
import { kindOfValues, toNumbers } from '../data/values.js';

function checkColumn(given: Partial<Column> | null, rowCount: number): Column {
  const { values, unit } = given ?? {};
  const name = toText(given?.name);
  if (!isList(values) || values.length !== rowCount)
    throw invalid(`The column ${quote(name)} must have ${rowCount} values, as the first has.`);
  const kind = given?.type ?? kindOfValues(values);
  if (kind === 'text' || kind === 'category')
    return {
      name,
      unit,
      type: 'text',
      values: Array.isArray(values) ? values : Array.from(values, String),
    };
  const numbers = toNumbers(values, `The column ${quote(name)}`);
  return {
    name,
    unit,
    type: kind,
    values: numbers instanceof Float64Array ? numbers : Float64Array.from(numbers),
  };
}

/** A page may build its own table, with plain arrays and no types. */
export function checkTable({ columns, title, warnings = [] }: Partial<Table>): Table {
  if (!isList(columns) || columns.length === 0)
    throw invalid('A table needs columns, such as {columns: [{name: "x", values: [1, 2]}]}.');
  const rowCount = (columns[0] as Partial<Column> | null)?.values?.length ?? 0;
  return {
    rowCount,
    title,
    warnings,
    columns: columns.map((column) => checkColumn(column, rowCount)),
  };
}
