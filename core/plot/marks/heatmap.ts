import { withRoom } from '../axes/ranges.js';
import type { Scale } from '../axes/scale.js';
import { packRamp, RAMP_STEPS, sampleRamp, withAlpha } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { Grid } from '../data/grid.js';
import { LARGEST_VALUE, Pyramid } from '../data/pyramid.js';
import {
  boxBetween,
  boxes,
  heightOf,
  hullOf,
  toDevicePixels,
  widthOf,
  type Box,
  type Raster,
  type Shape,
} from '../drawing.js';
import type { Range } from '../series.js';
import { fitColorBar } from './color-bar.js';
import type { Logs, Mark, MarkBuilder, MarkContext } from './mark.js';

/** Up to this many cells in view are boxes, which stay sharp in SVG; more are an image. */
const MOST_BOXES = 10_000;

/** Halfway between centres. On a log axis the cells at or under zero get edges of no width. */
function edgesOf(centers: Float64Array, isLog: boolean, isNamed: boolean): number[] {
  const usable = Array.from(
    centers.filter((center) => !isLog || center > 0),
    (center) => (isLog ? Math.log10(center) : center),
  );
  if (usable.length === 0) return [];
  const last = usable.length - 1;
  const [before, after] =
    last === 0 || isNamed ? [1, 1] : [usable[1] - usable[0], usable[last] - usable[last - 1]];
  const padded = [usable[0] - before, ...usable, usable[last] + after];
  const edges = padded
    .slice(1)
    .map((center, at) => (center + padded[at]) / 2)
    .map((edge) => (isLog ? 10 ** edge : edge));
  return [...Array.from({ length: centers.length - usable.length }, () => edges[0]), ...edges];
}

/** −1 outside them. */
function cellAt(edges: number[], value: number): number {
  let [low, high] = [-1, edges.length];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (edges[middle] <= value) low = middle;
    else high = middle;
  }
  return low < edges.length - 1 ? low : -1;
}

function cellsInView(edges: number[], [min, max]: Range): number[] {
  return [...edges.keys()].filter(
    (cell) => edges[cell + 1] > Math.max(min, edges[cell]) && edges[cell] < max,
  );
}

const extentOf = (edges: number[]): Range | null =>
  edges.length > 0 ? [edges[0], edges[edges.length - 1]] : null;

function surveyValues({ given }: DatasetSeries, { z }: Grid): { range: Range; hasGaps: boolean } {
  const pyramid = new Pyramid(z, false);
  pyramid.indexUpTo(z.length);
  const { min, max, gaps } = pyramid.summarize(0, z.length);
  const reach = Math.max(-min, max);
  const extent: Range = given.colorMap === 'diverging' ? [-reach, reach] : [min, max];
  return {
    range: given.colorRange ?? withRoom('linear', min <= max ? extent : null),
    hasGaps: gaps > 0,
  };
}

function heatmapMark(series: DatasetSeries, grid: Grid, logs: Logs, named: Logs): Mark {
  const edges = { x: edgesOf(grid.x, logs.x, named.x), y: edgesOf(grid.y, logs.y, named.y) };
  const { range, hasGaps } = surveyValues(series, grid);
  const fractionAt = (column: number, row: number): number => {
    const value = column < 0 || row < 0 ? NaN : grid.z[row * grid.x.length + column];
    return Math.abs(value) < LARGEST_VALUE ? (value - range[0]) / (range[1] - range[0]) : NaN;
  };
  const boxOf = (column: number, row: number, { x, y }: MarkContext): Box =>
    boxBetween(
      x.toNearPixel(edges.x[column]),
      y.toNearPixel(edges.y[row]),
      x.toNearPixel(edges.x[column + 1]),
      y.toNearPixel(edges.y[row + 1]),
    );

  /** Each device pixel takes the cell under its middle. */
  const rasterize = ({ x, y, plot, pixelRatio }: MarkContext): Raster => {
    const device = toDevicePixels(plot, pixelRatio);
    const cellsAlong = (
      axisEdges: number[],
      scale: Scale,
      start: number,
      length: number,
    ): number[] =>
      Array.from({ length }, (_, pixel) =>
        cellAt(axisEdges, scale.toValue((start + pixel + 0.5) / pixelRatio)),
      );
    const columns = cellsAlong(edges.x, x, device.left, widthOf(device));
    const rows = cellsAlong(edges.y, y, device.top, heightOf(device));
    const colors = packRamp(series.ramp);
    const pixels = new Uint32Array(columns.length * rows.length);
    let at = 0;
    for (const row of rows) {
      for (const column of columns) {
        const step = Math.round(
          (RAMP_STEPS - 1) * Math.min(Math.max(fractionAt(column, row), 0), 1),
        );
        pixels[at++] = step >= 0 ? colors[step] : 0;
      }
    }
    return {
      kind: 'raster',
      box: plot,
      width: columns.length,
      height: rows.length,
      pixels: new Uint8ClampedArray(pixels.buffer),
    };
  };

  return {
    series,
    swatch: 'none',
    spread: 'cells',
    fitColorBar: (height, style) =>
      fitColorBar(
        { range, ramp: series.ramp, title: series.given.colorLabel ?? series.label },
        height,
        style,
      ),
    xExtent: extentOf(edges.x),
    yExtent: () => extentOf(edges.y),
    draw(context) {
      const [columns, rows] = [
        cellsInView(edges.x, context.x.range),
        cellsInView(edges.y, context.y.range),
      ];
      const isFine = columns.length > context.x.length / 4 || rows.length > context.y.length / 4;
      if (columns.length * rows.length === 0) return [];
      // Shows through missing cells, which on white would pass for the zero of a diverging map.
      const corners = [0, -1].map((end) => boxOf(columns.at(end) ?? 0, rows.at(end) ?? 0, context));
      const backdrop = boxes(
        hasGaps ? [hullOf(corners[0], corners[1])] : [],
        withAlpha(context.style.text, 0.25),
      );
      if (isFine || columns.length * rows.length > MOST_BOXES)
        return [backdrop, rasterize(context)];
      const cells = rows.flatMap((row) =>
        columns.flatMap((column): Shape[] => {
          const fraction = fractionAt(column, row);
          return Number.isNaN(fraction)
            ? []
            : [boxes([boxOf(column, row, context)], sampleRamp(series.ramp, fraction))];
        }),
      );
      return [backdrop, ...cells];
    },
    find(point, context) {
      const [column, row] = [
        cellAt(edges.x, context.x.toValue(point.x)),
        cellAt(edges.y, context.y.toValue(point.y)),
      ];
      if (Number.isNaN(fractionAt(column, row))) return null;
      const index = row * grid.x.length + column;
      // Anything that is drawn over the cells, and near, comes first.
      const distance = 8;
      return {
        index,
        x: grid.x[column],
        y: grid.y[row],
        values: { z: grid.z[index] },
        at: point,
        distance,
        box: boxOf(column, row, context),
      };
    },
  };
}

export const buildHeatmaps: MarkBuilder = (shown, { kinds }, options) => {
  const named = { x: kinds.x === 'category', y: kinds.y === 'category' };
  return shown.flatMap((series) =>
    series.grid ? heatmapMark(series, series.grid, options.logsOf(series), named) : [],
  );
};
