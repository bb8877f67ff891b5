import type { SeriesData } from '../data/series-data.js';
import type { Point } from '../drawing.js';
import type { Hit, MarkContext } from './mark.js';

const EXTRA_COLUMNS = ['open', 'high', 'low', 'close', 'error', 'xError', 'size', 'color'] as const;

/** A row as a hit that is drawn at the height of `shownY`. */
export function hitOfRow(
  data: SeriesData,
  row: number,
  shownY: number,
  context: MarkContext,
  pointer?: Point,
): Hit {
  const { columns } = data;
  const at = { x: context.x.toPixel(columns.x[row]), y: context.y.toNearPixel(shownY) };
  const values: Hit['values'] = {};
  for (const name of EXTRA_COLUMNS) if (columns[name]) values[name] = columns[name][row];
  return {
    index: data.indexOf(row),
    x: columns.x[row],
    y: (columns.y ?? columns.close)?.[row] ?? NaN,
    values,
    at,
    distance: pointer ? Math.hypot(at.x - pointer.x, at.y - pointer.y) : 0,
  };
}
