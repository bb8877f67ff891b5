import type { LabtagsError } from '../../runtime/errors.js';

export const ABSENT = -1;

/** A window on one row of a category at a time. Absent and missing values read as `''` or NaN. */
export abstract class CifRow {
  /** Empty for names with no point in them, as in a small molecule's file. */
  readonly category: string;
  readonly items: string[];

  constructor(category: string, items: string[]) {
    this.category = category;
    this.items = items;
  }

  /** For messages. */
  get title(): string {
    return this.category ? `_${this.category}` : `the loop of _${this.items[0]}`;
  }

  /** The column of the first of these items that the category has, or `ABSENT`. */
  column(...items: string[]): number {
    const columns = items.map((item) => this.items.indexOf(item.toLowerCase()));
    return columns.find((column) => column !== ABSENT) ?? ABSENT;
  }

  /** The first value that is there among these items; for small categories, being slower. */
  get(...items: string[]): string {
    return items.map((item) => this.text(this.column(item))).find((value) => value !== '') ?? '';
  }

  abstract text(column: number): string;

  abstract number(column: number): number;

  abstract errorAt(column: number, message: string): LabtagsError;
}

/** Given a category's row, returns what to do as each of its rows is read, if anything. */
export type CategoryVisitor = (row: CifRow) => (() => void) | undefined;
