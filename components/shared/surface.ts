import type { ReactiveController, ReactiveElement } from 'lit';
import { acquireGpu, onDeviceLost, type Gpu } from '../../core/runtime/device.js';
import { toLabtagsError, type LabtagsError } from '../../core/runtime/errors.js';
import {
  cancelFrame,
  requestFrame,
  type FrameContext,
} from '../../core/runtime/frame-scheduler.js';
import type { Backend, Painter, Theme } from '../../core/runtime/painter.js';
import { CanvasBinding } from './canvas-binding.js';
import { LatestJob } from './latest-job.js';
import { Viewport, type CanvasSize } from './viewport.js';

/** Where a full frame takes longer than this, a moving view is drawn as drafts. */
const SMOOTH_FRAME_MS = 22;
/** How long a view must rest after a draft before it is drawn in full. */
const SETTLE_MS = 160;

export interface SurfaceClient {
  /** The element that holds the canvas and gives it its size. */
  stage(): HTMLElement | null;
  theme(): Theme;
  /** Null if there is nothing to draw. */
  createPainter(gpu: Gpu | null): Promise<Painter | null>;
  /** Called before each frame. Returns true if it moved the view and will again. */
  animate(): boolean;
  handleSeen(): void;
  handleError(error: LabtagsError): void;
}

/** Keeps a tag's canvas up to date, drawing only when the tag is visible and something changed. */
export class Surface implements ReactiveController {
  backend: Backend | null = null;

  readonly #host: ReactiveElement;
  readonly #client: SurfaceClient;
  readonly #preparation = new LatestJob((error) => this.#handlePrepared(error));
  #viewport: Viewport | undefined;
  #stopWatchingDevice: (() => void) | undefined;
  #binding: CanvasBinding | undefined;
  #painter: Painter | null = null;
  #needsPainter = true;
  #size: CanvasSize = { width: 0, height: 0, pixelRatio: 1 };
  #paintedTheme = '';
  #wanted: 'nothing' | 'motion' | 'full' = 'nothing';
  #showsDraft = false;
  #fullFrameMs = Infinity;
  #settleTimer: ReturnType<typeof setTimeout> | undefined;
  #lastFrame = Promise.resolve();
  readonly #waiters: (() => void)[] = [];

  constructor(host: ReactiveElement, client: SurfaceClient) {
    this.#host = host;
    this.#client = client;
    host.addController(this);
  }

  get isVisible(): boolean {
    return this.#viewport?.isVisible ?? false;
  }

  get error(): LabtagsError | null {
    return this.#preparation.error;
  }

  hostConnected(): void {
    void this.#findBackend();
    this.#watch();
  }

  hostUpdated(): void {
    this.#watch();
  }

