// A simulation that runs elsewhere, and is watched and steered by IMD.
import { bondGraph } from '../../core/analysis/bond-graph.js';
import type { Pull } from '../../core/dynamics/engine.js';
import { ImdClient, type ImdFrame } from '../../core/dynamics/imd/imd-client.js';
import type { ImdEnergies } from '../../core/dynamics/imd/protocol.js';
import { findMolecules, makeWhole } from '../../core/dynamics/molecules.js';
import { checkNumber } from '../../core/dynamics/options.js';
import { pullForce } from '../../core/dynamics/pull.js';
import type { Lists } from '../../core/forcefield/system.js';
import { boxOfCell } from '../../core/math/box.js';
import { pointAt, scale } from '../../core/math/vector.js';
import { namesSymmetry } from '../../core/model/columns.js';
import type { Structure } from '../../core/model/structure.js';
import { cellNumbers } from '../../core/model/unit-cell.js';
import { oneOf } from '../../core/runtime/errors.js';
import { Pose, type PosedFrame } from '../../core/scene/pose.js';
import type { MdRunner } from './md-runner.js';
import { readCount } from './read-attributes.js';
import { Run, SHORTEST_FRAME_MS, type Measures, type RunListener } from './run.js';

const KCAL_PER_UNIT = { 'kcal/mol': 1, 'kj/mol': 1 / 4.184 };
/** Of the pull on a run of our own. Here the force is renewed only with each frame, and would overshoot. */
const PULL_SHARE = 0.25;

/** What the server does not send, or sends in a unit that is not known, is NaN. */
function measure(energies: ImdEnergies | null, timeStepPs: number, toKcal: number): Measures {
  const valueOf = (...names: (keyof ImdEnergies)[]): number =>
    names.reduce((sum, name) => sum + (energies?.[name] ?? NaN), 0);
  return {
    step: valueOf('step'),
    time: Number((valueOf('step') * timeStepPs).toPrecision(14)),
    temperature: valueOf('temperature'),
    potential: toKcal * valueOf('potential'),
    kinetic: toKcal * (valueOf('total') - valueOf('potential')),
    total: toKcal * valueOf('total'),
    bond: toKcal * valueOf('bond'),
    angle: toKcal * valueOf('angle'),
    // GROMACS sends only some of the terms that make these up.
    ...{ torsion: NaN, nonbonded: NaN, cmap: NaN, solvation: NaN, restraint: NaN },
    volume: null,
    density: null,
  };
}

export class RemoteRun extends Run {
  readonly simulation = null;
  timeStepPs = NaN;

  readonly #url: string;
  readonly #bonded: number[][];
  readonly #molecules: Lists;
  #frame: PosedFrame;
  #toKcal = NaN;
  #stepsPerFrame: number | undefined;
  #pull: Pull | null = null;
  #client: ImdClient | null = null;
  /** The newest frame, while it waits for its turn on the screen. */
  #arrived: ImdFrame | null = null;
  #timer: ReturnType<typeof setTimeout> | undefined;
  #endStep: (() => void) | undefined;

  constructor(url: string, structure: Structure, listener: RunListener) {
    const bonded = bondGraph(structure.firstModel).map((edges) => edges.map(({ atom }) => atom));
    const molecules = findMolecules(bonded);
    const cell = namesSymmetry(structure.data) ? null : structure.cell;
    const frame = { positions: structure.positions, box: cell && boxOfCell(cellNumbers(cell)) };
    super(new Pose(structure, molecules, frame), frame, measure(null, NaN, NaN), listener);
    this.#url = url;
    this.#bonded = bonded;
    this.#molecules = molecules;
    this.#frame = frame;
  }

  get pull(): Pull | null {
    return this.#pull;
  }

  set pull(pull: Pull | null) {
    if (this.#pull && !pull) this.#client?.push(this.#pull.atom, [0, 0, 0]);
    this.#pull = pull;
    this.#steer();
  }

  override follow(tag: MdRunner): void {
    const units = Object.keys(KCAL_PER_UNIT) as (keyof typeof KCAL_PER_UNIT)[];
    this.#toKcal = tag.imdUnit ? KCAL_PER_UNIT[oneOf(tag.imdUnit, units, 'unit of energy')] : NaN;
    this.timeStepPs = tag.timeStep ? checkNumber('timeStep', tag.timeStep) / 1000 : NaN;
    const rate = readCount(tag.stepsPerFrame, 'steps-per-frame', 1);
    if (rate && rate !== this.#stepsPerFrame) this.#client?.setRate(rate);
    this.#stepsPerFrame = rate;
    super.follow(tag);
  }

  play(): void {
    this.isPlaying = true;
    this.#resume();
  }

  stop(): void {
    this.isPlaying = false;
    this.pull = null;
    this.#client?.setPaused(true);
    clearTimeout(this.#timer);
    this.#endStep?.();
    this.#arrived = null;
    this.#timer = this.#endStep = undefined;
  }

  /** The protocol cannot count steps, so this waits for one frame. */
  step(): Promise<void> {
    return new Promise((resolve) => {
      this.#endStep = resolve;
      this.#resume();
    });
  }

  suspend(): void {
    this.#client?.close();
    this.#client = null;
  }

  dispose(): void {
    this.stop();
    this.suspend();
  }

  #resume(): void {
    const handleFailure = (thrown: unknown): void => {
      this.#client = null;
      this.#showArrived();
      this.listener.handleFailure(thrown);
    };
    this.laps = [];
    this.#client?.setPaused(false);
    if (this.#client) return;
    try {
      const handleFrame = (frame: ImdFrame): void => this.#take(frame);
      this.#client = new ImdClient(this.#url, this.#bonded.length, { handleFrame, handleFailure });
      if (this.#stepsPerFrame) this.#client.setRate(this.#stepsPerFrame);
    } catch (thrown) {
      queueMicrotask(() => handleFailure(thrown));
    }
  }

  /** Frames that come faster than the screen shows them are passed over. */
  #take(frame: ImdFrame): void {
    if (!this.isPlaying && !this.#endStep) return;
    this.#arrived = frame;
    this.#timer ??= setTimeout(() => this.#showArrived(), SHORTEST_FRAME_MS);
  }

  #showArrived(): void {
    const arrived = this.#arrived;
    clearTimeout(this.#timer);
    this.#arrived = null;
    this.#timer = undefined;
    if (!arrived) return;
    const [positions, { box }] = [Float64Array.from(arrived.positions), this.#frame];
    if (box) makeWhole(positions, box, this.#molecules, this.#bonded);
    this.#frame = { positions, box };
    this.#steer();
    if (!this.isPlaying) this.stop();
    const measures = measure(arrived.energies, this.timeStepPs, this.#toKcal);
    this.publish(this.#frame, measures, this.snapshotInterval > 0, !this.isPlaying);
  }

  #steer(): void {
    if (!this.#pull) return;
    const { atom, target } = this.#pull;
    this.#client?.push(
      atom,
      scale(pullForce(pointAt(this.#frame.positions, atom), target), PULL_SHARE),
    );
  }
}
