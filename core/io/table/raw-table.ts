export const DATE_ORDERS = ['auto', 'dmy', 'mdy', 'ymd'] as const;
export const DECIMAL_MARKS = ['auto', 'point', 'comma'] as const;

export type DateOrder = Exclude<(typeof DATE_ORDERS)[number], 'auto'>;
export type DecimalMark = Exclude<(typeof DECIMAL_MARKS)[number], 'auto'>;

/** Settles what a file leaves open. */
export interface TableSettings {
  /** How to read a date such as 01/02/2024. */
  dateOrder?: DateOrder | 'auto';
  /** How to read a number such as 1,234. */
  decimal?: DecimalMark | 'auto';
  /** Such as `windows-1250`, for bytes that are neither UTF-8 nor UTF-16. */
  encoding?: string;
}

/** Text is trimmed, and empty where there is no cell. Only JSON gives numbers. */
export type Cell = string | number;

export interface RawColumn {
  name: string;
  unit?: string;
  cell(row: number): Cell;
}

/** A table whose cells have been found, but not yet given types. */
export interface RawTable {
  rowCount: number;
  columns: RawColumn[];
  title?: string;
  warnings: string[];
  /** What the format makes likely, where the numbers themselves do not say. */
  usualDecimal?: DecimalMark;
  /** "line 7" or "record 6". */
  locate(row: number): string;
}

/** How a column's cells become values. */
export interface ColumnPlan {
  type: 'number' | 'time';
  unit?: string;
  read: (cell: Cell) => number;
}
