import {
  html,
  LitElement,
  nothing,
  type CSSResultGroup,
  type PropertyDeclarations,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Gpu } from '../../core/runtime/device.js';
import { messageOf, type LabtagsError } from '../../core/runtime/errors.js';
import type { Backend, Painter, Theme } from '../../core/runtime/painter.js';
import type { Phrase } from '../../core/runtime/phrases.js';
import { translate } from '../../core/runtime/strings.js';
import { errorEvent, progressEvent } from './events.js';
import { followStrings } from './follow-strings.js';
import type { Gestures, Point } from './gestures.js';
import { Loader, type LoadProgress } from './loader.js';
import type { PictureOptions } from './picture.js';
import { styles } from './styles.js';
import { Surface } from './surface.js';
import { readTheme } from './theme.js';
import type { Toolbar } from './toolbar.js';
import { placeTooltip } from './tooltip.js';

const CROSS_ICON = 'M4 4l8 8M12 4l-8 8';

export type Status = 'empty' | 'loading' | 'ready' | 'error';

/**
 * What every tag has in common: loading, status, errors, the canvas, the theme and the toolbar.
 *
 * @fires {Event} load - A file was read and is ready to draw. Does not bubble.
 * @fires {LabtagsErrorEvent} error - A file or an attribute was refused. Does not bubble.
 * @fires {LabtagsProgressEvent} progress - A load advanced. Does not bubble.
 *
 * @csspart canvas - The picture.
 * @csspart toolbar - The bar that `controls` adds.
 * @csspart button - Each button.
 * @csspart menu - Each menu of the toolbar.
 * @csspart tooltip - The label under the pointer.
 * @csspart progress - The progress bar and its cancel button.
 * @csspart error - The error message.
 *
 * @cssprop [--labtags-background=Canvas] - Behind the picture; may be `transparent`.
 * @cssprop [--labtags-text=CanvasText] - Text and icons.
 * @cssprop [--labtags-panel=Canvas] - Behind the toolbar, tooltip and messages.
 * @cssprop [--labtags-accent=#3b7ddd] - The progress bar and the focus ring.
 * @cssprop [--labtags-error=#d6453d] - The edge of an error message.
 * @cssprop [--labtags-font=13px/1.35 system-ui, sans-serif] - A `font` shorthand.
 */
export abstract class LabtagsElement extends LitElement {
  static override styles: CSSResultGroup = styles;
  static override shadowRootOptions = { ...LitElement.shadowRootOptions, delegatesFocus: true };
  static override properties: PropertyDeclarations = {
    src: { type: String, noAccessor: true },
    format: { type: String, noAccessor: true },
    alt: { type: String },
    theme: { type: String, useDefault: true },
    sync: { type: String, useDefault: true },
    controls: { type: Boolean },
    captureScroll: { type: Boolean },
  };

  /** What a screen reader calls the picture, before the tag's own description of it. */
  declare alt?: string | null;
  /** `auto` follows the page's `color-scheme`. */
  declare theme: 'auto' | 'light' | 'dark';
  /** Tags with the same name here share their view. */
  declare sync: string;
  /** Adds a toolbar, and takes dropped files. */
  declare controls: boolean;
  /** Takes the wheel and vertical swipes even without focus, so the page does not scroll. */
  declare captureScroll: boolean;

  #src = '';
  #format = '';
  #isDropTarget = false;
  #announcement = '';
  #toolbar: Toolbar | undefined;
  #toolbarLoad: Promise<void> | undefined;

  /** @internal */
  readonly surface: Surface = new Surface(this, {
    stage: () => this.stage,
    theme: () => this.currentTheme,
    createPainter: (gpu) => this.createPainter(gpu),
    animate: () => this.advanceAnimation(),
    handleSeen: () => this.loader.startIfDue(),
    handleError: (error) => this.report(error),
  });

  /** @internal */
  readonly loader: Loader = new Loader(this, {
    markup: () => ({
      src: this.#src.trim(),
      format: this.#format,
      standIn: this.standIn?.() ?? null,
    }),
    isWatched: () => this.surface.isVisible || this.onload !== null,
    open: (source, options) => this.open(source, options),
    clear: () => this.clear(),
    handleChange: () => this.report(null),
    handleProgress: (fraction) => {
      this.requestUpdate();
      this.dispatchEvent(progressEvent(fraction));
    },
    handleEnd: (error) => {
      this.report(error);
      if (!this.error) this.dispatchEvent(new Event('load'));
    },
  });

  constructor() {
    super();
    this.theme = 'auto';
    this.sync = '';
    this.controls = false;
    this.captureScroll = false;
    followStrings(this);
  }

  /**
   * The file's URL, or a database entry such as `rcsb:1ubq`. It is fetched once the tag nears the
   * screen, or a script waits on it by `renderComplete`, `status` or a `load` listener.
   */
  get src(): string {
    return this.#src;
  }

