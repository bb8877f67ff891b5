// Amber's NetCDF trajectory, or its restart as one frame.
import type { FrameSource } from '../../model/trajectory.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { AmberNetcdf } from '../amber/netcdf.js';

export function readNetcdf(view: DataView): FrameSource {
  const file = new AmberNetcdf(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  const { atomCount, statedFrames, presentFrames } = file;
  return {
    atomCount,
    frameCount: Math.min(statedFrames, Math.floor(presentFrames)),
    isCutOff: presentFrames < statedFrames,
    decode: (frame) => ({
      positions: file.read('coordinates', 3 * atomCount, frame) ?? new Float64Array(),
      cell: toUnitCell([
        ...(file.read('cell_lengths', 3, frame) ?? []),
        ...(file.read('cell_angles', 3, frame) ?? [90, 90, 90]),
      ]),
      time: file.read('time', 1, frame)?.[0] ?? null,
    }),
  };
}
