// Threads that each have a copy of the system, compute a share, and add up through shared memory.
import { COUNTER_BYTES, type TeamSeat } from './team-memory.js';

/** Sleeping and waking cost about as much as this many looks at a counter. */
const SPINS_BEFORE_SLEEP = 20_000;
const [ARRIVED, ROUND] = [0, 16];

export class Team {
  readonly rank: number;
  readonly size: number;
  readonly #counters: Int32Array;
  /** Two sets with a slot for each thread, used in turn so that one may be read while the other is written. */
  readonly #slots: Float64Array;
  #round = 0;

  /** With no seat, a team of one. */
  constructor(seat: TeamSeat | null) {
    const memory = seat?.memory ?? new ArrayBuffer(COUNTER_BYTES);
    this.rank = seat?.rank ?? 0;
    this.size = seat?.size ?? 1;
    this.#counters = new Int32Array(memory, 0, COUNTER_BYTES / 4);
    this.#slots = new Float64Array(memory, COUNTER_BYTES);
  }

  /** Gives every thread the first one's values. */
  broadcast(values: Float64Array): void {
    if (this.size === 1) return;
    const slot = this.#slotOf(0, values.length);
    if (this.rank === 0) slot.set(values);
    this.#meet();
    if (this.rank > 0) values.set(slot);
  }

  /** Gives every thread the sum of all their values, added in one order so that it is always the same. */
  sum(values: Float32Array | Float64Array): void {
    if (this.size === 1) return;
    const [total, ...others] = Array.from({ length: this.size }, (_, rank) =>
      this.#slotOf(rank, values.length),
    );
    this.#slotOf(this.rank, values.length).set(values);
    this.#meet();
    values.set(total);
    for (const slot of others) for (let at = 0; at < slot.length; at++) values[at] += slot[at];
  }

  #slotOf(rank: number, length: number): Float64Array {
    const start = ((this.#round & 1) * this.size + rank) * (this.#slots.length / (2 * this.size));
    return this.#slots.subarray(start, start + length);
  }

  #meet(): void {
    const [counters, round] = [this.#counters, this.#round];
    this.#round = (round + 1) | 0;
    if (Atomics.add(counters, ARRIVED, 1) === this.size - 1) {
      Atomics.store(counters, ARRIVED, 0);
      Atomics.store(counters, ROUND, this.#round);
      Atomics.notify(counters, ROUND);
      return;
    }
    for (let spins = 0; Atomics.load(counters, ROUND) === round; spins++)
      if (spins > SPINS_BEFORE_SLEEP) Atomics.wait(counters, ROUND, round);
  }
}
