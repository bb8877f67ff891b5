import { isCalendarTime } from '../axes/time-ticks.js';
import type { Dataset, DatasetSeries } from '../data/dataset.js';
import type { NumberArray } from '../data/pyramid.js';
import { VALUE_COLUMNS } from '../data/read-series.js';
import type { Cell, Sheet } from '../figure.js';
import { resolveAxis, unitAlong, withUnit, type ChartOptions } from './options.js';
import { labelOf } from './reading.js';

type Fields = Record<string, (row: number) => Cell>;

interface Part {
  series: DatasetSeries;
  rowCount: number;
  x: NumberArray | undefined;
  fields: Fields;
}

function partOf(
  series: DatasetSeries,
  writers: Record<string, ((value: number) => Cell) | undefined>,
): Part {
  const { grid, data, given, type } = series;
  const fields: Fields = {};
  const add = (name: string, read: (row: number) => number): void => {
    const write = name === 'y' && given.axis === 'y2' ? undefined : writers[name];
    fields[name] = (row) => (write && !Number.isNaN(read(row)) ? write(read(row)) : read(row));
  };
  if (grid) {
    add('x', (cell) => grid.x[cell % grid.x.length]);
    add('y', (cell) => grid.y[Math.floor(cell / grid.x.length)]);
    add('z', (cell) => grid.z[cell]);
    return { series, rowCount: grid.z.length, x: undefined, fields };
  }
  const live = (values: NumberArray): NumberArray => values.subarray(data.start, data.end);
  for (const name of ['x', ...VALUE_COLUMNS] as const) {
    const values = data.columns[name] && live(data.columns[name]);
    if (values && !(name === 'x' && type === 'histogram')) add(name, (row) => values[row]);
  }
  return {
    series,
    rowCount: data.length,
    x: type === 'histogram' ? undefined : live(data.columns.x),
    fields,
  };
}

function* wideRows(parts: Part[], rowCount: number): Generator<Cell[]> {
  const readers = [
    parts[0].fields.x,
    ...parts.flatMap(({ fields }) =>
      Object.entries(fields)
        .filter(([name]) => name !== 'x')
        .map(([, read]) => read),
    ),
  ];
  for (let row = 0; row < rowCount; row++) yield readers.map((read) => read(row));
}

function* longRows(parts: Part[], names: string[]): Generator<Cell[]> {
  for (const { series, rowCount, fields } of parts) {
    for (let row = 0; row < rowCount; row++)
      yield [labelOf(series), ...names.map((name) => (name in fields ? fields[name](row) : null))];
  }
}

/** Every row of every series: side by side if they share their x, otherwise one series after another. */
export function toSheet(dataset: Dataset, options: ChartOptions): Sheet {
  // A pie pays no heed to scales.
  const { axes } = options;
  const unscaled = {
    ...options,
    axes: { ...axes, x: { ...axes.x, scale: '' }, y: { ...axes.y, scale: '' } },
  };
  const [x, y] = (['x', 'y'] as const).map((name) => {
    const { kind, names, title } = resolveAxis(name, dataset.isPie ? unscaled : options, dataset);
    const write = {
      category: (place: number): Cell => names[place],
      time: (time: number): Cell => (isCalendarTime(time) ? new Date(time).toISOString() : time),
    };
    return { title, write: kind === 'category' || kind === 'time' ? write[kind] : undefined };
  });
  const parts = dataset.series.map((series) => partOf(series, { x: x.write, y: y.write }));
  const shared = parts.at(0)?.x;
  const isWide =
    shared &&
    parts.every(
      (part) =>
        part.x?.length === shared.length && part.x.every((at, row) => Object.is(at, shared[row])),
    );
  if (isWide) {
    const titles = parts.flatMap(({ series, fields }) =>
      Object.keys(fields)
        .filter((name) => name !== 'x')
        .map((name) =>
          name === 'y'
            ? withUnit(labelOf(series), unitAlong('y', series))
            : `${series.label} ${name}`.trim(),
        ),
    );
    return {
      header: [x.title || 'x', ...titles],
      rowCount: shared.length,
      rows: wideRows(parts, shared.length),
    };
  }
  const names = [...new Set(parts.flatMap(({ fields }) => Object.keys(fields)))];
  return {
    header: ['series', ...names.map((name) => (name === 'x' ? x.title || name : name))],
    rowCount: parts.reduce((sum, { rowCount }) => sum + rowCount, 0),
    rows: longRows(parts, names),
  };
}
