import type { FrameSource, TrajectoryFrame } from '../../model/trajectory.js';
import {
  indexFrames,
  readBoxCell,
  readLengths,
  readReal,
  type FrameHeader,
} from './gromacs-frames.js';

const MAGIC_NUMBER = 1993;
/** The byte counts that open a frame, in order. Only the last six blocks are ever written. */
const BLOCK = { box: 2, virial: 3, pressure: 4, positions: 7, velocities: 8, forces: 9 };
const HEADER_INTEGERS = 13;
const ATOM_COUNT = 10;

function readHeader(view: DataView, offset: number): FrameHeader | null {
  if (view.getInt32(offset) !== MAGIC_NUMBER) return null;
  const integers = offset + 12 + 4 * Math.ceil(view.getUint32(offset + 8) / 4);
  const size = (place: number): number => view.getUint32(integers + 4 * place);
  const atomCount = size(ATOM_COUNT);
  const width =
    size(BLOCK.box) / 9 ||
    (size(BLOCK.positions) || size(BLOCK.velocities) || size(BLOCK.forces)) / (3 * atomCount);
  if ((width !== 4 && width !== 8) || ![0, 3 * width * atomCount].includes(size(BLOCK.positions)))
    return null;

  const time = integers + 4 * HEADER_INTEGERS;
  const box = time + 2 * width;
  const positions = box + size(BLOCK.box) + size(BLOCK.virial) + size(BLOCK.pressure);
  const decode = (): TrajectoryFrame => ({
    positions: readLengths(view, positions, 3 * atomCount, width),
    cell: size(BLOCK.box) ? readBoxCell(view, box, width) : null,
    time: readReal(view, time, width),
  });
  return {
    atomCount,
    end: positions + size(BLOCK.positions) + size(BLOCK.velocities) + size(BLOCK.forces),
    decode: size(BLOCK.positions) ? decode : null,
  };
}

/** Frames with only velocities or forces are passed over. */
export const readTrr = (view: DataView): FrameSource => indexFrames(view, readHeader);
