import { boxBetween, outlineOf, widthOf, type Point } from '../../core/plot/drawing.js';
import {
  keepInside,
  mapShares,
  minimaOf,
  rangesOf,
  sharesAt,
  sideOf,
  SMALLEST_SIDE,
  type Shares,
} from '../../core/plot/ternary/triangle.js';
import type { PressKind } from '../shared/gestures.js';
import type { Navigator, NavigatorHost } from '../shared/plot/presenter.js';

/** Moves the triangle in view about within the whole one. */
export class TriangleNavigator implements Navigator {
  readonly #host: NavigatorHost;
  #box: { from: Point; to: Point } | undefined;

  constructor(host: NavigatorHost) {
    this.#host = host;
  }

  press(point: Point, kind: PressKind): void {
    const wantsBox =
      kind !== 'pinch' && (kind === 'secondary') !== (this.#host.dragMode() === 'zoom');
    this.#box = wantsBox ? { from: point, to: point } : undefined;
  }

  drag(dx: number, dy: number): void {
    if (!this.#box) {
      this.pan({ x: dx, y: dy });
      return;
    }
    const { from, to } = this.#box;
    this.#box.to = { x: to.x + dx, y: to.y + dy };
    this.#host.showSelection(boxBetween(from.x, from.y, to.x + dx, to.y + dy));
  }

  /** Zooms to the smallest triangle that holds the box. */
  release(isCancelled: boolean): void {
    const box = this.#box;
    this.#box = undefined;
    this.#host.showSelection(null);
    if (!box || box.from === box.to || isCancelled) return;
    const outline = outlineOf(boxBetween(box.from.x, box.from.y, box.to.x, box.to.y));
    const corners = [0, 2, 4, 6].map((at) =>
      this.#sharesAt({ x: outline[at], y: outline[at + 1] }),
    );
    this.#show(
      mapShares((component) =>
        Math.max(Math.min(...corners.map((shares) => shares[component])), 0),
      ),
    );
  }

  zoom(factor: number, about: Point): void {
    const minima = minimaOf(this.#host.view);
    const pivot = this.#sharesAt(about);
    const allowed = Math.min(factor, sideOf(minima) / SMALLEST_SIDE);
    this.#show(
      mapShares((component) => pivot[component] - (pivot[component] - minima[component]) / allowed),
    );
  }

  pan(by: Point): void {
    const minima = minimaOf(this.#host.view);
    const [from, to] = [this.#sharesAt({ x: 0, y: 0 }), this.#sharesAt(by)];
    this.#show(mapShares((component) => minima[component] + from[component] - to[component]));
  }

  #sharesAt({ x, y }: Point): Shares {
    const { plot } = this.#host.arrange();
    const minima = minimaOf(this.#host.view);
    const ranges = rangesOf(minima);
    const scale = sideOf(minima) / widthOf(plot);
    return sharesAt([
      ranges.x[0] + scale * (x - plot.left),
      ranges.y[0] + scale * (plot.bottom - y),
    ]);
  }

  #show(wanted: Shares): void {
    const { view } = this.#host;
    const before = String(minimaOf(view));
    view.zoom(rangesOf(keepInside(wanted)));
    if (String(minimaOf(view)) !== before) this.#host.handleViewChange();
  }
}
