// Bond orders from distances, and how far each atom is from its valence. Equations 2 to 8 of Chenoweth et al.'s supplement.
import type { Quantity, Tape } from '../../math/tape.js';
import { distanceBetween } from '../../math/vector.js';
import { rawOrdersAt } from './raw-orders.js';
import type { AtomType, PairType, TypedParameters } from './typed-parameters.js';

const FLAG_ON = 0.001;

/** The line from one atom to another. */
export interface Arm {
  length: Quantity;
  direction: Quantity[];
}

/** A bond as one of its atoms sees it. */
export interface BondEnd extends Arm {
  atom: number;
  order: Quantity;
  sigma: Quantity;
  pi: Quantity;
  doublePi: Quantity;
}

export interface BondedAtom {
  type: AtomType;
  bonds: BondEnd[];
  totalOrder: Quantity;
  /** Δ: the total order, less the valence. */
  excess: Quantity;
  lonePairs: Quantity;
  /** Whether it has fewer electrons in bonds than an even number calls for. */
  hasSpareElectrons: boolean;
}

/** Puts the lines between atoms on a tape, and turns slopes by them into forces. */
export class Arms {
  readonly #tape: Tape;
  readonly #positions: Float64Array;
  readonly #offsets: { from: number; to: number; parts: Quantity[] }[] = [];

  constructor(tape: Tape, positions: Float64Array) {
    this.#tape = tape;
    this.#positions = positions;
  }

  distance(from: number, to: number): number {
    return distanceBetween(this.#positions, from, to);
  }

  between(from: number, to: number): Arm {
    const [tape, positions] = [this.#tape, this.#positions];
    const parts = [0, 1, 2].map((axis) =>
      tape.input(positions[3 * to + axis] - positions[3 * from + axis]),
    );
    this.#offsets.push({ from, to, parts });
    const length = tape.power(tape.dot(parts, parts), 0.5);
    return { length, direction: parts.map((part) => tape.divide(part, length)) };
  }

  addForces(forces: Float64Array, slopeBy: (quantity: Quantity) => number): void {
    for (const { from, to, parts } of this.#offsets)
      for (let axis = 0; axis < 3; axis++) {
        const slope = slopeBy(parts[axis]);
        forces[3 * from + axis] += slope;
        forces[3 * to + axis] -= slope;
      }
  }
}

interface RawBond extends Omit<BondEnd, 'atom' | 'sigma'> {
  ends: [number, number];
  pair: PairType;
}

function findRawBonds(tape: Tape, arms: Arms, parameters: TypedParameters): RawBond[] {
  const cutoff = parameters.general.orderCutoffPercent / 100;
  const bonds: RawBond[] = [];
  for (let second = 1; second < parameters.types.length; second++)
    for (let first = 0; first < second; first++) {
      const distance = arms.distance(first, second);
      const pair = parameters.pair(first, second);
      const parts = distance <= pair.reach && rawOrdersAt(distance, pair, cutoff);
      if (!parts) continue;
      const arm = arms.between(first, second);
      const [sigma, pi, doublePi] = parts.map(([value, slope]) =>
        tape.apply(arm.length, value, slope),
      );
      // Shifted, so that it goes to zero at the cutoff.
      const order = tape.sum([tape.linear(sigma, 1 + cutoff, -cutoff), pi, doublePi]);
      bonds.push({
        length: arm.length,
        direction: arm.direction,
        ends: [first, second],
        pair,
        order,
        pi,
        doublePi,
      });
    }
  return bonds;
}

/** f1, which weakens the bonds of atoms that have too many. */
function overcoordinationFactor(
  tape: Tape,
  { general: { boc1, boc2 }, types }: TypedParameters,
  ends: number[],
  totals: Quantity[],
): Quantity {
  const excesses = ends.map((atom) => tape.plus(totals[atom], -types[atom].valence));
  const f2 = tape.sum(excesses.map((excess) => tape.exp(excess, -boc1)));
  const decays = tape.sum(excesses.map((excess) => tape.exp(excess, -boc2)));
  const decayed = tape.value(decays);
  const f3 = tape.apply(decays, -Math.log(decayed / 2) / boc2, -1 / (boc2 * decayed));
  const shares = ends.map((atom) => {
    const top = tape.plus(f2, types[atom].valence);
    return tape.divide(top, tape.add(top, f3));
  });
  return tape.linear(tape.sum(shares), 0.5);
}

/** f4 f5, which takes away the weak bonds between atoms with a common neighbour. */
function oneThreeFactor(
  tape: Tape,
  { types }: TypedParameters,
  { ends, pair, order }: RawBond,
  totals: Quantity[],
): Quantity {
  const strength = tape.linear(tape.times(order, order), pair.boc4);
  const factors = ends.map((atom) => {
    const surplus = tape.add(tape.plus(totals[atom], -types[atom].correctionValence), strength, -1);
    return tape.logistic(tape.linear(surplus, pair.boc3, pair.boc5), 1);
  });
  return tape.product(...factors);
}

function describeAtom(tape: Tape, type: AtomType, bonds: BondEnd[], lp1: number): BondedAtom {
  const totalOrder = tape.sum(bonds.map(({ order }) => order));
  const spare = type.outerElectrons - tape.value(totalOrder);
  const wholePairs = Math.trunc(spare / 2);
  const nextPair = tape.gaussian(totalOrder, type.outerElectrons - 2 * wholePairs - 2, lp1);
  return {
    type,
    bonds,
    totalOrder,
    excess: tape.plus(totalOrder, -type.valence),
    lonePairs: tape.plus(nextPair, wholePairs),
    hasSpareElectrons: spare > 2 * wholePairs,
  };
}

export function findBondOrders(tape: Tape, arms: Arms, parameters: TypedParameters): BondedAtom[] {
  const { types, general } = parameters;
  const raw = findRawBonds(tape, arms, parameters);
  const totals = types.map(() => tape.input(0));
  for (const { ends, order } of raw)
    for (const atom of ends) totals[atom] = tape.add(totals[atom], order);

  const one = tape.input(1);
  const bonds = types.map((): BondEnd[] => []);
  for (const bond of raw) {
    const { ends, pair, length, direction } = bond;
    const crowding =
      pair.bond.correctsOvercoordination >= FLAG_ON
        ? overcoordinationFactor(tape, parameters, ends, totals)
        : one;
    const factor =
      pair.bond.correctsOneThree >= FLAG_ON
        ? tape.times(crowding, oneThreeFactor(tape, parameters, bond, totals))
        : crowding;
    const order = tape.times(bond.order, factor);
    const pi = tape.product(bond.pi, factor, crowding);
    const doublePi = tape.product(bond.doublePi, factor, crowding);
    const sigma = tape.add(order, tape.add(pi, doublePi), -1);
    const backwards = direction.map((part) => tape.linear(part, -1));
    bonds[ends[0]].push({ atom: ends[1], length, direction, order, sigma, pi, doublePi });
    bonds[ends[1]].push({
      atom: ends[0],
      length,
      direction: backwards,
      order,
      sigma,
      pi,
      doublePi,
    });
  }
  return types.map((type, atom) => describeAtom(tape, type, bonds[atom], general.lp1));
}
