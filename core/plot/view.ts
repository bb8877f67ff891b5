import type { AxisName, Range } from './series.js';

/** Null leaves that end to the data. */
export type OpenRange = readonly [min: number | null, max: number | null];

/** What the page and the reader have chosen to look at. It outlives the data and the looks. */
export class PlotView {
  /** Whether x and y are one picture's, and are shared together. */
  isPlane = false;
  /** Set by the page. */
  fixed: Partial<Record<AxisName, OpenRange>> = {};
  /** Set by the reader, over the page's. */
  zoomed: Partial<Record<AxisName, OpenRange>> = {};
  /** Legend entries that the reader has switched on or off. */
  readonly toggled = new Map<string, boolean>();

  /** Undefined, or with open ends, where the data decides. */
  wanted(axis: AxisName): OpenRange | undefined {
    return this.zoomed[axis] ?? this.fixed[axis];
  }

  isClosed(axis: AxisName): boolean {
    return this.wanted(axis)?.includes(null) === false;
  }

  fix(axis: AxisName, range: OpenRange | undefined): void {
    this.fixed[axis] = range;
    this.zoomed[axis] = undefined;
  }

  zoom(ranges: Partial<Record<AxisName, Range>>): void {
    Object.assign(this.zoomed, ranges);
  }

  /** Takes the range that another view wants. */
  follow(leader: PlotView): void {
    for (const axis of this.isPlane ? (['x', 'y'] as const) : (['x'] as const)) {
      const wanted = leader.wanted(axis);
      if (String(wanted) === String(this.wanted(axis))) continue;
      this.zoomed[axis] = wanted ?? (this.fixed[axis] && [null, null]);
    }
  }

  /** Goes back to the page's ranges or, if already there, out to all of the data. */
  reset(): void {
    const wasZoomed = Object.values<OpenRange | undefined>(this.zoomed).some(Boolean);
    this.zoomed = {};
    if (wasZoomed) return;
    for (const axis of ['x', 'y', 'y2'] as const)
      if (this.fixed[axis]) this.zoomed[axis] = [null, null];
  }
}
