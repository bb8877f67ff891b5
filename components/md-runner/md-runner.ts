import { html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import type { Simulation } from '../../core/dynamics/simulation.js';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { Structure } from '../../core/model/structure.js';
import type { LabtagsError } from '../../core/runtime/errors.js';
import type { Looks } from '../../core/scene/looks.js';
import type { ListenerMethod } from '../shared/events.js';
import type { LoadProgress } from '../shared/loader.js';
import type { InteractionHost, SceneInteraction } from '../shared/molecule/scene-interaction.js';
import type { PictureOptions } from '../shared/picture.js';
import type { Toolbar } from '../shared/toolbar.js';
import type { FrameDetail, MdRunnerEventMap } from './events.js';
import type { Player } from './player.js';
import { RunAttributes } from './run-attributes.js';

/**
 * Runs Amber molecular dynamics, from a prmtop in `topology` and coordinates in `src`.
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
  #player: Player | undefined;
  #stepping = Promise.resolve();

  /** Null until the files are loaded. */
  get simulation(): Simulation | null {
    return this.#player?.run?.simulation ?? null;
  }

  get playing(): boolean {
    return this.#player?.run?.isPlaying ?? false;
  }

  /** The latest frames' measurements, up to 10,000, oldest first. */
  get observations(): readonly FrameDetail[] {
    return this.#player?.run?.observations ?? [];
  }

  get snapshotCount(): number {
    return this.#player?.run?.snapshots.count ?? 0;
  }

  override get warnings(): readonly string[] {
    return [...new Set([...(this.simulation?.warnings ?? []), ...super.warnings])];
  }

  /** Plays, as soon as the files are loaded. */
  start(): void {
    this.#want(true);
    this.loader.demand();
  }

  /** Also ends a `step` that is under way. */
  pause(): void {
    this.#want(false);
    this.#player?.run?.stop();
  }

  /** Goes back to the first frame, and forgets the snapshots. */
  reset(): void {
    this.#player?.reset();
  }

  /** Pauses, and takes this many steps. It never rejects: a failure is shown in the tag and fired as `error`. */
  step(count = 1): Promise<void> {
    this.#want(false);
    this.loader.demand();
    return (this.#stepping = this.#stepping.then(async () => {
      if (this.isConnected) await this.updateComplete;
      await this.loader.idle();
      await this.#player?.step(count);
    }));
  }

  /** @internal */
  protected override get contentError(): LabtagsError | null {
    return super.contentError ?? this.#player?.error ?? null;
  }

  /** @internal */
  protected async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    const { Player } = await import('./player.js');
    this.#player ??= new Player(this, {
      loader: this.loader,
      show: (structure) => this.show(structure),
      rebuild: () => this.build(),
      redraw: () => this.surface.viewChanged(),
      report: (error) => this.report(error),
      html,
    });
    await this.#player.open(source, options);
  }

  /** @internal */
  protected override clear(): void {
    super.clear();
    this.#player?.clear();
  }

  /** @internal */
  protected override async contentIdle(): Promise<void> {
    await super.contentIdle();
    await this.#stepping;
  }

  /** @internal */
  protected createInteraction(
    host: InteractionHost,
    _: Structure,
    looks: Looks,
    signal: AbortSignal,
  ): Promise<SceneInteraction> {
    return (this.#player as Player).createInteraction(host, looks, signal);
  }

  /** @internal */
  protected override createBlob(options: PictureOptions): Promise<Blob> {
    return (
      (options.type === 'chemical/x-dcd' ? this.#player?.writeTrajectory() : undefined) ??
      super.createBlob(options)
    );
  }

  /** @internal */
  protected override openFiles(files: File[]): void {
    const topology = files.find(({ name }) => /\.(prmtop|parm7?|top)(\.gz)?$/i.test(name));
    this.topology = topology ?? this.topology;
    super.openFiles(files.filter((file) => file !== topology));
  }

  /** @internal */
  protected override renderOverlay(): TemplateResult | typeof nothing {
    return this.#player?.renderBar() ?? nothing;
  }

  /** @internal */
  protected override renderTools(toolbar: Toolbar): unknown[] {
    return [super.renderTools(toolbar), this.#player?.renderTools(toolbar)];
  }

  protected override willUpdate(changes: PropertyValues): void {
    super.willUpdate(changes);
    this.#player?.handleChanges(changes);
  }

  #want(isPlaying: boolean): void {
    this.wantsToPlay = isPlaying;
    this.#player?.playOrPause();
  }
}
