// All that the tag does once it has files, so that a page pays for it only then.
import type { html as litHtml, PropertyValues, ReactiveController, TemplateResult } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import { areEqual } from '../../core/model/same-atoms.js';
import { patternsIn } from '../../core/model/selection/syntax.js';
import type { Structure } from '../../core/model/structure.js';
import type { ReportEntry } from '../../core/preparation/draft.js';
import { LabtagsError, oneOf, toLabtagsError } from '../../core/runtime/errors.js';
import { createCheckpoint } from '../../core/runtime/progress.js';
import { NO_VOLUME_WARNING } from '../../core/scene/colors.js';
import { highlightOf, toLayers, toLens } from '../../core/scene/looks.js';
import { MovingScene } from '../../core/scene/moving-scene.js';
import { MovingShapes } from '../../core/scene/moving-shapes.js';
import { interactionEvent } from '../shared/events.js';
import { adoptStyles } from '../shared/late-styles.js';
import type { LoadProgress } from '../shared/loader.js';
import { NO_FILE } from '../shared/molecule/no-file.js';
import { PLAYER_STYLES } from '../shared/molecule/player-styles.js';
import { Presenter } from '../shared/molecule/presenter.js';
import { prefersReducedMotion } from '../shared/reduced-motion.js';
import type { Toolbar } from '../shared/toolbar.js';
import { openDroppedFiles } from './dropped-files.js';
import type { FrameDetail } from './events.js';
import type { MdRunner } from './md-runner.js';
import { openRun, type OpenedRun } from './open-run.js';
import { renderBar, renderTools } from './player-view.js';
import { PullingInteraction } from './pulling-interaction.js';
import { readFixedOptions, unread } from './read-attributes.js';
import type { RunSurfaces } from './run-surfaces.js';
import type { Run } from './run.js';

const LIVE_PROPERTIES = [
  'temperature',
  'pressure',
  'stepsPerFrame',
  'snapshotInterval',
  'maxSnapshots',
  'frame',
  'imdUnit',
];

/** The changes of a preparation that make it another molecule than the file's. */
const SERIOUS_CHANGES: ReportEntry['kind'][] = ['replaced', 'chain-break', 'left-out', 'ligand'];

/** The coordinates last asked for, and the attributes that they were opened with. */
interface OpenRequest extends Pick<ReadOptions, 'name' | 'format'> {
  source: Source;
  files: unknown[];
  key: string;
  /** Null once it has ended. */
  signal: AbortSignal | null;
}

export class Player extends Presenter<MdRunner> implements ReactiveController {
  run: Run | null = null;
  report: ReportEntry[] | null = null;

  #request: OpenRequest | null = null;
  #interaction: PullingInteraction | undefined;
  #surfaces: RunSurfaces | undefined;
  #attributeError: LabtagsError | null = null;
  #failure: LabtagsError | null = null;

  constructor(tag: MdRunner, html: typeof litHtml) {
    super(tag, html);
    tag.addController(this);
  }

  override get error(): LabtagsError | null {
    return super.error ?? this.#attributeError ?? this.#failure ?? this.#surfaces?.error ?? null;
  }

