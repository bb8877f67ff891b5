import type { ReadOptions, Source } from '../io/source.js';
import type { TableSettings } from '../io/table/raw-table.js';
import type { Table } from '../model/table.js';
import { readFile } from './read-file.js';

export interface ReadTableOptions extends ReadOptions, TableSettings {}

/**
 * Reads CSV, TSV or JSON into typed columns. In a browser the work is done in a worker.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export function readTable(source: Source, options: ReadTableOptions = {}): Promise<Table> {
  const { dateOrder, decimal, encoding } = options;
  return readFile('readTable', source, options, { dateOrder, decimal, encoding });
}
