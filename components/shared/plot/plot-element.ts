import {
  html,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import type { Figure, Page } from '../../../core/plot/figure.js';
import type { AxisName, Range } from '../../../core/plot/series.js';
import { PlotView } from '../../../core/plot/view.js';
import type { Gpu } from '../../../core/runtime/device.js';
import { LabtagsError, toLabtagsError } from '../../../core/runtime/errors.js';
import type { Painter } from '../../../core/runtime/painter.js';
import { interactionEvent } from '../events.js';
import { Gestures } from '../gestures.js';
import { LabtagsElement } from '../labtags-element.js';
import { LatestJob } from '../latest-job.js';
import { boxOf, type PictureOptions } from '../picture.js';
import { styles } from '../styles.js';
import { SyncGroup } from '../sync-group.js';
import { iconButton, textButton } from '../toolbar.js';
import type { Presenter, PresenterHost } from './presenter.js';
import { readRange } from './read-range.js';
import { plotStyles } from './styles.js';

/** The `detail` of `viewchange`: what is now in view. */
export interface PlotViewDetail {
  xRange: Range | null;
  yRange: Range | null;
}

const TOOLBAR_INSET_PX = 8;
const connectedPlots = new Set<PlotElement>();

/**
 * What the 2D tags have in common: a figure to point at, zoom and export, and the view of it.
 *
 * @csspart legend-item - The button over each entry of the legend.
 * @csspart crosshair - The lines through the point under the pointer.
 *
 * @cssprop [--labtags-color-1] - The first series' colour, and so on up to `--labtags-color-8`.
 * @cssprop [--labtags-grid] - Grid lines.
 */
export abstract class PlotElement extends LabtagsElement {
  static override styles: CSSResultGroup = [styles, plotStyles];
  static override properties: PropertyDeclarations = {
    heading: { type: String, useDefault: true },
    legend: { type: String, useDefault: true },
    dragMode: { type: String, useDefault: true, attribute: 'drag-mode' },
  };

  /** A title above the plot. */
  declare heading: string;
  /** `auto` leaves out a legend that would only repeat an axis's title. */
  declare legend: 'auto' | 'show' | 'none';
  /** What a plain drag does. With Shift it does the other. */
  declare dragMode: 'pan' | 'zoom';

  /** @internal */
  protected readonly view = new PlotView();
  /** Makes the figure from the data and the attributes. @internal */
  protected readonly building = new LatestJob((error) => this.report(error));
  #presenter: Presenter | null = null;
  readonly #rangeErrors = new Map<AxisName, LabtagsError>();
  readonly #syncGroup = new SyncGroup<PlotElement>(this, connectedPlots);

  /** @internal */
  protected readonly gestures: Gestures = new Gestures({
    press: (point, kind) => this.#presenter?.navigator.press(point, kind),
    drag: (dx, dy) => this.#presenter?.navigator.drag(dx, dy),
    release: (isCancelled) => this.#presenter?.navigator.release(isCancelled),
    zoom: (factor, about) => this.#presenter?.navigator.zoom(factor, about),
    click: (point) => this.#presenter?.pick(point),
    doubleClick: () => this.resetView(),
    hover: (point) => this.#presenter?.hover(point),
    capturesScroll: () => this.captureScroll,
  });

  readonly #presenterHost: PresenterHost = {
    element: this,
    view: this.view,
    page: () => this.#page(),
    findPart: (selector) => this.findPart(selector),
    showTooltip: (content, point) => this.showTooltip(content, point),
    announce: (text) => this.announce(text),
    handleViewChange: () => this.#shareView(),
    peers: () => this.#syncGroup.peers.flatMap((peer) => peer.#presenter ?? []),
  };

  constructor() {
    super();
    this.heading = '';
    this.legend = 'auto';
    this.dragMode = 'pan';
  }

  get warnings(): readonly string[] {
    return this.#presenter?.figure.warnings ?? [];
  }

  /** Undoes the reader's zoom. If there is none, shows all of the data whatever ranges are set. */
  resetView(): void {
    this.view.reset();
    this.#shareView();
  }

  /** @internal */
  protected get hasContent(): boolean {
    return this.#presenter !== null;
  }

  /** @internal */
  protected get contentError(): LabtagsError | null {
    return this.building.error ?? [...this.#rangeErrors.values()].at(0) ?? null;
  }

  /** @internal */
  protected get description(): string {
    return this.#presenter?.figure.description ?? 'Empty plot';
  }

  /** @internal */
  protected contentIdle(): Promise<void> {
    return this.building.idle();
  }

  /** @internal */
  protected async createPainter(gpu: Gpu | null): Promise<Painter | null> {
    return (await this.#presenter?.createPainter(gpu)) ?? null;
  }

  /** @internal */
  protected override createBlob(options: PictureOptions): Promise<Blob> {
    const { type = '', scale = 1 } = options;
    const isText = /^(image\/svg|text\/csv)/.test(type);
    return isText && this.#presenter
      ? this.#presenter.write(type, scale)
      : super.createBlob(isText ? { scale } : options);
  }

  /** @internal */
  protected advanceAnimation(): boolean {
    return false;
  }

  /** @internal */
  protected handleKeyDown(event: KeyboardEvent): void {
    this.#presenter?.handleKey(event);
  }

  /** @internal */
  protected override renderOverlay(): TemplateResult {
    return html`<svg class="guides" aria-hidden="true"></svg>
      <div class="legend" role="group" aria-label="Legend"></div>`;
  }

  /** @internal */
  protected renderTools(): TemplateResult {
    return html`
      ${iconButton('reset', 'Reset view', () => this.resetView())}
      ${textButton('CSV', 'Save data as CSV', () => this.save({ type: 'text/csv' }, 'csv'))}
      ${textButton('SVG', 'Save as SVG', () => this.save({ type: 'image/svg+xml' }, 'svg'))}
    `;
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    if (changes.has('controls')) this.surface.viewChanged();
    if (changes.has('sync') && this.#followPeer()) this.#handleViewChange();
  }

  /** The presenter, and with it the painter and its buffers, stays from one figure to the next. @internal */
  protected present(
    figure: Figure<unknown>,
    create: (host: PresenterHost, figure: Figure<unknown>) => Presenter,
  ): void {
    const needsPainter = !this.#presenter || this.surface.error !== null;
    this.#presenter ??= create(this.#presenterHost, figure);
    this.#presenter.figure = figure;
    this.#followPeer();
    if (needsPainter) this.surface.contentChanged();
    else this.surface.viewChanged();
  }

  /** @internal */
  protected presentNothing(): void {
    this.#presenter?.withdraw();
    this.#presenter = null;
    this.surface.contentChanged();
  }

  /** @internal */
  protected rangeOf(axis: AxisName): Range | null {
    const wanted = this.view.isClosed(axis) ? (this.view.wanted(axis) as Range) : null;
    const range = this.#presenter?.figure.ranges()[axis] ?? wanted;
    return range && [range[0], range[1]];
  }

  /** @internal */
  protected setRange(axis: AxisName, given: unknown): void {
    const hadError = this.#rangeErrors.delete(axis);
    try {
      const range = readRange(given, axis);
      // A framework that echoes `viewchange` back must not start a loop, nor undo the way to reset.
      const isSame = String(range) === String(this.view.wanted(axis));
      if (hadError) this.report(null);
      if (isSame) return;
      this.view.fix(axis, range);
    } catch (thrown) {
      this.#rangeErrors.set(axis, toLabtagsError(thrown));
      this.report(toLabtagsError(thrown));
      return;
    }
    this.#shareView();
  }

  #page(): Page {
    const toolbar = this.findPart('.toolbar');
    const corner = toolbar
      ? {
          width: toolbar.offsetWidth + TOOLBAR_INSET_PX,
          height: toolbar.offsetHeight + TOOLBAR_INSET_PX,
        }
      : { width: 0, height: 0 };
    return { ...boxOf(this), pixelRatio: devicePixelRatio, theme: this.currentTheme, corner };
  }

  #followPeer(): boolean {
    const leader = this.#syncGroup.peers.find((peer) => peer.view.wanted('x'));
    if (leader) this.view.follow(leader.view);
    return leader !== undefined;
  }

  #shareView(): void {
    const { peers } = this.#syncGroup;
    for (const peer of peers) peer.view.follow(this.view);
    for (const plot of [this, ...peers]) plot.#handleViewChange();
  }

  #handleViewChange(): void {
    if (!this.#presenter) return;
    this.surface.viewChanged();
    const detail: PlotViewDetail = { xRange: this.rangeOf('x'), yRange: this.rangeOf('y') };
    this.dispatchEvent(interactionEvent('viewchange', detail));
  }
}
