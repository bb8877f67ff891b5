// What a page hands to a chart. Types and short lists only, since the tag's own bundle has this file.

export const SERIES_TYPES = [
  'line',
  'step',
  'area',
  'band',
  'path',
  'bar',
  'stem',
  'histogram',
  'scatter',
  'density',
  'errorbar',
  'heatmap',
  'pie',
  'donut',
  'candlestick',
] as const;

export type SeriesType = (typeof SERIES_TYPES)[number];
export type ScaleKind = 'linear' | 'log' | 'time' | 'category';
export type NumberFormat = 'auto' | 'plain' | 'si' | 'scientific' | 'none';
export type AxisName = 'x' | 'y' | 'y2';
export type Range = readonly [min: number, max: number];

/** NaN, null and undefined are gaps. */
export type Numbers = ArrayLike<number | null | undefined>;
/** Dates and ISO 8601 text make a time axis; other text makes categories. */
export type Positions = ArrayLike<number | string | Date | null | undefined>;

/** The columns of a series, which all have one length. */
export interface SeriesColumns {
  /** 0, 1, 2 and so on if not given. For a pie, the names of the slices. */
  x?: Positions;
  y?: Positions;
  /** The edges of a band, the ends of uneven error bars, or a candle's extremes. */
  low?: Numbers;
  high?: Numbers;
  open?: Numbers;
  close?: Numbers;
  /** Error bars reach this far above and below. */
  error?: Numbers | number;
  xError?: Numbers | number;
  /** A marker's diameter in pixels, or values that set each one's area. */
  size?: Numbers | number;
  /** A CSS colour; or values that set each marker's colour; or a CSS colour for each slice. */
  color?: string | Numbers | readonly string[];
}

export interface Series extends SeriesColumns {
  type?: SeriesType;
  label?: string;
  xUnit?: string;
  yUnit?: string;
  /** Says that the numbers are milliseconds since 1970. */
  xType?: 'time';
  yType?: 'time';
  axis?: 'y' | 'y2';
  /** Starts switched off in the legend. */
  hidden?: boolean;
  /** In pixels. */
  lineWidth?: number;
  dashed?: boolean;
  /** For bars and areas. The tag's `stacked` if not given. */
  stacked?: boolean;
  /** For candles. The tag's `hollow` if not given. */
  hollow?: boolean;
  /** A histogram's number of bins, or their edges. */
  bins?: number | readonly number[];
  /** For a scatter. If not given, it turns to density when crowded. */
  density?: boolean;
  /** A heatmap's values: a row for each y, or one value for each x and y pair. */
  z?: Numbers | readonly Numbers[];
  colorMap?: 'viridis' | 'diverging' | readonly string[];
  colorRange?: Range;
  /** The title of the colour bar. */
  colorLabel?: string;
  /** What the sizes stand for. */
  sizeLabel?: string;
}

/** What a calculation returns for plotting. */
export interface ChartData {
  title?: string;
  xLabel?: string;
  yLabel?: string;
  series: readonly Series[];
  /** For a chart whose tag has none. */
  annotations?: readonly Annotation[];
}

type Place = number | string | Date;

/** A `line` has an x or a y; a `band` has a pair for x, y or both; `text` has both. */
export interface Annotation {
  type?: 'line' | 'band' | 'text';
  x?: Place | readonly [Place, Place];
  y?: Place | readonly [Place, Place];
  text?: string;
  color?: string;
  axis?: 'y' | 'y2';
}
