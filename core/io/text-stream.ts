// A source's text in pieces, so that a file of any size can be read in constant memory.
import { LabtagsError } from '../runtime/errors.js';
import { checkFileSize, MAX_TEXT_BYTES } from '../runtime/limits.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { binaryFormatOf } from './binary-formats.js';
import { concatenate } from './bytes.js';
import { checkGzipRatio, GZIP_SLICE_BYTES, gzipDamage } from './gzip.js';
import { brokenDownload, isA, openResponse, viewOfBytes, type Source } from './source.js';
import { decodeUtf8OrLegacy, detectUtf16, isGzip, MAX_GZIP_LAYERS, tidyText } from './text.js';

const PIECE_BYTES = 2 ** 18;
const SNIFF_BYTES = 512;
const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];

type ByteStream = ReadableStream<Uint8Array<ArrayBuffer>>;
type Chunks = AsyncGenerator<Uint8Array<ArrayBuffer>, void>;

async function* chunksOf(
  stream: ByteStream,
  explain: (thrown: unknown) => LabtagsError,
  signal?: AbortSignal,
): Chunks {
  const reader = stream.getReader();
  const stop = (): void => void reader.cancel().catch(() => undefined);
  signal?.addEventListener('abort', stop);
  const fail = (thrown: unknown): never => {
    throw thrown instanceof LabtagsError ? thrown : explain(thrown);
  };
  try {
    for (let next = reader.read(); ;) {
      const part = await next.catch(fail);
      if (part.done) return;
      // The next piece arrives while this one is parsed. Its failure shows when it is awaited.
      next = reader.read();
      next.catch(() => undefined);
      yield part.value;
    }
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

/** Each piece but the last has at least `SNIFF_BYTES`, and none has more than `most`. */
async function* inPieces(chunks: Chunks, most: number): Chunks {
  let held = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? concatenate([held, chunk], held.length + chunk.length) : chunk;
    let start = 0;
    for (; bytes.length - start >= SNIFF_BYTES; start += most)
      yield bytes.subarray(start, start + most);
    held = bytes.subarray(start);
  }
  if (held.length > 0) yield held;
}

/** Looks at the first piece without taking it. */
async function peek(chunks: Chunks): Promise<[first: Uint8Array, all: Chunks]> {
  const { value: first } = await chunks.next();
  async function* all(): Chunks {
    try {
      if (first) yield first;
      yield* chunks;
    } finally {
      await chunks.return();
    }
  }
  return [first ?? new Uint8Array(), all()];
}

async function* gunzipped(chunks: Chunks): Chunks {
  let [packedBytes, unpackedBytes] = [0, 0];
  const slices = inPieces(chunks, GZIP_SLICE_BYTES);
  const packed = new ReadableStream<BufferSource>(
    {
      async pull(controller) {
        const { value } = await slices.next();
        packedBytes += value?.length ?? 0;
        if (value) controller.enqueue(value);
        else controller.close();
      },
      cancel: async () => {
        await slices.return();
      },
    },
    { highWaterMark: 0 },
  );
  for await (const chunk of chunksOf(
    packed.pipeThrough(new DecompressionStream('gzip')),
    (thrown) => gzipDamage(unpackedBytes, thrown),
  )) {
    unpackedBytes += chunk.length;
    checkGzipRatio(packedBytes, unpackedBytes);
    yield chunk;
  }
}

/** Cuts after a line end, which no UTF-8 character has inside it. */
async function* decodeByLines(chunks: Chunks): AsyncGenerator<string> {
  let held: Uint8Array[] = [];
  let heldBytes = 0;
  for await (const chunk of chunks) {
    const cut = chunk.lastIndexOf(LINE_FEED) + 1 || chunk.lastIndexOf(CARRIAGE_RETURN) + 1;
    if (cut > 0) {
      yield await decodeUtf8OrLegacy(
        concatenate([...held, chunk.subarray(0, cut)], heldBytes + cut),
      );
      [held, heldBytes] = [[], 0];
    }
    held.push(chunk.subarray(cut));
    heldBytes += chunk.length - cut;
    checkFileSize(heldBytes, MAX_TEXT_BYTES);
  }
  yield await decodeUtf8OrLegacy(concatenate(held, heldBytes));
}

async function* decodeUtf16(chunks: Chunks, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield decoder.decode(chunk, { stream: true });
}

async function* tidied(pieces: AsyncIterable<string> | Iterable<string>): AsyncGenerator<string> {
  let held = '';
  for await (const piece of pieces) {
    const text = held + piece;
    // A line feed may yet follow these.
    held = /\r{0,2}$/.exec(text.slice(-2))?.[0] ?? '';
    yield tidyText(text.slice(0, text.length - held.length));
  }
  yield tidyText(held);
}

/** The source's bytes, and how many to expect if that is known. */
async function openBytes(
  source: Exclude<Source, string>,
  signal: AbortSignal | undefined,
): Promise<[ByteStream, number]> {
  if (isA(source, Blob, 'File')) return [source.stream(), source.size];
  if (!isA(source, URL) && !isA(source, Response))
    return openBytes(new Blob([viewOfBytes(source) as BlobPart]), signal);
  const { body, headers } = await openResponse(source, signal);
  return [body ?? new Blob().stream(), Number(headers.get('content-length'))];
}

async function* bytesOf(
  source: Exclude<Source, string>,
  { signal, onProgress }: ProgressOptions,
): Chunks {
  const [stream, expectedBytes] = await openBytes(source, signal);
  let byteCount = 0;
  for await (const piece of inPieces(
    chunksOf(stream, (thrown) => brokenDownload(byteCount, thrown), signal),
    PIECE_BYTES,
  )) {
    signal?.throwIfAborted();
    byteCount += piece.length;
    if (expectedBytes > 0) onProgress?.(Math.min(byteCount / expectedBytes, 1));
    yield piece;
  }
  signal?.throwIfAborted();
}

/** Gives a binary format's whole bytes, since those are not read in pieces. */
export async function openText(
  source: Source,
  options: ProgressOptions,
): Promise<AsyncGenerator<string> | Uint8Array<ArrayBuffer>> {
  if (typeof source === 'string') {
    const count = Math.ceil(source.length / PIECE_BYTES);
    return tidied(
      Array.from({ length: count }, (_, piece) =>
        source.slice(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES),
      ),
    );
  }
  let [first, chunks] = await peek(bytesOf(source, options));
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(first); layer++)
    [first, chunks] = await peek(inPieces(gunzipped(chunks), PIECE_BYTES));

  const head = first.subarray(0, SNIFF_BYTES);
  const utf16 = binaryFormatOf(head) ? undefined : detectUtf16(head);
  if (utf16) return tidied(decodeUtf16(chunks, utf16));
  if (!binaryFormatOf(head) && !head.includes(0)) return tidied(decodeByLines(chunks));
  const whole: Uint8Array[] = [];
  let byteCount = 0;
  for await (const chunk of chunks) {
    whole.push(chunk);
    checkFileSize((byteCount += chunk.length));
  }
  return concatenate(whole, byteCount);
}
