import type { ReactiveController, ReactiveElement } from 'lit';
import type { ReadOptions, Source } from '../../core/io/source.js';
import type { LabtagsError } from '../../core/runtime/errors.js';
import type { ProgressOptions } from '../../core/runtime/progress.js';
import { InlineSource } from './inline-source.js';
import { LatestJob } from './latest-job.js';
import { resolveUrl } from './resolve-url.js';

export type LoadProgress = Required<ProgressOptions>;

export interface LoaderClient {
  /** The tag's `src` and `format`, and what it opens if it has neither a `src` nor an inline file. */
  markup(): { src: string; format: string; standIn: Source | null };
  /** Whether anyone could notice the result: the tag is on screen, or has a handler for it. */
  isWatched(): boolean;
  /** Reads the source and shows it. Must change nothing once the signal is aborted. */
  open(source: Source, options: ReadOptions & LoadProgress): Promise<void>;
  clear(): void;
  handleChange(): void;
  handleProgress(fraction: number): void;
  handleEnd(error: LabtagsError | null): void;
}

/**
 * Decides what a tag loads, and when. Of `src`, an inline script and `load()`, the last one given
 * wins. The first two cost nothing until the tag is seen or a script waits on it.
 */
export class Loader implements ReactiveController {
  progress = 0;

  readonly #host: ReactiveElement;
  readonly #client: LoaderClient;
  readonly #inline: InlineSource;
  readonly #job: LatestJob;
  /** `pending` markup has yet to be acted on; `replaced` markup was overridden or cancelled. */
  #markupState: 'pending' | 'current' | 'replaced' = 'current';
  #isDemanded = false;

  constructor(host: ReactiveElement, client: LoaderClient) {
    this.#host = host;
    this.#client = client;
    this.#job = new LatestJob((error) => client.handleEnd(error));
    this.#inline = new InlineSource(host, () => {
      if (!client.markup().src) this.markupChanged();
    });
    host.addController(this);
  }

  get isLoading(): boolean {
    const { src, standIn } = this.#client.markup();
    return (
      this.#job.isRunning ||
      (this.#isPending && (src !== '' || standIn !== null || this.#inline.exists))
    );
  }

  get error(): LabtagsError | null {
    return this.#job.error;
  }

  /** Whether `src` or the inline script is what the tag shows or is about to. */
  get followsMarkup(): boolean {
    return this.#markupState !== 'replaced';
  }

  get #isPending(): boolean {
    return this.#markupState === 'pending' && this.#host.isConnected;
  }

  get #isDue(): boolean {
    return this.#isPending && (this.#isDemanded || this.#client.isWatched() || !this.isLoading);
  }

  hostConnected(): void {
    this.#host.requestUpdate();
  }

  /** Loading starts here, after the script that set the attributes has set them all. */
  hostUpdate(): void {
    this.startIfDue();
  }

  hostDisconnected(): void {
    queueMicrotask(() => {
      const isFetching = this.#job.isRunning && this.#markupState === 'current';
      // The download starts again if the tag comes back.
      if (!this.#host.isConnected && isFetching) this.markupChanged();
    });
  }

  /** A script is waiting on the tag, so from now on it loads even while off screen. */
  demand(): void {
    if (this.#isDemanded) return;
    this.#isDemanded = true;
    this.#host.requestUpdate();
  }

  markupChanged(): void {
    this.#stop('pending');
  }

  /** Gives up the load in progress, for content that the tag got some other way or already has. */
  cancel(): void {
    this.#stop('replaced');
  }

  startIfDue(): void {
    if (!this.#isDue) return;
    this.#markupState = 'current';
    const { src, standIn } = this.#client.markup();
    const inline = src ? null : (this.#inline.text ?? standIn);
    if (src) {
      void this.#start(() => resolveUrl(src), {});
    } else if (inline !== null) {
      void this.#start(() => inline, {});
    } else {
      this.#client.clear();
      this.#client.handleChange();
    }
  }

  load(source: Source, options: ReadOptions): Promise<boolean> {
    this.#markupState = 'replaced';
    return this.#start(() => source, options);
  }

  /** Treats content that the tag was handed directly as a load, with its status and events. */
  replace(show: (options: LoadProgress) => Promise<void>): Promise<boolean> {
    this.#markupState = 'replaced';
    return this.#run((signal) => show({ signal, onProgress: this.#progressOf(signal) }));
  }

  async idle(): Promise<void> {
    if (this.#host.isConnected) this.#inline.refresh();
    do {
      this.startIfDue();
      await this.#job.idle();
    } while (this.#isDue);
  }

  #stop(markupState: 'pending' | 'replaced'): void {
    this.#job.abort();
    this.#markupState = markupState;
    this.#client.handleChange();
  }

  #run(work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    this.progress = 0;
    const ended = this.#job.start(work);
    this.#client.handleChange();
    return ended;
  }

  #progressOf(signal: AbortSignal, listener?: (fraction: number) => void) {
    return (fraction: number): void => {
      if (signal.aborted) return;
      this.progress = fraction;
      listener?.(fraction);
      this.#client.handleProgress(fraction);
    };
  }

  #start(getSource: () => Source, options: ReadOptions): Promise<boolean> {
    const cancel = (): void => this.cancel();
    return this.#run(async (signal) => {
      // Yielding lets a listener that is added just after `load()` hear all of it.
      await Promise.resolve();
      if (options.signal?.aborted && !signal.aborted) cancel();
      signal.throwIfAborted();
      options.signal?.addEventListener('abort', cancel, { signal });
      const onProgress = this.#progressOf(signal, options.onProgress);
      const format = options.format ?? (this.#client.markup().format || undefined);
      try {
        await this.#client.open(getSource(), { name: options.name, format, signal, onProgress });
      } finally {
        options.signal?.removeEventListener('abort', cancel);
      }
    });
  }
}
