// The DCD of CHARMM, NAMD, OpenMM and LAMMPS: Fortran records in either byte order.
import { cellOfBox } from '../../math/box.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import type { UnitCell } from '../../model/columns.js';
import type { FrameSource, TrajectoryFrame } from '../../model/trajectory.js';
import { toUnitCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';
import { AKMA_TIME_PS, IMITATED_CHARMM_VERSION } from '../write-dcd.js';

const HEADER_BYTES = 84;
const TITLE_LINE_BYTES = 80;
const CELL_BYTES = 48;
/** No box that is simulated leans this far, so a smaller number is part of an edge. */
const SMALLEST_ANGLE = 45;
/** Places among the header's twenty words. */
const WORD = {
  firstStep: 1,
  stepsPerFrame: 2,
  fixedAtoms: 8,
  timeStep: 9,
  hasCell: 10,
  hasFourthAxis: 11,
  version: 19,
};

const damaged = (problem: string): LabtagsError =>
  new LabtagsError('parse', `The DCD file is damaged: ${problem}.`);

class Records {
  offset = 0;
  readonly isLittleEndian: boolean;
  /** Some compilers give a record's length in eight bytes. */
  readonly markerBytes: number;
  readonly view: DataView;

  constructor(view: DataView) {
    this.view = view;
    this.markerBytes = view.byteLength > 4 && view.getUint8(4) === 'C'.charCodeAt(0) ? 4 : 8;
    this.isLittleEndian = view.getUint8(0) === HEADER_BYTES;
  }

  integer(offset: number): number {
    if (offset < 0 || offset + 4 > this.view.byteLength)
      throw new LabtagsError('truncated', 'The DCD file is cut off or damaged in its header.');
    return this.view.getInt32(offset, this.isLittleEndian);
  }

  /** MDAnalysis has written a length that is one line short, so the count of lines stands in. */
  skipTitle(): void {
    const start = this.next();
    const size = this.offset - start - this.markerBytes;
    if (this.#sizeAt(start + size) !== size)
      this.offset = start + 4 + TITLE_LINE_BYTES * this.integer(start) + this.markerBytes;
  }

  #sizeAt(marker: number): number {
    return this.integer(marker + (this.isLittleEndian ? 0 : this.markerBytes - 4));
  }

  /** Steps over a record, and returns where its content starts. */
  next(expectedBytes?: number): number {
    const size = this.#sizeAt(this.offset);
    if (size < 0 || size !== (expectedBytes ?? size))
      throw damaged(`the record at byte ${this.offset} has the wrong length`);
    const start = this.offset + this.markerBytes;
    this.offset = start + size + this.markerBytes;
    return start;
  }
}

/** The order is a, γ, b, β, α, c: with the angles in degrees, as cosines, or from CHARMM as a symmetric matrix of edges. */
function cellOf([a, gamma, b, beta, alpha, c]: number[], isCharmm: boolean): UnitCell | null {
  const angles = [alpha, beta, gamma];
  if (angles.every((value) => Math.abs(value) <= 1))
    return toUnitCell([
      a,
      b,
      c,
      ...angles.map((cosine) => 90 - Math.asin(cosine) * DEGREES_PER_RADIAN),
    ]);
  const inDegrees = toUnitCell([a, b, c, ...angles]);
  if (inDegrees && !(isCharmm && angles.some((value) => value < SMALLEST_ANGLE))) return inDegrees;
  return toUnitCell(
    cellOfBox([
      [a, gamma, beta],
      [gamma, b, alpha],
      [beta, alpha, c],
    ]),
  );
}

export function readDcd(view: DataView): FrameSource {
  const records = new Records(view);
  const { isLittleEndian, markerBytes } = records;
  const header = records.next(HEADER_BYTES) + 'CORD'.length;
  const word = (name: keyof typeof WORD): number => records.integer(header + 4 * WORD[name]);
  // X-PLOR has no version, no cell, and a time step of double precision.
  const isXplor = word('version') === 0;
  const hasCell = !isXplor && word('hasCell') !== 0;
  const axisCount = !isXplor && word('hasFourthAxis') !== 0 ? 4 : 3;
  const timeStepAt = header + 4 * WORD.timeStep;
  const timeStepPs =
    AKMA_TIME_PS *
    (isXplor
      ? view.getFloat64(timeStepAt, isLittleEndian)
      : view.getFloat32(timeStepAt, isLittleEndian));
  records.skipTitle();
  const atomCount = records.integer(records.next(4));
  checkAtomCount(atomCount);

  // After the first frame, only the atoms that are free are written.
  const freeCount = atomCount - word('fixedAtoms');
  if (freeCount < 0 || freeCount > atomCount)
    throw damaged(`${word('fixedAtoms')} of its ${atomCount} atoms are said to be fixed`);
  const freeList = freeCount === atomCount ? undefined : records.next(4 * freeCount);
  const frameBytes = (count: number): number =>
    axisCount * (4 * count + 2 * markerBytes) + (hasCell ? CELL_BYTES + 2 * markerBytes : 0);
  const start = records.offset;
  // The header's count of frames is often stale, so the file's length decides.
  const laterFrames = (view.byteLength - start - frameBytes(atomCount)) / frameBytes(freeCount);

  const decode = (index: number): TrajectoryFrame => {
    const list = index === 0 ? undefined : freeList;
    const positions = list === undefined ? new Float64Array(3 * atomCount) : decode(0).positions;
    const count = list === undefined ? atomCount : freeCount;
    records.offset =
      index === 0 ? start : start + frameBytes(atomCount) + (index - 1) * frameBytes(freeCount);
    const cellAt = hasCell ? records.next(CELL_BYTES) : undefined;
    for (let axis = 0; axis < 3; axis++) {
      const values = records.next(4 * count);
      for (let place = 0; place < count; place++) {
        const atom = list === undefined ? place : records.integer(list + 4 * place) - 1;
        if (atom < 0 || atom >= atomCount) throw damaged(`it lists ${atom + 1} as a free atom`);
        positions[3 * atom + axis] = view.getFloat32(values + 4 * place, isLittleEndian);
      }
    }
    const numbers =
      cellAt === undefined
        ? null
        : [0, 1, 2, 3, 4, 5].map((place) => view.getFloat64(cellAt + 8 * place, isLittleEndian));
    return {
      positions,
      cell: numbers && cellOf(numbers, word('version') !== IMITATED_CHARMM_VERSION),
      time:
        timeStepPs > 0 ? timeStepPs * (word('firstStep') + index * word('stepsPerFrame')) : null,
    };
  };
  return {
    atomCount,
    frameCount: Math.max(1 + Math.floor(laterFrames), 0),
    isCutOff: !Number.isInteger(laterFrames),
    decode,
  };
}
