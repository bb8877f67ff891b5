import {
  html,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import type { ReadOptions, Source } from '../../../core/io/source.js';
import type { Figure, Page, PointDetail, Sheet } from '../../../core/plot/figure.js';
import type { AxisName, Range } from '../../../core/plot/series.js';
import { PlotView } from '../../../core/plot/view.js';
import { acquireGpu, type Gpu } from '../../../core/runtime/device.js';
import { toLabtagsError, type LabtagsError } from '../../../core/runtime/errors.js';
import type { Painter } from '../../../core/runtime/painter.js';
import { stage, type ProgressOptions } from '../../../core/runtime/progress.js';
import { translate } from '../../../core/runtime/strings.js';
import { interactionEvent, type LabtagsEventMap } from '../events.js';
import { Gestures } from '../gestures.js';
import { LabtagsElement } from '../labtags-element.js';
import { LatestJob } from '../latest-job.js';
import type { LoadProgress } from '../loader.js';
import { boxOf, type PictureOptions } from '../picture.js';
import { styles } from '../styles.js';
import { SyncGroup } from '../sync-group.js';
import type { Toolbar } from '../toolbar.js';
import type { Navigator, NavigatorHost, Presenter, PresenterHost } from './presenter.js';
import { readRange } from './read-range.js';
import { plotStyles } from './styles.js';

/** The `detail` of `viewchange`: what is now in view. */
export interface PlotViewDetail {
  xRange: Range | null;
  yRange: Range | null;
}

export interface PlotEventMap<Detail = PointDetail, View = PlotViewDetail> extends LabtagsEventMap {
  pick: CustomEvent<Detail | null>;
  hover: CustomEvent<Detail | null>;
  viewchange: CustomEvent<View>;
}

/** Null leaves that end to the data. */
export type GivenRange = readonly (number | string | Date | null)[] | null | undefined;

/** A figure of some content, made for the tag's attributes as they were. */
export interface PlotModel<Content> {
  readonly content: Content;
  readonly figure: Figure<unknown>;
  /** Called as it takes the place of the last one. */
  takeOver?(previous: PlotModel<Content> | null): void;
  /** In place of the usual buttons for export. */
  renderTools?(toolbar: Toolbar): unknown[];
  /** Any export of its own. */
  write?(options: PictureOptions): Promise<Sheet | Blob | undefined>;
}

export interface ModelRequest<Content, Model, Tag> {
  content: Content;
  tag: Tag;
  view: PlotView;
  previous: Model | null;
  progress: ProgressOptions;
}

/** The part of a tag that loads on first use. */
export interface PlotEngine<Content, Model, Tag> {
  Presenter: typeof Presenter;
  rehearse(gpu: Gpu): void;
  createNavigator(navigation: NavigatorHost, host: PresenterHost): Navigator;
  createModel(request: ModelRequest<Content, Model, Tag>): Promise<Model>;
}

const READING_SHARE = 0.8;
/** Changing these calls for no new figure. */
const PASSIVE_PROPERTIES: PropertyKey[] = [
  'alt',
  'theme',
  'sync',
  'controls',
  'captureScroll',
  'dragMode',
];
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
export abstract class PlotElement<
  Content = unknown,
  Model extends PlotModel<Content> = PlotModel<Content>,
> extends LabtagsElement {
  static override styles: CSSResultGroup = [styles, plotStyles];
  static override properties: PropertyDeclarations = {
    heading: { type: String, useDefault: true },
    legend: { type: String, useDefault: true },
    dragMode: { type: String, useDefault: true },
  };

  /** A title above the plot. */
  declare heading: string;
  /** `auto` leaves out a legend that would only repeat an axis's title. */
  declare legend: 'auto' | 'show' | 'none';
  /** What a plain drag does. With Shift it zooms, or in `zoom` mode pans. `integrate` is for spectra. */
  declare dragMode: 'pan' | 'zoom' | 'integrate';

  /** @internal */
  protected readonly view = new PlotView();
  /** What the tag shows or is about to. @internal */
  protected content: Content | null = null;
  /** Lags behind `content` while the next one is being built. @internal */
  protected model: Model | null = null;
  #engine: PlotEngine<Content, Model, this> | undefined;
  /** Set while a build is part of a load. */
  #onBuildProgress: LoadProgress['onProgress'] | undefined;
  readonly #building = new LatestJob((error) => this.report(error));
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

    handleViewChange: () => this.shareView(),
    redraw: () => this.surface.viewChanged(),
    peers: () => this.#peers.flatMap((peer) => peer.#presenter ?? []),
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
    this.shareView();
  }

  /** @internal */
  protected abstract importEngine(): Promise<PlotEngine<Content, Model, this>>;
  /** @internal */
  protected abstract read(source: Source, options: ReadOptions): Promise<Content>;

  /** @internal */
  protected replaceContent(content: Content | null): void {
    if (content) {
      void this.loader.replace((progress) => this.#show(content, progress));
    } else {
      // A framework that changes over to `src` may unset the old content after it has set that.
      if (!(this.loader.followsMarkup && this.loader.isLoading)) this.loader.cancel();
      this.clear();
    }
  }

  /** @internal */
  protected async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    const { signal, onProgress } = options;
    const reading = { ...options, onProgress: stage(onProgress, 0, READING_SHARE) };
    const [content] = await Promise.all([this.read(source, reading), this.#loadEngine()]);
    signal.throwIfAborted();
    this.view.zoomed = {};
    this.view.toggled.clear();
    await this.#show(content, { signal, onProgress: stage(onProgress, READING_SHARE, 1) });
    onProgress(1);
  }

  /** @internal */
  protected clear(): void {
    this.#building.abort();
    this.content = null;
    this.#present(null);
  }

  /** @internal */
  protected get viewDetail(): unknown {
    return { xRange: this.rangeOf('x'), yRange: this.rangeOf('y') };
  }

  /** @internal */
  protected get hasContent(): boolean {
    return this.#presenter !== null;
  }

  /** @internal */
  protected get contentError(): LabtagsError | null {
    return this.#building.error ?? [...this.#rangeErrors.values()].at(0) ?? null;
  }

  /** @internal */
  protected get description(): string[] {
    return this.#presenter?.description ?? [translate('Empty plot')];
  }

  /** @internal */
  protected contentIdle(): Promise<void> {
    return this.#building.idle();
  }

  /** @internal */
  protected async createPainter(gpu: Gpu | null): Promise<Painter | null> {
    return (await this.#presenter?.createPainter(gpu)) ?? null;
  }

  /** @internal */
  protected override async createBlob(options: PictureOptions): Promise<Blob> {
    const { type = '', scale = 1 } = options;
    if (!/^(image\/svg|text\/csv|chemical)/.test(type)) return super.createBlob(options);
    if (!this.#presenter) return super.createBlob({ scale });
    return this.#presenter.write(type, scale, await this.model?.write?.(options));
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
      <div class="legend" role="group" aria-label=${translate('Legend')}></div>`;
  }

  /** @internal */
  protected renderTools(toolbar: Toolbar): unknown[] {
    return this.model?.renderTools?.(toolbar) ?? toolbar.exportButtons();
  }

  protected override willUpdate(changes: PropertyValues): void {
    if ([...changes.keys()].some((name) => !PASSIVE_PROPERTIES.includes(name))) this.#build();
  }

  protected override updated(changes: PropertyValues): void {
    super.updated(changes);
    if (this.controls || changes.has('controls')) this.#presenter?.fitToolbar();
    if (changes.has('sync') && this.#followPeer()) this.#handleViewChange();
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
    this.shareView();
  }

  async #loadEngine(): Promise<PlotEngine<Content, Model, this>> {
    const device = acquireGpu();
    const engine = (this.#engine ??= await this.importEngine());
    void device.then((gpu) => gpu && this.surface.isVisible && engine.rehearse(gpu));
    return engine;
  }

  async #show(content: Content, { signal, onProgress }: LoadProgress): Promise<void> {
    const previous = this.content;
    this.content = content;
    this.#onBuildProgress = onProgress;
    this.#build();
    const giveUp = (): void => {
      this.#building.abort();
      this.content = previous;
    };
    signal.addEventListener('abort', giveUp);
    await this.#building.idle();
    signal.removeEventListener('abort', giveUp);
    if (this.#onBuildProgress === onProgress) this.#onBuildProgress = undefined;
  }

  #build(): void {
    const { content, view } = this;
    if (!content) return;
    void this.#building.start(async (signal) => {
      try {
        const engine = await this.#loadEngine();
        signal.throwIfAborted();
        const progress = { signal, onProgress: this.#onBuildProgress };
        const model = await engine.createModel({
          content,
          tag: this,
          view,
          previous: this.model,
          progress,
        });
        signal.throwIfAborted();
        model.takeOver?.(this.model);
        this.#present(model);
      } catch (thrown) {
        // Bad attributes keep the last good picture of this data, but not of other data.
        if (!signal.aborted && this.model?.content !== content) this.#present(null);
        throw thrown;
      }
    });
  }

  /** The presenter, and with it the painter and its buffers, stays from one figure to the next. */
  #present(model: Model | null): void {
    const keepsPainter = model && this.#presenter && !this.surface.error;
    this.model = model;
    if (model && this.#engine) {
      this.#presenter ??= new this.#engine.Presenter(
        this.#presenterHost,
        model.figure,
        this.#engine,
      );
      this.#presenter.figure = model.figure;
      this.#followPeer();
    } else {
      this.#presenter?.withdraw();
      this.#presenter = null;
    }
    if (keepsPainter) this.surface.viewChanged();
    else this.surface.contentChanged();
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

  get #peers(): PlotElement[] {
    return this.#syncGroup.peers.filter((peer) => peer.view.isPlane === this.view.isPlane);
  }

  #followPeer(): boolean {
    const leader = this.#peers.find((peer) => peer.view.wanted('x'));
    if (leader) this.view.follow(leader.view);
    return leader !== undefined;
  }

  /** Tells listeners, and tags that share the view, that it has changed. @internal */
  protected shareView(): void {
    const peers = this.#peers;
    for (const peer of peers) peer.view.follow(this.view);
    for (const plot of [this, ...peers]) plot.#handleViewChange();
  }

  #handleViewChange(): void {
    if (!this.#presenter) return;
    this.surface.viewChanged();
    this.dispatchEvent(interactionEvent('viewchange', this.viewDetail));
  }
}