  override get warnings(): readonly string[] {
    return [
      ...new Set([
        ...(this.run?.simulation?.warnings ?? []),
        ...(this.report ?? []).flatMap(({ kind, message }) =>
          SERIOUS_CHANGES.includes(kind) ? [message] : [],
        ),
        ...super.warnings,
        ...(this.#surfaces?.warnings ?? []),
      ]),
    ];
  }

  get structure(): Structure | null {
    this.run?.pose.refresh();
    return this.run?.pose.structure ?? null;
  }

  get runsSmiles(): boolean {
    return this.#request?.source === NO_FILE;
  }

  hostDisconnected(): void {
    // A tag that is only being moved is back before this runs.
    queueMicrotask(() => {
      if (this.tag.isConnected) return;
      this.playOrPause();
      this.#surfaces?.stop();
      this.run?.stop();
      this.run?.suspend();
    });
  }

  hostUpdated(): void {
    adoptStyles(this.tag, PLAYER_STYLES);
    this.playOrPause();
  }

  async open(source: Source, options: ReadOptions & LoadProgress): Promise<void> {
    const { signal, name, format } = options;
    signal.throwIfAborted();
    const request: OpenRequest = {
      source,
      name,
      format,
      files: this.#files,
      key: this.#key,
      signal,
    };
    this.#request = request;
    try {
      await this.#begin(await openRun(this.tag, unread(source), options));
    } finally {
      request.signal = null;
    }
  }

  openFiles(files: File[]): Promise<void> {
    return openDroppedFiles(this.tag, files);
  }

  override clear(): void {
    super.clear();
    this.#request = null;
    this.#end();
    this.tag.report(null);
  }

  override handleChanges(changes: PropertyValues): void {
    super.handleChanges(changes);
    const request = this.#request;
    if (request && (!areEqual(request.files, this.#files) || request.key !== this.#key))
      this.#reopen(request);
    if (changes.has('water')) this.build();
    if (changes.has('autoplay') && this.tag.autoplay && this.run) this.tag.wantsToPlay = undefined;
    if (LIVE_PROPERTIES.some((name) => changes.has(name))) this.#applyLiveAttributes();
  }

  override advanceAnimation(): boolean {
    this.#surfaces?.follow();
    return super.advanceAnimation();
  }

  override async idle(): Promise<void> {
    await super.idle();
    await this.#surfaces?.catchUp();
  }

  /** Brings the run into line with what is wanted. */
  playOrPause(): void {
    const { run } = this;
    const tag = this.tag;
    const isWanted =
      tag.wantsToPlay ?? ([tag.autoplay, tag.imd].some(Boolean) && !prefersReducedMotion());
    const shouldPlay =
      isWanted &&
      tag.isConnected &&
      !this.tag.loader.isLoading &&
      !this.tag.loader.error &&
      !this.#attributeError;
    if (!run || run.isPlaying === shouldPlay) return;
    if (shouldPlay) {
      this.#returnToRun();
      run.play();
    } else {
      run.stop();
    }
    tag.requestUpdate();
    tag.dispatchEvent(new Event(shouldPlay ? 'play' : 'pause'));
  }

  async step(count: number): Promise<void> {
    this.#returnToRun();
    await this.run?.step(count);
    if (!this.tag.isConnected) this.run?.suspend();
  }

  reset(): void {
    if (!this.run) return;
    const wasPlaying = this.run.isPlaying;
    this.#returnToRun();
    this.run.rewind();
    if (wasPlaying) this.run.play();
  }

  protected async createInteraction(_: boolean, signal: AbortSignal): Promise<PullingInteraction> {
    const { run } = this;
    if (!run) throw new LabtagsError('empty', 'There is no run to show.');
    const tag = this.tag;
    const wanted = {
      layers: toLayers(tag),
      highlight: highlightOf(tag),
      water: oneOf(tag.water || 'auto', ['auto', 'show', 'hide'], 'choice of water'),
      hasOwnLayers: Boolean(tag.layers),
    };
    const patterns = patternsIn([wanted.layers, wanted.highlight]);
    const { structure } = run.pose;
    const matched =
      patterns.length > 0
        ? await (
            await import('../../core/tasks/resolve-patterns.js')
          ).resolvePatterns(structure, patterns, signal)
        : null;
    structure.firstModel.patternAtoms = matched?.value;
    const shapes = await MovingShapes.create(run.pose, wanted, createCheckpoint({ signal }, true));
    if (wanted.layers.some(({ colorBy }) => colorBy === 'volume'))
      shapes.warnings.push(NO_VOLUME_WARNING);
    const surfaces =
      shapes.surfaceGroups.length > 0
        ? new (await import('./run-surfaces.js')).RunSurfaces(tag, run.pose, shapes)
        : undefined;
    await surfaces?.build(signal);
    signal.throwIfAborted();
    const scene = new MovingScene(shapes, run.pose);
    scene.lens = toLens(tag);
    this.#surfaces?.stop();
    this.#surfaces = surfaces;
    this.#interaction?.release();
    return (this.#interaction = new PullingInteraction(this.host, run, scene, {
      toggle: () => (run.isPlaying ? tag.pause() : tag.start()),
      update: () => tag.requestUpdate(),
    }));
  }

  writeTrajectory(): Promise<Blob> | undefined {
    return this.run?.snapshots.toDcd(this.run.timeStepPs);
  }

  renderOverlay(): TemplateResult | undefined {
    return this.run
      ? renderBar(
          this.html,
          this.tag,
          this.run,
          this.#interaction?.spring ?? null,
          this.#surfaces?.renderLegends(this.html),
        )
      : undefined;
  }

  renderTools(toolbar: Toolbar): unknown[] {
    return this.run ? renderTools(toolbar, this.tag, this.run) : [];
  }

  get #files(): unknown[] {
    return [this.tag.topology, this.tag.parameters, this.tag.ligand].flat();
  }

  get #key(): string {
    const { minimize, ph, keepLigands, padding, salt, imd } = this.tag;
    return JSON.stringify([
      readFixedOptions(this.tag),
      minimize,
      ph,
      Boolean(keepLigands),
      padding,
      salt,
      imd ?? '',
    ]);
  }

