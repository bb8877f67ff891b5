import type { Pull, Simulation } from '../../core/dynamics/simulation.js';
import type { Pose, PosedFrame } from '../../core/scene/pose.js';
import type { FrameDetail } from './events.js';
import type { MdRunner } from './md-runner.js';
import { readCount } from './read-attributes.js';
import { Snapshots } from './snapshots.js';

const MOST_OBSERVATIONS = 10_000;
const USUAL_SNAPSHOT_STEPS = 100;
/** A small molecule could give frames faster than any screen shows them. */
export const SHORTEST_FRAME_MS = 16;
const SPEED_WINDOW_MS = 1000;
const MS_PER_DAY = 86_400_000;

export interface RunListener {
  handleFrame(detail: FrameDetail): void;
  handleFailure(thrown: unknown): void;
}

export type Measures = Omit<FrameDetail, 'nsPerDay'>;

/** A run as it is played, here or elsewhere: its record, and the frame that is shown. */
export abstract class Run {
  /** Null for a run elsewhere. */
  abstract readonly simulation: Simulation | null;
  abstract pull: Pull | null;
  /** NaN if it is not known. */
  abstract readonly timeStepPs: number;
  readonly pose: Pose;
  readonly snapshots: Snapshots;
  observations: FrameDetail[] = [];
  shownSnapshot: number | null = null;
  isPlaying = false;

  protected readonly listener: RunListener;
  protected snapshotInterval = 0;
  /** Recent frames' times by the clock in ms, and in the run in ps. */
  protected laps: [number, number][] = [];
  #latest: PosedFrame;
  #shown: FrameDetail;

  constructor(pose: Pose, frame: PosedFrame, measures: Measures, listener: RunListener) {
    this.pose = pose;
    this.snapshots = new Snapshots(pose.structure.atomCount);
    this.listener = listener;
    this.#latest = frame;
    this.#shown = { ...measures, nsPerDay: null };
  }

  /** Of the frame that is shown. */
  get shown(): FrameDetail {
    return this.#shown;
  }

  abstract play(): void;
  abstract stop(): void;
  /** Never rejects. */
  abstract step(count: number): Promise<void>;
  /** Lets go of its workers or its connection, until there is more to do. */
  abstract suspend(): void;
  abstract dispose(): void;

  /** Takes the attributes that may change as it goes. Throws if one is wrong. */
  follow(tag: MdRunner): void {
    this.snapshotInterval =
      readCount(tag.snapshotInterval, 'snapshot-interval', 0) ?? USUAL_SNAPSHOT_STEPS;
    this.snapshots.limitTo(readCount(tag.maxSnapshots, 'max-snapshots', 1));
  }

  rewind(): void {
    this.snapshots.clear();
    this.observations = [];
    this.laps = [];
  }

  /** Null shows the run itself. */
  showSnapshot(index: number | null): void {
    const snapshot = index === null ? null : this.snapshots.at(index);
    this.shownSnapshot = index;
    this.pose.set(snapshot ?? this.#latest, true);
    this.#shown = snapshot?.detail ?? this.observations.at(-1) ?? this.#shown;
  }

  /** `isJump` is for a frame that does not follow on from the last. */
  protected publish(frame: PosedFrame, measures: Measures, isKept: boolean, isJump: boolean): void {
    const detail = { ...measures, nsPerDay: this.#speedAt(measures.time) };
    if (this.observations.push(detail) > MOST_OBSERVATIONS) this.observations.shift();
    if (isKept) this.snapshots.add(frame, detail);
    this.#latest = frame;
    this.#shown = detail;
    this.shownSnapshot = null;
    this.pose.set(frame, isJump);
    this.listener.handleFrame(detail);
  }

  #speedAt(time: number): number | null {
    const now = performance.now();
    this.laps.push([now, time]);
    while (this.laps.length > 2 && now - this.laps[1][0] > SPEED_WINDOW_MS) this.laps.shift();
    const [then, timeThen] = this.laps[0];
    return now > then && time >= timeThen
      ? ((time - timeThen) * MS_PER_DAY) / (1000 * (now - then))
      : null;
  }
}
