// The structs Run and Status of shaders/dynamics/common.wgsl.
import { fitLongRange } from '../../forcefield/direct-space.js';
import { reciprocalOf, type Box } from '../../math/box.js';
import type { Conditions, Setup } from '../engine.js';
import { langevinFactors } from '../velocities.js';
import { Records } from './records.js';

export const UNITS_PER_ANGSTROM = 2 ** 20;
/** Where members of Run begin. One that is not listed is written with the one before it. */
const WORDS = {
  box: 0,
  fixedBox: 12,
  reciprocal: 24,
  cellCounts: 36,
  grid: 40,
  pullTarget: 44,
  pulledAtom: 47,
  typeCount: 48,
  firstStep: 50,
  timeStep: 51,
  listRadius: 53,
  alpha: 54,
  kept: 55,
  longRangePush: 60,
};
const COEFFICIENT_COUNT = 16;
const RUN_WORDS = WORDS.longRangePush + 2 * COEFFICIENT_COUNT;
export const RUN_BYTES = 4 * RUN_WORDS;
const STATUS_WORDS = 12;
const [NEEDS_LIST_WORD, LISTED_SIDE_WORD] = [3, 6];
const ATOM_BITS = 0xfffff;

export interface Search {
  cellCounts: number[];
  cellCapacity: number;
  listRadius: number;
}

export class RunUniforms {
  readonly #setup: Setup;
  readonly #run = new Records(1, RUN_WORDS);

  constructor(setup: Setup) {
    const { system, settings, ewald } = setup;
    this.#setup = setup;
    this.#run.setIntegers(0, WORDS.grid, [...(ewald?.grid ?? [0, 0, 0]), system.atomCount]);
    this.#run.setIntegers(0, WORDS.typeCount, [system.typeCount, settings.seed]);
    this.#run.setFloats(0, WORDS.timeStep, [settings.timeStepPs, ewald?.cutoff ?? 0]);
    if (!ewald) return;
    this.#run.setFloats(0, WORDS.alpha, [ewald.alpha]);
    const { push, energy } = fitLongRange(ewald, COEFFICIENT_COUNT - 1, COEFFICIENT_COUNT - 1);
    this.#run.setFloats(0, WORDS.longRangePush, [...push, ...energy]);
  }

  get buffer(): ArrayBuffer {
    return this.#run.buffer;
  }

  setBox(box: Box, { cellCounts, cellCapacity, listRadius }: Search): void {
    const reciprocal = reciprocalOf(box);
    for (const [index, edge] of box.entries()) {
      this.#run.setFloats(0, WORDS.box + 4 * index, edge);
      this.#run.setIntegers(
        0,
        WORDS.fixedBox + 4 * index,
        edge.map((value) => Math.round(value * UNITS_PER_ANGSTROM)),
      );
      this.#run.setFloats(0, WORDS.reciprocal + 4 * index, reciprocal[index]);
    }
    this.#run.setIntegers(0, WORDS.cellCounts, [...cellCounts, cellCapacity]);
    this.#run.setFloats(0, WORDS.listRadius, [listRadius]);
  }

  setConditions(firstStep: number, { temperature, pull }: Conditions): void {
    const { kept, noise } = langevinFactors(this.#setup, temperature);
    this.#run.setFloats(0, WORDS.pullTarget, pull?.target ?? []);
    this.#run.setIntegers(0, WORDS.pulledAtom, [pull?.atom ?? -1]);
    this.#run.setIntegers(0, WORDS.firstStep, [firstStep]);
    this.#run.setFloats(0, WORDS.kept, [kept, noise]);
  }
}

/** For the start of the status: at this step, with nothing failed. */
export const statusAt = (step: number): ArrayBuffer => Uint32Array.of(step, 0, 0).buffer;

/** A whole status, in which the list is stale. */
export function firstStatus(): ArrayBuffer {
  const status = new Records(1, STATUS_WORDS);
  status.setIntegers(0, NEEDS_LIST_WORD, [1]);
  status.setFloats(0, LISTED_SIDE_WORD, [1]);
  return status.buffer;
}

export function readStatus(buffer: ArrayBuffer) {
  const [step, , failure, , cellOverflow, listOverflow] = new Uint32Array(buffer);
  return {
    step,
    failedAtom: failure === 0 ? null : failure & ATOM_BITS,
    cellOverflow,
    listOverflow,
  };
}
