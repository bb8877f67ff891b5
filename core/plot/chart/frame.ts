// Shares out a page among the plot and what stands around it.
import {
  drawGrid,
  drawHorizontalAxis,
  drawVerticalAxis,
  fitHorizontalAxis,
  fitVerticalAxis,
  type FittedAxis,
} from '../axes/axis-layout.js';
import type { Axis } from '../axes/axis.js';
import { Scale } from '../axes/scale.js';
import type { Box, Shape } from '../drawing.js';
import type { Axes, Page } from '../figure.js';
import type { Mark } from '../marks/mark.js';
import type { Range } from '../series.js';
import type { PlotStyle } from '../style.js';
import { MARGIN_PX } from './header.js';

/** The most of the page that the names along an axis may take. */
const NAMES_SHARE = 0.25;
const SLIDER_HEIGHT_PX = 34;
const LEAST_PLOT_PX = 16;
const USUAL_SIDES_PX = 70;

export interface FrameRequest {
  axes: { x: Axis; y: Axis; y2?: Axis };
  ranges: { x: Range; y: Range; y2?: Range };
  fitColorBar: Mark['fitColorBar'];
  /** All of x, if there is to be a slider over it. */
  sliderRange?: Range;
  top: number;
}

export interface ChartFrame {
  scales: Axes['scales'];
  slider?: { box: Box; scale: Scale };
  plot: Box;
  drawGrid(): Shape[];
  drawAxes(): Shape[];
}

function scaleOf({ kind, isReversed }: Axis, range: Range, start: number, end: number): Scale {
  return isReversed ? new Scale(kind, range, end, start) : new Scale(kind, range, start, end);
}

/** How far slanted names reach to the left of the plot. */
function overhangOf({ ticks, isSlanted }: FittedAxis, scale: Scale): number {
  if (!isSlanted) return 0;
  return Math.max(
    ...ticks.map(({ value, label }) => (label?.width ?? 0) / Math.SQRT2 - scale.toPixel(value)),
  );
}

export function layOutFrame(
  { axes, ranges, fitColorBar, sliderRange, top: below }: FrameRequest,
  page: Page,
  style: PlotStyle,
): ChartFrame {
  const top = Math.round(below);
  const floor = page.height - MARGIN_PX + 4 - (sliderRange ? SLIDER_HEIGHT_PX + MARGIN_PX : 0);
  const fitX = (length: number): FittedAxis =>
    fitHorizontalAxis(
      axes.x,
      ranges.x,
      Math.max(length, LEAST_PLOT_PX),
      NAMES_SHARE * page.height,
      style,
    );
  const bottomFor = (x: FittedAxis): number =>
    Math.max(Math.round(floor - x.depth), top + LEAST_PLOT_PX);

  // Each axis's depth sets the other's length, so x is fitted roughly first.
  const roughLength = page.width - USUAL_SIDES_PX;
  const rough = fitX(roughLength);
  const height = bottomFor(rough) - top;
  const fitY = (axis: Axis, range: Range): FittedAxis =>
    fitVerticalAxis(axis, range, height, NAMES_SHARE * page.width, style);
  const y = fitY(axes.y, ranges.y);
  const y2 = axes.y2 && ranges.y2 && fitY(axes.y2, ranges.y2);
  const colorBar = fitColorBar?.(height, style);
  const overhang = overhangOf(rough, scaleOf(axes.x, ranges.x, 0, roughLength));
  const left = Math.round(MARGIN_PX - 4 + Math.max(y.depth, overhang));
  const beside = (y2?.depth ?? 0) + (colorBar?.width ?? 0);
  const right = Math.max(
    Math.round(page.width - (beside > 0 ? beside + MARGIN_PX - 4 : MARGIN_PX + 6)),
    left + LEAST_PLOT_PX,
  );
  const x = fitX(right - left);
  const plot = { left, top, right, bottom: bottomFor(x) };

  const scales = {
    x: scaleOf(axes.x, ranges.x, left, right),
    y: scaleOf(axes.y, ranges.y, plot.bottom, top),
    y2: axes.y2 && ranges.y2 && scaleOf(axes.y2, ranges.y2, plot.bottom, top),
  };
  const sliderTop = Math.round(floor) + MARGIN_PX - 2;
  return {
    plot,
    scales,
    slider: sliderRange && {
      box: { left, right, top: sliderTop, bottom: sliderTop + SLIDER_HEIGHT_PX },
      scale: scaleOf(axes.x, sliderRange, left, right),
    },
    drawGrid: () => [
      ...drawGrid(x, scales.x, plot, false, style),
      ...drawGrid(y, scales.y, plot, true, style),
    ],
    drawAxes: () => [
      ...drawHorizontalAxis(x, scales.x, plot.bottom, page.width, style),
      ...drawVerticalAxis(y, scales.y, left, -1, style),
      ...(y2 && scales.y2 ? drawVerticalAxis(y2, scales.y2, right, 1, style) : []),
      ...(colorBar?.draw(right + (y2?.depth ?? 0), top, plot.bottom) ?? []),
    ],
  };
}
