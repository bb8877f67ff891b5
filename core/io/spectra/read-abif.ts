// Applied Biosystems' ABIF format, from "Applied Biosystems Genetic Analysis Data File Format" (2009).
import type { Spectrum } from '../../model/spectrum.js';
import { LabtagsError } from '../../runtime/errors.js';

const ENTRY_BYTES = 28;
const ROOT_ENTRY_AT = 6;
/** Data of up to this size stands in the entry itself, in place of its offset. */
const INLINE_BYTES = 4;
/** A string whose first byte is its length. */
const PASCAL_STRING = 18;
const TEXT_TAGS = {
  SMPL1: 'sample',
  MODL1: 'model',
  MCHN1: 'machine',
  TUBE1: 'well',
  DySN1: 'dyeSet',
  CMNT1: 'comment',
  RunN1: 'run',
};

interface Entry {
  type: number;
  count: number;
  offset: number;
  size: number;
}

class Directory {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #entries = new Map<string, Entry>();

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.#require(ROOT_ENTRY_AT, ENTRY_BYTES, 'header');
    const root = this.#entryAt(ROOT_ENTRY_AT);
    this.#require(root.offset, root.count * ENTRY_BYTES, 'directory');
    for (let index = 0; index < root.count; index++) {
      const at = root.offset + index * ENTRY_BYTES;
      const name = String.fromCharCode(...bytes.subarray(at, at + 4));
      this.#entries.set(`${name}${this.#view.getUint32(at + 4)}`, this.#entryAt(at));
    }
  }

  /** Of the first of these tags that the file has. */
  bytes(...tags: string[]): Uint8Array | undefined {
    const tag = tags.find((name) => this.#entries.has(name));
    const entry = this.#entries.get(tag ?? '');
    if (!tag || !entry) return undefined;
    this.#require(entry.offset, entry.size, tag);
    return this.#bytes.subarray(entry.offset, entry.offset + entry.size);
  }

  shorts(isSigned: boolean, ...tags: string[]): Float64Array | undefined {
    const bytes = this.bytes(...tags);
    if (!bytes) return undefined;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    return new Float64Array(bytes.length >> 1).map((_, index) =>
      isSigned ? view.getInt16(2 * index) : view.getUint16(2 * index),
    );
  }

  text(...tags: string[]): string | undefined {
    const bytes = this.bytes(...tags);
    if (!bytes) return undefined;
    const body = this.#entries.get(tags[0])?.type === PASCAL_STRING ? bytes.subarray(1) : bytes;
    const unicode = new TextDecoder().decode(body);
    return (unicode.includes('\ufffd') ? new TextDecoder('windows-1252').decode(body) : unicode)
      .replaceAll('\0', '')
      .trim();
  }

  #entryAt(at: number): Entry {
    const size = this.#view.getUint32(at + 16);
    return {
      type: this.#view.getUint16(at + 8),
      count: this.#view.getUint32(at + 12),
      size,
      offset: size <= INLINE_BYTES ? at + 20 : this.#view.getUint32(at + 20),
    };
  }

  #require(offset: number, size: number, what: string): void {
    if (offset + size <= this.#bytes.length) return;
    throw new LabtagsError(
      'truncated',
      `The AB1 file is cut off or damaged: its ${what} ends at byte ${offset + size}, but it has only ${this.#bytes.length}.`,
    );
  }
}

function readBases(
  directory: Directory,
  pointCount: number,
  warnings: string[],
): Partial<Spectrum> {
  // Tag 2 is the base caller's; tag 1 may have been edited.
  const sequence = directory.text('PBAS2', 'PBAS1');
  const positions = directory.shorts(false, 'PLOC2', 'PLOC1');
  const qualities = directory.bytes('PCON2', 'PCON1');
  if (!sequence) return {};
  if (
    positions?.length !== sequence.length ||
    positions.some((position) => position > pointCount)
  ) {
    warnings.push('The base calls have no valid positions on the trace.');
    return { sequence };
  }
  return {
    sequence,
    peakPositions: Uint32Array.from(positions),
    ...(qualities?.length === sequence.length && { qualities: qualities.slice() }),
  };
}

export function readAbif(bytes: Uint8Array): Spectrum[] {
  const directory = new Directory(bytes);
  const warnings: string[] = [];
  const channelsFrom = (first: number): Float64Array[] =>
    [0, 1, 2, 3].flatMap((channel) => directory.shorts(true, `DATA${first + channel}`) ?? []);
  let channels = channelsFrom(9);
  const isAnalysed = channels.length > 0;
  if (!isAnalysed) {
    channels = channelsFrom(1);
    warnings.push('The file has no analysed trace, so this is the raw signal.');
  }
  const channelOrder = directory.text('FWO_1') ?? '';
  if (
    channels.length !== 4 ||
    channels.some(({ length }) => length !== channels[0].length) ||
    !/^[ACGT]{4}$/.test(channelOrder)
  )
    throw new LabtagsError(
      'parse',
      'The AB1 file has no sequencing trace: four channels of one length, each for a base.',
    );

  const metadata = Object.fromEntries(
    Object.entries(TEXT_TAGS).flatMap(([tag, name]) =>
      directory.text(tag) ? [[name, directory.text(tag) ?? '']] : [],
    ),
  );
  return [
    {
      kind: 'trace',
      title: directory.text('SMPL1') ?? '',
      x: channels[0].map((_, scan) => scan),
      y: channels[0],
      xUnit: null,
      yUnit: null,
      isSticks: false,
      metadata,
      channelOrder,
      channels,
      ...(isAnalysed && readBases(directory, channels[0].length, warnings)),
      warnings,
    },
  ];
}
