import { LabtagsError, messageOf } from '../runtime/errors.js';
import { checkFileSize, MAX_TEXT_BYTES } from '../runtime/limits.js';
import { createCheckpoint, type ProgressOptions } from '../runtime/progress.js';
import { checkStatus, fetchUrl } from './http.js';

/** A file: its text, its bytes, or where to fetch it. */
export type Source = string | Uint8Array | ArrayBuffer | Blob | Response | URL;

export interface ReadOptions extends ProgressOptions {
  /** The file's name, for messages and as a hint at the format. */
  name?: string;
  /** Overrides the format that the content suggests. */
  format?: string;
}

/** Bytes are always our own copy, free to be transferred. */
export type FileContent = string | Uint8Array<ArrayBuffer>;

/** What a reading task is given. */
export interface FileRequest<Settings = object> {
  content: FileContent;
  name: string;
  format: string | undefined;
  /** The reader's own options. */
  settings: Settings;
}

/** The last part of a URL's path, or all of a short form such as `rcsb:1ubq`. */
function nameInUrl(url: string): string {
  if (/^(data|blob):/.test(url)) return '';
  const name = url.replace(/[?#].*/, '').replace(/.*\//, '');
  try {
    return decodeURIComponent(name);
  } catch {
    return name;
  }
}

export const brokenDownload = (byteCount: number, cause: unknown): LabtagsError =>
  new LabtagsError(
    'network',
    `The download broke off after ${byteCount} bytes (${messageOf(cause)}).`,
    { cause },
  );

async function readBody(
  response: Response,
  options: ProgressOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const { signal, onProgress } = options;
  if (!response.body) return new Uint8Array();
  const expectedBytes = Number(response.headers.get('content-length'));
  const reader = response.body.getReader();
  const stop = (): void => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', stop);

  const chunks: Uint8Array[] = [];
  let byteCount = 0;
  try {
    checkFileSize(expectedBytes);
    for (let part = await reader.read(); !part.done; part = await reader.read()) {
      chunks.push(part.value);
      byteCount += part.value.length;
      checkFileSize(byteCount);
      // With a Content-Encoding, more bytes arrive than the header counts.
      if (expectedBytes > 0) onProgress?.(Math.min(byteCount / expectedBytes, 1));
    }
  } catch (thrown) {
    stop();
    signal?.throwIfAborted();
    throw thrown instanceof LabtagsError ? thrown : brokenDownload(byteCount, thrown);
  } finally {
    signal?.removeEventListener('abort', stop);
  }
  // Joining a large map's chunks at once would hold up the page for seconds.
  const checkpoint = createCheckpoint({ signal }, true);
  const bytes = new Uint8Array(byteCount);
  for (const chunk of chunks.reverse()) {
    bytes.set(chunk, (byteCount -= chunk.length));
    await checkpoint(1);
  }
  signal?.throwIfAborted();
  return bytes;
}

/** Unlike `instanceof`, this also knows objects that come from another frame. */
export function isA<T>(
  value: unknown,
  type: abstract new (...args: never[]) => T,
  ...aliases: string[]
): value is T {
  const tag = Object.prototype.toString.call(value).slice('[object '.length, -1);
  return value instanceof type || tag === type.name || aliases.includes(tag);
}

export function nameOfSource(source: Source): string {
  if (isA(source, URL)) return nameInUrl(source.href);
  if (isA(source, Response)) return nameInUrl(source.url);
  return isA(source, Blob, 'File') && 'name' in source ? String(source.name) : '';
}

/** Brings any kind of source into memory, refusing it as soon as it is known to be too large. */
export async function readSource(source: Source, options: ProgressOptions): Promise<FileContent> {
  options.signal?.throwIfAborted();
  if (typeof source === 'string') {
    checkFileSize(source.length, MAX_TEXT_BYTES);
    return source;
  }
  if (isA(source, Blob, 'File')) {
    checkFileSize(source.size);
    return new Uint8Array(await source.arrayBuffer());
  }
  if (isA(source, URL) || isA(source, Response))
    return readBody(await openResponse(source, options.signal), options);
  const bytes = viewOfBytes(source);
  checkFileSize(bytes.length);
  return bytes.slice();
}

export async function openResponse(
  source: URL | Response,
  signal: AbortSignal | undefined,
): Promise<Response> {
  if (isA(source, URL)) {
    const databases = /^(https?|blob|data|file):/.test(source.href)
      ? undefined
      : await import('./databases.js');
    return (databases?.isDatabaseUrl(source) ? databases.fetchEntry : fetchUrl)(source, signal);
  }
  if (checkStatus(source).bodyUsed)
    throw new LabtagsError('invalid-argument', 'The body of this Response was already read.');
  return source;
}

/** For a source that is none of the other kinds. */
export function viewOfBytes(source: unknown): Uint8Array {
  if (ArrayBuffer.isView(source))
    return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (isA(source, ArrayBuffer)) return new Uint8Array(source);
  throw new LabtagsError(
    'invalid-argument',
    'A source must be text, a Uint8Array, an ArrayBuffer, a Blob, a Response or a URL.',
  );
}
