import type { Range, ScaleKind } from '../series.js';
import { project, unproject } from './scale.js';
import { DAY_MS } from './time-ticks.js';

/** Any narrower, and a pixel would be less than the step between two doubles. */
const LEAST_RELATIVE_SPAN = 2e-13;

export function union(ranges: (Range | null | undefined)[]): Range | null {
  let [min, max] = [Infinity, -Infinity];
  for (const range of ranges) {
    if (!range || !(range[0] <= range[1])) continue;
    [min, max] = [Math.min(min, range[0]), Math.max(max, range[1])];
  }
  return min <= max ? [min, max] : null;
}

export function isDrawable(kind: ScaleKind, [min, max]: Range): boolean {
  const span = project(kind, max) - project(kind, min);
  const size = Math.max(Math.abs(min), Math.abs(max));
  return Number.isFinite(span) && max - min > Math.max(LEAST_RELATIVE_SPAN * size, 1e-300);
}

/** Adds a share of the span at each end. */
export function pad(kind: ScaleKind, range: Range, below: number, above: number): Range {
  const [min, max] = range.map((value) => project(kind, value));
  const padded: Range = [
    below === 0 ? range[0] : unproject(kind, min - below * (max - min)),
    above === 0 ? range[1] : unproject(kind, max + above * (max - min)),
  ];
  // Hundreds of decades can overflow.
  return isDrawable(kind, padded) ? padded : range;
}

/** A range to draw in, for data that may have one value or none. */
export function withRoom(kind: ScaleKind, range: Range | null): Range {
  if (!range)
    return {
      log: [1, 10] as Range,
      time: [0, DAY_MS] as Range,
      linear: [0, 1] as Range,
      category: [-0.5, 0.5] as Range,
    }[kind];
  if (isDrawable(kind, range)) return range;
  const [value] = range;
  if (kind === 'log') return [value / 2, value * 2];
  const reach = kind === 'time' ? (value % DAY_MS === 0 ? DAY_MS : 1000) : Math.abs(value) / 10;
  return reach > 1e-290 ? [value - reach, value + reach] : [-1, 1];
}
