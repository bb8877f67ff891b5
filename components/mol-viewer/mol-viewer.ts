import { html, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import { acquireGpu, type Gpu } from '../../core/runtime/device.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { Painter } from '../../core/runtime/painter.js';
import type { ColorBy, Layer, Representation } from '../../core/scene/looks.js';
import { readFile } from '../../core/tasks/read-file.js';
import { warmUpTasks } from '../../core/tasks/run-task.js';
import type { ListenerMethod } from '../shared/events.js';
import { Gestures } from '../shared/gestures.js';
import { JSON_ATTRIBUTE } from '../shared/json-attribute.js';
import { LabtagsElement } from '../shared/labtags-element.js';
import { LatestJob } from '../shared/latest-job.js';
import { SyncGroup } from '../shared/sync-group.js';
import { iconButton, menu } from '../shared/toolbar.js';
import type { MolViewerEventMap } from './events.js';
import { COLOR_SCHEME_LABELS, REPRESENTATION_LABELS } from './labels.js';
import type { InteractionHost, SceneInteraction } from './scene-interaction.js';

const LOOK_PROPERTIES = ['representation', 'colorBy', 'layers', 'highlight'];
const connectedViewers = new Set<MolViewer>();

/**
 * Shows a protein, a nucleic acid or a small molecule from a PDB or mmCIF file.
 *
 * @tagname mol-viewer
 *
 * @fires {CustomEvent<AtomDetail | null>} pick - An atom was clicked or tapped; null for the background.
 * @fires {CustomEvent<AtomDetail | null>} hover - The pointer came to another atom, or to none.
 * @fires {CustomEvent<ViewDetail>} viewchange - The view was turned, moved or zoomed.
 */
export class MolViewer extends LabtagsElement {
  static override properties: PropertyDeclarations = {
    representation: { type: String, useDefault: true },
    colorBy: { type: String, useDefault: true, attribute: 'color-by' },
    layers: { converter: JSON_ATTRIBUTE },
    highlight: { type: String, useDefault: true },
    spin: { type: Boolean },
    structure: { attribute: false, noAccessor: true },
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

  /** @ignore */
  declare addEventListener: ListenerMethod<MolViewer, MolViewerEventMap, AddEventListenerOptions>;
  /** @ignore */
  declare removeEventListener: ListenerMethod<MolViewer, MolViewerEventMap, EventListenerOptions>;

  #structure: Structure | null = null;
  /** Lags behind `#structure` and the looks while their scene is being built. */
  #shown: SceneInteraction | null = null;
  readonly #building = new LatestJob((error) => this.report(error));
  readonly #syncGroup = new SyncGroup<MolViewer>(this, connectedViewers);

  /** @internal */
  protected readonly gestures: Gestures = new Gestures({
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

  /** What is shown. Setting it replaces the file. */
  get structure(): Structure | null {
    return this.#structure;
  }

  set structure(structure: Structure | null | undefined) {
    if ((structure ?? null) === this.#structure) return;
    if (structure) {
      void this.loader.replace(() => this.#show(structure));
    } else {
      this.clear();
      this.loader.cancel();
    }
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
  protected async open(
    source: Source,
    options: ReadOptions & { signal: AbortSignal },
  ): Promise<void> {
    warmUpTasks(['readStructure', 'buildScene']);
    const [data, engine] = await Promise.all([
      readFile('readStructure', source, options),
      this.#loadEngine(),
    ]);
    options.signal.throwIfAborted();
    await this.#show(engine.Structure.wrap(data));
  }

  /** @internal */
  protected clear(): void {
    this.#building.abort();
    this.#structure = null;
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
  protected renderTools(): TemplateResult {
    return html`
      ${menu('Style', REPRESENTATION_LABELS, this.representation, (value) => (this.representation = value))}
      ${menu('Colour', COLOR_SCHEME_LABELS, this.colorBy, (value) => (this.colorBy = value))}
      ${iconButton('reset', 'Reset view', () => this.zoomTo())}
    `;
  }

  protected override willUpdate(changes: PropertyValues): void {
    if (LOOK_PROPERTIES.some((name) => changes.has(name))) this.#build();
    if (changes.has('spin') && this.spin) this.surface.viewChanged();
    if (changes.has('sync') && this.#shown?.followPeer()) this.#shown.handleViewChange();
  }

  async #loadEngine() {
    const [engine, gpu] = await Promise.all([import('./engine.js'), acquireGpu()]);
    if (gpu && this.surface.isVisible) engine.rehearse(gpu);
    return engine;
  }

  async #show(structure: Structure): Promise<void> {
    if (!Object.hasOwn(structure, 'firstModel')) {
      throw new LabtagsError(
        'invalid-argument',
        'The structure must come from readStructure or Structure.from.',
      );
    }
    this.#structure = structure;
    this.#build();
    await this.#building.idle();
  }

  #build(): void {
    const structure = this.#structure;
    if (!structure) return;
    const { representation, colorBy, layers, highlight } = this;
    void this.#building.start(async (signal) => {
      try {
        const { createScene, SceneInteraction } = await this.#loadEngine();
        const scene = await createScene(
          structure,
          { representation, colorBy, layers, highlight },
          signal,
        );
        signal.throwIfAborted();
        this.#present(new SceneInteraction(this.#interactionHost, structure, scene));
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
