// What XTC and TRR have in common: big-endian frames in nanometres, each with a header of its own.
import { cellOfBox } from '../../math/box.js';
import { pointAt } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import type { UnitCell } from '../../model/columns.js';
import type { FrameSource, TrajectoryFrame } from '../../model/trajectory.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import { ANGSTROM_PER_NM } from '../gromacs-conventions.js';

export interface FrameHeader {
  atomCount: number;
  /** Where the next frame starts. */
  end: number;
  /** Null for a frame with no positions. */
  decode: (() => TrajectoryFrame) | null;
}

/** Reals of `width` bytes, from nanometres to Å. */
export function readLengths(
  view: DataView,
  offset: number,
  count: number,
  width = 4,
): Float64Array {
  const lengths = new Float64Array(count);
  for (let index = 0; index < count; index++)
    lengths[index] = ANGSTROM_PER_NM * readReal(view, offset + width * index, width);
  return lengths;
}

export const readReal = (view: DataView, offset: number, width: number): number =>
  width === 4 ? view.getFloat32(offset) : view.getFloat64(offset);

export function readBoxCell(view: DataView, offset: number, width = 4): UnitCell | null {
  const edges = readLengths(view, offset, 9, width);
  return toUnitCell(cellOfBox([pointAt(edges, 0), pointAt(edges, 1), pointAt(edges, 2)]));
}

/** `readHeader` gives null where no frame starts. */
export function indexFrames(
  view: DataView,
  readHeader: (view: DataView, offset: number) => FrameHeader | null,
): FrameSource {
  const starts: number[] = [];
  let atomCount = 0;
  let offset = 0;
  try {
    while (offset < view.byteLength) {
      const header = readHeader(view, offset);
      if (!header || !(header.end > offset && header.end <= view.byteLength)) break;
      atomCount ||= header.atomCount;
      if (header.atomCount !== atomCount)
        throw new LabtagsError(
          'parse',
          `Frame ${starts.length} has ${header.atomCount} atoms, but the first has ${atomCount}.`,
        );
      if (header.decode) starts.push(offset);
      offset = header.end;
    }
  } catch (thrown) {
    // The file ends inside a header.
    if (!(thrown instanceof RangeError)) throw thrown;
  }
  checkAtomCount(atomCount);
  return {
    atomCount,
    frameCount: starts.length,
    isCutOff: offset < view.byteLength,
    decode: (index) => readHeader(view, starts[index])?.decode?.() as TrajectoryFrame,
  };
}
