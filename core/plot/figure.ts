// What a 2D tag shows, seen from the tag: something to draw, to point at and to move in.
import type { Rgba, Theme } from '../runtime/painter.js';
import type { Scale } from './axes/scale.js';
import type { Box, Drawing, Point } from './drawing.js';
import type { AxisName, Range } from './series.js';
import type { Latex } from './text/load-latex.js';

export interface Page {
  /** In CSS pixels. */
  width: number;
  height: number;
  pixelRatio: number;
  theme: Theme;
  /** The size of the top right corner that a toolbar covers. */
  corner: { width: number; height: number };
}

export interface LegendButton {
  key: string;
  label: string;
  isOn: boolean;
  box: Box;
}

/** The `detail` of `hover` and `pick`. A time is milliseconds since 1970. */
export interface PointDetail {
  seriesIndex: number;
  /** The row as the page gave it, a histogram's bin, or a heatmap's cell. */
  index: number;
  label: string;
  x: number | string;
  y: number | string;
  /** Whatever else the datum has: `low`, `high`, `open`, `close`, `size`, `color`, `z`, `from`, `to`, `share`. */
  values: Record<string, number>;
}

export type Highlight = { color: Rgba } & ({ ring: Point } | { outline: number[] });

export interface ReadingRow {
  color?: Rgba;
  label: string;
  value: string;
  isNearest?: boolean;
}

/** What is under the pointer. */
export interface Reading<Detail = PointDetail> {
  detail: Detail;
  title: string;
  rows: ReadingRow[];
  at: Point;
  highlights: Highlight[];
  /** Each is x, y, x, y. */
  crosshair: number[][];
  /** For tags that share their crosshair. */
  sharedX?: number;
}

export interface Axes {
  scales: { x: Scale; y: Scale; y2?: Scale };
  /** Whether zooming over the plot takes y along; otherwise y fits what is in view. */
  zoomsY: boolean;
  /** All of the data along x. */
  xExtent: Range;
  /** For a press on the slider: the range of x that the pointer then asks for, by where it is. */
  grabSlider?(press: Point): ((x: number) => Range) | null;
}

/** A figure laid out on a page. */
export interface Arrangement<Detail = PointDetail> {
  plot: Box;
  axes?: Axes;
  legend: LegendButton[];
  draw(): Drawing;
  read(point: Point): Reading<Detail> | null;
  readAtX?(x: number): Reading<Detail> | null;
  /** The places that the keyboard steps through, if not every datum: a spectrum's peaks. */
  landmarks?: () => Point[];
}

export type Cell = string | number | null;

/** A figure's data as rows, for export. */
export interface Sheet {
  header: string[];
  rowCount: number;
  rows: Iterable<Cell[]>;
}

export interface Figure<Detail = PointDetail> {
  /** For screen readers: what it is, and what may change as data comes. */
  readonly description: string;
  readonly details?: string;
  readonly warnings: readonly string[];
  readonly latex: Latex | null;
  /** What is in view; none for a figure without axes. */
  ranges(): Partial<Record<AxisName, Range>>;
  arrange(page: Page): Arrangement<Detail>;
  /** Its data, for export. */
  toSheet(): Promise<Sheet>;
}
