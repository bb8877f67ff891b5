import { contains, type Point } from '../../core/plot/drawing.js';
import type { IntegralRange } from '../../core/plot/spectrum/integrals.js';
import { interactionEvent } from '../shared/events.js';
import type { PressKind } from '../shared/gestures.js';
import { AxisNavigator } from '../shared/plot/axis-navigator.js';
import type { NavigatorHost } from '../shared/plot/presenter.js';

export type IntegratedTag = HTMLElement & { integrals: IntegralRange[] };

/** With `drag-mode="integrate"`, a drag adds an integral and a click within one removes it. */
export class IntegratingNavigator extends AxisNavigator {
  readonly #host: NavigatorHost;
  readonly #tag: IntegratedTag;
  #span: { from: number; to: number } | undefined;

  constructor(host: NavigatorHost, tag: IntegratedTag) {
    super(host);
    this.#host = host;
    this.#tag = tag;
  }

  override press(point: Point, kind: PressKind): void {
    const integrates =
      kind === 'primary' &&
      this.#host.dragMode() === 'integrate' &&
      contains(this.#host.arrange().plot, point);
    this.#span = integrates ? { from: point.x, to: point.x } : undefined;
    if (!integrates) super.press(point, kind);
  }

  override drag(dx: number, dy: number): void {
    if (!this.#span) {
      super.drag(dx, dy);
      return;
    }
    this.#span.to += dx;
    const { plot } = this.#host.arrange();
    const [left, right] = this.#endsWithin(plot);
    this.#host.showSelection({ ...plot, left, right });
  }

  override release(isCancelled: boolean): void {
    const { plot, axes } = this.#host.arrange();
    if (!this.#span || !axes) {
      super.release(isCancelled);
      return;
    }
    const [left, right] = this.#endsWithin(plot);
    const [from, to] = axes.scales.x.between(left, right);
    this.#span = undefined;
    this.#host.showSelection(null);
    if (isCancelled) return;
    const present: IntegralRange[] = this.#tag.integrals;
    const next =
      left < right
        ? [...present, { from, to }]
        : present.filter((range) => from < range.from || from > range.to);
    if (next.length === present.length) return;
    this.#tag.integrals = next;
    this.#tag.dispatchEvent(interactionEvent('integralschange', this.#tag.integrals));
  }

  #endsWithin({ left, right }: { left: number; right: number }): number[] {
    const { from = left, to = left } = this.#span ?? {};
    return [from, to].map((x) => Math.min(Math.max(x, left), right)).sort((a, b) => a - b);
  }
}
