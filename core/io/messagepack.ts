import { decode } from '@msgpack/msgpack';

/** Undefined if the bytes are not one whole value. */
export function decodeMessagePack(bytes: Uint8Array): unknown {
  try {
    // A list's room is taken before its members are read, and each needs a byte at least.
    return decode(bytes, { maxArrayLength: bytes.length });
  } catch {
    return undefined;
  }
}
