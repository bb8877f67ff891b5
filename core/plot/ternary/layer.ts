import type { Rgba } from '../../runtime/painter.js';
import type { Point, Shape } from '../drawing.js';
import type { Mark } from '../marks/mark.js';
import type { PlotStyle } from '../style.js';
import type { TernaryFrame } from './frame.js';
import type { TernarySeries } from './ternary-series.js';
import type { Shares, Vertex } from './triangle.js';

export interface LayerContext {
  frame: TernaryFrame;
  minima: Shares;
  color: Rgba;
  style: PlotStyle;
  pixelRatio: number;
}

export interface LayerHit {
  /** Null for an area, which is hit wherever the pointer is in it. */
  index: number | null;
  vertex: Vertex;
  values: Record<string, number>;
  distance: number;
}

/** How one series of a ternary plot is drawn and read. */
export interface TernaryLayer extends Pick<Mark, 'swatch' | 'fitColorBar' | 'sizeKey'> {
  /** Fills lie under the grid, and points and lines over it. */
  draw(context: LayerContext): { under?: Shape[]; over?: Shape[] };
  find(point: Point, vertex: Vertex, context: LayerContext): LayerHit | null;
}

/** A series with its rows placed in the triangle. A row that has no place has NaN. */
export interface PlacedSeries {
  given: TernarySeries;
  /** For errors. */
  what: string;
  x: Float64Array;
  y: Float64Array;
}

/** A convex polygon in pixels, as a strip that sweeps round from its first corner. */
export function toFan(path: number[]): number[] {
  const strip: number[] = [];
  for (let at = 2; at < path.length; at += 2) strip.push(path[0], path[1], path[at], path[at + 1]);
  return strip;
}

export const verticesOf = ({ x, y }: PlacedSeries): Vertex[] =>
  Array.from(x, (at, row) => [at, y[row]]);