  hostDisconnected(): void {
    // A tag that is only being moved is back before this runs.
    queueMicrotask(() => {
      if (this.#host.isConnected) return;
      this.#viewport?.stop();
      this.#stopWatchingDevice?.();
      this.#viewport = undefined;
      this.#release();
    });
  }

  contentChanged(): void {
    this.#preparation.abort();
    this.#needsPainter = true;
    this.#schedule();
  }

  viewChanged(): void {
    this.#want('motion');
  }

  /** Looks for a change of size or theme. */
  readonly refresh = (): void => {
    if (!this.#viewport) return;
    const size = this.#viewport.measure();
    if (size.width !== this.#size.width || size.height !== this.#size.height) this.#want('motion');
    this.#size = size;
    if (this.#painter && JSON.stringify(this.#client.theme()) !== this.#paintedTheme)
      this.#want('full');
    if (this.isVisible) this.#client.handleSeen();
    this.#schedule();
  };

  /** Catches up with the page's layout, without waiting for the observers' own time. */
  async catchUp(): Promise<void> {
    if (!this.#host.isConnected) return;
    await Promise.all([this.#findBackend(), this.#viewport?.refreshVisibility()]);
    this.refresh();
  }

  /** Resolves once a full frame of the present state is on the canvas, or at once if none can be. */
  async finished(): Promise<void> {
    if (this.#showsDraft) this.#want('full');
    await new Promise<void>((resolve) => {
      this.#waiters.push(resolve);
      this.#schedule();
    });
    await this.#lastFrame;
    // The device may have been lost under that frame.
    if (this.#preparation.isRunning) await this.finished();
  }

  async #findBackend(): Promise<void> {
    this.backend = (await acquireGpu()) ? 'webgpu' : 'canvas2d';
  }

  #watch(): void {
    const stage = this.#client.stage();
    if (this.#viewport || !stage || !this.#host.isConnected) return;
    this.#viewport = new Viewport(stage, this.refresh);
    this.#stopWatchingDevice = onDeviceLost(() => {
      void this.#findBackend();
      this.#release();
    });
  }

  #release(): void {
    clearTimeout(this.#settleTimer);
    this.#setPainter(null);
    this.contentChanged();
  }

  #setPainter(painter: Painter | null): void {
    this.#painter?.dispose();
    this.#painter = painter;
    if (painter) return;
    this.#binding?.clear();
    this.#binding?.canvas.classList.remove('painted');
  }

  #want(quality: 'motion' | 'full'): void {
    clearTimeout(this.#settleTimer);
    if (this.#wanted !== 'full') this.#wanted = quality;
    this.#schedule();
  }

  /** Takes the next step towards an up-to-date canvas, or tells those waiting that there is none. */
  #schedule(): void {
    const canDraw = this.isVisible && this.#size.width > 0 && this.#size.height > 0;
    if (canDraw && this.#needsPainter) {
      this.#needsPainter = false;
      void this.#preparation.start((signal) => this.#prepare(signal));
    }
    if (canDraw && this.#preparation.isRunning) return;
    if (canDraw && this.#painter && this.#wanted !== 'nothing') {
      requestFrame(this.#paint);
      return;
    }
    cancelFrame(this.#paint);
    this.#releaseWaiters();
  }

  #releaseWaiters(): void {
    for (const resolve of this.#waiters.splice(0)) resolve();
  }

  async #prepare(signal: AbortSignal): Promise<void> {
    const gpu = await acquireGpu();
    signal.throwIfAborted();
    const painter = await this.#client.createPainter(gpu);
    if (signal.aborted) {
      painter?.dispose();
      return;
    }
    if (this.#binding?.gpu !== gpu) {
      this.#binding = new CanvasBinding(gpu);
      this.#binding.canvas.part.add('canvas');
      this.#client.stage()?.replaceChildren(this.#binding.canvas);
    }
    this.#setPainter(painter);
  }

  #handlePrepared(error: LabtagsError | null): void {
    if (error) {
      this.#setPainter(null);
      this.#client.handleError(error);
    }
    this.#want('full');
  }

  readonly #handlePaintFailure = (thrown: unknown): void => {
    this.#preparation.error = toLabtagsError(thrown, 'graphics');
    this.#handlePrepared(this.#preparation.error);
  };

  readonly #paint = (context: FrameContext): void => {
    const [painter, binding] = [this.#painter, this.#binding];
    if (!painter || !binding || this.#preparation.isRunning) return;
    const isAnimating = this.#client.animate();
    const isDraft =
      painter.hasDrafts !== false &&
      this.#wanted === 'motion' &&
      this.#waiters.length === 0 &&
      this.#fullFrameMs > SMOOTH_FRAME_MS;
    const theme = this.#client.theme();
    const startTime = performance.now();
    const painted = binding
      .paint(painter, { ...this.#size, theme, isDraft }, context)
      .catch(this.#handlePaintFailure);
    binding.canvas.classList.add('painted');
    this.#paintedTheme = JSON.stringify(theme);
    this.#showsDraft = isDraft;
    this.#wanted = isAnimating ? 'motion' : 'nothing';

    const frame = painted.then(() => {
      if (!isDraft) this.#fullFrameMs = performance.now() - startTime;
      if (!isDraft || frame !== this.#lastFrame || this.#wanted !== 'nothing') return;
      this.#settleTimer = setTimeout(() => this.#want('full'), SETTLE_MS);
    });
    this.#lastFrame = frame;
    this.#releaseWaiters();
    this.#schedule();
  };
}
