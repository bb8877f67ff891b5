import type { Rgba } from '../../runtime/painter.js';
import type { Scale } from '../axes/scale.js';
import type { Dataset, DatasetSeries } from '../data/dataset.js';
import type { Box, Point, Shape } from '../drawing.js';
import type { Range, Series } from '../series.js';
import type { PlotStyle } from '../style.js';

/** Which of a mark's two axes are logarithmic. */
export interface Logs {
  x: boolean;
  y: boolean;
}

export interface MarkContext {
  x: Scale;
  y: Scale;
  plot: Box;
  pixelRatio: number;
  color: Rgba;
  style: PlotStyle;
}

/** One datum, found from a place in the picture. */
export interface Hit {
  index: number;
  x: number;
  y: number;
  /** Whatever else it has, such as `low` and `high`. */
  values: Record<string, number>;
  at: Point;
  /** How far it is from the pointer, in pixels. */
  distance: number;
  /** What to outline; otherwise `at` gets a ring. */
  box?: Box;
}

export interface ColorBar {
  width: number;
  draw(left: number, top: number, bottom: number): Shape[];
}

/** How one series is drawn and read. It is cheap, and made anew whenever the data changes. */
export interface Mark {
  readonly series: DatasetSeries;
  readonly swatch: 'line' | 'box' | 'dot' | 'none';
  /** `curve`: y follows from x. `points`: both axes zoom, with a margin. `cells`: with none. */
  readonly spread: 'curve' | 'points' | 'cells';
  /** For a mark that shows values by colour. */
  readonly fitColorBar?: (height: number, style: PlotStyle) => ColorBar;
  /** For one that shows them by size: the least and the most. */
  readonly sizeKey?: { label: string; radius: number }[];
  readonly xExtent: Range | null;
  yExtent(xRange: Range): Range | null;
  draw(context: MarkContext): Shape[];
  find(point: Point, context: MarkContext): Hit | null;
  /** The datum nearest in x, for a mark that has one for each x. */
  findAtX?(x: number, context: MarkContext): Hit | null;
}

export interface MarkOptions extends Pick<Series, 'stacked' | 'hollow' | 'bins'> {
  logsOf(series: DatasetSeries): Logs;
}

export type MarkBuilder = (
  shown: DatasetSeries[],
  dataset: Dataset,
  options: MarkOptions,
) => Mark[];
