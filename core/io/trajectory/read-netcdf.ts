// Amber's NetCDF trajectory, or its restart as one frame. The library reads only the header, since it would decode every frame at once.
import { NetCDFReader } from 'netcdfjs';
import { checkAtomCount } from '../../model/atom-limit.js';
import type { FrameSource } from '../../model/trajectory.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import { scaleFactorOf } from '../amber/netcdf-restart.js';
import { readReal } from './gromacs-frames.js';

const WIDTHS: Partial<Record<string, number>> = { float: 4, double: 8 };

export function readNetcdf(view: DataView): FrameSource {
  if (view.getUint8(3) > 2)
    throw new LabtagsError(
      'unsupported',
      "The file is NetCDF's CDF-5. Save it as NetCDF 3, as Amber does.",
    );
  const file = new NetCDFReader(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
  const variableNamed = (name: string) =>
    file.variables.find((variable) => variable.name === name && WIDTHS[variable.type]);
  const coordinates = variableNamed('coordinates');
  const atomCount = file.dimensions.find(({ name }) => name === 'atom')?.size;
  if (!coordinates || !atomCount)
    throw new LabtagsError(
      'wrong-format',
      'The NetCDF file has no coordinates of atoms, as an Amber trajectory does.',
    );
  checkAtomCount(atomCount);

  const frameBytes = file.recordDimension.recordStep ?? 0;
  const read = (name: string, frame: number, count: number): Float64Array | undefined => {
    const variable = variableNamed(name);
    if (!variable) return undefined;
    const width = WIDTHS[variable.type] ?? 0;
    const start = variable.offset + (variable.record ? frame * frameBytes : 0);
    const factor = scaleFactorOf(variable);
    return new Float64Array(count).map(
      (_, index) => factor * readReal(view, start + width * index, width),
    );
  };

  const firstFrame = Math.min(
    ...file.variables.filter(({ record }) => record).map(({ offset }) => offset),
  );
  const stated = coordinates.record ? file.recordDimension.length : 1;
  const present = coordinates.record
    ? (view.byteLength - firstFrame) / frameBytes
    : Number(coordinates.offset + coordinates.size <= view.byteLength);
  return {
    atomCount,
    frameCount: Math.min(stated, Math.floor(present)),
    isCutOff: present < stated,
    decode: (frame) => ({
      positions: read('coordinates', frame, 3 * atomCount) ?? new Float64Array(),
      cell: toUnitCell([
        ...(read('cell_lengths', frame, 3) ?? []),
        ...(read('cell_angles', frame, 3) ?? [90, 90, 90]),
      ]),
      time: read('time', frame, 1)?.[0] ?? null,
    }),
  };
}
