import { LabtagsError, quote } from '../runtime/errors.js';

interface NamedColumn {
  /** Empty for a column that the header leaves blank. */
  readonly name: string;
  /** From a row of units under the header, or a sign such as % in the cells. */
  readonly unit?: string;
}

/** Times are milliseconds since 1970 in UTC. A missing value is NaN. */
export interface NumericColumn extends NamedColumn {
  readonly type: 'number' | 'time';
  readonly values: Float64Array;
}

export interface StringColumn extends NamedColumn {
  readonly type: 'text';
  readonly values: readonly (string | null)[];
}

export type Column = NumericColumn | StringColumn;

export interface Table {
  readonly rowCount: number;
  readonly columns: readonly Column[];
  /** A line of text that stood alone above the header. */
  readonly title?: string;
  /** What was skipped, or decided on thin evidence. */
  readonly warnings: readonly string[];
}

const MOST_NAMES_LISTED = 60;

const simplify = (name: string): string =>
  name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();

/** An exact name wins, so that `t` and `T` can be told apart; otherwise case and padding are free. */
export function findColumn({ columns }: Table, name: string): Column | undefined {
  return (
    columns.find((column) => column.name === name.trim()) ??
    columns.find((column) => simplify(column.name) === simplify(name))
  );
}

export function requireColumn(table: Table, name: string): Column {
  const column = findColumn(table, name);
  if (column) return column;
  const names = table.columns.slice(0, MOST_NAMES_LISTED).map((other) => quote(other.name, 80));
  const more = table.columns.length - names.length;
  throw new LabtagsError(
    'invalid-argument',
    `There is no column ${quote(name, 80)}. The columns are ${names.join(', ')}${more ? ` and ${more} more` : ''}.`,
  );
}
