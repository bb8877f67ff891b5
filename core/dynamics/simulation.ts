import type { Configuration, Energy } from '../forcefield/potential.js';
import { volumeOf, type Box } from '../math/box.js';
import { checkInteger, checkRange } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { Gpu } from '../runtime/device.js';
import { LabtagsError } from '../runtime/errors.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { explainBlowUp } from './blow-up.js';
import type { LoadedSystem } from './create-setup.js';
import type { Driver, RunState } from './driver.js';
import type { BlowUp, Conditions, Pull, Setup } from './engine.js';
import { checkNumber, type SimulationBackend } from './options.js';
import type { Origin, RunRecord } from './run-record.js';
import { DENSITY } from './units.js';
import { freeVelocities, kineticEnergy, temperatureOf } from './velocities.js';

export type { Pull };

/** How long a batch of steps should take. Each ends with the energy and a copy, so long ones are cheaper. */
const BATCH_MS = { brisk: 60, unwatched: 400 };
const MOST_STEPS = Number.MAX_SAFE_INTEGER;
const MOST_RECONNECTIONS = 5;

export interface SimulationState {
  step: number;
  /** In ps. */
  time: number;
  /** Flat x, y, z in Å. Molecules are whole, and are not wrapped into the box until they are 1,000 Å away. */
  positions: Float64Array;
  /** In Å/ps. */
  velocities: Float64Array;
  /** The three edges, in Å. */
  box: Box | null;
  /** These two are in kcal/mol. */
  potential: number;
  kinetic: number;
  /** In K. */
  temperature: number;
  /** In g/cm³; null without a box. */
  density: number | null;
}

export interface MinimizeOptions extends ProgressOptions {
  /** 1,000 if not given. */
  maxIterations?: number;
  /** The root mean square of the force's components at which it stops; 0.25 kcal/mol/Å. */
  tolerance?: number;
}

/** In the fixed point of shaders/dynamics. @internal */
export interface DevicePositions {
  gpu: Gpu;
  positions: GPUBuffer;
}

/** A started back end. @internal */
export interface Connection extends Pick<Driver, 'evaluate' | 'advance'> {
  backend: SimulationBackend;
  threads: number;
  warnings: string[];
  /** Whether a batch holds up the page's thread or its GPU. */
  holdsUpPage: boolean;
  /** Where these positions are on the GPU, if they are. */
  bufferOf?(configuration: Configuration): DevicePositions | null;
  minimize(
    request: Parameters<Driver['minimize']>[0],
    options: ProgressOptions,
  ): ReturnType<Driver['minimize']>;
  /** Work in progress rejects. */
  close(): void;
}

/** A run of molecular dynamics. Calls take effect in the order in which they are made. */
export class Simulation {
  /** The atoms' names and bonds, at the positions that the run began with. */
  readonly structure: Structure;
  /** @internal */
  readonly setup: Setup;
  /** Whether it began with the file's velocities. @internal */
  readonly isRestart: boolean;
  /** As of the last batch that ended well. @internal */
  current: RunState;
  /** Called after each batch, before the next is begun. @internal */
  onBatch: (() => void) | undefined;
  /** A batch ends at each multiple of this many steps. @internal */
  batchBoundary = Infinity;

  readonly #connect: (start: Configuration) => Promise<Connection>;
  readonly #conditions: Conditions;
  readonly #origin: Origin;
  #connection: Connection;
  #isConnected = true;
  #isDisposed = false;
  #queue: Promise<unknown> = Promise.resolve();
  #batchSize = 1;

