import type { html as litHtml, PropertyValues, TemplateResult } from 'lit';
import { LabtagsError } from '../../../core/runtime/errors.js';
import { Gestures } from '../gestures.js';
import { LatestJob } from '../latest-job.js';
import { SyncGroup } from '../sync-group.js';
import type { Toolbar } from '../toolbar.js';
import type { MoleculeElement } from './molecule-element.js';
import type { InteractionHost, SceneInteraction } from './scene-interaction.js';

const LOOK_PROPERTIES = [
  'representation',
  'colorBy',
  'layers',
  'highlight',
  'opacity',
  'projection',
  'clip',
  'outline',
] as const;
const connectedViewers = new Set<MoleculeElement>();

/** What a 3D tag does once it has something to show, so that a page pays for it only then. */
export abstract class Presenter<Tag extends MoleculeElement = MoleculeElement> {
  /** Lags behind the subject and the looks while their scene is being built. */
  shown: SceneInteraction | null = null;

  readonly gestures = new Gestures({
    press: (point, kind) => this.shown?.press?.(point, kind),
    release: () => this.shown?.release?.(),
    drag: (dx, dy, isSecondary) => this.shown?.drag(dx, dy, isSecondary),
    zoom: (factor) => this.shown?.move((scene) => scene.zoom(factor)),
    twist: (degrees) => this.shown?.move((scene) => scene.rotate(0, 0, degrees)),
    click: (point) => this.shown?.pick(point),
    doubleClick: (point) => this.shown?.focusResidueAt(point),
    hover: (point) => this.shown?.hover(point),
    capturesScroll: () => this.tag.captureScroll,
  });

  protected readonly tag: Tag;
  /** Code that loads on first use has no Lit of its own. */
  protected readonly html: typeof litHtml;
  protected readonly host: InteractionHost;
  readonly #building = new LatestJob((error) => this.tag.report(error));
  /** Whatever stands for the file that is to be shown, and for the one that is. */
  #subject: object | null = null;
  #shownSubject: object | null = null;

  constructor(tag: Tag, html: typeof litHtml) {
    const syncGroup = new SyncGroup<MoleculeElement>(tag, connectedViewers);
    this.tag = tag;
    this.html = html;
    this.host = {
      element: tag,
      peers: () => syncGroup.peers.flatMap((peer) => peer.presenter?.shown ?? []),
    };
  }

  get warnings(): readonly string[] {
    const { shown } = this;
    return shown ? [...shown.structure.warnings, ...shown.scene.geometry.warnings] : [];
  }

  get error(): LabtagsError | null {
    return this.#building.error;
  }

  protected get isBuilding(): boolean {
    return this.#building.isRunning;
  }

  abstract renderOverlay(): TemplateResult | undefined;

  abstract renderTools(toolbar: Toolbar): unknown[];

  rotateBy(yaw: number, pitch: number): void {
    if (!Number.isFinite(yaw) || !Number.isFinite(pitch))
      throw new LabtagsError('invalid-argument', `Cannot turn by ${yaw} and ${pitch} degrees.`);
    this.shown?.move((scene) => scene.rotate(yaw, pitch));
  }

  clear(): void {
    this.#building.abort();
    this.#subject = null;
    this.#present(null);
  }

  idle(): Promise<void> {
    return this.#building.idle();
  }

  /** Called before each frame. */
  advanceAnimation(): boolean {
    return this.tag.spin && (this.shown?.spin() ?? false);
  }

  handleChanges(changes: PropertyValues): void {
    if (LOOK_PROPERTIES.some((name) => changes.has(name))) this.build();
    if (changes.has('spin') && this.tag.spin) this.tag.surface.viewChanged();
    if (changes.has('sync') && this.shown?.followPeer()) this.shown.handleViewChange();
  }

  build(): void {
    const subject = this.#subject;
    if (!subject) return;
    void this.#building.start(async (signal) => {
      try {
        const next = await this.createInteraction(subject === this.#shownSubject, signal);
        signal.throwIfAborted();
        if (next !== this.shown) this.#present(next);
      } catch (thrown) {
        // Bad looks keep the last good picture of this structure, but not another's.
        if (!signal.aborted && this.#shownSubject !== subject) this.#present(null);
        throw thrown;
      }
    });
  }

  /** Keeps what was shown before. */
  protected cancelBuild(): void {
    this.#building.abort();
    if (this.#shownSubject !== this.#subject) this.#present(null);
    this.tag.report(null);
  }

  /** If the subject is shown already, it may bring `shown` up to date and return that. */
  protected abstract createInteraction(
    isShown: boolean,
    signal: AbortSignal,
  ): Promise<SceneInteraction>;

  protected async show(subject: object): Promise<void> {
    this.#subject = subject;
    this.build();
    await this.#building.idle();
  }

  #present(next: SceneInteraction | null): void {
    const previous = this.shown;
    this.shown = next;
    previous?.hover(null);
    if (next && previous && this.#subject === this.#shownSubject)
      next.scene.view = previous.scene.view;
    else next?.followPeer();
    this.#shownSubject = next && this.#subject;
    this.tag.surface.contentChanged();
  }
}
