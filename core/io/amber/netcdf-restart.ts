// Amber's NetCDF restart, which its programs have written by default since version 16.
import { LabtagsError } from '../../runtime/errors.js';
import { AmberNetcdf } from './netcdf.js';
import type { Restart } from './restart.js';

export function readNetcdfRestart(bytes: Uint8Array): Restart {
  const file = new AmberNetcdf(bytes);
  if (file.convention !== 'AMBERRESTART') {
    const found = file.convention === 'AMBER' ? 'a trajectory' : 'another kind of NetCDF file';
    throw new LabtagsError('wrong-format', `The file is ${found}, not an Amber restart.`);
  }
  const lengths = file.read('cell_lengths', 3);
  return {
    positions: file.read('coordinates', 3 * file.atomCount) ?? new Float64Array(),
    velocities: file.read('velocities', 3 * file.atomCount) ?? null,
    cell: lengths ? [...lengths, ...(file.read('cell_angles', 3) ?? [])] : null,
  };
}
