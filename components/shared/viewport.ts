import { MAX_CANVAS_SIDE_PX } from '../../core/runtime/limits.js';

/** A frame that the browser has stopped rendering never reports, and nothing may hang on it. */
const VISIBILITY_TIMEOUT_MS = 3000;
/** Starts drawing just before a tag scrolls in. */
const LOOK_AHEAD = '100px';

export interface CanvasSize {
  width: number;
  height: number;
  pixelRatio: number;
}

/** The device pixels for a box, at a lower ratio if a side would pass the limit. */
export function canvasSizeFor(
  cssWidth: number,
  cssHeight: number,
  wantedRatio: number,
): CanvasSize {
  const pixelRatio = Math.min(wantedRatio, MAX_CANVAS_SIDE_PX / Math.max(cssWidth, cssHeight));
  return {
    width: Math.round(cssWidth * pixelRatio),
    height: Math.round(cssHeight * pixelRatio),
    pixelRatio,
  };
}

/** Watches whether an element can be seen and how many pixels it has, until stopped. */
export class Viewport {
  readonly #element: HTMLElement;
  readonly #onChange: () => void;
  readonly #resizes: ResizeObserver;
  readonly #intersections: IntersectionObserver;
  #resolution: MediaQueryList | undefined;
  #intersects = false;
  readonly #reportWaiters: (() => void)[] = [];

  constructor(element: HTMLElement, onChange: () => void) {
    this.#element = element;
    this.#onChange = onChange;
    this.#resizes = new ResizeObserver(onChange);
    this.#intersections = new IntersectionObserver(this.#handleIntersection, {
      rootMargin: LOOK_AHEAD,
    });
    this.#resizes.observe(element);
    this.#intersections.observe(element);
    this.#watchResolution();
    document.addEventListener('visibilitychange', onChange);
  }

  get isVisible(): boolean {
    return this.#intersects && !document.hidden;
  }

  /** Forces layout. Zero while the element is not displayed. */
  measure(): CanvasSize {
    if (this.#element.clientWidth === 0)
      return { width: 0, height: 0, pixelRatio: devicePixelRatio };
    const { width, height } = getComputedStyle(this.#element);
    return canvasSizeFor(parseFloat(width), parseFloat(height), devicePixelRatio);
  }

  /** Waits for a report on the present layout, for an element that may just have come into view. */
  async refreshVisibility(): Promise<void> {
    if (this.#intersects || document.hidden || this.#element.clientWidth === 0) return;
    this.#intersections.unobserve(this.#element);
    this.#intersections.observe(this.#element);
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => {
      this.#reportWaiters.push(resolve);
      timer = setTimeout(resolve, VISIBILITY_TIMEOUT_MS);
    });
    clearTimeout(timer);
  }

  stop(): void {
    this.#resizes.disconnect();
    this.#intersections.disconnect();
    this.#resolution?.removeEventListener('change', this.#handleResolution);
    document.removeEventListener('visibilitychange', this.#onChange);
    this.#releaseWaiters();
  }

  #releaseWaiters(): void {
    for (const resolve of this.#reportWaiters.splice(0)) resolve();
  }

  #watchResolution(): void {
    this.#resolution?.removeEventListener('change', this.#handleResolution);
    this.#resolution = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    this.#resolution.addEventListener('change', this.#handleResolution);
  }

  readonly #handleResolution = (): void => {
    this.#watchResolution();
    this.#onChange();
  };

  readonly #handleIntersection = (entries: IntersectionObserverEntry[]): void => {
    this.#intersects = entries[entries.length - 1].isIntersecting;
    this.#onChange();
    this.#releaseWaiters();
  };
}
