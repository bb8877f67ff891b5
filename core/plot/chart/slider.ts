import { withRoom } from '../axes/ranges.js';
import { Scale } from '../axes/scale.js';
import { withAlpha } from '../colors.js';
import { boxBetween, boxes, grow, type Layer } from '../drawing.js';
import type { Axes } from '../figure.js';
import { traceLine } from '../marks/decimate.js';
import { strokePaths } from '../marks/line.js';
import type { Mark } from '../marks/mark.js';
import type { PlotStyle } from '../style.js';

export const SLIDER_HEIGHT_PX = 34;

/** The pixels of the ends of the view along the slider, its minimum first. */
export function sliderEnds({
  scales,
  slider,
}: Required<Pick<Axes, 'scales' | 'slider'>>): number[] {
  const { box, scale } = slider;
  return scales.x.range.map((value) =>
    Math.min(Math.max(scale.toNearPixel(value), box.left), box.right),
  );
}

/** An outline of the first series that has one, with a window on what is in view. */
export function drawSlider(
  axes: Required<Pick<Axes, 'scales' | 'slider'>>,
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