  /** @internal */
  constructor(
    { setup, state, structure, isRestart, origin, pull = null }: LoadedSystem,
    connection: Connection,
    connect: (start: Configuration) => Promise<Connection>,
  ) {
    this.structure = Structure.wrap(structure);
    this.setup = setup;
    this.isRestart = isRestart;
    this.current = state;
    this.#connection = connection;
    this.#connect = connect;
    this.#origin = origin;
    this.#conditions = {
      temperature: setup.settings.temperature,
      pressure: setup.settings.pressure,
      pull,
    };
    // Vue leaves a sealed object out of its proxies, through which private fields cannot be reached.
    Object.seal(this);
  }

  get atomCount(): number {
    return this.setup.system.atomCount;
  }

  get backend(): SimulationBackend {
    return this.#connection.backend;
  }

  get threads(): number {
    return this.#connection.threads;
  }

  /** What the temperature is reckoned over. */
  get degreesOfFreedom(): number {
    return this.setup.degreesOfFreedom;
  }

  /** Gives the same run again, with the same back end and number of threads. */
  get seed(): number {
    return this.setup.settings.seed;
  }

  get warnings(): readonly string[] {
    return [...this.structure.warnings, ...this.#connection.warnings];
  }

  /** The thermostat's, in K. It may be changed during a run. */
  get temperature(): number {
    return this.#conditions.temperature;
  }

  set temperature(kelvin: number) {
    this.#conditions.temperature = checkNumber('temperature', kelvin);
  }

  /** The barostat's, in bar; null for a fixed volume. It may be changed during a run. */
  get pressure(): number | null {
    return this.#conditions.pressure;
  }

  set pressure(bar: number | null) {
    if (bar !== null && !this.setup.ewald)
      throw new LabtagsError('invalid-argument', 'A pressure needs explicit solvent in a box.');
    this.#conditions.pressure = bar === null ? null : checkNumber('pressure', bar);
  }

  /** A spring that draws one atom towards a point. Its energy is not counted. */
  get pull(): Pull | null {
    return this.#conditions.pull;
  }

  set pull(pull: Pull | null) {
    const [x, y, z] = pull?.target ?? [NaN, NaN, NaN];
    const isAtom = (atom: number): boolean =>
      Number.isInteger(atom) && atom in this.setup.inverseMasses;
    if (pull && !(isAtom(pull.atom) && [x, y, z].every(Number.isFinite)))
      throw new LabtagsError(
        'invalid-argument',
        `A pull needs an atom from 0 to ${this.atomCount - 1} and a target [x, y, z].`,
      );
    this.#conditions.pull = pull ? { atom: pull.atom, target: [x, y, z] } : null;
  }

  /** @internal */
  get devicePositions(): DevicePositions | null {
    return (this.#isConnected ? this.#connection.bufferOf?.(this.current.phase) : null) ?? null;
  }

  /** The energy's terms, and flat forces in kcal/mol/Å. Terms that a constraint replaces are left out. */
  evaluate(): Promise<{ energy: Energy; forces: Float64Array }> {
    return this.#enqueue(() => this.#run((connection) => connection.evaluate(this.current.phase)));
  }

  /** Lowers the energy by L-BFGS. If it is cancelled, no atom has moved. */
  minimize(
    options: MinimizeOptions = {},
  ): Promise<{ energy: number; iterations: number; forceRms: number }> {
    return this.#enqueue(async () => {
      const limits = {
        maxIterations: checkInteger(options.maxIterations ?? 1000, 'maxIterations', 0, MOST_STEPS),
        tolerance: checkRange(options.tolerance ?? 0.25, 'tolerance', 0, Infinity),
      };
      const outcome = await this.#run(
        (connection) => connection.minimize({ state: this.current, limits }, options),
        options.signal,
      );
      if ('failedAtom' in outcome) throw this.#explain(outcome);
      const { state, iterations, forceRms } = outcome;
      this.current = state;
      this.onBatch?.();
      return { energy: state.energy?.total ?? NaN, iterations, forceRms };
    });
  }

  /** If the run blows up or is cancelled, this rejects, and the state is the last good one. */
  step(count = 1, { signal, onProgress }: ProgressOptions = {}): Promise<void> {
    return this.#enqueue(async () => {
      checkInteger(count, 'The number of steps', 0, MOST_STEPS);
      for (let done = 0; done < count;) {
        signal?.throwIfAborted();
        const steps = Math.min(
          this.#batchSize,
          count - done,
          this.batchBoundary - (this.current.phase.step % this.batchBoundary),
        );
        const startTime = performance.now();
        const outcome = await this.#run((connection) =>
          connection.advance({ state: this.current, steps, conditions: { ...this.#conditions } }),
        );
        signal?.throwIfAborted();
        if ('failedAtom' in outcome) throw this.#explain(outcome);
        this.#fitBatchSize(steps, performance.now() - startTime);
        this.current = outcome;
        done += steps;
        this.onBatch?.();
        onProgress?.(done / count);
      }
    });
  }

  state(): Promise<SimulationState> {
    return this.#enqueue(async () => {
      const { phase, energy } = this.current;
      const { total } =
        energy ?? (await this.#run((connection) => connection.evaluate(phase))).energy;
      return this.observe(total);
    });
  }

  /**
   * A back end's lists of pairs, and an SCF's last answer, show in its rounding. With `restartsLists` it begins
   * anew, as one that starts from this record would. @internal
   */
  record(restartsLists: boolean): Promise<RunRecord> {
    return this.#enqueue(() => {
      const { setup, structure, current: state, backend, threads } = this;
      if (restartsLists && (setup.ewald ?? setup.method)) this.#disconnect();
      const { firstModel: model, warnings } = structure;
      const conditions = { ...this.#conditions };
      return Promise.resolve({
        origin: this.#origin,
        setup,
        model,
        warnings,
        state,
        conditions,
        backend,
        threads,
      });
    });
  }

  /** Ends its workers and frees its buffers. Nothing can be asked of it afterwards. */
  dispose(): void {
    this.#isDisposed = true;
    this.#disconnect();
  }

  /** Lets go of the back end once it is idle, until there is more to do. @internal */
  suspend(): void {
    this.#queue = this.#queue.then(() => this.#disconnect());
  }

  /** @internal */
  observe(potential: number): SimulationState {
    const { system, settings, degreesOfFreedom } = this.setup;
    const { step, positions, box } = this.current.phase;
    const velocities = freeVelocities(this.setup, this.current.phase);
    const kinetic = kineticEnergy(system.masses, velocities);
    return {
      step,
      time: Number((step * settings.timeStepPs).toPrecision(14)),
      positions: positions.slice(),
      velocities,
      box,
      potential,
      kinetic,
      temperature: temperatureOf(kinetic, degreesOfFreedom),
      density: box && (DENSITY * system.masses.reduce((sum, mass) => sum + mass)) / volumeOf(box),
    };
  }

  #fitBatchSize(steps: number, elapsedMs: number): void {
    const wantedMs =
      this.onBatch !== undefined || this.#connection.holdsUpPage
        ? BATCH_MS.brisk
        : BATCH_MS.unwatched;
    const fitting = Math.round((steps * wantedMs) / (elapsedMs + 0.1));
    // A batch that was cut short is mostly overhead, so it is no reason to make them shorter.
    if (steps === this.#batchSize || fitting > this.#batchSize)
      this.#batchSize = Math.max(Math.min(fitting, 4 * this.#batchSize), 1);
  }

  #explain(blowUp: BlowUp): LabtagsError {
    return explainBlowUp(this.setup, this.structure.firstModel, this.current.phase, blowUp);
  }

  #disconnect(): void {
    if (this.#isConnected) this.#connection.close();
    this.#isConnected = false;
  }

  #checkAlive(): void {
    if (!this.#isDisposed) return;
    this.#disconnect();
    throw new LabtagsError('invalid-argument', 'The simulation has been disposed of.');
  }

  #enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(() => {
      this.#checkAlive();
      return work();
    });
    this.#queue = result.catch(() => undefined);
    return result;
  }

  /** The state is kept here, so after a lost device the same work is simply asked of a new back end. */
  async #run<Result>(
    work: (connection: Connection) => Promise<Result>,
    signal?: AbortSignal,
  ): Promise<Result> {
    for (let attempt = 0; ; attempt++) {
      signal?.throwIfAborted();
      if (!this.#isConnected) this.#connection = await this.#connect(this.current.phase);
      this.#isConnected = true;
      this.#checkAlive();
      try {
        return await work(this.#connection);
      } catch (thrown) {
        this.#disconnect();
        this.#checkAlive();
        const isDeviceLost = thrown instanceof LabtagsError && thrown.code === 'graphics';
        if (!isDeviceLost || attempt === MOST_RECONNECTIONS) throw thrown;
      }
    }
  }
}
