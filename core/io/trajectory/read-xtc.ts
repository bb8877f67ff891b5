// GROMACS's XTC. Positions are rounded to integers; an atom near the one before is stored as a
// small step from it, and three numbers are packed as the digits of one.
import { add, subtract, vectorAt, type Vector } from '../../math/vector.js';
import type { FrameSource, TrajectoryFrame } from '../../model/trajectory.js';
import { LabtagsError } from '../../runtime/errors.js';
import { ANGSTROM_PER_NM } from '../gromacs-conventions.js';
import { indexFrames, readBoxCell, readLengths, type FrameHeader } from './gromacs-frames.js';

const MAGIC_NUMBER = 1995;
/** From GROMACS 2023, for frames whose length needs eight bytes. */
const LONG_MAGIC_NUMBER = 2023;
const MOST_UNPACKED_ATOMS = 9;
/** Offsets within a frame. */
const FIELD = {
  atomCount: 4,
  time: 12,
  box: 16,
  precision: 56,
  lowest: 60,
  highest: 72,
  stepBits: 84,
  byteCount: 88,
};
const LARGEST_PACKED_RANGE = 0xffffff;
const FEWEST_STEP_BITS = 9;
/** The format's range of a step, for each count of bits from the fewest. They are near 2^(bits/3), but not all exactly. */
const STEP_RANGES = [
  8, 10, 12, 16, 20, 25, 32, 40, 50, 64, 80, 101, 128, 161, 203, 256, 322, 406, 512, 645, 812, 1024,
  1290, 1625, 2048, 2580, 3250, 4096, 5060, 6501, 8192, 10321, 13003, 16384, 20642, 26007, 32768,
  41285, 52015, 65536, 82570, 104031, 131072, 165140, 208063, 262144, 330280, 416127, 524287,
  660561, 832255, 1048576, 1321122, 1664510, 2097152, 2642245, 3329021, 4194304, 5284491, 6658042,
  8388607, 10568983, 13316085, 16777216,
];
const EXACT_BITS = 53;

const damaged = (): LabtagsError =>
  new LabtagsError('parse', 'A frame of the XTC file is damaged.');
const bitsOf = (value: bigint): number => value.toString(2).length;

class BitReader {
  readonly #bytes: Uint8Array;
  #position = 0;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
  }

  /** Up to eight bits, the highest first. */
  few(count: number): number {
    const at = Math.floor(this.#position / 8);
    if (at >= this.#bytes.length) throw damaged();
    const pair = (this.#bytes[at] << 8) | (at + 1 < this.#bytes.length ? this.#bytes[at + 1] : 0);
    const value = (pair >> (16 - (this.#position % 8) - count)) & ((1 << count) - 1);
    this.#position += count;
    return value;
  }

  integer(count: number): number {
    let value = 0;
    for (let left = count; left > 0; left -= 8)
      value = value * 2 ** Math.min(left, 8) + this.few(Math.min(left, 8));
    return value;
  }

  /** Three digits of a number with mixed bases, whose bytes come lowest first. */
  triple(count: number, [, rangeY, rangeZ]: Vector): Vector {
    if (count > EXACT_BITS) {
      let packed = 0n;
      for (let shift = 0; shift < count; shift += 8)
        packed |= BigInt(this.few(Math.min(count - shift, 8))) << BigInt(shift);
      const rest = packed / BigInt(rangeZ);
      return [
        Number(rest / BigInt(rangeY)),
        Number(rest % BigInt(rangeY)),
        Number(packed % BigInt(rangeZ)),
      ];
    }
    let packed = 0;
    for (let left = count, place = 1; left > 0; left -= 8, place *= 256)
      packed += place * this.few(Math.min(left, 8));
    const rest = Math.floor(packed / rangeZ);
    const x = Math.floor(rest / rangeY);
    return [x, rest - x * rangeY, packed - rest * rangeZ];
  }
}

/** Returns a reader of the atoms that are stored in full. */
function wholePointReader(view: DataView, frame: number, bits: BitReader): () => Vector {
  const corner = (field: number): Vector =>
    vectorAt(
      [0, 4, 8].map((offset) => view.getInt32(frame + field + offset)),
      0,
    );
  const lowest = corner(FIELD.lowest);
  const ranges = add(subtract(corner(FIELD.highest), lowest), [1, 1, 1]);
  if (ranges.some((range) => range < 1)) throw damaged();
  if (ranges.some((range) => range > LARGEST_PACKED_RANGE))
    return () =>
      add(
        lowest,
        vectorAt(
          ranges.map((range) => bits.integer(bitsOf(BigInt(range)))),
          0,
        ),
      );
  const count = bitsOf(ranges.reduce((product, range) => product * BigInt(range), 1n));
  return () => add(lowest, bits.triple(count, ranges));
}

function unpack(view: DataView, frame: number, bytes: Uint8Array, atomCount: number): Float64Array {
  const bits = new BitReader(bytes);
  const readWhole = wholePointReader(view, frame, bits);
  const unit = ANGSTROM_PER_NM / view.getFloat32(frame + FIELD.precision);
  if (!(unit > 0 && unit < Infinity)) throw damaged();
  const positions = new Float64Array(3 * atomCount);
  let filled = 0;
  const put = (point: Vector): void => {
    if (filled === positions.length) throw damaged();
    for (let axis = 0; axis < 3; axis++) positions[filled++] = unit * point[axis];
  };

  let stepBits = view.getInt32(frame + FIELD.stepBits);
  let runLength = 0;
  while (filled < positions.length) {
    const whole = readWhole();
    // A flag says that the run of steps has a new length, or that their size changes after it.
    const change = bits.few(1) ? bits.few(5) : undefined;
    if (change !== undefined) runLength = Math.floor(change / 3);
    if (runLength === 0) put(whole);

    const range = STEP_RANGES[stepBits - FEWEST_STEP_BITS];
    const back = -Math.floor(range / 2);
    let point = whole;
    for (let step = 0; step < runLength; step++) {
      if (!range) throw damaged();
      point = add(add(point, bits.triple(stepBits, [range, range, range])), [back, back, back]);
      put(point);
      // The first two are swapped, which keeps both of a water's hydrogens a short step from its oxygen.
      if (step === 0) put(whole);
    }
    if (change !== undefined) stepBits += (change % 3) - 1;
  }
  return positions;
}

function readHeader(view: DataView, frame: number): FrameHeader | null {
  const magicNumber = view.getInt32(frame);
  if (magicNumber !== MAGIC_NUMBER && magicNumber !== LONG_MAGIC_NUMBER) return null;
  const atomCount = view.getUint32(frame + FIELD.atomCount);
  const withPositions = (positions: Float64Array): TrajectoryFrame => ({
    positions,
    cell: readBoxCell(view, frame + FIELD.box),
    time: view.getFloat32(frame + FIELD.time),
  });
  if (atomCount <= MOST_UNPACKED_ATOMS) {
    const start = frame + FIELD.precision;
    return {
      atomCount,
      end: start + 12 * atomCount,
      decode: () => withPositions(readLengths(view, start, 3 * atomCount)),
    };
  }
  const start = frame + FIELD.byteCount + (magicNumber === MAGIC_NUMBER ? 4 : 8);
  const byteCount = view.getUint32(start - 4);
  return {
    atomCount,
    end: start + 4 * Math.ceil(byteCount / 4),
    decode: () =>
      withPositions(
        unpack(
          view,
          frame,
          new Uint8Array(view.buffer, view.byteOffset + start, byteCount),
          atomCount,
        ),
      ),
  };
}

export const readXtc = (view: DataView): FrameSource => indexFrames(view, readHeader);
