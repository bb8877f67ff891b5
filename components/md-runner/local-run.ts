import type { RunState } from '../../core/dynamics/driver.js';
import { readSettings, type SimulationOptions } from '../../core/dynamics/options.js';
import type { Pull, Simulation } from '../../core/dynamics/simulation.js';
import { isFileMethod } from '../../core/forcefield/method-names.js';
import { sumEnergy } from '../../core/forcefield/potential.js';
import { volumeOf } from '../../core/math/box.js';
import { Pose } from '../../core/scene/pose.js';
import type { MdRunner } from './md-runner.js';
import { readCount } from './read-attributes.js';
import { Run, SHORTEST_FRAME_MS, type Measures, type RunListener } from './run.js';

const USUAL_STEPS_PER_FRAME = 100;

function measure(simulation: Simulation): Measures {
  const { phase, energy } = simulation.current;
  const { total: potential, ...terms } = energy ?? sumEnergy();
  const { step, time, kinetic, temperature, density } = simulation.observe(potential);
  const volume = phase.box && volumeOf(phase.box);
  return {
    step,
    time,
    potential,
    kinetic,
    total: potential + kinetic,
    temperature,
    volume,
    density,
    ...terms,
  };
}

/** A simulation of the tag's own. */
export class LocalRun extends Run {
  readonly simulation: Simulation;
  readonly timeStepPs: number;

  readonly #first: RunState;
  /** For where the tag has no temperature or pressure. */
  readonly #saved: SimulationOptions;
  #stepsPerFrame = 1;
  #work = new AbortController();

  /** The simulation must have been minimised, if only for no iterations, so that it has an energy. */
  constructor(simulation: Simulation, isRestored: boolean, listener: RunListener) {
    const { structure, setup, current, temperature, pressure } = simulation;
    super(
      new Pose(structure, setup.molecules, current.phase, isFileMethod(setup.method?.method ?? '')),
      current.phase,
      measure(simulation),
      listener,
    );
    this.simulation = simulation;
    this.timeStepPs = setup.settings.timeStepPs;
    this.#first = current;
    this.#saved = isRestored ? { temperature, pressure } : {};
    simulation.onBatch = () => this.#publish(!this.isPlaying);
  }

  get pull(): Pull | null {
    return this.simulation.pull;
  }

  set pull(pull: Pull | null) {
    this.simulation.pull = pull;
  }

  override follow(tag: MdRunner): void {
    const { temperature, pressure } = readSettings({
      temperature: tag.temperature ?? this.#saved.temperature,
      pressure: tag.pressure ?? this.#saved.pressure,
      barostat: tag.barostat,
    });
    Object.assign(this.simulation, { temperature, pressure });
    this.#stepsPerFrame =
      readCount(tag.stepsPerFrame, 'steps-per-frame', 1) ?? USUAL_STEPS_PER_FRAME;
    super.follow(tag);
    this.simulation.batchBoundary = this.snapshotInterval || Infinity;
  }

  play(): void {
    if (this.isPlaying) return;
    this.isPlaying = true;
    void this.#guard(async (signal) => {
      while (!signal.aborted) {
        const shortest = new Promise((resolve) => setTimeout(resolve, SHORTEST_FRAME_MS));
        await this.simulation.step(this.#stepsPerFrame, { signal });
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

  override rewind(): void {
    this.stop();
    this.simulation.current = this.#first;
    // A new back end has no lists from before, so the run repeats exactly.
    this.suspend();
    super.rewind();
    this.#publish(true);
  }

  suspend(): void {
    this.simulation.suspend();
  }

  dispose(): void {
    this.stop();
    this.simulation.dispose();
  }

  async #guard(work: (signal: AbortSignal) => Promise<void>): Promise<void> {
    const { signal } = this.#work;
    this.laps = [];
    try {
      await work(signal);
    } catch (thrown) {
      if (!signal.aborted) this.listener.handleFailure(thrown);
    }
  }

  #publish(isJump: boolean): void {
    const { phase } = this.simulation.current;
    this.publish(phase, measure(this.simulation), phase.step % this.snapshotInterval === 0, isJump);
  }
}
