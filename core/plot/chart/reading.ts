// Turns the data under the pointer into a tooltip, a crosshair and an event's detail.
import { translate } from '../../runtime/strings.js';
import { readOut, type Axis } from '../axes/axis.js';
import { withAlpha } from '../colors.js';
import { contains, grow, outlineOf, overlap, type Point } from '../drawing.js';
import type { Highlight, Reading, ReadingRow } from '../figure.js';
import type { Hit, Mark, MarkContext } from '../marks/mark.js';
import type { AxisName } from '../series.js';
import { axisOf, unitAlong } from './options.js';

const MOST_ROWS = 12;
const PLAIN_AXIS: Axis = {
  kind: 'linear',
  format: 'auto',
  isReversed: false,
  title: '',
  zone: 'utc',
  names: [],
};

export interface PlacedMark {
  mark: Mark;
  context: MarkContext;
}

type Found = PlacedMark & { hit: Hit };
type AxesByName = Record<AxisName, Axis>;

export const labelOf = ({ label, index }: { label: string; index: number }): string =>
  label || translate('Series {number}', { number: index + 1 });

function writeX({ mark, context }: Found, axes: AxesByName, value: number): string {
  const [min, max] = context.x.range;
  return readOut(axes.x, value, unitAlong('x', mark.series), max - min);
}

function describe(found: Found, axes: AxesByName): ReadingRow[] {
  const { mark, hit, context } = found;
  const { series } = mark;
  const yAxis = axes[axisOf(series)];
  const write = (value: number): string =>
    readOut(yAxis, value, unitAlong('y', series), context.y.range[1] - context.y.range[0]);
  const { values } = hit;
  if (series.type === 'candlestick')
    return (['Open', 'High', 'Low', 'Close'] as const).map((label) => ({
      label: translate(label),
      value: write(values[label.toLowerCase()]),
    }));

  const error = 'error' in values ? values.error : series.given.error;
  const span =
    'low' in values
      ? translate('{low} to {high}', { low: write(values.low), high: write(values.high) })
      : '';
  let value = write(hit.y);
  if (typeof error === 'number') value += Number.isNaN(error) ? '' : ` ± ${write(Math.abs(error))}`;
  else if (span) value = series.data.columns.y ? `${value} (${span})` : span;
  if (mark.spread === 'curve') return [{ color: context.color, label: series.label, value }];

  const {
    colorLabel = translate(series.type === 'heatmap' ? 'Value' : 'Colour'),
    sizeLabel = translate('Size'),
  } = series.given;
  const extras = Object.entries({ z: colorLabel, color: colorLabel, size: sizeLabel }).filter(
    ([name]) => name in values,
  );
  return [
    { label: axes.x.title || 'x', value: writeX(found, axes, hit.x) },
    { label: yAxis.title || 'y', value },
    ...extras.map(([name, label]) => ({ label, value: readOut(PLAIN_AXIS, values[name]) })),
  ];
}

function highlight({ mark, hit, context }: Found): Highlight[] {
  const { plot, color, style } = context;
  if (hit.box) return [{ color: style.text, outline: outlineOf(overlap(hit.box, plot)) }];
  return contains(grow(plot, 1), hit.at)
    ? [{ color: mark.fitColorBar ? withAlpha(color, 0) : color, ring: hit.at }]
    : [];
}

/** Other series join the tooltip only where they have a value at the very same x. */
function toReading(nearest: Found, marks: PlacedMark[], axes: AxesByName): Reading {
  const { mark, hit, context } = nearest;
  const { plot } = context;
  const isCurve = mark.spread === 'curve';
  const all = marks.flatMap((other): Found[] => {
    if (other.mark === mark) return [nearest];
    const otherHit = isCurve ? other.mark.findAtX?.(hit.x, other.context) : null;
    return otherHit?.x === hit.x ? [{ ...other, hit: otherHit }] : [];
  });
  const first = Math.max(all.indexOf(nearest) - MOST_ROWS + 1, 0);
  const listed = all.slice(first, first + MOST_ROWS);
  const rows = listed.flatMap((found) =>
    describe(found, axes).map((row) => ({
      ...row,
      label: row.label || (all.length > 1 ? labelOf(found.mark.series) : ''),
      isNearest: all.length > 1 && found === nearest,
    })),
  );
  if (listed.length < all.length)
    rows.push({
      label: translate('and {count} more', { count: all.length - listed.length }),
      value: '',
      isNearest: false,
    });

  const [low, high] = ('from' in hit.values ? [hit.values.from, hit.values.to] : [hit.x]).map(
    (end) => writeX(nearest, axes, end),
  );
  const place = high ? translate('{low} to {high}', { low, high }) : low;
  const named = (axis: Axis, value: number): number | string =>
    axis.kind === 'category' ? axis.names[value] : value;
  const lines = [
    [hit.at.x, plot.top, hit.at.x, plot.bottom],
    [plot.left, hit.at.y, plot.right, hit.at.y],
  ];
  const isWide = hit.box !== undefined && mark.series.type !== 'candlestick';
  return {
    detail: {
      seriesIndex: mark.series.index,
      index: hit.index,
      label: mark.series.label,
      x: named(axes.x, hit.x),
      y: named(axes[axisOf(mark.series)], hit.y),
      values: hit.values,
    },
    title: isCurve ? place : mark.series.label,
    rows,
    at: hit.at,
    highlights: listed.filter((found) => found === nearest || !found.hit.box).flatMap(highlight),
    crosshair: isWide ? [] : lines.filter(([x, y]) => contains(grow(plot, 1), { x, y })),
    sharedX: hit.x,
  };
}

function readNearest(
  marks: PlacedMark[],
  axes: AxesByName,
  find: (placed: PlacedMark) => Hit | null | undefined,
): Reading | null {
  let nearest: Found | undefined;
  for (const placed of marks) {
    const hit = find(placed);
    if (hit && hit.distance <= (nearest?.hit.distance ?? Infinity)) nearest = { ...placed, hit };
  }
  return nearest ? toReading(nearest, marks, axes) : null;
}

export function readPoint(marks: PlacedMark[], axes: AxesByName, point: Point): Reading | null {
  return readNearest(marks, axes, ({ mark, context }) =>
    contains(grow(context.plot, 4), point) ? mark.find(point, context) : null,
  );
}

export function readX(marks: PlacedMark[], axes: AxesByName, x: number): Reading | null {
  return readNearest(marks.toReversed(), axes, ({ mark, context }) => {
    const hit =
      x >= context.x.range[0] && x <= context.x.range[1] ? mark.findAtX?.(x, context) : null;
    return hit && { ...hit, distance: Math.abs(hit.x - x) };
  });
}
