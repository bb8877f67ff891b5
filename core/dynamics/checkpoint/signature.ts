/** A checkpoint's first line is this and its version. */
export const SIGNATURE = 'labtags checkpoint ';

export const isCheckpoint = (content: string | Uint8Array): boolean =>
  typeof content !== 'string' &&
  new TextDecoder().decode(content.subarray(0, SIGNATURE.length)) === SIGNATURE;
