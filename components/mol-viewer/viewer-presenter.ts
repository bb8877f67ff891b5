import type { html as litHtml, PropertyValues, TemplateResult } from 'lit';
import type { Source } from '../../core/io/source.js';
import { noAtoms } from '../../core/model/bare-molecule.js';
import { Structure } from '../../core/model/structure.js';
import { acquireGpu } from '../../core/runtime/device.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { rehearse } from '../../core/scene/gpu/rehearsal.js';
import { toLens } from '../../core/scene/looks.js';
import type { ViewedFile } from '../../core/tasks/structure-task.js';
import { adoptStyles } from '../shared/late-styles.js';
import type { LoadProgress } from '../shared/loader.js';
import { PLAYER_STYLES } from '../shared/molecule/player-styles.js';
import { Presenter } from '../shared/molecule/presenter.js';
import type { Toolbar } from '../shared/toolbar.js';
import { ContentLoader, openDroppedFiles } from './content-loader.js';
import { Content, DISPLAY_PROPERTIES, type ContentFile } from './content.js';
import type { Measurement, Overlay } from './events.js';
import type { MolViewer } from './mol-viewer.js';
import { Playback } from './playback.js';
import { ReaderChoices } from './reader-choices.js';
import { readView, writeView, type SavedView } from './saved-view.js';
import { renderViewerBar, renderViewerTools, type BarState } from './viewer-bar.js';
import { ViewerInteraction } from './viewer-interaction.js';
import type { ShownVolume } from './volumes/volume-layer.js';

const DRAWING_PROPERTIES = [
  'orbital',
  'conformers',
  'stereoLabels',
  'inset',
  'altloc',
  'superpose',
  'labels',
  'measure',
  'measurements',
  'hydrogenBonds',
  'pocket',
];

const VOLUME_LOOKS = [
  'volumeLayers',
  'volumeStyle',
  'volumeSelect',
  'isoLevel',
  'differenceLevel',
  'slice',
  'opacityCurve',
  'colorMap',
  'colorRange',
  'compute',
];

function contentOf(file: ViewedFile | null, source: Source): ContentFile {
  if (file && 'records' in file) return file;
  if (file && 'data' in file) return { ...file, structure: Structure.wrap(file.data) };
  const atoms = file?.maps[0].structure;
  return {
    structure: Structure.wrap(atoms ?? noAtoms()),
    isAtomless: !atoms,
    ownVolume: file ? { source, maps: file.maps } : undefined,
  };
}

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
  volumes: ShownVolume[];
}

export class ViewerPresenter extends Presenter<MolViewer> {
  declare shown: ViewerInteraction | null;
  readonly playback: Playback;

  readonly #choices: ReaderChoices;
  readonly #contents: ContentLoader;
  /** Attributes have changed during a load, which may yet be cancelled. */
  #isBuildOwed = false;
  /** A slider's changes wait for the build in hand, or a drag would cancel them all. */
  #nextBuild: Promise<void> | undefined;
  /** Of the present step of the build in hand; null until one has taken long enough to report. */
  #buildProgress: number | null = null;

