import { html, type PropertyDeclarations, type PropertyValues } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import { readFile } from '../../core/tasks/read-file.js';
import { warmUpTasks } from '../../core/tasks/run-task.js';
import type { ListenerMethod } from '../shared/events.js';
import type { LoadProgress } from '../shared/loader.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import type { MolViewerEventMap } from './events.js';
import type { SavedView } from './saved-view.js';
import { ViewerAttributes } from './viewer-attributes.js';
import type { Shown, ViewerPresenter } from './viewer-presenter.js';

/**
 * Shows a protein, a molecule, a crystal, a trajectory or a volume.
 *
 * @tagname mol-viewer
 *
 * @fires {CustomEvent<ViewerFrameDetail>} frame - Another frame or model is shown.
 * @fires {CustomEvent<Measurement>} measure - The reader has made a measurement.
 * @fires {Event} play - The frames started to play. Does not bubble.
 * @fires {Event} pause - They stopped. Does not bubble.
 *
 * @csspart player - The bar with the scrubber.
 * @csspart legend - Each scale of colours.
 * @csspart inset - The structural formula.
 * @csspart note - Each remark on what is shown.
 */
export class MolViewer extends ViewerAttributes {
  static override properties: PropertyDeclarations = {
    structure: { attribute: false, noAccessor: true },
  };

  /** @ignore */
  declare addEventListener: ListenerMethod<MolViewer, MolViewerEventMap, AddEventListenerOptions>;
  /** @ignore */
  declare removeEventListener: ListenerMethod<MolViewer, MolViewerEventMap, EventListenerOptions>;

  /** @internal */
  presenter?: ViewerPresenter;
  /** What is shown or is about to be. @internal */
  subject: Structure | null = null;
  /** What the last of `start` and `pause` asked for; undefined leaves it to `autoplay`. @internal */
  wantsToPlay: boolean | undefined;

  #hasNoFile = false;

  /** The file's structure, or that of its chosen record. Setting it replaces the file; setting it again shows any edits. */
  get structure(): Structure | null {
    return this.subject;
  }

  set structure(structure: Structure | null | undefined) {
    if ((structure ?? null) === this.subject) {
      this.presenter?.refresh();
    } else if (structure) {
      this.subject = structure;
      this.#hasNoFile = false;
      void this.loader.replace(async (progress) =>
        (await this.#present()).adopt(structure, progress),
      );
    } else {
      this.clear();
      this.loader.cancel();
    }
  }

  /** What is on show, with its counts of frames and records, its overlays and its measurements. Null if nothing is. */
  get shown(): Shown | null {
    return this.presenter?.summary ?? null;
  }

  /** Whether its frames are being played. */
  get playing(): boolean {
    return this.presenter?.playback.isPlaying ?? false;
  }

  /** Plays the trajectory's frames or the file's models, round and round. */
  start(): void {
    this.wantsToPlay = true;
    this.presenter?.playback.update();
  }

  /** Stays on the frame that is shown. */
  pause(): void {
    this.wantsToPlay = false;
    this.presenter?.playback.update();
  }

  /** The camera and the attributes that shape the picture, fit for `JSON.stringify`. Null if nothing is shown. */
  saveView(): SavedView | null {
    return this.presenter?.saveView() ?? null;
  }

  /** Returns to a saved view, once any load has ended. Rejects if it is not one. */
  async restoreView(view: SavedView | string): Promise<void> {
    await this.renderComplete;
    await (await this.#present()).restoreView(view);
  }

  /** @internal */
  protected async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    this.#hasNoFile = source === NO_FILE;
    warmUpTasks(['readViewed', 'buildScene']);
    const [file, presenter] = await Promise.all([
      this.#hasNoFile ? null : readFile('readViewed', source, options),
      this.#present(),
    ]);
    await presenter.open(file, source, options);
  }

  /** @internal */
  protected override standIn(): Source | null {
    return this.smiles || this.volume || this.volumeLayers ? NO_FILE : null;
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    if (changes.has('smiles') && !this.src && (this.smiles || this.#hasNoFile))
      this.loader.markupChanged();
    if (!changes.has('volume') && !changes.has('volumeLayers')) return;
    // A volume opens a tag that is empty, and leaves it empty when it goes.
    const isEmpty = !this.#hasNoFile && !this.subject && !this.src && !this.loader.isLoading;
    if (this.standIn() ? isEmpty : this.#hasNoFile) this.loader.markupChanged();
  }

  /** @internal */
  protected override clear(): void {
    this.subject = null;
    this.#hasNoFile = false;
    super.clear();
  }

  /** @internal */
  protected override openFiles(files: File[]): void {
    if (this.presenter) this.presenter.openFiles(files);
    else void this.loader.replace(async () => (await this.#present()).openFiles(files));
  }

  async #present(): Promise<ViewerPresenter> {
    const { ViewerPresenter } = await import('./viewer-presenter.js');
    return (this.presenter ??= new ViewerPresenter(this, html));
  }
}
