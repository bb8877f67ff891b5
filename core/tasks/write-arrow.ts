import {
  columnFromArray,
  dictionary,
  float64,
  int32,
  tableFromColumns,
  tableToIPC,
  timestamp,
  TimeUnit,
  utf8,
  type Column,
} from '@uwdata/flechette';
import { isList } from '../plot/data/given.js';
import type { ChartData } from '../plot/series.js';
import { LabtagsError } from '../runtime/errors.js';
import { COLUMN_NAMES, holdsNumbers, seriesOf } from './chart-columns.js';

const METADATA_KEY = 'labtags.chart';
const VERSION = 1;

function toColumn(name: string, values: unknown[]): Column<unknown> {
  const cells = values.map((value) => (Number.isNaN(value) ? null : (value ?? null)));
  if (holdsNumbers(cells)) return columnFromArray(cells, float64());
  if (cells.every((cell) => cell === null || typeof cell === 'string'))
    return columnFromArray(cells, utf8());
  if (cells.every((cell) => cell === null || cell instanceof Date))
    return columnFromArray(cells, timestamp(TimeUnit.MILLISECOND, 'UTC'));
  throw new LabtagsError(
    'unsupported',
    `An Arrow column holds one kind of value, and ${name} is not all numbers, all text or all dates.`,
  );
}

export function writeArrow(chart: ChartData): Uint8Array {
  const series = seriesOf(chart);
  const columns = series.map(
    (one) =>
      new Map(
        COLUMN_NAMES.flatMap((name) => {
          const value: unknown = one[name];
          return isList(value) ? [[name, value] as const] : [];
        }),
      ),
  );
  const lengths = columns.map((own, index) => {
    const [length = 0, other] = new Set(Array.from(own.values(), (column) => column.length)) as Set<
      number | undefined
    >;
    if (other === undefined) return length;
    throw new LabtagsError(
      'mismatch',
      `Series ${index} has columns of ${length} and of ${other} values, and an Arrow table's have one length.`,
    );
  });
  const gather = (valueAt: (index: number, row: number) => unknown): unknown[] =>
    lengths.flatMap((length, index) => Array.from({ length }, (_, row) => valueAt(index, row)));
  const table = tableFromColumns({
    series: columnFromArray(
      gather((index) => index),
      int32(),
    ),
    label: columnFromArray(
      gather((index) => series[index].label ?? null),
      dictionary(utf8()),
    ),
    ...Object.fromEntries(
      COLUMN_NAMES.filter((name) => columns.some((own) => own.has(name))).map((name) => [
        name,
        toColumn(
          name,
          gather((index, row) => columns[index].get(name)?.[row]),
        ),
      ]),
    ),
  });
  const looks = series.map((one, index) =>
    Object.fromEntries(
      Object.entries(one).filter(([name]) => !(columns[index] as Map<string, unknown>).has(name)),
    ),
  );
  table.schema.metadata = new Map([
    [METADATA_KEY, JSON.stringify({ ...chart, version: VERSION, series: looks })],
  ]);
  return tableToIPC(table, { format: 'file' }) as Uint8Array;
}
