import { LabtagsError } from '../runtime/errors.js';
import { checkFileSize, MAX_TEXT_BYTES } from '../runtime/limits.js';
import type { Checkpoint } from '../runtime/progress.js';
import type { SparseTest } from './gzip.js';
import type { FileContent } from './source.js';

const SNIFF_BYTES = 512;
/** A `.gz` file that a server compressed again arrives with two layers. */
export const MAX_GZIP_LAYERS = 2;

const SIGNATURES: [signature: string, description: string][] = [
  ['PK\x03\x04', 'a zip archive or a workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Excel or Word document; save the sheet as CSV'],
  ['BZh', 'compressed with bzip2; unpack it first or use gzip'],
  ['\xfd7zXZ', 'compressed with xz; unpack it first or use gzip'],
  ['\x28\xb5\x2f\xfd', 'compressed with zstd; unpack it first or use gzip'],
  ['\x1f\x9d', 'compressed with compress (.Z); unpack it first or use gzip'],
  ['\x89PNG', 'a PNG image'],
  ['\xff\xd8\xff', 'a JPEG image'],
  ['%PDF', 'a PDF document'],
];

export function isGzip(bytes: Uint8Array): boolean {
  return bytes[0] === 0x1f && bytes[1] === 0x8b;
}

/** UTF-16 shows by its byte-order mark or, without one, by the zero half of each Latin letter. */
export function detectUtf16(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  for (const [index, byte] of head.entries()) if (byte === 0) zeros[index % 2]++;
  const most = 0.4 * head.length;
  if (zeros[1] > most && zeros[0] === 0) return 'utf-16le';
  if (zeros[0] > most && zeros[1] === 0) return 'utf-16be';
  return undefined;
}

function refuseBinary(head: Uint8Array): void {
  const start = String.fromCharCode(...head);
  const known = SIGNATURES.find(([signature]) => start.startsWith(signature));
  if (known || head.includes(0)) {
    throw new LabtagsError('wrong-format', `The file is ${known?.[1] ?? 'binary data, not text'}.`);
  }
}

export interface DecodeOptions {
  /** The name of the bytes' encoding, where the file does not show it. */
  encoding?: string;
  /** Told of an encoding that had to be guessed. */
  warnings?: string[];
}

async function decodeBytes(
  bytes: Uint8Array,
  { encoding, warnings }: DecodeOptions,
): Promise<string> {
  checkFileSize(bytes.length, MAX_TEXT_BYTES);
  const head = bytes.subarray(0, SNIFF_BYTES);
  const utf16 = detectUtf16(head);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  refuseBinary(head);
  if (encoding) return (await import('./code-pages.js')).decodeAs(bytes, encoding);
  return decodeUtf8OrLegacy(bytes, warnings);
}

export async function decodeUtf8OrLegacy(bytes: Uint8Array, warnings?: string[]): Promise<string> {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const { text, doubt } = (await import('./code-pages.js')).decodeLegacy(bytes);
    warnings?.push(doubt);
    return text;
  }
}

/** Returns bytes that are not gzip as they are. */
export async function unzip(
  bytes: Uint8Array<ArrayBuffer>,
  checkpoint: Checkpoint,
  mayBeSparse?: SparseTest,
): Promise<Uint8Array<ArrayBuffer>> {
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(bytes); layer++) {
    bytes = await (await import('./gzip.js')).gunzip(bytes, checkpoint, mayBeSparse);
  }
  return bytes;
}

export function tidyText(text: string): string {
  if (text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  // Joined files carry a byte-order mark each, and DOS editors end a file with Ctrl-Z.
  if (text.includes('\ufeff')) text = text.replaceAll('\ufeff', '');
  if (text.includes('\u00a0')) text = text.replaceAll('\u00a0', ' ');
  return text.endsWith('\x1a') ? text.slice(0, -1) : text;
}

/** Makes a whole file text: unzipped, decoded, and with `\n` for line ends. */
export async function decodeText(
  content: FileContent,
  checkpoint: Checkpoint,
  options: DecodeOptions = {},
): Promise<string> {
  const text = tidyText(
    typeof content === 'string'
      ? content
      : await decodeBytes(await unzip(content, checkpoint), options),
  );
  if (!/\S/.test(text)) throw new LabtagsError('empty', 'The file is empty.');
  return text;
}

/** The line, counted from 1, on which the character at `offset` stands. */
export function lineNumberAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at !== -1 && at < offset; at = text.indexOf('\n', at + 1))
    line++;
  return line;
}
