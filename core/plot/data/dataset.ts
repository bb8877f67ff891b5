import type { Rgba } from '../../runtime/painter.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { parseCssColor, parseRamp, type Ramp } from '../colors.js';
import type { Series, SeriesColumns, SeriesType } from '../series.js';
import { invalid, isList, toText } from './given.js';
import type { Grid } from './grid.js';
import { orderByX, withGapsForMissingX, type Sorter } from './ordering.js';
import { checkSeries, isPie, nameOf, readColumns, VALUE_COLUMNS } from './read-series.js';
import { SeriesData } from './series-data.js';
import { Categories, kindOfValues, type ValueKind } from './values.js';

const UNORDERED_TYPES: SeriesType[] = [
  'scatter',
  'density',
  'path',
  'histogram',
  'heatmap',
  'pie',
  'donut',
];
const JOINED_TYPES: SeriesType[] = ['line', 'step', 'area', 'band'];
const NAMED_Y_TYPES: SeriesType[] = ['scatter', 'heatmap'];

export interface DatasetSeries {
  readonly index: number;
  readonly type: SeriesType;
  /** A copy of what the page gave, whose columns an append empties. */
  readonly given: Series;
  readonly label: string;
  /** From the palette if there are none. */
  readonly colors: Rgba[];
  readonly ramp: Ramp;
  readonly data: SeriesData;
  readonly grid?: Grid;
}

export interface DatasetRequest {
  series: readonly unknown[];
  /** For series that name none. */
  type: SeriesType;
  /** Treats x as names even if they are numbers. */
  hasNamedX: boolean;
}

type Checked = ReturnType<typeof checkSeries>;

function kindAlong(axis: 'x' | 'y', series: Checked[]): ValueKind {
  const kinds = series.flatMap((one): ValueKind[] => {
    const values = one[axis];
    if (!isList(values) || (axis === 'y' && one.axis === 'y2')) return [];
    if (axis === 'x' && isPie(one.type)) return ['category'];
    if (one[`${axis}Type`] === 'time') return ['time'];
    const kind = kindOfValues(values);
    if (axis === 'y') return kind === 'category' && !NAMED_Y_TYPES.includes(one.type) ? [] : [kind];
    // Bars over "2023" and "2024" are over names.
    return [
      one.type === 'bar' && kind === 'number' && typeof values[0] === 'string' ? 'category' : kind,
    ];
  });
  if (series.some(({ type }) => isPie(type))) return axis === 'x' ? 'category' : 'number';
  return (['category', 'time'] as const).find((kind) => kinds.includes(kind)) ?? 'number';
}

/** A chart's series as numbers. It outlives changes of looks, and takes appended rows. */
export class Dataset {
  readonly series: DatasetSeries[] = [];
  readonly kinds: Record<'x' | 'y', ValueKind>;
  readonly categories: { x?: Categories; y?: Categories } = {};
  readonly warnings: string[] = [];
  /** Changes with every append. */
  version = 0;

  private constructor(series: Checked[], hasNamedX: boolean) {
    this.kinds = { x: hasNamedX ? 'category' : kindAlong('x', series), y: kindAlong('y', series) };
    if (this.kinds.x === 'category') this.categories.x = new Categories();
    if (this.kinds.y === 'category') this.categories.y = new Categories();
  }

  static async create(
    request: DatasetRequest,
    sort: Sorter,
    checkpoint: Checkpoint,
  ): Promise<Dataset> {
    const all = request.series.map((given, index) => checkSeries(given, index, request.type));
    if (new Set(all.map(({ type }) => isPie(type))).size > 1)
      throw invalid('A pie or a donut cannot share a chart with series that need axes.');
    const dataset = new Dataset(all, request.hasNamedX);
    for (const [index, series] of all.entries()) {
      const share = stage(checkpoint, index / all.length, (index + 1) / all.length);
      await dataset.#add(series, index, sort, share);
    }
    return dataset;
  }

  get isPie(): boolean {
    return this.series.some(({ type }) => isPie(type));
  }

