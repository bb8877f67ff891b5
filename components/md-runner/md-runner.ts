import { html, type PropertyValues } from 'lit';
import type { Simulation } from '../../core/dynamics/simulation.js';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import type { ReportEntry } from '../../core/preparation/draft.js';
import type { ListenerMethod } from '../shared/events.js';
import type { LoadProgress } from '../shared/loader.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import type { PictureOptions } from '../shared/picture.js';
import type { FrameDetail, MdRunnerEventMap } from './events.js';
import type { Player } from './player.js';
import { RunAttributes } from './run-attributes.js';

/**
 * Runs molecular dynamics: of a structure in `src`, of a `smiles`, or of an Amber prmtop in `topology` with coordinates in `src`. With `imd`, it shows a run elsewhere.
 *
 * @tagname md-runner
 *
 * @fires {CustomEvent<FrameDetail>} frame - The run has a new frame.
 * @fires {Event} play - The run started. Does not bubble.
 * @fires {Event} pause - It stopped. Does not bubble.
 *
 * @csspart player - The bar with the play button.
 * @csspart readout - The time, energy, temperature and speed.
 */
export class MdRunner extends RunAttributes {
  /** @ignore */
  declare addEventListener: ListenerMethod<MdRunner, MdRunnerEventMap, AddEventListenerOptions>;
  /** @ignore */
  declare removeEventListener: ListenerMethod<MdRunner, MdRunnerEventMap, EventListenerOptions>;

  /** What the last of `start` and `pause` asked for; undefined leaves it to `autoplay`. @internal */
  wantsToPlay: boolean | undefined;
  /** @internal */
  presenter?: Player;
  /** What `renderComplete` also waits for: steps, and the opening of dropped files. */
  #stepping = Promise.resolve();

  /** Null until the files are loaded, and for a run elsewhere. */
  get simulation(): Simulation | null {
    return this.presenter?.run?.simulation ?? null;
  }

  /** The atoms, where the frame that is shown has them. Its positions are overwritten as the run goes on. */
  get structure(): Structure | null {
    return this.presenter?.structure ?? null;
  }

  /** What was changed and left out to make the structure run. Null if it needed no repair. */
  get preparation(): readonly ReportEntry[] | null {
    return this.presenter?.report ?? null;
  }

  /** Whether it is running. */
  get playing(): boolean {
    return this.presenter?.run?.isPlaying ?? false;
  }

  /** The latest frames' measurements, up to 10,000, oldest first. */
  get observations(): readonly FrameDetail[] {
    return this.presenter?.run?.observations ?? [];
  }

  /** How many snapshots `frame` can choose among. */
  get snapshotCount(): number {
    return this.presenter?.run?.snapshots.count ?? 0;
  }

  /** Plays, as soon as the files are loaded. */
  start(): void {
    this.#want(true);
    this.loader.demand();
  }

  /** Also ends a `step` that is under way. */
  pause(): void {
    this.#want(false);
    this.presenter?.run?.stop();
  }

  /** Goes back to the first frame, and forgets the snapshots. */
  reset(): void {
    this.presenter?.reset();
  }

  /** Pauses, and takes this many steps. It never rejects: a failure is shown in the tag and fired as `error`. */
  step(count = 1): Promise<void> {
    this.#want(false);
    this.loader.demand();
    return (this.#stepping = this.#stepping.then(async () => {
      if (this.isConnected) await this.updateComplete;
      await this.loader.idle();
      await this.presenter?.step(count);
    }));
  }

  /** @internal */
  protected async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    await (await this.#present()).open(source, options);
  }

  /** @internal */
  protected override standIn(): Source | null {
    return this.smiles ? NO_FILE : null;
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    if (changes.has('smiles') && !this.src && (this.smiles || this.presenter?.runsSmiles))
      this.loader.markupChanged();
  }

  /** @internal */
  protected override async contentIdle(): Promise<void> {
    await super.contentIdle();
    await this.#stepping;
  }

  /** @internal */
  protected override createBlob(options: PictureOptions): Promise<Blob> {
    return (
      (options.type === 'chemical/x-dcd' ? this.presenter?.writeTrajectory() : undefined) ??
      super.createBlob(options)
    );
  }

  /** @internal */
  protected override openFiles(files: File[]): void {
    // A failure to fetch the player shows as that of an ordinary load.
    this.#stepping = this.#present().then(
      (presenter) => presenter.openFiles(files),
      () => super.openFiles(files),
    );
  }

  async #present(): Promise<Player> {
    const loaded = await import('./player.js');
    return (this.presenter ??= new loaded.Player(this, html));
  }

  #want(isPlaying: boolean): void {
    this.wantsToPlay = isPlaying;
    this.presenter?.playOrPause();
  }
}
