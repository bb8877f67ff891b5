import type { Numbers, Range, Series } from '../series.js';

export const TERNARY_TYPES = ['scatter', 'line', 'region', 'density', 'contour'] as const;
export type TernaryType = (typeof TERNARY_TYPES)[number];

export const COMPONENTS = ['a', 'b', 'c'] as const;
export type Component = (typeof COMPONENTS)[number];

export interface TernarySeries extends Pick<
  Series,
  | 'label'
  | 'color'
  | 'size'
  | 'hidden'
  | 'lineWidth'
  | 'dashed'
  | 'density'
  | 'colorMap'
  | 'colorLabel'
  | 'sizeLabel'
> {
  type?: TernaryType;
  /** Amounts in any one unit. With only two, the third is what they leave of 1 or of 100. */
  a?: Numbers;
  b?: Numbers;
  c?: Numbers;
  /** What a contour is of. */
  value?: Numbers;
  /** About how many bands a contour has, or the values between them. */
  levels?: number | readonly number[];
  colorRange?: Range;
  /** For each point's tooltip. */
  names?: readonly (string | null)[];
}

/** The `detail` of `hover` and `pick`. The shares sum to 1. */
export interface TernaryDetail {
  seriesIndex: number;
  /** The row as the page gave it; null over a region or a field. */
  index: number | null;
  label: string;
  a: number;
  b: number;
  c: number;
  /** Whatever else it has: `color`, `size` or `value`. */
  values: Record<string, number>;
}
