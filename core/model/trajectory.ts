import { LabtagsError } from '../runtime/errors.js';
import { MAX_COORDINATE_ANGSTROM } from '../runtime/limits.js';
import { checkIndex } from './check-index.js';
import type { UnitCell } from './columns.js';

export interface TrajectoryFrame {
  /** Flat x, y, z in Å. */
  positions: Float64Array;
  cell: UnitCell | null;
  /** In ps; null where the file does not say. */
  time: number | null;
}

/** What a format's reader gives. */
export interface FrameSource {
  atomCount: number;
  frameCount: number;
  /** The file goes on past its last whole frame. */
  isCutOff: boolean;
  decode(index: number): TrajectoryFrame;
}

/** Frames of the same atoms. The file's bytes are held, and a frame is decoded when it is asked for. */
export class Trajectory {
  readonly atomCount: number;
  readonly frameCount: number;
  readonly warnings: readonly string[];
  readonly #source: FrameSource;

  /** @internal */
  constructor(source: FrameSource, warnings: readonly string[]) {
    this.atomCount = source.atomCount;
    this.frameCount = source.frameCount;
    this.warnings = warnings;
    this.#source = source;
    // Vue leaves a sealed object out of its proxies, which cannot reach private fields.
    Object.seal(this);
  }

  frame(index: number): TrajectoryFrame {
    const frame = this.#source.decode(checkIndex(index, this.frameCount, 'frame'));
    if (frame.positions.every((value) => Math.abs(value) <= MAX_COORDINATE_ANGSTROM))
      return Number.isFinite(frame.time) ? frame : { ...frame, time: null };
    throw new LabtagsError(
      'parse',
      `Frame ${index} has coordinates that are no numbers or are out of range.`,
    );
  }
}
