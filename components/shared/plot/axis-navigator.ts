import { boxBetween, contains, overlap, type Box, type Point } from '../../../core/plot/drawing.js';
import {
  axesAt,
  axesOfBox,
  moveX,
  pan,
  zoom,
  zoomToBox,
  type Ranges,
} from '../../../core/plot/navigation.js';
import type { AxisName, Range } from '../../../core/plot/series.js';
import type { PressKind } from '../gestures.js';
import type { Navigator, NavigatorHost } from './presenter.js';

type Drag = { from: Point; at: Point } & (
  | { mode: 'pan'; names: AxisName[] }
  | { mode: 'box' }
  | { mode: 'slide'; rangeAt: (x: number) => Range }
);

/** Pans and zooms a figure that has axes. */
export class AxisNavigator implements Navigator {
  readonly #host: NavigatorHost;
  #drag: Drag | undefined;

  constructor(host: NavigatorHost) {
    this.#host = host;
  }

  press(point: Point, kind: PressKind): void {
    const { plot, axes } = this.#host.arrange();
    this.#drag = undefined;
    this.#host.showSelection(null);
    if (!axes) return;
    const start = { from: point, at: point };
    const rangeAt = kind === 'pinch' ? null : axes.grabSlider?.(point);
    const wantsBox =
      kind !== 'pinch' && (kind === 'secondary') !== (this.#host.dragMode() === 'zoom');
    if (rangeAt) this.#drag = { ...start, mode: 'slide', rangeAt };
    else if (wantsBox && contains(plot, point)) this.#drag = { ...start, mode: 'box' };
    else
      this.#drag = {
        ...start,
        mode: 'pan',
        names: axesAt(point, plot, axes, axes.zoomsY || this.#isYZoomed),
      };
  }

  drag(dx: number, dy: number): void {
    const drag = this.#drag;
    const { plot, axes } = this.#host.arrange();
    if (!drag || !axes) return;
    drag.at = { x: drag.at.x + dx, y: drag.at.y + dy };
    if (drag.mode === 'box') this.#host.showSelection(this.#boxOf(drag, plot));
    else
      this.#apply(
        drag.mode === 'pan'
          ? pan(axes, drag.names, { x: dx, y: dy })
          : moveX(axes, drag.rangeAt(drag.at.x)),
      );
  }

  release(isCancelled: boolean): void {
    const drag = this.#drag;
    const { plot, axes } = this.#host.arrange();
    // After a pinch, the finger that is left goes on panning.
    if (drag?.mode !== 'pan') this.#drag = undefined;
    this.#host.showSelection(null);
    if (!drag || !axes || isCancelled) return;
    if (drag.mode === 'box')
      this.#apply(
        zoomToBox(axes, overlap(boxBetween(drag.from.x, drag.from.y, drag.at.x, drag.at.y), plot)),
      );
    if (drag.mode === 'slide' && drag.at === drag.from)
      this.#apply(moveX(axes, drag.rangeAt(drag.at.x)));
  }

  zoom(factor: number, about: Point): void {
    const { plot, axes } = this.#host.arrange();
    if (axes) this.#apply(zoom(axes, axesAt(about, plot, axes, axes.zoomsY), factor, about));
  }

  pan(by: Point): void {
    const { axes } = this.#host.arrange();
    if (axes) this.#apply(pan(axes, ['x', 'y', 'y2'], by));
  }

  get #isYZoomed(): boolean {
    return this.#host.view.zoomed.y?.includes(null) === false;
  }

  /** Spans the plot along an axis that it will leave alone. */
  #boxOf({ from, at }: Drag, plot: Box): Box {
    const box = overlap(boxBetween(from.x, from.y, at.x, at.y), plot);
    const names = axesOfBox(box);
    const { left, right } = names.includes('x') || !names.includes('y') ? box : plot;
    const { top, bottom } = names.includes('y') ? box : plot;
    return { left, top, right, bottom };
  }

  #apply(ranges: Ranges): void {
    if (Object.keys(ranges).length === 0) return;
    this.#host.view.zoom(ranges);
    this.#host.handleViewChange();
  }
}
