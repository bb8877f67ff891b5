import type { Checkpoint } from './progress.js';

const SLICE_BYTES = 2 ** 19;

/**
 * Copies the typed arrays within an object, a slice at a time, and adds their buffers to `transfer`.
 * Left to `postMessage`, the copying would be one long task.
 */
export async function copyInSlices<Value extends object>(
  value: Value,
  transfer: ArrayBuffer[],
  checkpoint: Checkpoint,
): Promise<Value> {
  if (!ArrayBuffer.isView(value)) {
    const entries: [string, unknown][] = Object.entries(value);
    for (const entry of entries) {
      const [, member] = entry;
      if (typeof member === 'object' && member !== null && !Array.isArray(member))
        entry[1] = await copyInSlices(member, transfer, checkpoint);
    }
    return Object.fromEntries(entries) as Value;
  }
  const [from, to] = [
    new Uint8Array(value.buffer, value.byteOffset, value.byteLength),
    new Uint8Array(value.byteLength),
  ];
  for (let start = 0; start < from.length; start += SLICE_BYTES) {
    to.set(from.subarray(start, start + SLICE_BYTES), start);
    await checkpoint(start / from.length);
  }
  transfer.push(to.buffer);
  return new (value.constructor as new (buffer: ArrayBuffer) => Value)(to.buffer);
}
