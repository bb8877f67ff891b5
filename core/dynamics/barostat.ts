// Both barostats scale the box and the molecules' centres alike, between steps of any engine.
import type { Configuration, Energy } from '../forcefield/potential.js';
import { narrowestSideOf, scaleBox, volumeOf, type Box } from '../math/box.js';
import { RandomStream } from '../math/random.js';
import { dot, type Vector } from '../math/vector.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Engine, Phase, Setup } from './engine.js';
import { meanByMass, moleculesIn } from './molecules.js';
import { ACCELERATION, BAR, BOLTZMANN, COMPRESSIBILITY } from './units.js';

export const BAROSTAT_INTERVAL = 25;
const TRIES_PER_ADJUSTMENT = 10;
const LARGEST_VOLUME_CHANGE = 0.01;
const RELAXATION_PS = 1;
/** Of the volume, to each side, for the derivative of the energy. */
const PROBE_CHANGE = 5e-4;

/** The largest share of the volume that a Monte Carlo move tries, and how it has fared lately. */
export interface VolumeMoves {
  size: number;
  tried: number;
  accepted: number;
}

export const FIRST_VOLUME_MOVES: VolumeMoves = { size: 0.005, tried: 0, accepted: 0 };

export interface Point {
  phase: Phase;
  energy: Energy;
  volumeMoves: VolumeMoves;
}

export function checkCutoff(cutoff: number, box: Box, advice: string): void {
  const side = narrowestSideOf(box);
  if (2 * cutoff <= side) return;
  throw new LabtagsError(
    'invalid-argument',
    `The cutoff of ${cutoff} Å is more than half of the box's narrowest width of ${side.toFixed(2)} Å. ${advice}`,
  );
}

function adjusted({ size, tried, accepted }: VolumeMoves, isAccepted: boolean): VolumeMoves {
  const moves = { size, tried: tried + 1, accepted: accepted + Number(isAccepted) };
  const share = moves.accepted / moves.tried;
  if (moves.tried < TRIES_PER_ADJUSTMENT || (share >= 0.25 && share <= 0.75)) return moves;
  return { size: Math.min(share < 0.25 ? size / 1.1 : size * 1.1, 0.1), tried: 0, accepted: 0 };
}

export class Barostat {
  readonly #setup: Setup;
  readonly #engine: Engine;
  readonly #free: Uint32Array[];
  /** These stay where they are, and the others are scaled about their centre. */
  readonly #pinnedAtoms: number[];

  constructor(setup: Setup, engine: Engine) {
    const molecules = moleculesIn(setup.molecules);
    this.#setup = setup;
    this.#engine = engine;
    this.#free = molecules.filter((_, molecule) => !setup.isPinned[molecule]);
    this.#pinnedAtoms = molecules.flatMap((atoms, molecule) =>
      setup.isPinned[molecule] ? [...atoms] : [],
    );
  }

  async apply(point: Point, temperature: number, pressure: number): Promise<Point> {
    const { box } = point.phase;
    if (!box) return point;
    return this.#setup.settings.barostat === 'berendsen'
      ? this.#relax(point, box, pressure)
      : this.#tryMove(point, box, temperature, pressure);
  }

  /** Åqvist et al., Chem. Phys. Lett. 384, 288, 2004. */
  async #tryMove(point: Point, box: Box, temperature: number, pressure: number): Promise<Point> {
    const { phase, volumeMoves } = point;
    // The thermostat has the stream of the step itself.
    const random = new RandomStream(~phase.step, this.#setup.settings.seed);
    const logRatio = volumeMoves.size * (2 * random.uniform() - 1);
    const trial = this.#scaled(phase.positions, box, Math.exp(logRatio));
    const { energy } = await this.#engine.evaluate(trial);
    const thermal = BOLTZMANN * temperature;
    // The step is even in the volume's logarithm, which counts as one more molecule.
    const work =
      energy.total -
      point.energy.total +
      pressure * BAR * volumeOf(box) * Math.expm1(logRatio) -
      (this.#free.length + 1) * thermal * logRatio;
    const isAccepted = work < -thermal * Math.log(random.uniform());
    const next = isAccepted ? { phase: { ...phase, ...trial }, energy } : point;
    return { ...next, volumeMoves: adjusted(volumeMoves, isAccepted) };
  }

  /** Berendsen et al., J. Chem. Phys. 81, 3684, 1984. */
  async #relax({ phase, volumeMoves }: Point, box: Box, pressure: number): Promise<Point> {
    const time = BAROSTAT_INTERVAL * this.#setup.settings.timeStepPs;
    const change =
      ((await this.#measurePressure(phase, box)) - pressure) *
      COMPRESSIBILITY *
      (time / RELAXATION_PS);
    const scaled = this.#scaled(
      phase.positions,
      box,
      1 + Math.min(Math.max(change, -LARGEST_VOLUME_CHANGE), LARGEST_VOLUME_CHANGE),
    );
    return {
      phase: { ...phase, ...scaled },
      energy: (await this.#engine.evaluate(scaled)).energy,
      volumeMoves,
    };
  }

  /** In bar: from the molecules' motion, and the energy's derivative by the volume. */
  async #measurePressure({ positions, velocities }: Phase, box: Box): Promise<number> {
    const energyAt = async (ratio: number): Promise<number> =>
      (await this.#engine.evaluate(this.#scaled(positions, box, ratio))).energy.total;
    const virial =
      ((await energyAt(1 - PROBE_CHANGE)) - (await energyAt(1 + PROBE_CHANGE))) /
      (2 * PROBE_CHANGE);
    let motion = 0;
    for (const atoms of this.#free) {
      const { mean, mass } = meanByMass(velocities, this.#setup.system.masses, atoms);
      motion += (mass * dot(mean, mean)) / (3 * ACCELERATION);
    }
    return (motion + virial) / (volumeOf(box) * BAR);
  }

  #scaled(positions: Float64Array, box: Box, volumeRatio: number): Configuration {
    const { system, ewald } = this.#setup;
    const factor = Math.cbrt(volumeRatio);
    const scaled = { positions: positions.slice(), box: scaleBox(box, factor) };
    checkCutoff(
      ewald?.cutoff ?? 0,
      scaled.box,
      'The barostat has shrunk it: use a shorter cutoff, or more solvent.',
    );
    const centerOf = (atoms: Iterable<number>): Vector =>
      meanByMass(positions, system.masses, atoms).mean;
    const origin = centerOf(this.#pinnedAtoms);
    for (const atoms of this.#free) {
      const center = centerOf(atoms);
      for (const atom of atoms)
        for (let axis = 0; axis < 3; axis++)
          scaled.positions[3 * atom + axis] += (factor - 1) * (center[axis] - origin[axis]);
    }
    return scaled;
  }
}
