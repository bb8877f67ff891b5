import { writeDcd } from '../../core/io/write-dcd.js';
import { cellOfBox } from '../../core/math/box.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import { createCheckpoint } from '../../core/runtime/progress.js';
import type { PosedFrame } from '../../core/scene/pose.js';
import type { FrameDetail } from './events.js';

const USUAL_BYTES = 100_000_000;
const USUAL_MOST = 5000;

export interface Snapshot extends PosedFrame {
  detail: FrameDetail;
}

/** The latest frames of a run, in single precision. */
export class Snapshots {
  readonly #usualCapacity: number;
  #capacity: number;
  #frames: Snapshot[] = [];

  constructor(atomCount: number) {
    this.#usualCapacity = Math.min(Math.floor(USUAL_BYTES / (12 * atomCount)), USUAL_MOST);
    this.#capacity = this.#usualCapacity;
  }

  get count(): number {
    return this.#frames.length;
  }

  limitTo(capacity = this.#usualCapacity): void {
    this.#capacity = capacity;
    this.#frames = this.#frames.slice(-capacity);
  }

  /** One at the same step as the last takes its place. */
  add({ positions, box }: PosedFrame, detail: FrameDetail): void {
    if (this.#frames.at(-1)?.detail.step === detail.step) this.#frames.pop();
    if (this.#frames.push({ positions: new Float32Array(positions), box, detail }) > this.#capacity)
      this.#frames.shift();
  }

  at(index: number): Snapshot {
    if (index in this.#frames) return this.#frames[index];
    throw new LabtagsError(
      'invalid-argument',
      `There is no frame ${index}: the run has ${this.count} snapshots, counted from 0.`,
    );
  }

  clear(): void {
    this.#frames = [];
  }

  async toDcd(timeStepPs: number): Promise<Blob> {
    if (this.count === 0) throw new LabtagsError('empty', 'There are no snapshots to save.');
    const [firstStep, secondStep = firstStep + 1] = this.#frames.map(({ detail }) => detail.step);
    const frames = this.#frames.map(({ positions, box }) => ({
      positions,
      cell: box && cellOfBox(box),
    }));
    // A run elsewhere may not tell its steps.
    const timing = {
      firstStep: firstStep || 0,
      stepsPerFrame: secondStep - firstStep || 1,
      timeStepPs: timeStepPs || 0,
    };
    const checkpoint = createCheckpoint({}, true);
    return writeDcd(frames, timing, () => checkpoint(0));
  }
}
