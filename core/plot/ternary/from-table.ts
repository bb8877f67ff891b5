import { requireColumn, type Column, type NumericColumn, type Table } from '../../model/table.js';
import { quote } from '../../runtime/errors.js';
import { translate } from '../../runtime/strings.js';
import { invalid, toText } from '../data/given.js';
import { requireNumbers } from '../from-table/choose-columns.js';
import { isNumeric, isRowNumber, isText, repeatShare } from '../from-table/column-roles.js';
import { splitRows, takeRows } from '../from-table/groups.js';
import { inferThird } from './compositions.js';
import { COMPONENTS, type TernarySeries, type TernaryType } from './ternary-series.js';
import { particleNamedIn, USDA_TITLES } from './usda.js';

const MOST_COLUMNS_SEARCHED = 30;
const ROWS_SEARCHED = 200;

/** The tag's attributes. An empty one is left to be guessed. */
export interface TernaryRequest extends Record<
  (typeof COMPONENTS)[number] | 'colorBy' | 'sizeBy' | 'labelBy',
  string
> {
  type: TernaryType;
  isSoil: boolean;
}

export interface TernaryPlan {
  series: readonly TernarySeries[];
  titles: string[];
  heading: string;
  warnings: string[];
}

/** Whatever its name, a first column that counts the rows is no amount. */
function amountsIn(table: Table, taken: (Column | undefined)[]): NumericColumn[] {
  const counts = (column: Column): boolean =>
    column === table.columns[0] && table.rowCount > 2 && isRowNumber({ ...column, name: '' });
  const isId = (column: Column): boolean =>
    /^(|#|id|no\.?|sample|row ?names?)$|[ _]id$/i.test(column.name);
  return table.columns
    .filter(isNumeric)
    .filter(
      (column) =>
        column.type === 'number' &&
        !taken.includes(column) &&
        !counts(column) &&
        !isId(column) &&
        !isRowNumber(column) &&
        column.values.some(Number.isFinite),
    );
}

/** The first `count` of the candidates that, with those chosen, sum to 1 or to 100 in nearly all rows. */
function completeToWhole(
  chosen: NumericColumn[],
  candidates: NumericColumn[],
  count: number,
): NumericColumn[] | undefined {
  if (count > 0) {
    for (const [at, candidate] of candidates.entries()) {
      const rest = completeToWhole([...chosen, candidate], candidates.slice(at + 1), count - 1);
      if (rest) return [candidate, ...rest];
    }
    return undefined;
  }
  const sums = chosen[0].values
    .slice(0, ROWS_SEARCHED)
    .map((_, row) => chosen.reduce((sum, { values }) => sum + values[row], 0))
    .filter((sum) => sum > 0);
  return [1, 100].some(
    (total) => sums.filter((sum) => Math.abs(sum / total - 1) <= 0.02).length > 0.8 * sums.length,
  )
    ? []
    : undefined;
}

function chooseComponents(
  table: Table,
  request: TernaryRequest,
  taken: (Column | undefined)[],
): (NumericColumn | undefined)[] {
  const named = COMPONENTS.map((name) =>
    request[name].trim() ? requireNumbers(requireColumn(table, request[name]), table) : undefined,
  );
  let free = amountsIn(table, [...taken, ...named]);
  if (request.isSoil && named.every((column) => !column)) {
    const particles = [0, 1, 2].map((particle) =>
      free.find(({ name }) => particleNamedIn(name) === particle),
    );
    if (particles.filter(Boolean).length >= 2) return particles;
  }
  const chosen = named.filter((column) => column !== undefined);
  free = free.slice(0, MOST_COLUMNS_SEARCHED);
  // Beside two named columns, a third is taken only if it makes them whole.
  const guesses =
    completeToWhole(chosen, free, 3 - chosen.length) ?? (chosen.length === 2 ? [] : free);
  return named.map((column) => column ?? guesses.shift());
}

export function planTernary(table: Table, request: TernaryRequest): TernaryPlan {
  const named = (name: string): Column | undefined =>
    name.trim() ? requireColumn(table, name) : undefined;
  const [colorBy, sizeBy, labelBy] = [request.colorBy, request.sizeBy, request.labelBy].map(named);
  const components = chooseComponents(table, request, [colorBy, sizeBy]);
  const present = components.filter((column) => column !== undefined);
  if (present.length < 2)
    throw invalid(
      `A ternary plot needs two or three columns of amounts. The columns are ${table.columns
        .slice(0, 20)
        .map(({ name }) => quote(name))
        .join(', ')}.`,
    );
  const warnings = [...table.warnings];
  const [a, b, c] = components.map(
    (column) => column?.values ?? inferThird(present[0].values, present[1].values),
  );
  if (present.length === 2)
    warnings.push('The third component is taken to be what the other two leave.');
  const titles = components.map(
    (column, corner) =>
      column?.name ?? (request.isSoil ? USDA_TITLES[corner] : translate('Remainder')),
  );

  const names = labelBy ?? table.columns.filter(isText).find((column) => repeatShare(column) === 0);
  const points: TernarySeries = {
    a,
    b,
    c,
    names: names && Array.from<unknown, string>(names.values, toText),
    size: sizeBy && requireNumbers(sizeBy, table).values,
    sizeLabel: sizeBy?.name,
  };
  const { type } = request;
  let series: TernarySeries[] = [{ ...points, type }];
  if (type === 'contour') {
    const value = colorBy
      ? requireNumbers(colorBy, table)
      : amountsIn(table, [...components, sizeBy]).at(0);
    if (!value) throw invalid('A contour needs a column of values. Set color-by.');
    series = [{ a, b, c, type, value: value.values, colorLabel: value.name }];
  } else if (colorBy && isText(colorBy)) {
    series = [...splitRows(colorBy)].map(([label, rows]) => ({
      ...takeRows(series[0], rows),
      label,
    }));
  } else if (colorBy && type === 'scatter') {
    series = [{ ...series[0], color: colorBy.values, colorLabel: colorBy.name }];
  }
  return { series, titles, heading: table.title ?? '', warnings };
}
