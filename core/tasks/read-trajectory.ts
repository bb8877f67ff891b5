import { nameOfSource, type Source } from '../io/source.js';
import { toStrictness } from '../io/strictness.js';
import type { Trajectory } from '../model/trajectory.js';
import { inFile } from './in-file.js';
import { readFile } from './read-file.js';
import type { ReadStructureOptions } from './read-structure.js';

/**
 * Reads DCD, XTC, TRR or Amber NetCDF, an Amber restart, or the models of any structure's file, as frames.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readTrajectory(
  source: Source,
  options: ReadStructureOptions = {},
): Promise<Trajectory> {
  const strictness = toStrictness(options.strictness);
  const [file, { openTrajectory, trajectoryOfModels, trajectoryOfRestart }] = await Promise.all([
    readFile('readFrames', source, options, { strictness }),
    import('../io/trajectory/open-trajectory.js'),
  ]);
  return inFile(options.name ?? nameOfSource(source), async () => {
    if ('bytes' in file) return openTrajectory(file.bytes, file.format, strictness);
    return 'frame' in file ? trajectoryOfRestart(file.frame) : trajectoryOfModels(file);
  });
}
