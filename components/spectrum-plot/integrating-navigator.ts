import { contains, type Point } from '../../core/plot/drawing.js';
import type { Integral, IntegralRange } from '../../core/plot/spectrum/integrals.js';
import { translate } from '../../core/runtime/strings.js';
import { interactionEvent } from '../shared/events.js';
import type { PressKind } from '../shared/gestures.js';
import { AxisNavigator } from '../shared/plot/axis-navigator.js';
import type { NavigatorHost } from '../shared/plot/presenter.js';

export interface IntegratedTag extends EventTarget {
  get integrals(): Integral[];
  set integrals(ranges: IntegralRange[]);
  announce(text: string): void;
}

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
    const areas = this.#tag.integrals.map(({ relative }) => relative.toFixed(2));
    this.#tag.announce(`${translate('Integrals')}: ${areas.join(', ')}`);
    this.#tag.dispatchEvent(interactionEvent('integralschange', this.#tag.integrals));
  }

  /** One Enter begins a range and the next ends it, as a drag would. */
  enter(point: Point): void {
    if (this.#span) {
      this.#span.to = point.x;
      this.release(false);
    } else if (this.#host.dragMode() === 'integrate') {
      this.press(point, 'primary');
    }
  }

  #endsWithin({ left, right }: { left: number; right: number }): number[] {
    const { from = left, to = left } = this.#span ?? {};
    return [from, to].map((x) => Math.min(Math.max(x, left), right)).sort((a, b) => a - b);
  }
}
