import type { Rgba } from '../../runtime/painter.js';
import { clipPath } from '../clip-path.js';
import type { DatasetSeries } from '../data/dataset.js';
import { grow, type Dot, type Shape } from '../drawing.js';
import type { MarkContext } from './mark.js';

const LINE_WIDTH_PX = 1.5;
const LONE_POINT_RADIUS_PX = 2.5;

/** A sample with a gap on each side has no line, and so is drawn as a dot. */
export function strokePaths(
  { given }: DatasetSeries,
  paths: number[][],
  { plot }: MarkContext,
  color: Rgba,
  usualWidth = LINE_WIDTH_PX,
): Shape[] {
  const width = Number(given.lineWidth) > 0 ? Number(given.lineWidth) : usualWidth;
  const isLone = (path: number[]): boolean => path.every((at, index) => at === path[index % 2]);
  const lone = paths.filter(isLone);
  const radius = Math.max(lone.length < 200 ? LONE_POINT_RADIUS_PX : 1, width / 2);
  const bounds = grow(plot, width + radius);
  const clipped = paths.filter((path) => !isLone(path)).flatMap((path) => clipPath(path, bounds));
  const dots = lone
    .flatMap(([x, y]) => clipPath([x, y, x, y], bounds))
    .map(([x, y]): Dot => ({ x, y, radius, color }));
  return [
    { kind: 'lines', paths: clipped, color, width, isDashed: given.dashed },
    { kind: 'dots', dots },
  ];
}
