import { withRoom } from '../axes/ranges.js';
import { Scale } from '../axes/scale.js';
import { withAlpha } from '../colors.js';
import { boxBetween, boxes, contains, grow, type Layer, type Point } from '../drawing.js';
import { traceLine } from '../marks/decimate.js';
import type { Mark } from '../marks/mark.js';
import { strokePaths } from '../marks/stroke.js';
import type { Range } from '../series.js';
import type { PlotStyle } from '../style.js';
import type { ChartFrame } from './frame.js';

const HANDLE_REACH_PX = 7;

type Slider = Required<Pick<ChartFrame, 'scales' | 'slider'>>;

/** The pixels of the ends of the view along the slider, left first. */
function sliderEnds({ scales, slider: { box, scale } }: Slider): number[] {
  return scales.x.range
    .map((value) => Math.min(Math.max(scale.toNearPixel(value), box.left), box.right))
    .sort((a, b) => a - b);
}

export function grabSlider(axes: Slider, press: Point): ((x: number) => Range) | null {
  const { scale, box } = axes.slider;
  if (!contains(grow(box, HANDLE_REACH_PX), press)) return null;
  const [left, right] = sliderEnds(axes);
  const inside = (x: number): number => Math.min(Math.max(x, box.left), box.right);
  // In a narrow window the handles give way, so that it can still be slid.
  const innerReach = Math.min(HANDLE_REACH_PX, (right - left) / 4);
  const isOnLeft = press.x >= left - HANDLE_REACH_PX && press.x < left + innerReach - 1;
  const isOnRight = press.x > right - innerReach + 1 && press.x <= right + HANDLE_REACH_PX;
  const jump = press.x < left || press.x > right ? press.x - (left + right) / 2 : 0;
  return (x) => {
    if (isOnLeft) return scale.between(inside(left + x - press.x), right);
    if (isOnRight) return scale.between(left, inside(right + x - press.x));
    const shift = Math.min(Math.max(jump + x - press.x, box.left - left), box.right - right);
    return scale.between(left + shift, right + shift);
  };
}

/** An outline of the first series that has one, with a window on what is in view. */
export function drawSlider(
  axes: Slider,
  marks: Mark[],
  pixelRatio: number,
  style: PlotStyle,
): Layer[] {
  const { box, scale } = axes.slider;
  const series = marks.find((mark) => mark.series.data.isSorted)?.series;
  const outline: Layer = { clip: box, shapes: [boxes([box], withAlpha(style.text, 0.05))] };
  if (series) {
    const { data, given } = series;
    const { kind, start, end } = axes.scales[given.axis ?? 'y'] ?? axes.scales.y;
    const pyramid = data.pyramid(data.columns.y ? 'y' : 'high', kind === 'log');
    const { min, max } = pyramid.summarize(data.start, data.end);
    const { top, bottom } = grow(box, -3);
    const y = new Scale(
      kind,
      withRoom(kind, min <= max ? [min, max] : null),
      start > end ? bottom : top,
      start > end ? top : bottom,
    );
    const context = { x: scale, y, plot: box, pixelRatio, color: style.axis, style };
    outline.shapes.push(
      ...strokePaths(
        { ...series, given: {} },
        traceLine(data, pyramid, context),
        context,
        style.axis,
        1,
      ),
    );
  }
  const ends = sliderEnds(axes);
  const handles = ends.flatMap((x) => [
    boxBetween(x - 0.5, box.top, x + 0.5, box.bottom),
    boxBetween(x - 3, box.top + 8, x + 3, box.bottom - 8),
  ]);
  const window = boxBetween(ends[0], box.top, ends[1], box.bottom);
  return [
    outline,
    { shapes: [boxes([window], withAlpha(style.color(0), 0.16)), boxes(handles, style.color(0))] },
  ];
}
