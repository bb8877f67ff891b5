import type { Range, ScaleKind } from '../series.js';

/** Keeps a pixel finite, so that a slope towards it can be worked out. */
const MOST_VIEWS_AWAY = 1e100;
const FAR_PX = 200_000;

/** A range's place between 0 and 1 is linear in these. */
export const project = (kind: ScaleKind, value: number): number =>
  kind === 'log' ? Math.log10(value) : value;
export const unproject = (kind: ScaleKind, position: number): number =>
  kind === 'log' ? 10 ** position : position;

/** Maps values to CSS pixels, in double precision. */
export class Scale {
  readonly kind: ScaleKind;
  readonly isLog: boolean;
  readonly range: Range;
  /** The pixels of the range's minimum and maximum. */
  readonly start: number;
  readonly end: number;
  /** The minimum, and the distance to the maximum, once projected. */
  readonly origin: number;
  readonly span: number;

  constructor(kind: ScaleKind, range: Range, start: number, end: number) {
    this.kind = kind;
    this.isLog = kind === 'log';
    this.range = range;
    this.start = start;
    this.end = end;
    this.origin = project(kind, range[0]);
    this.span = project(kind, range[1]) - this.origin;
  }

  get length(): number {
    return Math.abs(this.end - this.start);
  }

  toPixel(value: number): number {
    const share = (project(this.kind, value) - this.origin) / this.span;
    return (
      this.start +
      Math.min(Math.max(share, -MOST_VIEWS_AWAY), MOST_VIEWS_AWAY) * (this.end - this.start)
    );
  }

  /** As `toPixel`, but never so far out that a painter would overflow. Zero is far below a log axis. */
  toNearPixel(value: number): number {
    const pixel = this.toPixel(this.isLog ? Math.max(value, 0) : value);
    return Math.min(Math.max(pixel, -FAR_PX), FAR_PX);
  }

  toValue(pixel: number): number {
    return unproject(
      this.kind,
      this.origin + ((pixel - this.start) / (this.end - this.start)) * this.span,
    );
  }

  /** The values between two pixels. */
  between(from: number, to: number): Range {
    const [a, b] = [this.toValue(from), this.toValue(to)];
    return a < b ? [a, b] : [b, a];
  }

  /** The range with a margin in pixels at each end. */
  widened(margin: number): Range {
    return this.between(
      Math.min(this.start, this.end) - margin,
      Math.max(this.start, this.end) + margin,
    );
  }
}