  #reopen({ source, name, format, signal }: OpenRequest): void {
    const { loader } = this.tag;
    this.#request = null;
    // Another load is about to begin, and will read the attributes for itself.
    if (loader.isLoading && (!signal || signal.aborted)) return;
    if (loader.followsMarkup) loader.markupChanged();
    else void loader.load(source, { name, format });
  }

  async #begin(opened: OpenedRun): Promise<void> {
    this.#end();
    this.report = opened.report;
    const run = opened.createRun({
      handleFrame: (detail) => this.#handleFrame(detail),
      handleFailure: (thrown) => this.#handleFailure(thrown),
    });
    this.run = run;
    this.tag.frame = null;
    this.#applyLiveAttributes();
    await this.show(run);
    // This also gives the first frame's event.
    if (this.run === run) run.rewind();
  }

  #end(): void {
    this.run?.dispose();
    this.run = this.report = this.#attributeError = this.#failure = null;
    this.#surfaces?.stop();
    this.#interaction = this.#surfaces = undefined;
  }

  #applyLiveAttributes(): void {
    const [tag, { run }] = [this.tag, this];
    const before = this.#attributeError;
    if (!run) return;
    try {
      run.follow(tag);
      this.#showFrame(run);
      this.#attributeError = null;
    } catch (thrown) {
      this.#attributeError = toLabtagsError(thrown);
    }
    if (this.#attributeError?.message !== before?.message) this.tag.report(this.#attributeError);
  }

  #showFrame(run: Run): void {
    const index = this.tag.frame ?? null;
    if (index === run.shownSnapshot) return;
    if (index !== null) this.tag.pause();
    run.showSnapshot(index);
    this.tag.surface.viewChanged();
  }

  /** Leaves any snapshot, and any failure, behind. */
  #returnToRun(): void {
    this.tag.frame = null;
    if (!this.#failure) return;
    this.#failure = null;
    this.tag.report(null);
  }

  #handleFrame(detail: FrameDetail): void {
    const onDevice = this.run?.simulation?.devicePositions;
    if (onDevice) this.#interaction?.scene.placeFrom(onDevice);
    this.tag.surface.viewChanged();
    this.tag.requestUpdate();
    this.tag.dispatchEvent(interactionEvent('frame', { ...detail }));
  }

  #handleFailure(thrown: unknown): void {
    this.#failure = toLabtagsError(thrown);
    this.tag.pause();
    this.tag.report(this.#failure);
  }
}
