// SHAKE (Ryckaert et al. 1977) and RATTLE (Andersen 1983) for the hydrogens of each atom, and SETTLE for water.
import type { ConstraintSet } from './engine.js';
import { settleMoves, settleVelocities } from './settle.js';

const MOST_SWEEPS = 100;
/** In Å², and in Å²/ps. */
const SQUARED_LENGTH_TOLERANCE = 1e-9;
const STRETCH_RATE_TOLERANCE = 1e-6;

export class Constraints {
  readonly #set: ConstraintSet;
  readonly #inverseMasses: Float64Array;

  constructor(set: ConstraintSet, inverseMasses: Float64Array) {
    this.#set = set;
    this.#inverseMasses = inverseMasses;
  }

  /** Corrects moves from these positions so that they keep the distances. Those that cannot get NaN. */
  constrainMoves(positions: Float64Array, moves: Float64Array): void {
    const { waters, bonds, groupStarts } = this.#set;
    settleMoves(waters, this.#inverseMasses, positions, moves);
    for (let group = 0; group + 1 < groupStarts.length; group++) {
      let isSettled = false;
      for (let sweep = 0; sweep < MOST_SWEEPS && !isSettled; sweep++) {
        isSettled = true;
        for (let bond = groupStarts[group]; bond < groupStarts[group + 1]; bond++)
          if (this.#shake(bond, positions, moves)) isSettled = false;
      }
      if (!isSettled) moves[3 * bonds.atoms[2 * groupStarts[group]]] = NaN;
    }
  }

  constrainVelocities(positions: Float64Array, velocities: Float64Array): void {
    const { waters, groupStarts } = this.#set;
    settleVelocities(waters, this.#inverseMasses, positions, velocities);
    for (let group = 0; group + 1 < groupStarts.length; group++) {
      for (let sweep = 0, isSettled = false; sweep < MOST_SWEEPS && !isSettled; sweep++) {
        isSettled = true;
        for (let bond = groupStarts[group]; bond < groupStarts[group + 1]; bond++)
          if (this.#rattle(bond, positions, velocities)) isSettled = false;
      }
    }
  }

  /** Each of these two returns whether it had anything to correct. */
  #shake(bond: number, positions: Float64Array, moves: Float64Array): boolean {
    const { atoms, parameters } = this.#set.bonds;
    const first = 3 * atoms[2 * bond];
    const second = 3 * atoms[2 * bond + 1];
    let excess = -parameters[bond] * parameters[bond];
    let alignment = 0;
    for (let axis = 0; axis < 3; axis++) {
      const old = positions[first + axis] - positions[second + axis];
      const moved = old + moves[first + axis] - moves[second + axis];
      excess += moved * moved;
      alignment += moved * old;
    }
    if (Math.abs(excess) < SQUARED_LENGTH_TOLERANCE) return false;
    this.#shorten(bond, positions, moves, excess / (2 * alignment));
    return true;
  }

  #rattle(bond: number, positions: Float64Array, velocities: Float64Array): boolean {
    const { atoms, parameters } = this.#set.bonds;
    const first = 3 * atoms[2 * bond];
    const second = 3 * atoms[2 * bond + 1];
    let rate = 0;
    for (let axis = 0; axis < 3; axis++)
      rate +=
        (positions[first + axis] - positions[second + axis]) *
        (velocities[first + axis] - velocities[second + axis]);
    if (Math.abs(rate) < STRETCH_RATE_TOLERANCE) return false;
    this.#shorten(bond, positions, velocities, rate / (parameters[bond] * parameters[bond]));
    return true;
  }

  /** Takes a share of the bond's vector off the difference of its atoms' values, keeping their momentum. */
  #shorten(bond: number, positions: Float64Array, values: Float64Array, share: number): void {
    const first = this.#set.bonds.atoms[2 * bond];
    const second = this.#set.bonds.atoms[2 * bond + 1];
    const impulse = share / (this.#inverseMasses[first] + this.#inverseMasses[second]);
    for (let axis = 0; axis < 3; axis++) {
      const along = impulse * (positions[3 * first + axis] - positions[3 * second + axis]);
      values[3 * first + axis] -= this.#inverseMasses[first] * along;
      values[3 * second + axis] += this.#inverseMasses[second] * along;
    }
  }
}
