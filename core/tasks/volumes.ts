import type { IsosurfaceSettings, Mesh } from '../analysis/isosurface/marching-cubes.js';
import type { ReadOptions, Source } from '../io/source.js';
import type { VolumeSettings } from '../io/volume/parse-volume.js';
import { checkNumber } from '../model/row-edits.js';
import type { VolumeData } from '../model/volume-data.js';
import { Volume } from '../model/volume.js';
import { copyInSlices } from '../runtime/copy-in-slices.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import { createCheckpoint, type ProgressOptions } from '../runtime/progress.js';
import { readFile } from './read-file.js';
import { runTask } from './run-task.js';

export interface ReadVolumeOptions extends ReadOptions, VolumeSettings {}

export interface MarchingCubesOptions extends IsosurfaceSettings, ProgressOptions {}

/**
 * Reads a CCP4 or MRC map, a cube or OpenDX, or makes a map from the coefficients in MTZ or mmCIF.
 * Rejects with a `LabtagsError`, or with the signal's reason if it is aborted.
 */
export async function readVolume(source: Source, options: ReadVolumeOptions = {}): Promise<Volume> {
  const { map, columns, orbital } = options;
  const settings = { map, orbital, columns: columns && ([columns[0], columns[1]] as const) };
  return Volume.wrap(await readFile('readVolume', source, options, settings));
}

/** A copy for a worker to keep. */
async function handOver(
  volume: Volume,
  signal: AbortSignal | undefined,
): Promise<{ data: VolumeData; transfer: ArrayBuffer[] }> {
  const given: unknown = volume;
  if (!(given instanceof Volume))
    throw new LabtagsError(
      'invalid-argument',
      'The volume must come from readVolume or Volume.from.',
    );
  const transfer: ArrayBuffer[] = [];
  return {
    data: await copyInSlices(volume.data, transfer, createCheckpoint({ signal }, true)),
    transfer,
  };
}

/** The bytes of a file. `format` is `ccp4`, `mrc` or `cube`. */
export async function writeVolume(
  volume: Volume,
  format: string,
  { signal, onProgress }: ProgressOptions = {},
): Promise<Uint8Array<ArrayBuffer>> {
  const { data, transfer } = await handOver(volume, signal);
  return runTask('writeVolume', { volume: data, format }, { signal, onProgress, transfer });
}

/** The closed surface on which a volume has the value `level`. */
export async function marchingCubes(
  volume: Volume,
  level: number,
  options: MarchingCubesOptions = {},
): Promise<Mesh> {
  const { signal, onProgress } = options;
  const settings = {
    level: checkNumber(level, 'The level'),
    side: oneOf(options.side ?? 'outside', ['outside', 'inside', 'both'], 'side'),
    encloses:
      options.encloses && oneOf(options.encloses, ['above', 'below'], 'choice of what is enclosed'),
  };
  const { data, transfer } = await handOver(volume, signal);
  return runTask(
    'extractIsosurface',
    { volume: data, ...settings },
    { signal, onProgress, transfer },
  );
}
