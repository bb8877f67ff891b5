import { annotate } from '../analysis/annotate.js';
import type { FileRequest } from '../io/source.js';
import { parseStructureFile } from '../io/structure-formats.js';
import type { StructureData } from '../model/columns.js';
import { stage, type Checkpoint } from '../runtime/progress.js';

const PARSING_SHARE = 0.7;

export async function readStructureData(
  request: FileRequest,
  checkpoint: Checkpoint,
): Promise<StructureData> {
  const file = await parseStructureFile(request, stage(checkpoint, 0, PARSING_SHARE));
  return annotate(file, stage(checkpoint, PARSING_SHARE, 1));
}