  set src(value: string | URL | null | undefined) {
    const src = String(value ?? '');
    const isShown = this.loader.followsMarkup && !this.loader.error;
    if (src === this.#src && (isShown || src === '')) return;
    this.#src = src;
    this.loader.markupChanged();
  }

  /** The file's format, where its content and name should not decide. */
  get format(): string {
    return this.#format;
  }

  set format(value: string | null | undefined) {
    if ((value ?? '') === this.#format) return;
    this.#format = value ?? '';
    if (this.loader.followsMarkup) this.loader.markupChanged();
  }

  /** Also written to the `status` attribute. */
  get status(): Status {
    this.loader.demand();
    return this.#status;
  }

  get #status(): Status {
    if (this.loader.isLoading) return 'loading';
    if (this.error) return 'error';
    return this.hasContent ? 'ready' : 'empty';
  }

  /** Why the last file, or an attribute, was refused. */
  get error(): LabtagsError | null {
    return this.loader.error ?? this.contentError ?? this.surface.error;
  }

  /** What draws the picture; null until the browser has said whether it has WebGPU. */
  get backend(): Backend | null {
    return this.surface.backend;
  }

  /** Resolves when all work asked for so far has ended and the picture is finished. Never rejects. */
  get renderComplete(): Promise<void> {
    return this.#complete();
  }

  /** What was tolerated in the file and the attributes. */
  abstract get warnings(): readonly string[];

  /**
   * Shows a `File`, bytes, text, a `Response` or a `URL`. Resolves to whether it was read; it does
   * not reject, since a failure is shown in the tag and fired as `error`.
   */
  load(source: Source, options: ReadOptions = {}): Promise<boolean> {
    return this.loader.load(source, options);
  }

  /** @ignore */
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject,
    options?: boolean | AddEventListenerOptions,
  ): void {
    super.addEventListener(type, listener, options);
    if (type === 'load') this.loader.demand();
  }

  /** Undoes what the reader has done to the view. */
  abstract resetView(): void;

  /** Stops the load in progress, and keeps what was shown before. */
  cancel(): void {
    if (this.loader.isLoading) this.loader.cancel();
  }

  /** The finished picture as an image file, whether or not the tag is on screen. */
  async toBlob(options: PictureOptions = {}): Promise<Blob> {
    await this.#completeContent();
    return this.createBlob(options);
  }

  /** @internal */
  protected abstract readonly gestures: Gestures | undefined;
  /** @internal */
  protected abstract get hasContent(): boolean;
  /** @internal */
  protected abstract get contentError(): LabtagsError | null;
  /** For screen readers: what the picture is, and then any details and its keys. @internal */
  protected abstract get description(): string[];
  /** @internal */
  protected abstract open(source: Source, options: ReadOptions & LoadProgress): Promise<void>;
  /** What to open where there is no file, if the tag has something else to show. @internal */
  protected standIn?(): Source | null;
  /** @internal */
  protected abstract clear(): void;
  /** Waits for the tag's own calculations. @internal */
  protected abstract contentIdle(): Promise<void>;
  /** @internal */
  protected abstract createPainter(gpu: Gpu | null): Promise<Painter | null>;
  /** Returns true while the tag moves by itself. @internal */
  protected abstract advanceAnimation(): boolean;
  /** @internal */
  protected abstract handleKeyDown(event: KeyboardEvent): void;
  /** The tag's own part of the toolbar. @internal */
  protected abstract renderTools(toolbar: Toolbar): unknown[];

  /** @internal */
  protected async createBlob(options: PictureOptions): Promise<Blob> {
    const { takePicture } = await import('./take-picture.js');
    return takePicture(this, (gpu) => this.createPainter(gpu), this.currentTheme, options);
  }

  /** Those that the reader has dropped or chosen. @internal */
  protected openFiles(files: File[]): void {
    if (files.length > 0) void this.load(files[0]);
  }

  /** What lies over the canvas and under the toolbar. @internal */
  protected renderOverlay(): TemplateResult | typeof nothing {
    return nothing;
  }

  /** @internal */
  get stage(): HTMLElement | null {
    return this.findPart('.stage');
  }

  /** Publishes a change of status, and the error behind it if there is one. @internal */
  report(error: LabtagsError | null): void {
    if (this.hasUpdated) this.#reflectStatus();
    this.requestUpdate();
    if (error) this.dispatchEvent(errorEvent(error));
  }

  /** @internal */
  showTooltip(content: string | Node | null, point: Point = { x: 0, y: 0 }): void {
    const tooltip = this.findPart('.tooltip');
    if (tooltip) placeTooltip(tooltip, content, point);
  }

  /** Shows a passing remark, and speaks it. @internal */
  showMessage(text: string): void {
    this.showTooltip(text);
    this.announce(text);
  }

