// Steps through what a figure has in view, from left to right, for readers who have no pointer.
import { contains } from '../../../core/plot/drawing.js';
import type { Arrangement, Figure, PointDetail, Reading } from '../../../core/plot/figure.js';
import { createCheckpoint } from '../../../core/runtime/progress.js';
import type { Point } from '../gestures.js';

/** Within the pointer's reach, so that a datum that stands alone is never missed. */
const GRID_STEP_PX = 8;

type Read = [Point, Reading<unknown> | null | undefined];

/** The same for all of an area, wherever in it the pointer is. Null for no datum. */
function identityOf(reading: Reading<unknown> | null | undefined): string | null {
  const detail = reading?.detail as PointDetail | null | undefined;
  return detail ? JSON.stringify([detail.seriesIndex, detail.index, detail.label]) : null;
}

/** The readings to try: a spectrum's peaks, each pixel along curves, or a grid over anything else. */
function* readsOf(arrangement: Arrangement<unknown>): Generator<Read> {
  const { plot, axes, landmarks } = arrangement;
  const readAt = (point: Point): Read => [point, arrangement.read(point)];
  const marked = (landmarks?.() ?? []).filter(({ x }) => x >= plot.left && x <= plot.right);
  if (marked.length > 0) {
    for (const point of marked.sort((a, b) => a.x - b.x)) yield readAt(point);
  } else if (axes?.zoomsY === false) {
    for (let x = plot.left; x <= plot.right; x++)
      yield [{ x, y: plot.bottom }, arrangement.readAtX?.(axes.scales.x.toValue(x))];
  } else {
    for (let x = plot.left; x <= plot.right; x += GRID_STEP_PX)
      for (let y = plot.bottom; y >= plot.top; y -= GRID_STEP_PX) yield readAt({ x, y });
  }
}

async function* stopsOf(arrangement: Arrangement<unknown>): AsyncGenerator<Point, undefined> {
  const checkpoint = createCheckpoint({}, true);
  const seen = new Set<string | null>([null]);
  for (const [point, reading] of readsOf(arrangement)) {
    await checkpoint(0);
    const identity = identityOf(reading);
    if (!reading || seen.has(identity)) continue;
    seen.add(identity);
    yield identityOf(arrangement.read(reading.at)) === identity ? reading.at : point;
  }
}

export class DataWalk {
  #walked: { figure: Figure<unknown>; layout: string } | undefined;
  #ahead: AsyncGenerator<Point, undefined> | undefined;
  #stops: Point[] = [];
  #place = -1;

  /** Goes one way until it comes to a datum whose detail, as JSON, is not `before`. So each key press reads something new. */
  slide(
    arrangement: Arrangement<unknown>,
    from: Point,
    [dx, dy]: readonly number[],
    before: string,
  ): Point | undefined {
    for (let step = 1; ; step++) {
      const point = { x: from.x + step * dx * GRID_STEP_PX, y: from.y + step * dy * GRID_STEP_PX };
      if (!contains(arrangement.plot, point)) return undefined;
      const reading = arrangement.read(point);
      if (reading && JSON.stringify(reading.detail) !== before) return point;
    }
  }

  /** Stays at either end. It starts anew when the picture has changed. */
  async step(
    figure: Figure<unknown>,
    arrangement: Arrangement<unknown>,
    by: number,
  ): Promise<Point | undefined> {
    const layout = JSON.stringify([arrangement.plot, arrangement.legend, figure.ranges()]);
    if (this.#walked?.figure !== figure || this.#walked.layout !== layout) {
      this.#walked = { figure, layout };
      this.#ahead = stopsOf(arrangement);
      this.#stops = [];
      this.#place = -1;
    }
    const wanted = Math.max(this.#place + by, 0);
    if (wanted === this.#stops.length) {
      const found = (await this.#ahead?.next())?.value;
      if (found) this.#stops.push(found);
    }
    this.#place = Math.min(wanted, this.#stops.length - 1);
    return this.#stops.at(this.#place);
  }
}
