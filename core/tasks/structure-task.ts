import { annotate } from '../analysis/annotate.js';
import { isPrmtop } from '../io/amber/is-prmtop.js';
import {
  decodeStructure,
  DECODING_SHARE,
  indexRecords,
  parseStructureFile,
  readFirstRecord,
  readRecord,
  type RecordIndex,
  type StructureSettings,
} from '../io/parse-structure.js';
import type { FileRequest } from '../io/source.js';
import { refuseWarnings, toStrictness } from '../io/strictness.js';
import { chooseFormat } from '../io/structure-formats.js';
import { lineNumberAt } from '../io/text.js';
import type { StructureData } from '../model/columns.js';
import type { StructureFile } from '../model/structure-file.js';
import type { VolumeData } from '../model/volume-data.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';

const PARSING_SHARE = 0.7;

export interface RecordsRequest extends RecordIndex, StructureSettings {}

type Failure = Pick<LabtagsError, 'code' | 'message' | 'line'>;

async function complete(
  file: StructureFile,
  { strictness }: StructureSettings,
  checkpoint: Checkpoint,
): Promise<StructureData> {
  const data = await annotate(file, checkpoint);
  refuseWarnings(data.warnings, toStrictness(strictness));
  return data;
}

export async function readStructureData(
  request: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<StructureData> {
  const file = await parseStructureFile(request, stage(checkpoint, 0, PARSING_SHARE));
  return complete(file, request.settings, stage(checkpoint, PARSING_SHARE, 1));
}

/** A file of several records is not parsed, since any one of them may be wanted, or be bad. */
export type ViewedFile =
  | { data: StructureData; lacksPositions?: boolean }
  | { records: RecordIndex }
  | { maps: VolumeData[] };

const VOLUME_NAME = /(^|\.)(ccp4|mrc|map|cube?|dx|mtz|sfcif)(\.gz)?$/i;

/** A volume is known by its name or, failing that, once the file has proved to be no structure. */
export async function readViewedFile(
  request: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<ViewedFile> {
  const asVolume = async (): Promise<ViewedFile> => {
    const { parseMaps } = await import('../io/volume/parse-volume.js');
    return { maps: await parseMaps({ ...request, settings: {} }, checkpoint) };
  };
  const asStructure = (): Promise<ViewedFile> => readViewedStructure(request, checkpoint);
  const [likely, unlikely] = VOLUME_NAME.test(request.format ?? request.name)
    ? [asVolume, asStructure]
    : [asStructure, asVolume];
  try {
    return await likely();
  } catch (thrown) {
    const mayBeOther =
      !request.format &&
      thrown instanceof LabtagsError &&
      ['wrong-format', 'empty'].includes(thrown.code);
    const other = mayBeOther ? await unlikely().catch(() => null) : null;
    if (other) return other;
    throw thrown;
  }
}

async function readViewedStructure(
  request: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<ViewedFile> {
  const finish = (file: StructureFile): Promise<StructureData> =>
    complete(file, {}, stage(checkpoint, PARSING_SHARE, 1));
  const text = await decodeStructure(request, stage(checkpoint, 0, DECODING_SHARE));
  if (typeof text !== 'string') return { data: await finish(text) };
  if (isPrmtop(text)) {
    const { readPrmtopStructure } = await import('../forcefield/amber/prmtop-structure.js');
    return { data: await finish(readPrmtopStructure(text)), lacksPositions: true };
  }
  const indexed = await indexRecords(text, request);
  const { format, ends } = indexed;
  if (ends.length > 1) return { records: { text, format, ends } };
  const parsing = stage(checkpoint, DECODING_SHARE, PARSING_SHARE);
  return { data: await finish(await readFirstRecord(indexed, {}, parsing)) };
}

/** A batch of a stream. `nextLine` is the number of the line that follows it. */
export async function parseRecords(
  { text, ends, format, strictness, firstLine = 1 }: RecordsRequest,
  checkpoint: Checkpoint,
): Promise<{ outcomes: (StructureData | Failure)[]; nextLine: number }> {
  const reader = await chooseFormat(text, '', format).load();
  const outcomes: (StructureData | Failure)[] = [];
  for (const [index, end] of ends.entries()) {
    const record = text.slice(index === 0 ? 0 : ends[index - 1], end);
    const settings = { strictness, firstLine };
    try {
      const file = await readRecord(
        (context) => reader.read(record, context),
        settings,
        checkpoint,
      );
      outcomes.push(await complete(file, settings, checkpoint));
    } catch (thrown) {
      if (!(thrown instanceof LabtagsError)) throw thrown;
      outcomes.push({ code: thrown.code, message: thrown.message, line: thrown.line ?? firstLine });
    }
    firstLine += lineNumberAt(record, record.length) - 1;
    await checkpoint(end / text.length);
  }
  return { outcomes, nextLine: firstLine };
}
