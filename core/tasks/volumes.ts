import type { ReadOptions, Source } from '../io/source.js';
import type { VolumeSettings } from '../io/volume/parse-volume.js';
import { checkVolume, Volume } from '../model/volume.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { readFile } from './read-file.js';
import { runWithCopy } from './run-with-copy.js';

export interface ReadVolumeOptions extends ReadOptions, VolumeSettings {}

/**
 * Reads a CCP4 or MRC map, a cube or OpenDX, or makes a map from the coefficients in MTZ or mmCIF.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readVolume(source: Source, options: ReadVolumeOptions = {}): Promise<Volume> {
  const { map, columns, orbital } = options;
  const settings = { map, orbital, columns: columns && ([columns[0], columns[1]] as const) };
  return Volume.wrap(await readFile('readVolume', source, options, settings));
}

/** The bytes of a file. `format` is `ccp4`, `mrc` or `cube`. */
export async function writeVolume(
  volume: Volume,
  format: string,
  { signal, onProgress }: ProgressOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  return runWithCopy(
    'writeVolume',
    { volume: checkVolume(volume).data, format },
    { signal, onProgress },
  );
}
