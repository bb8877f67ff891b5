import { annotate } from '../analysis/annotate.js';
import {
  parseStructureFile,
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
  request: FileRequest<StructureSettings & { keepsRecords?: boolean }>,
  checkpoint: Checkpoint,
): Promise<StructureData & { records?: RecordIndex }> {
  const { records, ...file } = await parseStructureFile(
    request,
    stage(checkpoint, 0, PARSING_SHARE),
  );
  const data = await complete(file, request.settings, stage(checkpoint, PARSING_SHARE, 1));
  return request.settings.keepsRecords ? { ...data, records } : data;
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
