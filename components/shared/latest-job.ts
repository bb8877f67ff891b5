import { toLabtagsError, type LabtagsError } from '../../core/runtime/errors.js';

/** Runs one piece of work at a time. Starting another aborts it, and only the last one's end counts. */
export class LatestJob {
  /** How the last job that ran to its end failed, if it did. */
  error: LabtagsError | null = null;

  readonly #onEnd: (error: LabtagsError | null) => void;
  #current:
    | { controller: AbortController; ended: Promise<boolean>; end: (ok: boolean) => void }
    | undefined;

  constructor(onEnd: (error: LabtagsError | null) => void) {
    this.#onEnd = onEnd;
  }

  get isRunning(): boolean {
    return this.#current !== undefined;
  }

  /** Resolves to whether the work succeeded without being aborted. Never rejects. */
  start(work: (signal: AbortSignal) => Promise<void>): Promise<boolean> {
    this.abort();
    const controller = new AbortController();
    let end: (ok: boolean) => void = () => undefined;
    const ended = new Promise<boolean>((resolve) => (end = resolve));
    this.#current = { controller, ended, end };

    const finish = (error: LabtagsError | null): void => {
      if (controller.signal.aborted) return;
      this.#current = undefined;
      this.error = error;
      end(error === null);
      this.#onEnd(error);
    };
    work(controller.signal).then(
      () => finish(null),
      (thrown: unknown) => finish(toLabtagsError(thrown)),
    );
    return ended;
  }

  /** Gives up the running job, and forgets how the last one failed. */
  abort(): void {
    this.error = null;
    const current = this.#current;
    this.#current = undefined;
    current?.controller.abort();
    current?.end(false);
  }

  /** Waits out the running job and any that replace it. */
  async idle(): Promise<void> {
    while (this.#current) await this.#current.ended;
  }
}