  append(index: number, rows: SeriesColumns): void {
    const { type, given, data } = this.series[index];
    const what = `the rows for ${nameOf(given, index)}`;
    if (type === 'heatmap') throw invalid('Rows cannot be appended to a heatmap.');
    if (
      data.givenCount === 0 &&
      this.series.every((one) => one.data.givenCount === 0) &&
      isList(rows.x)
    )
      this.#adoptKind(kindOfValues(rows.x));

    const lastX = data.length > 0 ? data.columns.x[data.end - 1] : undefined;
    const added = type === 'histogram' ? { y: rows.y ?? rows.x } : rows;
    const error = typeof given.error === 'number' ? given.error : undefined;
    const columns = readColumns(
      { error, ...added },
      {
        what,
        categories: this.#categoriesFor(given),
        firstX: data.isSorted ? (lastX ?? -1) + 1 : data.givenCount,
      },
    );
    const needed = VALUE_COLUMNS.slice(0, 5).filter(
      (name) => data.columns[name] && (name === 'y' || !data.columns.y),
    );
    if (needed.some((name) => !columns[name]))
      throw invalid(`In ${what}, ${needed.join(', ')} must be given.`);

    const before = lastX ?? columns.x.find(Number.isFinite);
    if (before === undefined) return;
    data.append(data.isSorted ? withGapsForMissingX(columns, before) : columns);
    // The rows now lie in arrays of our own, and the page's must not be kept alive.
    for (const name of ['x', ...VALUE_COLUMNS] as const)
      if (data.columns[name] && isList(given[name])) given[name] = [];
    this.version++;
  }

  keepLast(count: number): void {
    if (this.series.every(({ data }) => data.length <= count)) return;
    for (const { data } of this.series) data.keepLast(count);
    this.version++;
  }

  /** A series with the rows that it has now. The arrays are views, good until the next append. */
  snapshot(index: number): Series {
    const { type, given, data } = this.series[index];
    if (type === 'heatmap') return given;
    const series = {
      ...given,
      xType: this.kinds.x === 'time' ? 'time' : undefined,
    } satisfies Series;
    const categories = this.#categoriesFor(given);
    for (const name of ['x', ...VALUE_COLUMNS] as const) {
      const values = data.columns[name]?.subarray(data.start, data.end);
      if (!values || (name === 'x' ? type === 'histogram' : !given[name])) continue;
      const names = name === 'x' || name === 'y' ? categories[name]?.names : undefined;
      Object.assign(series, {
        [name]: names ? Array.from(values, (at) => names[at] ?? null) : values,
      });
    }
    return series;
  }

  /** The first rows of a chart that started empty say what its x axis is. */
  #adoptKind(kind: ValueKind): void {
    if (this.kinds.x !== 'number') return;
    this.kinds.x = kind;
    if (kind === 'category') this.categories.x = new Categories();
  }

  #categoriesFor({ type, axis }: Series): Dataset['categories'] {
    if (type === 'histogram') return {};
    return axis === 'y2' ? { x: this.categories.x } : this.categories;
  }

  async #add(given: Checked, index: number, sort: Sorter, checkpoint: Checkpoint): Promise<void> {
    const { type, color } = given;
    const what = nameOf(given, index);
    const grid =
      type === 'heatmap'
        ? (await import('./grid.js')).readGrid(given, this.categories, what)
        : undefined;
    if (grid?.repeatCount)
      this.warnings.push(`In ${what}, some cells have several values, and show their mean.`);
    const columns = grid
      ? { x: new Float64Array() }
      : readColumns(given, { what, categories: this.#categoriesFor(given), firstX: 0 });
    const hasErrorBars = columns.low !== undefined || given.xError !== undefined;

    let data = new SeriesData(columns, false);
    if (!UNORDERED_TYPES.includes(type) || (hasErrorBars && type === 'scatter')) {
      const ordered = await orderByX(columns, sort, checkpoint);
      data = ordered.data;
      if (ordered.wasMixed && JOINED_TYPES.includes(type) && !this.categories.x)
        this.warnings.push(
          `In ${what}, x is not in order, so the points are joined by rising x. The type "path" joins them as given.`,
        );
      if (data.length < data.givenCount)
        this.warnings.push(
          `In ${what}, rows with no x are left out: ${data.givenCount - data.length}.`,
        );
    }
    const cssColors =
      typeof color === 'string' ? [color] : columns.color ? [] : Array.from<unknown>(color ?? []);
    this.series.push({
      index,
      type,
      given,
      label: toText(given.label),
      colors: cssColors.filter(Boolean).map(parseCssColor),
      ramp: parseRamp(given.colorMap),
      data,
      grid,
    });
  }
}