  /** @internal */
  announce(text: string): void {
    this.#announcement = text;
    this.requestUpdate();
  }

  protected override async getUpdateComplete(): Promise<boolean> {
    await super.getUpdateComplete();
    await this.#toolbarLoad;
    return super.getUpdateComplete();
  }

  protected override updated(changes: PropertyValues): void {
    this.#reflectStatus();
    if (changes.has('theme')) this.surface.refresh();
  }

  protected override render(): TemplateResult {
    const { gestures, error } = this;
    const { isLoading } = this.loader;
    const [name, ...details] = [this.alt, ...this.description].filter(Boolean);
    return html`
      <div
        class="frame"
        ?data-has-error=${error !== null}
        ?data-is-drop-target=${this.#isDropTarget}
        data-theme=${this.theme}
        @dragover=${this.#handleDrag}
        @dragleave=${this.#handleDrag}
        @drop=${this.#handleDrag}
      >
        <div class="theme-probe" @transitionrun=${this.surface.refresh}></div>
        <div
          class="stage"
          ?data-captures-scroll=${this.captureScroll}
          tabindex="0"
          role="application"
          aria-label=${name}
          aria-description=${details.join('. ')}
          aria-busy=${isLoading}
          @pointerdown=${gestures}
          @pointermove=${gestures}
          @pointerup=${gestures}
          @pointercancel=${gestures}
          @pointerleave=${gestures}
          @dblclick=${gestures}
          @contextmenu=${gestures}
          @wheel=${gestures}
          @keydown=${(event: KeyboardEvent) => this.handleKeyDown(event)}
        ></div>
        ${this.renderOverlay()}
        ${isLoading ? this.renderProgress('Cancel loading', this.loader.progress, () => this.cancel()) : nothing}
        ${error && !isLoading ? html`<div class="error" part="error" role="alert">${translate(`error: ${error.code}`, { message: error.message }, '{message}')}</div>` : nothing}
        ${this.controls ? this.#renderToolbar() : nothing}
        <div class="tooltip" part="tooltip" hidden></div>
        <div class="announcement" aria-live="polite">${this.#announcement}</div>
      </div>
    `;
  }

  /** @internal */
  renderProgress(cancelLabel: Phrase, fraction: number, cancel: () => void): TemplateResult {
    return html`<div class="progress" part="progress">
      <progress aria-label=${translate('Progress')} value=${fraction}></progress>
      ${this.renderButton(CROSS_ICON, cancelLabel, cancel)}
    </div>`;
  }

  /** `icon` is an outline on a 16 by 16 grid. @internal */
  renderButton(icon: string, phrase: Phrase, onClick: () => void): TemplateResult {
    const label = translate(phrase);
    return html`<button
      type="button"
      part="button"
      title=${label}
      aria-label=${label}
      @click=${onClick}
    >
      <svg viewBox="0 0 16 16" aria-hidden="true"><path d=${icon}></path></svg>
    </button>`;
  }

  #renderToolbar(): TemplateResult | undefined {
    this.#toolbarLoad ??= import('./toolbar.js').then(
      ({ createToolbar }) => {
        const openFiles = this.openFiles.bind(this);
        this.#toolbar = createToolbar(this, html, openFiles);
        this.requestUpdate();
      },
      (error: unknown) => this.showMessage(messageOf(error)),
    );
    return this.#toolbar?.render(this.renderTools(this.#toolbar));
  }

  /** @internal */
  protected findPart(selector: string): HTMLElement | null {
    return this.shadowRoot?.querySelector(selector) ?? null;
  }

  /** @internal */
  protected get currentTheme(): Theme {
    return readTheme(this.findPart('.theme-probe'));
  }

  #reflectStatus(): void {
    if (this.getAttribute('status') !== this.#status) this.setAttribute('status', this.#status);
  }

  /** Lit holds back its first update, and so `updateComplete`, until the tag is connected. */
  async #completeUpdates(): Promise<void> {
    while (this.isUpdatePending && (this.isConnected || this.hasUpdated)) await this.updateComplete;
  }

  async #completeContent(): Promise<void> {
    this.loader.demand();
    do {
      await this.#completeUpdates();
      await this.loader.idle();
      await this.#completeUpdates();
      await this.contentIdle();
    } while (this.loader.isLoading);
  }

  async #complete(): Promise<void> {
    await this.#completeContent();
    if (this.hasUpdated) await this.updateComplete;
    await this.surface.catchUp();
    await this.surface.finished();
    await this.#completeUpdates();
  }

  readonly #handleDrag = (event: DragEvent): void => {
    if (!this.controls || !event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    this.#isDropTarget = event.type === 'dragover';
    this.requestUpdate();
    if (event.type === 'drop') this.openFiles([...event.dataTransfer.files]);
  };
}
