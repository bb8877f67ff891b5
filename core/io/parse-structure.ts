import { checkAtomCount } from '../model/atom-limit.js';
import type { StructureFile } from '../model/structure-file.js';
import { LabtagsError } from '../runtime/errors.js';
import { MAX_ATOMS } from '../runtime/limits.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { binaryFormatOf } from './binary-formats.js';
import type { FileRequest } from './source.js';
import { ReadContext, toStrictness, type Strictness } from './strictness.js';
import { chooseFormat, type StructureReader } from './structure-formats.js';
import { decodeText, unzip } from './text.js';

export const DECODING_SHARE = 0.25;

export interface StructureSettings {
  strictness?: Strictness;
  /** Of a record that has been cut from its file. */
  firstLine?: number;
}

/** The text of a file with several records, so that any of them can be read without the others. */
export interface RecordIndex {
  text: string;
  format: string;
  ends: number[];
}

interface IndexedText extends RecordIndex {
  reader: StructureReader;
}

/** Counting atom records takes a small part of the time that reading up to the limit would. */
function checkAtomRecords(text: string): void {
  if (text.length <= 'ATOM \n'.length * MAX_ATOMS) return;
  const record = /\n(?:ATOM|HETATM)/g;
  let count = 0;
  while (record.test(text)) checkAtomCount(++count);
}

/** The ends of all records of a text that the file ends with. */
export function findAllRecordEnds(reader: StructureReader, text: string): number[] {
  const ends = reader.findRecordEnds?.(text) ?? [];
  const rest = text.slice(ends.at(-1));
  return ends.length === 0 || (reader.holdsRecord?.(rest) ?? /\S/.test(rest))
    ? [...ends, text.length]
    : ends;
}

const shiftLine = (message: string, shift: number): string =>
  message.replace(/^Line (\d+)/, (_, line: string) => `Line ${Number(line) + shift}`);

/** Messages give the lines of the whole file. */
export async function readRecord(
  read: (context: ReadContext) => StructureFile | Promise<StructureFile>,
  { strictness, firstLine = 1 }: StructureSettings,
  checkpoint: Checkpoint,
): Promise<StructureFile> {
  const context = new ReadContext(checkpoint, toStrictness(strictness));
  try {
    const file = await read(context);
    file.warnings = [...context.recovered, ...file.warnings].map((warning) =>
      shiftLine(warning, firstLine - 1),
    );
    return file;
  } catch (thrown) {
    if (!(thrown instanceof LabtagsError) || thrown.line === undefined) throw thrown;
    throw new LabtagsError(thrown.code, shiftLine(thrown.message, firstLine - 1), {
      line: thrown.line + firstLine - 1,
    });
  }
}

/** A structure's text, or what a binary file holds. */
export async function decodeStructure(
  { content, settings }: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<string | StructureFile> {
  const unzipped = typeof content === 'string' ? content : await unzip(content, checkpoint);
  const binary = typeof unzipped === 'string' ? undefined : binaryFormatOf(unzipped);
  if (binary === 'bcif' && typeof unzipped !== 'string') {
    const { readBinaryCif } = await import('./cif/read-binary-cif.js');
    return readRecord(
      (context) => readBinaryCif(unzipped, context),
      settings,
      () => checkpoint(1),
    );
  }
  if (binary)
    throw new LabtagsError(
      'wrong-format',
      `The file is a trajectory (${binary.toUpperCase()}), which names no atoms. Open it together with a structure.`,
    );
  return decodeText(unzipped, checkpoint);
}

export async function indexRecords(
  text: string,
  { name, format }: FileRequest,
): Promise<IndexedText> {
  const chosen = chooseFormat(text, name, format);
  const reader = await chosen.load();
  checkAtomRecords(text);
  return { text, ends: findAllRecordEnds(reader, text), format: chosen.names[0], reader };
}

export function readFirstRecord(
  { text, ends, reader }: IndexedText,
  settings: StructureSettings,
  checkpoint: Checkpoint,
): Promise<StructureFile> {
  return readRecord(
    (context) => reader.read(text.slice(0, ends[0]), context),
    settings,
    checkpoint,
  );
}

/** Reads the first record. */
export async function parseStructureFile(
  request: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<StructureFile> {
  const text = await decodeStructure(request, stage(checkpoint, 0, DECODING_SHARE));
  if (typeof text !== 'string') return text;
  return readFirstRecord(
    await indexRecords(text, request),
    request.settings,
    stage(checkpoint, DECODING_SHARE, 1),
  );
}
