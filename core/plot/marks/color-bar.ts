import { drawVerticalAxis, fitVerticalAxis } from '../axes/axis-layout.js';
import { Scale } from '../axes/scale.js';
import { packRamp, RAMP_STEPS, type Ramp } from '../colors.js';
import type { Shape } from '../drawing.js';
import type { Range } from '../series.js';
import type { PlotStyle } from '../style.js';
import type { ColorBar } from './mark.js';

const WIDTH_PX = 12;
const GAP_PX = 12;

export interface ColorScale {
  range: Range;
  ramp: Ramp;
  title: string;
}

/** A colour scale as a bar with an axis, to stand to the right of a plot. */
export function fitColorBar(
  { range, ramp, title }: ColorScale,
  height: number,
  style: PlotStyle,
): ColorBar {
  const axis = {
    kind: 'linear',
    format: 'auto',
    isReversed: false,
    title,
    zone: 'utc',
    names: [],
  } as const;
  const fitted = fitVerticalAxis(axis, range, height, Infinity, style);
  return {
    width: GAP_PX + WIDTH_PX + fitted.depth,
    draw(left: number, top: number, bottom: number): Shape[] {
      const box = { left: left + GAP_PX, right: left + GAP_PX + WIDTH_PX, top, bottom };
      const pixels = new Uint8ClampedArray(packRamp(ramp).reverse().buffer);
      return [
        { kind: 'raster', box, width: 1, height: RAMP_STEPS, pixels },
        ...drawVerticalAxis(fitted, new Scale('linear', range, bottom, top), box.right, 1, style),
      ];
    },
  };
}
