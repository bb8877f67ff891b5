import type { html as litHtml, PropertyValues, TemplateResult } from 'lit';
import type { RecordIndex } from '../../core/io/parse-structure.js';
import { add, subtract } from '../../core/math/vector.js';
import { Structure } from '../../core/model/structure.js';
import { acquireGpu } from '../../core/runtime/device.js';
import { LabtagsError, toLabtagsError } from '../../core/runtime/errors.js';
import type { BuiltScene } from '../../core/scene/build-scene.js';
import { rehearse } from '../../core/scene/gpu/rehearsal.js';
import { toLens } from '../../core/scene/looks.js';
import type { ViewedFile } from '../../core/tasks/structure-task.js';
import { interactionEvent } from '../shared/events.js';
import { adoptStyles } from '../shared/late-styles.js';
import type { LoadProgress } from '../shared/loader.js';
import { PLAYER_STYLES } from '../shared/molecule/player-styles.js';
import { Presenter } from '../shared/molecule/presenter.js';
import type { Toolbar } from '../shared/toolbar.js';
import { loadCompanions, NO_COMPANIONS } from './companions.js';
import {
  buildMain,
  buildOthers,
  composeScene,
  placeOverlays,
  readLooks,
  type NamedOverlay,
} from './compose-scene.js';
import { chooseDisplay, type Display } from './display.js';
import type { Measurement, Overlay } from './events.js';
import { Memo } from './memo.js';
import type { MolViewer } from './mol-viewer.js';
import { Playback } from './playback.js';
import { indexIn, selectionOrSwitch } from './read-attributes.js';
import { readView, writeView, type SavedView } from './saved-view.js';
import { renderViewerBar, renderViewerTools, type BarState } from './viewer-bar.js';
import { ViewerInteraction, type ViewerControls } from './viewer-interaction.js';

const DISPLAY_PROPERTIES = [
  'record',
  'model',
  'frame',
  'assembly',
  'supercell',
  'unitCell',
] as const;
const DRAWING_PROPERTIES = [
  'altloc',
  'superpose',
  'labels',
  'measure',
  'measurements',
  'hydrogenBonds',
  'pocket',
];
const TRAJECTORY_NAME = /\.(dcd|xtc|trr|nc|ncdf|netcdf|mdcrd|rst7?|ncrst|inpcrd)(\.gz)?$/i;

export interface Shown {
  /** The one model or frame, or a small crystal's filled cell. An assembly's copies are not in it. */
  structure: Structure;
  frame: number;
  frameCount: number;
  recordCount: number;
  /** The id of the assembly, or null. */
  assembly: string | null;
  overlays: Overlay[];
  measurements: Measurement[];
}

/** A loaded file, with what has been worked out from it. */
class Content {
  companions = NO_COMPANIONS;
  readonly record = new Memo<Structure>();
  readonly display = new Memo<Display>();
  readonly overlays = new Memo<NamedOverlay[]>();
  readonly others = new Memo<BuiltScene[]>();
  readonly geometry = new Memo<BuiltScene>();
  /** Counts the times that the structure was said to have been edited. */
  edition = 0;

  constructor(
    readonly file: { structure: Structure; lacksPositions?: boolean } | { records: RecordIndex },
  ) {}

  get recordCount(): number {
    return 'records' in this.file ? this.file.records.ends.length : 1;
  }
}

export class ViewerPresenter extends Presenter<MolViewer> {
  declare shown: ViewerInteraction | null;
  readonly playback: Playback;

  #content: Content | null = null;
  /** The file whose trajectory and overlays are being read, and the signal of that load. */
  #awaited: { content: Content; signal: AbortSignal } | null = null;
  /** The signal of a load that has all its files, and is building its first picture. */
  #showing: AbortSignal | null = null;
  /** What the reader has set, as against the page. It does not carry over to another file. */
  readonly #chosen = new Map<keyof MolViewer, unknown>();
  /** What the picture was last made from. */
  #drawn:
    | { whole: Structure; arrangement: string; looks: string; pocket: string | undefined }
    | undefined;

  constructor(tag: MolViewer, html: typeof litHtml) {
    super(tag, html);
    this.playback = new Playback(
      tag,
      () => this.shown?.display.frame,
      (frame) => this.#choose({ frame }),
    );
    tag.addController({
      hostUpdated: () => {
        adoptStyles(tag, PLAYER_STYLES);
        this.playback.update();
      },
    });
    void acquireGpu().then((gpu) => {
      if (gpu && tag.surface.isVisible) rehearse(gpu);
    });
  }

  override get warnings(): readonly string[] {
    return [
      ...new Set([
        ...super.warnings,
        ...(this.shown?.display.warnings ?? []),
        ...(this.shown?.warnings ?? []),
      ]),
    ];
  }

