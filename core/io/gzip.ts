import { LabtagsError, messageOf } from '../runtime/errors.js';
import { checkFileSize, GZIP_RATIO_EXEMPT_BYTES, MAX_GZIP_RATIO } from '../runtime/limits.js';
import type { Checkpoint } from '../runtime/progress.js';
import { concatenate } from './bytes.js';

/** A slice is inflated whole before we see any of it, and can grow a thousandfold. */
export const GZIP_SLICE_BYTES = 32_768;

export const gzipDamage = (byteCount: number, thrown: unknown): LabtagsError =>
  new LabtagsError(
    'truncated',
    `The gzip data is cut off or damaged after ${byteCount} bytes (${messageOf(thrown)}). ` +
      'Download it again, or unpack it first.',
  );

export function checkGzipRatio(packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes <= Math.max(GZIP_RATIO_EXEMPT_BYTES, MAX_GZIP_RATIO * packedBytes)) return;
  throw new LabtagsError(
    'too-large',
    `The gzip data expands more than ${MAX_GZIP_RATIO} times, which is over the limit.`,
  );
}

/** Whether a file that starts like this can be nearly all zeros, and so may expand by any ratio. */
export type SparseTest = (start: Uint8Array) => boolean;

export async function gunzip(
  bytes: Uint8Array<ArrayBuffer>,
  checkpoint: Checkpoint,
  mayBeSparse?: SparseTest,
): Promise<Uint8Array<ArrayBuffer>> {
  let consumed = 0;
  const slices = new ReadableStream<BufferSource>(
    {
      pull(controller) {
        controller.enqueue(bytes.subarray(consumed, consumed + GZIP_SLICE_BYTES));
        consumed = Math.min(consumed + GZIP_SLICE_BYTES, bytes.length);
        if (consumed === bytes.length) controller.close();
      },
    },
    { highWaterMark: 0 },
  );
  const reader = slices.pipeThrough(new DecompressionStream('gzip')).getReader();
  const chunks: Uint8Array[] = [];
  let byteCount = 0;
  let isSparse: boolean | undefined;

  const damaged = (thrown: unknown): never => {
    throw gzipDamage(byteCount, thrown);
  };

  try {
    for (;;) {
      const { done, value } = await reader.read().catch(damaged);
      if (done) return concatenate(chunks, byteCount);
      chunks.push(value);
      byteCount += value.length;
      checkFileSize(byteCount);
      if (byteCount > GZIP_SLICE_BYTES)
        isSparse ??= mayBeSparse?.(concatenate(chunks, byteCount)) ?? false;
      if (!isSparse) checkGzipRatio(consumed, byteCount);
      await checkpoint(consumed / bytes.length);
    }
  } finally {
    reader.cancel().catch(() => undefined);
  }
}
