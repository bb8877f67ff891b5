import { LabtagsError } from './errors.js';

/** Enough for a map of 512³ floats. Applies after decompression too. */
const MAX_FILE_BYTES = 550_000_000;

/** Just under the longest string that V8 can hold. */
export const MAX_TEXT_BYTES = 500_000_000;

/** In all of a file's models together. */
export const MAX_ATOMS = 5_000_000;

export const MAX_MODELS = 10_000;

/** Beyond this, single-precision drawing can no longer place an atom to a tenth of an ångström. */
export const MAX_COORDINATE_ANGSTROM = 1_000_000;

/** Structure files shrink 4 to 10 times under gzip; a bomb shrinks about 1,000 times. */
export const MAX_GZIP_RATIO = 100;

/** Output up to this size is harmless whatever its ratio. */
export const GZIP_RATIO_EXEMPT_BYTES = 16_000_000;

/** WebGPU's default `maxTextureDimension2D`. */
export const MAX_CANVAS_SIDE_PX = 8192;

export function checkFileSize(byteCount: number, limit = MAX_FILE_BYTES): void {
  if (byteCount <= limit) return;
  throw new LabtagsError('too-large', `The file is larger than the limit of ${limit / 1e6} MB.`);
}
