import type { Point } from '../../core/plot/drawing.js';

/** A press that moves less than this is a click. */
const CLICK_SLOP_PX = 4;
const ZOOM_PER_WHEEL_PX = 0.0015;
/** A touchpad's pinch arrives as small wheel steps with Ctrl held. */
const ZOOM_PER_PINCH_PX = 0.01;
const LARGEST_PINCH_STEP_PX = 30;
const PIXELS_PER_DELTA_MODE = [1, 16, 400];

/** Here it is in the stage's own CSS pixels from its top left, whatever scale the page has put on it. */
export type { Point };

export type PressKind = 'primary' | 'secondary' | 'pinch';

export interface GestureHandlers {
  /** A pointer went down: with the main button, another button or a modifier key, or as a second finger. */
  press?(point: Point, kind: PressKind): void;
  /** `isSecondary` is a drag with another button, a modifier key or two fingers. */
  drag(dx: number, dy: number, isSecondary: boolean): void;
  release?(isCancelled: boolean): void;
  zoom(factor: number, about: Point): void;
  twist?(degrees: number): void;
  click(point: Point): void;
  doubleClick(point: Point): void;
  /** Null when the pointer leaves or starts to drag. */
  hover(point: Point | null): void;
  /** Whether a plain wheel is ours even without focus. */
  capturesScroll(): boolean;
}

const isSecondary = (event: PointerEvent): boolean =>
  event.buttons > 1 || event.shiftKey || event.ctrlKey || event.metaKey;

function locate(event: MouseEvent, stage: HTMLElement): Point {
  const box = stage.getBoundingClientRect();
  return {
    x: ((event.clientX - box.left) * stage.clientWidth) / box.width,
    y: ((event.clientY - box.top) * stage.clientHeight) / box.height,
  };
}

/** Turns mouse, touch and wheel events into gestures. Give it to `addEventListener` or a template. */
export class Gestures implements EventListenerObject {
  readonly #handlers: GestureHandlers;
  readonly #pointers = new Map<number, Point>();
  #pressedAt: Point = { x: 0, y: 0 };
  #hasDragged = false;

  constructor(handlers: GestureHandlers) {
    this.#handlers = handlers;
  }

  handleEvent(event: Event): void {
    const stage = event.currentTarget as HTMLElement;
    const point = locate(event as MouseEvent, stage);
    switch (event.type) {
      case 'pointerdown':
        this.#handlePress(event as PointerEvent, stage, point);
        break;
      case 'pointermove':
        this.#handleMove(event as PointerEvent, point);
        break;
      case 'pointerup':
      case 'pointercancel':
        this.#handleRelease(event as PointerEvent, point);
        break;
      case 'pointerleave':
        // A finger leaves as soon as it lifts, which would take away the label of what it tapped.
        if ((event as PointerEvent).pointerType !== 'touch') this.#handlers.hover(null);
        break;
      case 'dblclick':
        this.#handlers.doubleClick(point);
        break;
      case 'wheel':
        this.#handleWheel(event as WheelEvent, stage, point);
        break;
      case 'contextmenu':
        // The right button drags.
        event.preventDefault();
        break;
    }
  }

  #handlePress(event: PointerEvent, stage: HTMLElement, point: Point): void {
    if (event.isPrimary) this.#pointers.clear();
    this.#pointers.set(event.pointerId, point);
    this.#pressedAt = point;
    this.#hasDragged = this.#pointers.size > 1;
    const kind = isSecondary(event) ? 'secondary' : 'primary';
    this.#handlers.press?.(point, this.#pointers.size > 1 ? 'pinch' : kind);
    // Capturing a pointer that a script made up throws.
    if (event.isTrusted) stage.setPointerCapture(event.pointerId);
  }

  #handleMove(event: PointerEvent, point: Point): void {
    const previous = this.#pointers.get(event.pointerId);
    if (!previous) {
      this.#handlers.hover(point);
      return;
    }
    this.#hasDragged ||=
      Math.hypot(point.x - this.#pressedAt.x, point.y - this.#pressedAt.y) > CLICK_SLOP_PX;
    if (!this.#hasDragged) return;
    this.#handlers.hover(null);
    this.#pointers.set(event.pointerId, point);

    const other = [...this.#pointers.values()].find((pointer) => pointer !== point);
    if (other) {
      this.#handlePinch(previous, point, other);
    } else {
      this.#handlers.drag(point.x - previous.x, point.y - previous.y, isSecondary(event));
    }
  }

  #handlePinch(from: Point, to: Point, pivot: Point): void {
    const [before, after] = [from, to].map(({ x, y }) => ({
      spread: Math.max(Math.hypot(x - pivot.x, y - pivot.y), 1),
      degrees: (Math.atan2(y - pivot.y, x - pivot.x) * 180) / Math.PI,
    }));
    this.#handlers.drag((to.x - from.x) / 2, (to.y - from.y) / 2, true);
    this.#handlers.zoom(after.spread / before.spread, {
      x: (to.x + pivot.x) / 2,
      y: (to.y + pivot.y) / 2,
    });
    this.#handlers.twist?.(after.degrees - before.degrees);
  }

  #handleRelease(event: PointerEvent, point: Point): void {
    const wasPressed = this.#pointers.delete(event.pointerId);
    const isClick =
      wasPressed && event.type === 'pointerup' && event.button === 0 && !this.#hasDragged;
    if (wasPressed) this.#handlers.release?.(event.type === 'pointercancel');
    if (isClick) this.#handlers.click(point);
  }

  #handleWheel(event: WheelEvent, stage: HTMLElement, point: Point): void {
    const isFocused = (stage.getRootNode() as ShadowRoot).activeElement !== null;
    if (!event.ctrlKey && !event.metaKey && !isFocused && !this.#handlers.capturesScroll()) return;
    event.preventDefault();
    const pixels = event.deltaY * PIXELS_PER_DELTA_MODE[event.deltaMode];
    const isPinch = event.ctrlKey && Math.abs(pixels) <= LARGEST_PINCH_STEP_PX;
    this.#handlers.zoom(
      Math.exp(-pixels * (isPinch ? ZOOM_PER_PINCH_PX : ZOOM_PER_WHEEL_PX)),
      point,
    );
  }
}
