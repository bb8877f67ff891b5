import { LabtagsError } from '../../runtime/errors.js';
import type { Series } from '../series.js';
import type { Dataset } from './dataset.js';
import { invalid, isList } from './given.js';
import type { NumberArray } from './pyramid.js';
import { readPositions } from './read-series.js';
import { countingFrom } from './series-data.js';
import { toNumbers } from './values.js';

const MAX_CELLS = 50_000_000;

/** A heatmap's cells. `x` and `y` are their centres, rising; `z` has a row for each y. */
export interface Grid {
  x: Float64Array;
  y: Float64Array;
  z: NumberArray;
  /** Of values that fell on a cell which already had one. */
  repeatCount: number;
}

/** The rows of `z` end to end, and how many values each has if they were given as rows. */
function flattenRows(z: unknown, what: string): { values: NumberArray; width?: number } {
  if (!isList(z) || !isList(z[0])) return { values: toNumbers(z, what) };
  const width = z[0].length;
  const values = new Float64Array(width * z.length);
  for (let row = 0; row < z.length; row++) {
    const cells = toNumbers(z[row], `Row ${row} of ${what}`);
    if (cells.length !== width)
      throw invalid(`Row ${row} of ${what} has ${cells.length} values, but row 0 has ${width}.`);
    values.set(cells, row * width);
  }
  return { values, width };
}

function distinct(values: NumberArray) {
  const centers = Float64Array.from(new Set(values)).filter(Number.isFinite).sort();
  const places = new Map(Array.from(centers, (center, place) => [center, place]));
  const isInOrder = centers.length === values.length && centers.every((at, i) => at === values[i]);
  return { centers, isInOrder, placeOf: (index: number) => places.get(values[index]) };
}

/** `z` has a value for every x in every y, or one for each x and y pair. Repeats are averaged. */
function buildGrid(x: NumberArray, y: NumberArray, z: NumberArray, what: string): Grid {
  const isMatrix = z.length === x.length * y.length;
  if (!isMatrix && (z.length !== x.length || z.length !== y.length)) {
    throw invalid(
      `${what} has ${z.length} values, which is neither one for each of ${x.length} x by ${y.length} y, nor one for each x and y pair.`,
    );
  }
  const [columns, rows] = [distinct(x), distinct(y)];
  const grid = { x: columns.centers, y: rows.centers, repeatCount: 0 };
  if (isMatrix && columns.isInOrder && rows.isInOrder) return { ...grid, z };

  const cellCount = grid.x.length * grid.y.length;
  if (cellCount > MAX_CELLS) {
    throw new LabtagsError(
      'too-large',
      `A heatmap of ${grid.x.length} by ${grid.y.length} cells is over the limit of ${MAX_CELLS / 1e6} million. For scattered points, use a scatter or density chart.`,
    );
  }
  const sums = new Float64Array(cellCount);
  const counts = new Uint32Array(cellCount);
  for (let index = 0; index < z.length; index++) {
    const column = columns.placeOf(isMatrix ? index % x.length : index);
    const row = rows.placeOf(isMatrix ? Math.floor(index / x.length) : index);
    if (column === undefined || row === undefined || Number.isNaN(z[index])) continue;
    sums[row * grid.x.length + column] += z[index];
    if (counts[row * grid.x.length + column]++ > 0) grid.repeatCount++;
  }
  return { ...grid, z: sums.map((sum, cell) => sum / counts[cell]) };
}

export function readGrid(given: Series, categories: Dataset['categories'], what: string): Grid {
  const { values, width } = flattenRows(given.z, `the z of ${what}`);
  const counts = { x: width ?? 0, y: width ? values.length / width : 0 };
  const [x, y] = (['x', 'y'] as const).map((axis) =>
    readPositions(
      given[axis] ?? countingFrom(0, counts[axis]),
      categories[axis],
      `The ${axis} of ${what}`,
    ),
  );
  if (width !== undefined && x.length !== width)
    throw invalid(`In ${what}, x has ${x.length} values, but each row of z has ${width}.`);
  return buildGrid(x, y, values, `The z of ${what}`);
}
