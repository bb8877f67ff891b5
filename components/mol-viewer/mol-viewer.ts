import { html, type PropertyDeclarations, type PropertyValues, type TemplateResult } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import { acquireGpu, type Gpu } from '../../core/runtime/device.js';
import { LabtagsError, quote } from '../../core/runtime/errors.js';
import type { Painter } from '../../core/runtime/painter.js';
import type { ColorBy, Layer, Representation } from '../../core/scene/looks.js';
import type { Scene } from '../../core/scene/scene.js';
import { readFile } from '../../core/tasks/read-file.js';
import { warmUpTasks } from '../../core/tasks/run-task.js';
import { interactionEvent, type ListenerMethod } from '../shared/events.js';
import { Gestures, type Point } from '../shared/gestures.js';
import { JSON_ATTRIBUTE } from '../shared/json-attribute.js';
import { LabtagsElement } from '../shared/labtags-element.js';
import { LatestJob } from '../shared/latest-job.js';
import { SyncGroup } from '../shared/sync-group.js';
import { iconButton, menu } from '../shared/toolbar.js';
import { moveForDrag, moveForKey, Spinner, type Move } from './camera-controls.js';
import type { AtomDetail, MolViewerEventMap, ViewDetail } from './events.js';
import {
  atomLabel,
  COLOR_SCHEME_LABELS,
  describeStructure,
  REPRESENTATION_LABELS,
} from './labels.js';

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
  #shown: { structure: Structure; scene: Scene } | null = null;
  #hoveredAtom: number | undefined;
  readonly #building = new LatestJob((error) => this.report(error));
  readonly #syncGroup = new SyncGroup<MolViewer>(this, connectedViewers);
  readonly #spinner = new Spinner();

  /** @internal */
  protected readonly gestures: Gestures = new Gestures({
    drag: (dx, dy, isSecondary) =>
      this.#move(this.stage && moveForDrag(dx, dy, isSecondary, this.stage)),
    zoom: (factor) => this.#move((scene) => scene.zoom(factor)),
    twist: (degrees) => this.#move((scene) => scene.rotate(0, 0, degrees)),
    click: (point) => this.#pick(point),
    doubleClick: (point) => this.#focusResidueAt(point),
    hover: (point) => this.#hover(point),
    capturesScroll: () => this.captureScroll,
  });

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
    this.#move((scene) => scene.rotate(yaw, pitch));
  }

  /** Fills the view with a selection; with none, returns to the first view. Throws if it matches nothing. */
  zoomTo(selection?: string): void {
    const structure = this.#shown?.structure;
    if (!structure) return;
    if (!selection) {
      this.#move((scene) => scene.resetView());
      return;
    }
    const atoms = structure.select(selection);
    if (atoms.length === 0)
      throw new LabtagsError('selection', `The selection ${quote(selection, 80)} matches no atom.`);
    this.#move((scene) => scene.focus(structure.positions, atoms));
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
    return describeStructure(this.#shown?.structure ?? null);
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
    const move = this.spin ? this.#spinner.nextMove() : undefined;
    this.#move(move);
    return move !== undefined;
  }

  /** @internal */
  protected handleKeyDown(event: KeyboardEvent): void {
    const stage = event.currentTarget as HTMLElement;
    const move = moveForKey(event, stage);
    if (move) event.preventDefault();
    this.#move(move);
    if (event.key === 'Enter') this.#pick({ x: stage.clientWidth / 2, y: stage.clientHeight / 2 });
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
    if (changes.has('sync') && this.#followPeer()) this.#handleViewChange();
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
        const { createScene } = await this.#loadEngine();
        const scene = await createScene(
          structure,
          { representation, colorBy, layers, highlight },
          signal,
        );
        signal.throwIfAborted();
        this.#present({ structure, scene });
      } catch (thrown) {
        // Bad looks keep the last good picture of this structure, but not another's.
        if (!signal.aborted && this.#shown?.structure !== structure) this.#present(null);
        throw thrown;
      }
    });
  }

  #present(next: { structure: Structure; scene: Scene } | null): void {
    const previous = this.#shown;
    this.#shown = next;
    this.#hover(null);
    if (next && next.structure === previous?.structure) next.scene.view = previous.scene.view;
    else this.#followPeer();
    this.surface.contentChanged();
  }

  #followPeer(): boolean {
    const leader = this.#syncGroup.peers.map((peer) => peer.#shown?.scene).find(Boolean);
    if (leader) this.#shown?.scene.follow(leader);
    return leader !== undefined;
  }

  #move(move: Move | null | undefined): void {
    const scene = this.#shown?.scene;
    if (!scene || !move) return;
    move(scene);
    const { peers } = this.#syncGroup;
    for (const peer of peers) peer.#shown?.scene.follow(scene);
    for (const viewer of [this, ...peers]) viewer.#handleViewChange();
  }

  #handleViewChange(): void {
    if (!this.#shown) return;
    const { center, axes, extent } = this.#shown.scene.view;
    this.#hover(null);
    this.surface.viewChanged();
    const detail: ViewDetail = {
      center: [...center],
      axes: axes.map((axis) => [...axis]),
      extent: [...extent],
    };
    this.dispatchEvent(interactionEvent('viewchange', detail));
  }

  #atomAt(point: Point): AtomDetail | null {
    const { stage } = this;
    if (!this.#shown || !stage) return null;
    const { structure, scene } = this.#shown;
    const index = scene.pick(point.x, point.y, stage.clientWidth, stage.clientHeight);
    if (index === null) return null;
    const atom = structure.atom(index);
    return { ...atom, label: atomLabel(atom, structure.data.hasPlddt) };
  }

  #hover(point: Point | null): AtomDetail | null {
    const atom = point && this.#atomAt(point);
    if (!atom && this.#hoveredAtom === undefined) return null;
    this.showTooltip(atom?.label ?? null, point ?? undefined);
    if (atom?.index !== this.#hoveredAtom) {
      this.#hoveredAtom = atom?.index;
      this.dispatchEvent(interactionEvent('hover', atom));
    }
    return atom;
  }

  #pick(point: Point): void {
    if (!this.#shown) return;
    const atom = this.#hover(point);
    this.announce(atom?.label ?? '');
    this.dispatchEvent(interactionEvent('pick', atom));
  }

  #focusResidueAt(point: Point): void {
    const atom = this.#atomAt(point);
    const structure = this.#shown?.structure;
    if (!atom || !structure) this.zoomTo();
    else
      this.#move((scene) =>
        scene.focus(structure.positions, structure.residue(atom.residueIndex).atoms),
      );
  }
}
