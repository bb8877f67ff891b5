import type { StructureData } from '../../model/columns.js';
import { Trajectory, type TrajectoryFrame } from '../../model/trajectory.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Restart } from '../amber/restart.js';
import { binaryFormatOf } from '../binary-formats.js';
import type { Strictness } from '../strictness.js';

const READERS = {
  dcd: async () => (await import('./read-dcd.js')).readDcd,
  xtc: async () => (await import('./read-xtc.js')).readXtc,
  trr: async () => (await import('./read-trr.js')).readTrr,
  netcdf: async () => (await import('./read-netcdf.js')).readNetcdf,
};

export type TrajectoryFormat = keyof typeof READERS;

export function trajectoryFormatOf(bytes: Uint8Array): TrajectoryFormat | undefined {
  const format = binaryFormatOf(bytes);
  return format === 'bcif' ? undefined : format;
}

/** A run that is still going leaves half a frame at its file's end, so that is only warned of. */
export async function openTrajectory(
  bytes: Uint8Array,
  format: TrajectoryFormat,
  strictness: Strictness,
): Promise<Trajectory> {
  const read = await READERS[format]();
  const source = read(new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength));
  const { frameCount, atomCount, isCutOff } = source;
  const problem = `The file is cut off or damaged after ${frameCount} whole frames.`;
  if (isCutOff && (frameCount === 0 || strictness === 'strict'))
    throw new LabtagsError('truncated', problem);
  if (!(frameCount > 0 && atomCount > 0))
    throw new LabtagsError('empty', 'The file has no frame with positions.');
  return new Trajectory(source, isCutOff ? [problem] : []);
}

/** The models of a text format, as frames. */
export function trajectoryOfModels({ models, warnings }: StructureData): Trajectory {
  const atomCount = models[0].atoms.count;
  const odd = models.findIndex(({ atoms }) => atoms.count !== atomCount);
  if (odd >= 0)
    throw new LabtagsError(
      'mismatch',
      `Frame ${odd} has ${models[odd].atoms.count} atoms, but the first has ${atomCount}. Read the file as a structure.`,
    );
  const decode = (index: number): TrajectoryFrame => {
    const { atoms, cell, title = '' } = models[index];
    // GROMACS puts the time in the title.
    const time = /\bt= *(\S+)/.exec(title)?.[1];
    return {
      positions: atoms.positions.slice(),
      cell,
      time: time === undefined ? null : Number(time),
    };
  };
  return new Trajectory(
    { atomCount, frameCount: models.length, isCutOff: false, decode },
    warnings,
  );
}

export function trajectoryOfRestart({ positions, cell }: Restart): Trajectory {
  const unitCell = cell && toUnitCell([...cell, 90, 90, 90]);
  const decode = (): TrajectoryFrame => ({
    positions: positions.slice(),
    cell: unitCell,
    time: null,
  });
  return new Trajectory(
    { atomCount: positions.length / 3, frameCount: 1, isCutOff: false, decode },
    [],
  );
}
