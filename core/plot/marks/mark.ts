import type { Rgba } from '../../runtime/painter.js';
import type { Scale } from '../axes/scale.js';
import type { Ramp } from '../colors.js';
import type { DatasetSeries } from '../data/dataset.js';
import type { Box, Point, Shape } from '../drawing.js';
import type { Range } from '../series.js';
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

export interface ValueScale {
  range: Range;
  title: string;
}

/** How one series is drawn and read. It is cheap, and made anew whenever the data changes. */
export interface Mark {
  readonly series: DatasetSeries;
  readonly swatch: 'line' | 'box' | 'dot' | 'none';
  /** `curve`: y follows from x. `points`: both axes zoom, with a margin. `cells`: with none. */
  readonly spread: 'curve' | 'points' | 'cells';
  readonly colorScale?: ValueScale & { ramp: Ramp };
  readonly sizeScale?: ValueScale;
  readonly xExtent: Range | null;
  yExtent(xRange: Range): Range | null;
  draw(context: MarkContext): Shape[];
  find(point: Point, context: MarkContext): Hit | null;
  /** The datum nearest in x, for a mark that has one for each x. */
  findAtX?(x: number, context: MarkContext): Hit | null;
}
