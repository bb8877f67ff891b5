// Scattered points cannot be decimated. WebGPU keeps them in buffers; these are its plain twins.
import type { Rgba } from '../../runtime/painter.js';
import type { Scale } from '../axes/scale.js';
import { packRamp, RAMP_STEPS, sampleRamp, withAlpha, type Ramp } from '../colors.js';
import { LARGEST_VALUE } from '../data/pyramid.js';
import type { SeriesData } from '../data/series-data.js';
import { heightOf, widthOf, type Box, type Dot, type Dots, type Raster } from '../drawing.js';
import type { Range } from '../series.js';

export const DENSITY_CELL_PX = 2;
export const RADII_BY_VALUE_PX = { least: 2, most: 12 };
/** For a point whose colour value is missing. */
export const NO_VALUE_COLOR: Rgba = [0.6, 0.6, 0.6, 1];

export interface Cloud {
  data: SeriesData;
  x: Scale;
  y: Scale;
  plot: Box;
  /** Counts points in cells, and colours each by the logarithm of its count. */
  isDensity: boolean;
  /** For density, or for the `color` column. */
  ramp: Ramp;
  color: Rgba;
  opacity: number;
  radius: number;
  /** What the `color` and `size` columns run over, if they are used. */
  colorRange?: Range;
  sizeRange?: Range;
}

const fractionOf = (value: number, [min, max]: Range): number => (value - min) / (max - min);

/** It is the area that follows the value. */
export function radiusAt(fraction: number): number {
  const { least, most } = RADII_BY_VALUE_PX;
  return Math.sqrt(
    least ** 2 + (Math.min(Math.max(fraction, 0), 1) || 0) * (most ** 2 - least ** 2),
  );
}

export function radiusOf({ data, sizeRange, radius }: Cloud, row: number): number {
  return sizeRange ? radiusAt(fractionOf(data.column('size')[row], sizeRange)) : radius;
}

/** Visits the rows that lie within the two ranges. */
export function forEachPoint(
  data: SeriesData,
  [left, right]: Range,
  [bottom, top]: Range,
  visit: (row: number) => void,
): void {
  const [x, y] = [data.columns.x, data.column('y')];
  [right, top] = [Math.min(right, LARGEST_VALUE), Math.min(top, LARGEST_VALUE)];
  for (let row = data.start; row < data.end; row++) {
    if (x[row] >= left && x[row] <= right && y[row] >= bottom && y[row] <= top) visit(row);
  }
}

export function densityGrid({ plot }: Cloud): { width: number; height: number; box: Box } {
  const [width, height] = [widthOf(plot), heightOf(plot)].map((side) =>
    Math.ceil(side / DENSITY_CELL_PX),
  );
  const [right, bottom] = [
    plot.left + width * DENSITY_CELL_PX,
    plot.top + height * DENSITY_CELL_PX,
  ];
  return { width, height, box: { ...plot, right, bottom } };
}

export function toDensity(cloud: Cloud): Raster {
  const { data, x, y, plot } = cloud;
  const grid = densityGrid(cloud);
  const counts = new Uint32Array(grid.width * grid.height);
  const cellOf = (pixels: number, cellCount: number): number =>
    Math.min(Math.max(Math.floor(pixels / DENSITY_CELL_PX), 0), cellCount - 1);
  const [xs, ys] = [data.columns.x, data.column('y')];
  forEachPoint(data, x.range, y.range, (row) => {
    const column = cellOf(x.toPixel(xs[row]) - plot.left, grid.width);
    counts[cellOf(y.toPixel(ys[row]) - plot.top, grid.height) * grid.width + column]++;
  });
  const scale =
    (RAMP_STEPS - 1) / Math.log(counts.reduce((most, count) => Math.max(most, count), 2));
  const colors = packRamp(cloud.ramp);
  const pixels = counts.map((count) =>
    count === 0 ? 0 : colors[Math.round(scale * Math.log(count))],
  );
  return { kind: 'raster', ...grid, pixels: new Uint8ClampedArray(pixels.buffer) };
}

function toDots(cloud: Cloud): Dots {
  const { data, x, y, colorRange, ramp, opacity } = cloud;
  const plainColor = withAlpha(cloud.color, opacity);
  const colorOf = (row: number): Rgba => {
    if (!colorRange) return plainColor;
    const value = data.column('color')[row];
    return withAlpha(
      Number.isFinite(value) ? sampleRamp(ramp, fractionOf(value, colorRange)) : NO_VALUE_COLOR,
      opacity,
    );
  };
  const margin = cloud.sizeRange ? RADII_BY_VALUE_PX.most : cloud.radius;
  const dots: Dot[] = [];
  forEachPoint(data, x.widened(margin), y.widened(margin), (row) => {
    const at = { x: x.toPixel(data.columns.x[row]), y: y.toPixel(data.column('y')[row]) };
    dots.push({ ...at, radius: radiusOf(cloud, row), color: colorOf(row) });
  });
  return { kind: 'dots', dots };
}

export const resolveCloud = (cloud: Cloud): Dots | Raster =>
  cloud.isDensity ? toDensity(cloud) : toDots(cloud);