  constructor(tag: MolViewer, html: typeof litHtml) {
    super(tag, html);
    this.#choices = new ReaderChoices(tag);
    this.#contents = new ContentLoader(tag, (content, isNew) => {
      if (isNew) this.#choices.forget();
      return this.show(content);
    });
    this.playback = new Playback(
      tag,
      () => this.shown?.display.frame,
      (frame) => this.#choices.choose({ frame }),
    );
    tag.addController({
      hostUpdated: () => {
        adoptStyles(tag, PLAYER_STYLES);
        if (this.#isBuildOwed) this.build();
        this.playback.update();
      },
    });
    void acquireGpu().then((gpu) => {
      if (gpu && tag.surface.isVisible) rehearse(gpu);
    });
  }

  override get warnings(): readonly string[] {
    const { shown } = this;
    return shown
      ? [...new Set([...super.warnings, ...shown.display.warnings, ...shown.warnings])]
      : [];
  }

  get summary(): Shown | null {
    if (!this.shown) return null;
    const { display, overlays, measurements } = this.shown;
    return {
      structure: display.structure,
      frame: display.frame.index,
      frameCount: display.frame.count,
      recordCount: this.#barState.recordCount,
      assembly: display.assemblyId,
      overlays: overlays.map(({ structure, rmsd, pairCount }) => ({ structure, rmsd, pairCount })),
      measurements: [...measurements],
      volumes: this.shown.composition.fields?.shown() ?? [],
    };
  }

  /** Whether what is shown is behind the attributes. */
  get isCatchingUp(): boolean {
    return this.#nextBuild !== undefined || this.isBuilding;
  }

  /** With no file, there are only the tag's SMILES and its volumes. */
  async open(file: ViewedFile | null, source: Source, progress: LoadProgress): Promise<void> {
    const { smiles } = this.tag;
    const content =
      !file && smiles
        ? {
            structure: await (
              await import('../../core/tasks/conformers.js')
            ).fromSmiles(smiles, progress),
          }
        : contentOf(file, source);
    await this.#contents.load(new Content(content), progress);
  }

  async adopt(structure: Structure, progress: LoadProgress): Promise<void> {
    progress.signal.throwIfAborted();
    if (!Object.hasOwn(structure, 'firstModel')) {
      this.tag.subject = this.shown?.composition.whole ?? null;
      throw new LabtagsError(
        'invalid-argument',
        'The structure must come from readStructure or Structure.from.',
      );
    }
    await this.#contents.load(new Content({ structure }), progress);
  }

  refresh(): void {
    if (this.#contents.content) this.#contents.content.edition++;
    this.build();
  }

  openFiles(files: File[]): void {
    openDroppedFiles(this.tag, files);
  }

  override clear(): void {
    this.#contents.content = null;
    super.clear();
  }

  override advanceAnimation(): boolean {
    this.playback.handlePaint();
    return super.advanceAnimation();
  }

  override handleChanges(changes: PropertyValues): void {
    if (changes.has('autoplay') && this.shown) this.tag.wantsToPlay = undefined;
    if (['model', 'trajectory', 'conformers'].some((name) => changes.has(name)))
      this.#choices.forget(['frame'], changes);
    if (changes.has('record'))
      this.#choices.forget(['frame', 'measurements', 'pocket', 'assembly'], changes);
    if (changes.has('volume')) this.#choices.forget(VOLUME_LOOKS, changes);
    if (['trajectory', 'overlay', 'volume'].some((name) => changes.has(name)))
      this.#contents.reloadCompanions();
    else if (changes.has('volumeLayers') || changes.has('orbital')) this.#contents.refreshVolumes();
    if (VOLUME_LOOKS.some((name) => changes.has(name)))
      this.#nextBuild ??= super.idle().then(() => {
        this.#nextBuild = undefined;
        this.build();
      });
    if ([...DISPLAY_PROPERTIES, ...DRAWING_PROPERTIES].some((name) => changes.has(name)))
      this.build();
    super.handleChanges(changes);
  }

  override async idle(): Promise<void> {
    await this.#nextBuild;
    await super.idle();
  }

  override build(): void {
    this.#isBuildOwed = this.#contents.isWaiting;
    if (!this.#isBuildOwed) super.build();
  }

  saveView(): SavedView | null {
    return this.shown && writeView(this.tag, this.shown.scene.view);
  }

  async restoreView(view: unknown): Promise<void> {
    const { camera, settings } = readView(view, this.tag);
    const { tag } = this;
    tag.pause();
    this.#choices.forget();
    Object.assign(tag, settings);
    // Lit reports no change of a tag that has never been in a page.
    if (!tag.hasUpdated) this.build();
    await tag.renderComplete;
    this.shown?.move((scene) => (scene.view = camera));
    await tag.renderComplete;
  }

  renderOverlay(): TemplateResult {
    const { html, tag } = this;
    const progress = this.isBuilding && !tag.loader.isLoading ? this.#buildProgress : null;
    const bar =
      progress === null
        ? null
        : tag.renderProgress('Cancel drawing', progress, () => this.cancelBuild());
    const inset = this.shown?.composition.chemistry?.renderInset(html);
    return html`${inset}${renderViewerBar(html, tag, this.#barState)}${bar}`;
  }

  renderTools(toolbar: Toolbar): unknown[] {
    return renderViewerTools(toolbar, this.tag, this.#barState);
  }

  protected async createInteraction(
    isShown: boolean,
    signal: AbortSignal,
  ): Promise<ViewerInteraction> {
    const { tag } = this;
    const content = this.#contents.content as Content;
    this.#buildProgress = null;
    const onProgress = (fraction: number): void => {
      if (signal.aborted) return;
      this.#buildProgress = fraction;
      tag.requestUpdate();
    };
    const record = await content.chooseRecord(tag, signal);
    signal.throwIfAborted();
    tag.subject = content.hasAtoms ? record : null;
    const ownLens = toLens(tag);
    const whole = await content.chooseConformers(tag, record, { signal, onProgress });
    const composition = await content.compose(tag, whole, { signal, onProgress });
    signal.throwIfAborted();
    const lens = { ...ownLens, thinsCloseUps: composition.isInDensity };
    if (!isShown || !this.shown)
      return new ViewerInteraction(this.host, tag, composition, lens, this.#choices.choose);
    await this.shown.changeTo(composition, lens, signal);
    return this.shown;
  }

  get #barState(): BarState {
    return {
      shown: this.shown,
      recordCount: this.#contents.content?.recordCount ?? 1,
      choose: this.#choices.choose,
    };
  }
}
