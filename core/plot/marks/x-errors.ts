import { union } from '../axes/ranges.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { Range } from '../series.js';

/** The range of x with the furthest that any bar could reach beyond it. */
export function withXErrors(
  { data, given }: DatasetSeries,
  extent: Range | null,
  isLog: boolean,
): Range | null {
  const reach = data.extentOf('xError', false)?.[1] ?? given.xError;
  if (!extent || typeof reach !== 'number') return extent;
  return union([extent, [isLog ? extent[0] : extent[0] - reach, extent[1] + reach]]);
}
