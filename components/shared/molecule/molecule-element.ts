import type { PropertyDeclarations, PropertyValues } from 'lit';
import type { Structure } from '../../../core/model/structure.js';
import type { Gpu } from '../../../core/runtime/device.js';
import { LabtagsError } from '../../../core/runtime/errors.js';
import type { Painter } from '../../../core/runtime/painter.js';
import type { ColorBy, Layer, Looks, Representation } from '../../../core/scene/looks.js';
import { Gestures } from '../gestures.js';
import { JSON_ATTRIBUTE } from '../json-attribute.js';
import { LabtagsElement } from '../labtags-element.js';
import { LatestJob } from '../latest-job.js';
import { SyncGroup } from '../sync-group.js';
import type { Toolbar } from '../toolbar.js';
import type { InteractionHost, SceneInteraction } from './scene-interaction.js';

const LOOK_PROPERTIES = ['representation', 'colorBy', 'layers', 'highlight'];
const connectedViewers = new Set<MoleculeElement>();

/**
 * What the 3D tags have in common: the looks, the camera and picking.
 *
 * @fires {CustomEvent<AtomDetail | null>} pick - An atom was clicked or tapped; null for the background.
 * @fires {CustomEvent<AtomDetail | null>} hover - The pointer came to another atom, or to none.
 * @fires {CustomEvent<ViewDetail>} viewchange - The view was turned, moved or zoomed.
 */
export abstract class MoleculeElement extends LabtagsElement {
  static override properties: PropertyDeclarations = {
    representation: { type: String, useDefault: true },
    colorBy: { type: String, useDefault: true, attribute: 'color-by' },
    layers: { converter: JSON_ATTRIBUTE },
    highlight: { type: String, useDefault: true },
    spin: { type: Boolean },
  };

  /** `auto` is a cartoon with ligands for a macromolecule, and ball and stick for a small one. */
  declare representation: Representation;
  /** `auto` is by pLDDT for a predicted model, by chain for several, and a rainbow for one. */
  declare colorBy: ColorBy;
  /** Draws several selections, each its own way, in place of the whole structure. */
  declare layers: Layer[] | null;
  /** A selection to pick out in colour. */
  declare highlight: string;
  /** Turns the molecule slowly, unless the reader prefers reduced motion. */
  declare spin: boolean;

  /** What is shown or is about to be. @internal */
  protected subject: Structure | null = null;
  /** Lags behind `subject` and the looks while their scene is being built. */
  #shown: SceneInteraction | null = null;
  readonly #building = new LatestJob((error) => this.report(error));
  readonly #syncGroup = new SyncGroup<MoleculeElement>(this, connectedViewers);

  /** @internal */
  protected readonly gestures: Gestures = new Gestures({
    press: (point, kind) => this.#shown?.press?.(point, kind),
    release: () => this.#shown?.release?.(),
    drag: (dx, dy, isSecondary) => this.#shown?.drag(dx, dy, isSecondary),
    zoom: (factor) => this.#shown?.move((scene) => scene.zoom(factor)),
    twist: (degrees) => this.#shown?.move((scene) => scene.rotate(0, 0, degrees)),
    click: (point) => this.#shown?.pick(point),
    doubleClick: (point) => this.#shown?.focusResidueAt(point),
    hover: (point) => this.#shown?.hover(point),
    capturesScroll: () => this.captureScroll,
  });

  readonly #interactionHost: InteractionHost = {
    element: this,
    stage: () => this.stage,
    showTooltip: (text, point) => this.showTooltip(text, point),
    announce: (text) => this.announce(text),
    redraw: () => this.surface.viewChanged(),
    peers: () => this.#syncGroup.peers.flatMap((peer) => peer.#shown ?? []),
  };

  constructor() {
    super();
    this.representation = 'auto';
    this.colorBy = 'auto';
    this.layers = null;
    this.highlight = '';
    this.spin = false;
  }

  get warnings(): readonly string[] {
    const shown = this.#shown;
    return shown ? [...shown.structure.warnings, ...shown.scene.geometry.warnings] : [];
  }

  /** Turns the molecule by degrees: `yaw` to the right, `pitch` downwards. */
  rotateBy(yaw: number, pitch = 0): void {
    if (!Number.isFinite(yaw) || !Number.isFinite(pitch)) {
      throw new LabtagsError('invalid-argument', `Cannot turn by ${yaw} and ${pitch} degrees.`);
    }
    this.#shown?.move((scene) => scene.rotate(yaw, pitch));
  }

  /** Fills the view with a selection; with none, returns to the first view. Throws if it matches nothing. */
  zoomTo(selection?: string): void {
    this.#shown?.zoomTo(selection);
  }

  /** @internal */
  protected abstract createInteraction(
    host: InteractionHost,
    structure: Structure,
    looks: Looks,
    signal: AbortSignal,
  ): Promise<SceneInteraction>;

  /** @internal */
  protected get hasContent(): boolean {
    return this.#shown !== null;
  }

  /** @internal */
  protected get contentError(): LabtagsError | null {
    return this.#building.error;
  }

  /** @internal */
  protected get description(): string {
    return this.#shown?.description ?? 'Molecule viewer';
  }

  /** @internal */
  protected clear(): void {
    this.#building.abort();
    this.subject = null;
    this.#present(null);
  }

  /** @internal */
  protected contentIdle(): Promise<void> {
    return this.#building.idle();
  }

  /** @internal */
  protected async createPainter(gpu: Gpu | null): Promise<Painter | null> {
    return (await this.#shown?.scene.createPainter(gpu)) ?? null;
  }

  /** @internal */
  protected advanceAnimation(): boolean {
    return this.spin && (this.#shown?.spin() ?? false);
  }

  /** @internal */
  protected handleKeyDown(event: KeyboardEvent): void {
    this.#shown?.handleKey(event);
  }

  /** @internal */
  protected renderTools(toolbar: Toolbar): unknown[] {
    return [toolbar.lookMenus(this), toolbar.resetButton(() => this.zoomTo())];
  }

  protected override willUpdate(changes: PropertyValues): void {
    if (LOOK_PROPERTIES.some((name) => changes.has(name))) this.build();
    if (changes.has('spin') && this.spin) this.surface.viewChanged();
    if (changes.has('sync') && this.#shown?.followPeer()) this.#shown.handleViewChange();
  }

  /** @internal */
  protected async show(structure: Structure): Promise<void> {
    this.subject = structure;
    this.build();
    await this.#building.idle();
  }

  /** @internal */
  protected build(): void {
    const structure = this.subject;
    if (!structure) return;
    const { representation, colorBy, layers, highlight } = this;
    void this.#building.start(async (signal) => {
      try {
        const looks = { representation, colorBy, layers, highlight };
        const next = await this.createInteraction(this.#interactionHost, structure, looks, signal);
        signal.throwIfAborted();
        this.#present(next);
      } catch (thrown) {
        // Bad looks keep the last good picture of this structure, but not another's.
        if (!signal.aborted && this.#shown?.structure !== structure) this.#present(null);
        throw thrown;
      }
    });
  }

  #present(next: SceneInteraction | null): void {
    const previous = this.#shown;
    this.#shown = next;
    previous?.hover(null);
    if (next && next.structure === previous?.structure) next.scene.view = previous.scene.view;
    else next?.followPeer();
    this.surface.contentChanged();
  }
}
