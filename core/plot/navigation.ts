// What a gesture does to the ranges in view.
import { isDrawable } from './axes/ranges.js';
import { project, type Scale } from './axes/scale.js';
import type { Box, Point } from './drawing.js';
import type { Axes } from './figure.js';
import type { AxisName, Range } from './series.js';

export type Ranges = Partial<Record<AxisName, Range>>;

/** The view can be this many times as wide as the data. */
const MOST_ZOOM_OUT = 10;
const LEAST_TIME_SPAN_MS = 2;
const LEAST_BOX_PX = 6;

function isAllowed(name: AxisName, range: Range, { scales, xExtent }: Axes): boolean {
  const scale = scales[name];
  if (!scale || !isDrawable(scale.kind, range)) return false;
  const spanOf = ([min, max]: Range): number => project(scale.kind, max) - project(scale.kind, min);
  const least = { time: LEAST_TIME_SPAN_MS, category: 1, linear: 0, log: 0 }[scale.kind];
  const most = name === 'x' ? MOST_ZOOM_OUT * spanOf(xExtent) : Infinity;
  // A view that the page has put beyond these limits can still be moved, or brought back.
  return (
    spanOf(range) >= Math.min(least, 0.999 * scale.span) &&
    spanOf(range) <= Math.max(most, 1.001 * scale.span)
  );
}

function change(
  axes: Axes,
  names: AxisName[],
  move: (scale: Scale, coordinate: 'x' | 'y') => Range,
): Ranges {
  const ranges: Ranges = {};
  for (const name of names) {
    const scale = axes.scales[name];
    const range = scale && move(scale, name === 'x' ? 'x' : 'y');
    if (range && isAllowed(name, range, axes)) ranges[name] = range;
  }
  return ranges;
}

/** Beside the plot, a gesture moves only the axis that it is on. */
export function axesAt(point: Point, plot: Box, axes: Axes, movesY: boolean): AxisName[] {
  const isBeside = point.y >= plot.top && point.y <= plot.bottom;
  if (isBeside && point.x < plot.left) return ['y'];
  if (isBeside && point.x > plot.right && axes.scales.y2) return ['y2'];
  return movesY && point.y <= plot.bottom ? ['x', 'y', 'y2'] : ['x'];
}

/** Moves the data by pixels. */
export function pan(axes: Axes, names: AxisName[], by: Point): Ranges {
  const moved = names.filter((name) => by[name === 'x' ? 'x' : 'y'] !== 0);
  return change(axes, moved, (scale, along) =>
    scale.between(scale.start - by[along], scale.end - by[along]),
  );
}

export function zoom(axes: Axes, names: AxisName[], factor: number, about: Point): Ranges {
  return change(axes, names, (scale, along) => {
    const pivot = Math.min(
      Math.max(about[along], Math.min(scale.start, scale.end)),
      Math.max(scale.start, scale.end),
    );
    return scale.between(
      pivot + (scale.start - pivot) / factor,
      pivot + (scale.end - pivot) / factor,
    );
  });
}

/** The axes that a box is large enough to say something about: a flat one zooms x alone. */
export function axesOfBox({ left, top, right, bottom }: Box): AxisName[] {
  const isTall = bottom - top >= 3 * LEAST_BOX_PX;
  return [
    ...(right - left >= LEAST_BOX_PX ? (['x'] as const) : []),
    ...(isTall ? (['y', 'y2'] as const) : []),
  ];
}

export function zoomToBox(axes: Axes, box: Box): Ranges {
  return change(axes, axesOfBox(box), (scale, along) =>
    along === 'x' ? scale.between(box.left, box.right) : scale.between(box.top, box.bottom),
  );
}

export const moveX = (axes: Axes, range: Range): Ranges => change(axes, ['x'], () => range);
