import type { RunState } from '../../core/dynamics/driver.js';
import type { Simulation } from '../../core/dynamics/simulation.js';
import { sumEnergy } from '../../core/forcefield/potential.js';
import { volumeOf } from '../../core/math/box.js';
import { Pose } from '../../core/scene/pose.js';
import type { FrameDetail } from './events.js';
import type { Pacing } from './read-attributes.js';
import { Snapshots } from './snapshots.js';

const MOST_OBSERVATIONS = 10_000;
/** A small molecule could give frames faster than any screen shows them. */
const SHORTEST_FRAME_MS = 16;
const SPEED_WINDOW_MS = 1000;
const MS_PER_DAY = 86_400_000;

export interface RunListener {
  handleFrame(detail: FrameDetail): void;
  handleFailure(thrown: unknown): void;
}

/** A simulation as it is played: its loop, its record, and the frame that is shown. */
export class Run {
  readonly simulation: Simulation;
  readonly pose: Pose;
  readonly snapshots: Snapshots;
  observations: FrameDetail[] = [];
  /** Of the frame that is shown. */
  shown: FrameDetail;
  shownSnapshot: number | null = null;
  isPlaying = false;

  readonly #listener: RunListener;
  readonly #first: RunState;
  #pacing: Pacing = { stepsPerFrame: 1, snapshotInterval: 0, maxSnapshots: undefined };
  #work = new AbortController();
  /** Recent frames' times by the clock in ms, and in the run in ps. */
  #laps: [number, number][] = [];

  /** The simulation must have been minimised, if only for no iterations, so that it has an energy. */
  constructor(simulation: Simulation, listener: RunListener) {
    this.simulation = simulation;
    this.pose = new Pose(
      simulation.structure,
      simulation.setup.molecules,
      simulation.current.phase,
    );
    this.snapshots = new Snapshots(simulation.atomCount);
    this.#listener = listener;
    this.#first = simulation.current;
    this.shown = this.#record();
    simulation.onBatch = () => this.#publish(false);
  }

  pace(pacing: Pacing): void {
    this.#pacing = pacing;
    this.simulation.batchBoundary = pacing.snapshotInterval || Infinity;
    this.snapshots.limitTo(pacing.maxSnapshots);
  }

  play(): void {
    if (this.isPlaying) return;
    this.isPlaying = true;
    void this.#guard(async (signal) => {
      while (!signal.aborted) {
        const shortest = new Promise((resolve) => setTimeout(resolve, SHORTEST_FRAME_MS));
        await this.simulation.step(this.#pacing.stepsPerFrame, { signal });
        // A hidden page's timers fire once a second at best.
        if (!document.hidden) await shortest;
      }
    });
  }

  /** Steps that are under way are thrown away, so the frame that is shown stays the last. */
  stop(): void {
    this.isPlaying = false;
    this.#work.abort();
    this.#work = new AbortController();
  }

  step(count: number): Promise<void> {
    return this.#guard((signal) => this.simulation.step(count, { signal }));
  }

  rewind(): void {
    this.stop();
    this.simulation.current = this.#first;
    // A new back end has no lists from before, so the run repeats exactly.
    this.simulation.suspend();
    this.snapshots.clear();
    this.observations = [];
    this.#laps = [];
    this.#publish(true);
  }

  /** Null shows the run itself. */
  showSnapshot(index: number | null): void {
    const snapshot = index === null ? null : this.snapshots.at(index);
    this.shownSnapshot = index;
    this.pose.set(snapshot ?? this.simulation.current.phase, true);
    this.shown = snapshot?.detail ?? this.observations[this.observations.length - 1];
  }

  dispose(): void {
    this.stop();
    this.simulation.dispose();
  }

  async #guard(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.#work;
    this.#laps = [];
    try {
      await work(signal);
    } catch (thrown) {
      if (!signal.aborted) this.#listener.handleFailure(thrown);
    }
  }

  #publish(isJump: boolean): void {
    this.shown = this.#record();
    this.shownSnapshot = null;
    this.pose.set(this.simulation.current.phase, isJump || !this.isPlaying);
    this.#listener.handleFrame(this.shown);
  }

  #record(): FrameDetail {
    const { phase, energy } = this.simulation.current;
    const { total: potential, ...terms } = energy ?? sumEnergy();
    const { step, time, kinetic, temperature, density } = this.simulation.observe(potential);
    const volume = phase.box && volumeOf(phase.box);
    const detail = {
      step,
      time,
      potential,
      kinetic,
      total: potential + kinetic,
      temperature,
      volume,
      density,
      ...terms,
      nsPerDay: this.#speedAt(time),
    };
    if (this.observations.push(detail) > MOST_OBSERVATIONS) this.observations.shift();
    if (step % this.#pacing.snapshotInterval === 0) this.snapshots.add(phase, detail);
    return detail;
  }

  #speedAt(time: number): number | null {
    const now = performance.now();
    this.#laps.push([now, time]);
    while (this.#laps.length > 2 && now - this.#laps[1][0] > SPEED_WINDOW_MS) this.#laps.shift();
    const [then, timeThen] = this.#laps[0];
    return now > then ? ((time - timeThen) * MS_PER_DAY) / (1000 * (now - then)) : null;
  }
}
