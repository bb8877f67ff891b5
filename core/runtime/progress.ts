const SLICE_MS = 40;

/** Long work awaits this now and then: it reports progress, yields, and throws once cancelled. */
export type Checkpoint = (fraction: number) => Promise<void>;

export interface ProgressOptions {
  signal?: AbortSignal;
  /** Called with a fraction from 0 to 1 that never falls. */
  onProgress?: (fraction: number) => void;
}

/** `sharesThread` is for work on the page's own thread, which has to let input and paints through. */
export function createCheckpoint(options: ProgressOptions, sharesThread: boolean): Checkpoint {
  let sliceStart = performance.now();
  return async (fraction) => {
    if (performance.now() - sliceStart >= SLICE_MS) {
      options.onProgress?.(fraction);
      if (sharesThread) await new Promise((resolve) => setTimeout(resolve));
      sliceStart = performance.now();
    }
    options.signal?.throwIfAborted();
  };
}

/** For work within the job's steps, which should stop when it is cancelled but has no progress of its own. */
export function withHold(checkpoint: Checkpoint): {
  report: Checkpoint;
  hold: () => Promise<void>;
} {
  let latest = 0;
  return { report: (fraction) => checkpoint((latest = fraction)), hold: () => checkpoint(latest) };
}

/** Maps one stage's own 0 to 1 onto its share of the whole job. */
export function stage<Result>(
  report: (fraction: number) => Result,
  from: number,
  to: number,
): (fraction: number) => Result {
  return (fraction) => report(from + (to - from) * fraction);
}