  get summary(): Shown | null {
    if (!this.shown) return null;
    const { display, overlays, measurements } = this.shown;
    return {
      structure: display.structure,
      frame: display.frame.index,
      frameCount: display.frame.count,
      recordCount: this.#content?.recordCount ?? 1,
      assembly: display.assemblyId,
      overlays: overlays.map(({ structure, rmsd, pairCount }) => ({ structure, rmsd, pairCount })),
      measurements: [...measurements],
    };
  }

  open(file: ViewedFile, progress: LoadProgress): Promise<void> {
    return this.#load(
      new Content(
        'data' in file
          ? { structure: Structure.wrap(file.data), lacksPositions: file.lacksPositions }
          : file,
      ),
      progress,
    );
  }

  async adopt(structure: Structure, progress: LoadProgress): Promise<void> {
    progress.signal.throwIfAborted();
    if (!Object.hasOwn(structure, 'firstModel')) {
      this.tag.subject = null;
      throw new LabtagsError(
        'invalid-argument',
        'The structure must come from readStructure or Structure.from.',
      );
    }
    await this.#load(new Content({ structure }), progress);
  }

  refresh(): void {
    if (this.#content) this.#content.edition++;
    this.build();
  }

  /** A trajectory among the files goes with the first structure, and other structures are overlaid. */
  openFiles(files: File[]): void {
    const trajectory = files.find(({ name }) => TRAJECTORY_NAME.test(name));
    const structures = files.filter(({ name }) => !TRAJECTORY_NAME.test(name));
    if (structures.length === 0) {
      if (trajectory) this.#choose({ trajectory, frame: null });
      return;
    }
    const overlay = structures.length > 1 ? structures.slice(1) : null;
    Object.assign(this.tag, {
      trajectory: trajectory ?? null,
      overlay,
      frame: null,
      model: null,
      record: null,
      assembly: null,
      supercell: null,
      altloc: null,
      measurements: null,
      pocket: null,
    });
    void this.tag.load(structures[0]);
  }

  override clear(): void {
    this.#content = this.#awaited = null;
    super.clear();
  }

  override advanceAnimation(): boolean {
    this.playback.handlePaint();
    return super.advanceAnimation();
  }

  override handleChanges(changes: PropertyValues): void {
    const { tag } = this;
    if (changes.has('autoplay')) tag.wantsToPlay = undefined;
    const isStale = (name: keyof MolViewer): boolean =>
      !changes.has(name) && this.#chosen.get(name) === tag[name];
    if ((changes.has('model') || changes.has('trajectory')) && isStale('frame')) tag.frame = null;
    if (changes.has('record'))
      this.#forgetChoices(['frame', 'measurements', 'pocket', 'assembly'], changes);
    if (changes.has('trajectory') || changes.has('overlay')) this.#reloadCompanions();
    if ([...DISPLAY_PROPERTIES, ...DRAWING_PROPERTIES].some((name) => changes.has(name)))
      this.build();
    super.handleChanges(changes);
  }

  /** The attributes are read again once a load has ended. */
  override build(): void {
    if (!this.tag.loader.isLoading || this.#awaited === null) super.build();
  }

  saveView(): SavedView | null {
    return this.shown && writeView(this.tag, this.shown.scene.view);
  }

  async restoreView(view: unknown): Promise<void> {
    const { camera, settings } = readView(view);
    const { tag } = this;
    tag.pause();
    this.#chosen.clear();
    Object.assign(tag, settings);
    if (!tag.hasUpdated) this.build();
    await tag.renderComplete;
    this.shown?.move((scene) => (scene.view = camera));
    await tag.renderComplete;
  }

  renderOverlay(): TemplateResult | undefined {
    return renderViewerBar(this.html, this.tag, this.#barState);
  }

  renderTools(toolbar: Toolbar): unknown[] {
    return renderViewerTools(toolbar, this.tag, this.#barState);
  }

  protected async createInteraction(
    isShown: boolean,
    signal: AbortSignal,
  ): Promise<ViewerInteraction> {
    const { tag } = this;
    const content = this.#content as Content;
    const { trajectory, overlays: loaded } = content.companions;
    const whole = await this.#chooseRecord(content, signal);
    const [lens, looks] = [toLens(tag), readLooks(tag)];
    const looksKey = JSON.stringify([looks, tag.altloc]);
    const displayKeys = [
      whole,
      content.edition,
      content.companions,
      ...DISPLAY_PROPERTIES.map((name) => tag[name]),
    ];
    const display = await content.display.get(displayKeys, () =>
      chooseDisplay(tag, whole, trajectory, signal),
    );
    const fit = selectionOrSwitch(tag.superpose);
    const overlays = await content.overlays.get([whole, loaded, fit, content.edition], () =>
      placeOverlays(loaded, trajectory ? display.structure : whole, fit, signal),
    );
    const geometry = await content.geometry.get([display, overlays, looksKey], async () => {
      const others = await content.others.get(
        [overlays, display.otherModels.length && display, looksKey],
        () =>
          buildOthers(
            tag,
            display.otherModels,
            overlays.map(({ structure }) => structure),
            signal,
          ),
      );
      return composeScene(
        await buildMain(tag, display, overlays.length > 0, signal),
        others,
        display,
      );
    });
    signal.throwIfAborted();

    const arrangement = JSON.stringify([
      display.assemblyId,
      tag.supercell,
      display.showsCell,
      fit,
      overlays.map(({ name }) => name),
      tag.trajectory && trajectory?.frameCount,
    ]);
    const drawn = { whole, arrangement, looks: looksKey, pocket: looks.pocket };
    const before = isShown ? this.#drawn : undefined;
    const shown =
      (before && this.shown) ??
      new ViewerInteraction(this.host, tag, display, geometry, this.#controls);
    const previous = shown.display;
    const { scene } = shown;
    if (before) {
      const isMotion =
        before.whole === whole &&
        before.arrangement === arrangement &&
        before.looks === looksKey &&
        lens.hasOutline === scene.lens.hasOutline;
      if (geometry !== scene.geometry && isMotion) (await scene.prepare(geometry, signal))();
      scene.geometry = geometry;
      if (isMotion) tag.surface.viewChanged();
      else tag.surface.contentChanged();
      if (display !== previous) shown.hover(null);
    }
    scene.lens = lens;
    this.#drawn = drawn;
    if (before && (before.whole !== whole || before.arrangement !== arrangement))
      shown.zoomTo(undefined);
    else if (previous.anchor && display.anchor)
      scene.view = {
        ...scene.view,
        center: add(scene.view.center, subtract(display.anchor, previous.anchor)),
      };
    shown.update(display, overlays, geometry.pocketAtoms);

    if (looks.pocket !== before?.pocket) {
      if (geometry.pocketAtoms) shown.focusPocket(geometry.pocketAtoms);
      else if (before) shown.zoomTo(undefined);
    }
    if (before && display.frame.index !== previous.frame.index)
      tag.dispatchEvent(interactionEvent('frame', { ...display.frame }));
    return shown;
  }

  get #barState(): BarState {
    return {
      shown: this.shown,
      recordCount: this.#content?.recordCount ?? 1,
      choose: this.#choose,
    };
  }

  readonly #choose = (properties: Partial<MolViewer>): void => {
    for (const [name, value] of Object.entries(properties))
      this.#chosen.set(name as keyof MolViewer, value);
    Object.assign(this.tag, properties);
  };

  readonly #controls: ViewerControls = {
    choose: this.#choose,
    togglePlaying: () => (this.playback.isPlaying ? this.tag.pause() : this.tag.start()),
  };

  /** What the page has set since, or is setting now, stays. */
  #forgetChoices(names: (keyof MolViewer)[], changes?: PropertyValues): void {
    for (const name of names) {
      if (
        this.#chosen.has(name) &&
        this.#chosen.get(name) === this.tag[name] &&
        !changes?.has(name)
      )
        Object.assign(this.tag, { [name]: null });
      this.#chosen.delete(name);
    }
  }

  async #chooseRecord(
    { file, record, recordCount, companions }: Content,
    signal: AbortSignal,
  ): Promise<Structure> {
    const index = indexIn(this.tag.record, recordCount, 'record') ?? 0;
    if ('structure' in file && file.lacksPositions && !companions.trajectory)
      throw new LabtagsError(
        'wrong-format',
        'The file is an Amber topology, which has no coordinates. Give them as the trajectory.',
      );
    const structure =
      'structure' in file
        ? file.structure
        : await record.get([index], async () =>
            (await import('./open-record.js')).readChosenRecord(file.records, index, signal),
          );
    signal.throwIfAborted();
    return (this.tag.subject = structure);
  }

  #reloadCompanions(): void {
    const { loader } = this.tag;
    const awaited = this.#awaited?.signal.aborted === false ? this.#awaited.content : null;
    // Another load is about to begin, or is still reading its own file, and will read the attributes for itself.
    const content = loader.isLoading
      ? (awaited ?? (this.#showing?.aborted === false ? this.#content : null))
      : this.#content;
    if (content) void loader.replace((progress) => this.#load(content, progress));
  }

  /** A structure whose trajectory or overlay fails is still shown, under the error. */
  async #load(content: Content, progress: LoadProgress): Promise<void> {
    const { signal } = progress;
    signal.throwIfAborted();
    const isNew = content !== this.#content && content !== this.#awaited?.content;
    if (isNew) this.#forgetChoices([...this.#chosen.keys()]);
    const awaited = (this.#awaited = { content, signal });
    let failure: LabtagsError | undefined;
    const companions = await loadCompanions(
      this.tag,
      this.#content?.companions ?? NO_COMPANIONS,
      progress,
    ).catch((thrown: unknown) => {
      failure = toLabtagsError(thrown);
      return NO_COMPANIONS;
    });
    if (this.#awaited === awaited) this.#awaited = null;
    signal.throwIfAborted();
    content.companions = companions;
    this.#content = content;
    this.#showing = signal;
    await this.show(content);
    if (this.#showing === signal) this.#showing = null;
    if (failure) throw failure;
  }
}
