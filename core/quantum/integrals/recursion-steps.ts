// The steps of Obara and Saika's recursion (J. Chem. Phys. 84, 3963, 1986) for the repulsion of two products.
// Each quantity is a row, with a lane for each of the ket's primitives, so a step is one tight loop.
import type { Rows } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import type { ProductPlan } from './products.js';

export const LANE_COUNT = 128;

export const createRow = (): Float64Array => new Float64Array(LANE_COUNT);

/** With p as this side's exponent, q as the other's, P as its centre, A as its atom and W as the centre of all. */
export interface SideRows {
  /** P − A. */
  fromAtom: Rows;
  /** W − P. */
  toMiddle: Rows;
  /** 1 / 2p. */
  half: Float64Array;
  /** q / (p + q). */
  share: Float64Array;
}

const createSide = (): SideRows => ({
  fromAtom: [0, 1, 2].map(createRow),
  toMiddle: [0, 1, 2].map(createRow),
  half: createRow(),
  share: createRow(),
});

export const [BRA_ROWS, KET_ROWS] = [createSide(), createSide()];
/** 1 / 2(p + q). */
export const JOINT_HALF = createRow();

/** Raises one side's power along one axis. A row that is `next` is of the next order of Boys's function. */
export interface Step {
  target: Float64Array;
  side: SideRows;
  axis: number;
  source: Float64Array;
  nextSource: Float64Array;
  /** The source's own power along the axis, and its rows with one less. */
  ownPower: number;
  lowered: Float64Array;
  nextLowered: Float64Array;
  /** The other side's power, and the next row with one less of that. */
  otherPower: number;
  nextCrossed: Float64Array;
}

export interface Recursion {
  /** The s functions' integrals, by order. */
  seeds: Rows;
  steps: Step[];
  /** For each of the bra's monomials and each of the ket's: one primitive's integrals, and their sums over the bra's. */
  results: Rows;
  sums: Rows;
}

/** Only one recursion runs at a time, so all share their rows. */
const pool: Rows = [];

const lower = (powers: number[], axis: number): number[] => powers.with(axis, powers[axis] - 1);
const degreeOf = ({ monomials }: ProductPlan): number =>
  Math.max(...monomials.map(({ powers }) => sum(powers)));

function planRecursion(bra: ProductPlan, ket: ProductPlan): Recursion {
  let rowCount = 0;
  const takeRow = (): Float64Array => (pool[rowCount++] ??= createRow());
  const seeds = Array.from({ length: degreeOf(bra) + degreeOf(ket) + 1 }, takeRow);
  const steps: Step[] = [];
  const known = new Map<string, Float64Array>();
  // Fewest steps are needed if the side with the lower degree is raised last.
  const sides = degreeOf(ket) <= degreeOf(bra) ? [1, 0] : [0, 1];

  function rowOf(powers: number[][], order: number): Float64Array {
    const side = sides.find((own) => sum(powers[own]) > 0);
    if (side === undefined) return seeds[order];
    const key = `${powers.join(' ')} ${order}`;
    const found = known.get(key);
    if (found) return found;

    const axis = powers[side].indexOf(Math.min(...powers[side].filter(Boolean)));
    const from = powers.with(side, lower(powers[side], axis));
    const [source, nextSource] = [rowOf(from, order), rowOf(from, order + 1)];
    const lessOn = (own: number, ownOrder: number): Float64Array =>
      from[own][axis] > 0 ? rowOf(from.with(own, lower(from[own], axis)), ownOrder) : source;
    const step = {
      target: takeRow(),
      side: [BRA_ROWS, KET_ROWS][side],
      axis,
      source,
      nextSource,
      ownPower: from[side][axis],
      lowered: lessOn(side, order),
      nextLowered: lessOn(side, order + 1),
      otherPower: from[1 - side][axis],
      nextCrossed: lessOn(1 - side, order + 1),
    };
    steps.push(step);
    known.set(key, step.target);
    return step.target;
  }

  const results = bra.monomials.flatMap((own) =>
    ket.monomials.map((other) => rowOf([own.powers, other.powers], 0)),
  );
  return { seeds, steps, results, sums: results.map(takeRow) };
}

const recursions = new Map<ProductPlan, Map<ProductPlan, Recursion>>();

export function recursionOf(bra: ProductPlan, ket: ProductPlan): Recursion {
  const ofBra = recursions.get(bra) ?? new Map<ProductPlan, Recursion>();
  const recursion = ofBra.get(ket) ?? planRecursion(bra, ket);
  recursions.set(bra, ofBra.set(ket, recursion));
  return recursion;
}

export function takeStep(step: Step, laneCount: number): void {
  const { target, side, source, nextSource, ownPower, otherPower } = step;
  const fromAtom = side.fromAtom[step.axis];
  const toMiddle = side.toMiddle[step.axis];
  for (let lane = 0; lane < laneCount; lane++)
    target[lane] = fromAtom[lane] * source[lane] + toMiddle[lane] * nextSource[lane];
  if (ownPower > 0) {
    const { half, share } = side;
    const { lowered, nextLowered } = step;
    for (let lane = 0; lane < laneCount; lane++)
      target[lane] += ownPower * half[lane] * (lowered[lane] - share[lane] * nextLowered[lane]);
  }
  if (otherPower > 0) {
    const { nextCrossed } = step;
    for (let lane = 0; lane < laneCount; lane++)
      target[lane] += otherPower * JOINT_HALF[lane] * nextCrossed[lane];
  }
}
