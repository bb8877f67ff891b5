import type { Checkpoint } from '../../runtime/progress.js';
import type { NumberArray } from './pyramid.js';
import { entriesOf, gather, SeriesData, type Columns } from './series-data.js';

const ROWS_PER_CHECKPOINT = 1 << 21;

/** The indices of the finite values by rising value, worked out off the page's thread if many. */
export type Sorter = (values: NumberArray) => Promise<Uint32Array>;

function risesBetween(x: NumberArray, from: number, to: number): boolean {
  for (let row = from; row < to; row++) if (!(x[row] >= x[row - 1])) return false;
  return true;
}

async function isRising(x: NumberArray, checkpoint: Checkpoint): Promise<boolean> {
  for (let from = 1; from < x.length; from += ROWS_PER_CHECKPOINT) {
    if (!risesBetween(x, from, Math.min(from + ROWS_PER_CHECKPOINT, x.length))) return false;
    await checkpoint(from / x.length);
  }
  return x.length === 0 || (Number.isFinite(x[0]) && Number.isFinite(x[x.length - 1]));
}

/** A row with no x becomes a gap at the x before it, or at `before` if it comes first. */
export function withGapsForMissingX(columns: Columns, before: number): Columns {
  if (columns.x.every(Number.isFinite)) return columns;
  const copies = entriesOf(columns).map(
    ([name, values]) => [name, Float64Array.from(values)] as const,
  );
  const filled: Columns = { x: columns.x, ...Object.fromEntries(copies) };
  for (let row = 0; row < filled.x.length; row++) {
    if (Number.isFinite(filled.x[row])) continue;
    for (const [, values] of copies) values[row] = NaN;
    filled.x[row] = row > 0 ? filled.x[row - 1] : before;
  }
  return filled;
}

function directionOf(x: NumberArray): 'rising' | 'falling' | 'mixed' {
  let [rises, falls, previous] = [false, false, NaN];
  for (let row = 0; row < x.length; row++) {
    if (!Number.isFinite(x[row])) continue;
    rises ||= x[row] > previous;
    falls ||= x[row] < previous;
    previous = x[row];
  }
  if (falls) return rises ? 'mixed' : 'falling';
  return 'rising';
}

/** Puts rows in order of x. Rows that already are stay in the page's own arrays. */
export async function orderByX(
  columns: Columns,
  sort: Sorter,
  checkpoint: Checkpoint,
): Promise<{ data: SeriesData; wasMixed: boolean }> {
  const { x } = columns;
  if (await isRising(x, checkpoint))
    return { data: new SeriesData(columns, true), wasMixed: false };
  const direction = directionOf(x);
  const first = x.find(Number.isFinite);
  if (direction === 'rising' && first !== undefined)
    return { data: new SeriesData(withGapsForMissingX(columns, first), true), wasMixed: false };

  const order = await sort(x);
  const sorted: Columns = { x, index: order };
  for (const [name, values] of entriesOf(columns)) {
    await checkpoint(1);
    sorted[name] = gather(values, order);
  }
  return { data: new SeriesData(sorted, true, x.length), wasMixed: direction === 'mixed' };
}
