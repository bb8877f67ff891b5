import { isRestart, readRestart, type Restart } from '../io/amber/restart.js';
import { binaryFormatOf } from '../io/binary-formats.js';
import { describeMarkup } from '../io/markup.js';
import type { StructureSettings } from '../io/parse-structure.js';
import type { FileRequest } from '../io/source.js';
import { decodeText, unzip } from '../io/text.js';
import { trajectoryFormatOf, type TrajectoryFormat } from '../io/trajectory/open-trajectory.js';
import type { StructureData } from '../model/columns.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { readStructureData } from './structure-task.js';

/** GRO and XYZ can have a count on their second line too, but not this third. */
const RESTART_START = /^.*\n.*\n *-?\d*\.\d[-\d. ]*(\n|$)/;
const BINARY_NAMES = ['dcd', 'xtc', 'trr', 'netcdf', 'nc'];

/** Unzips a binary trajectory, and parses any other. */
export async function readFrames(
  request: FileRequest<StructureSettings>,
  checkpoint: Checkpoint,
): Promise<StructureData | { frame: Restart } | { bytes: Uint8Array; format: TrajectoryFormat }> {
  const content =
    typeof request.content === 'string'
      ? request.content
      : await unzip(request.content, stage(checkpoint, 0, 0.3));
  const format = typeof content === 'string' ? undefined : trajectoryFormatOf(content);
  if (format && typeof content !== 'string') return { bytes: content, format };
  const named =
    request.format?.toLowerCase() ?? /\.(\w+)(\.gz)?$/.exec(request.name.toLowerCase())?.[1] ?? '';
  if (BINARY_NAMES.includes(named) && content.length > 0) {
    const start =
      typeof content === 'string' ? content : String.fromCharCode(...content.subarray(0, 200));
    const found =
      describeMarkup(start) ??
      (start.startsWith('\x89HDF')
        ? 'NetCDF 4, where NetCDF 3 is needed'
        : 'not DCD, XTC, TRR or NetCDF');
    throw new LabtagsError('wrong-format', `The file is ${found}.`);
  }
  if (typeof content !== 'string' && binaryFormatOf(content))
    return readStructureData({ ...request, content }, checkpoint);
  const text = await decodeText(content, stage(checkpoint, 0.3, 0.4));
  if (isRestart(text) && RESTART_START.test(text)) return { frame: readRestart(text) };
  return readStructureData({ ...request, content: text }, stage(checkpoint, 0.4, 1));
}
