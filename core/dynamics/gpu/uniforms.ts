// The structs Run and Status of shaders/dynamics/common.wgsl.
import { fitLongRange } from '../../forcefield/direct-space.js';
import { reciprocalOf, type Box } from '../../math/box.js';
import type { Conditions, Setup } from '../engine.js';
import { langevinFactors } from '../velocities.js';
import { Records } from './records.js';

export const UNITS_PER_ANGSTROM = 2 ** 20;
const LONG_RANGE_WORD = 60;
const COEFFICIENT_COUNT = 16;
const RUN_WORDS = LONG_RANGE_WORD + 2 * COEFFICIENT_COUNT;
export const RUN_BYTES = 4 * RUN_WORDS;
export const STATUS_BYTES = 48;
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
    this.#run.setIntegers(0, 40, [...(ewald?.grid ?? [0, 0, 0]), system.atomCount]);
    this.#run.setIntegers(0, 48, [system.typeCount, settings.seed]);
    this.#run.setFloats(0, 51, [settings.timeStepPs, ewald?.cutoff ?? 0, 0, ewald?.alpha ?? 0]);
    if (!ewald) return;
    const { push, energy } = fitLongRange(ewald, COEFFICIENT_COUNT - 1, COEFFICIENT_COUNT - 1);
    this.#run.setFloats(0, LONG_RANGE_WORD, [...push, ...energy]);
  }

  get buffer(): ArrayBuffer {
    return this.#run.buffer;
  }

  setBox(box: Box, { cellCounts, cellCapacity, listRadius }: Search): void {
    const reciprocal = reciprocalOf(box);
    for (const [index, edge] of box.entries()) {
      this.#run.setFloats(0, 4 * index, edge);
      this.#run.setIntegers(
        0,
        12 + 4 * index,
        edge.map((value) => Math.round(value * UNITS_PER_ANGSTROM)),
      );
      this.#run.setFloats(0, 24 + 4 * index, reciprocal[index]);
    }
    this.#run.setIntegers(0, 36, [...cellCounts, cellCapacity]);
    this.#run.setFloats(0, 53, [listRadius]);
  }

  setConditions(firstStep: number, { temperature, pull }: Conditions): void {
    const { kept, noise } = langevinFactors(this.#setup, temperature);
    this.#run.setFloats(0, 44, pull?.target ?? []);
    this.#run.setIntegers(0, 47, [pull?.atom ?? -1]);
    this.#run.setIntegers(0, 50, [firstStep]);
    this.#run.setFloats(0, 55, [kept, noise]);
  }
}

/** For the start of the status: at this step, with nothing failed. */
export const statusAt = (step: number): ArrayBuffer => Uint32Array.of(step, 0, 0).buffer;

/** A whole status, in which the list is stale. */
export function firstStatus(): ArrayBuffer {
  const status = new Records(1, STATUS_BYTES / 4);
  status.setIntegers(0, 3, [1]);
  status.setFloats(0, 6, [1]);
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
