import { cellOfBox, edgesOfCell } from '../math/box.js';
import {
  areClose,
  compose,
  determinant,
  IDENTITY,
  invert,
  isRigid,
  transpose,
  type Matrix,
  type Transform,
} from '../math/transform.js';
import type { ModelData, UnitCell } from './columns.js';

/** Six decimals of a reciprocal length are only three digits of it, for a large cell. */
const PRINTED_FRAME_TOLERANCE = 5e-3;

export const cellNumbers = ({ a, b, c, alpha, beta, gamma }: UnitCell): number[] => [
  a,
  b,
  c,
  alpha,
  beta,
  gamma,
];

/** Takes fractional coordinates to Å, with a along x and b in the xy plane, as the wwPDB does. */
export function standardFrame({ a, b, c, alpha, beta, gamma }: UnitCell): Transform {
  return {
    rotation: transpose(edgesOfCell([a, b, c, alpha, beta, gamma])),
    translation: [0, 0, 0],
  };
}

/** Null for the 1 Å and zero placeholders of structures with no crystal, and for non-cells. */
export function toUnitCell([a, b, c, alpha, beta, gamma]: readonly number[]): UnitCell | null {
  const cell = { a, b, c, alpha, beta, gamma };
  const isReal =
    [a, b, c].every((edge) => edge > 0 && edge < Infinity) &&
    [a, b, c].some((edge) => edge !== 1) &&
    [alpha, beta, gamma].every((angle) => angle > 0 && angle < 180) &&
    determinant(standardFrame(cell).rotation) > 0;
  return isReal ? cell : null;
}

export type PlacedCell = Pick<ModelData, 'cell' | 'cellFrame'>;

/** From the vectors a, b and c. */
export function cellOfEdges(edges: Matrix): PlacedCell {
  const cell = toUnitCell(cellOfBox(edges));
  const cellFrame: Transform = { rotation: transpose(edges), translation: [0, 0, 0] };
  return cell && !areClose(cellFrame, standardFrame(cell), 1e-6) ? { cell, cellFrame } : { cell };
}

/** Takes a model's fractional coordinates to Å. */
export function frameOfCell({ cell, cellFrame }: PlacedCell): Transform | null {
  return cell && (cellFrame ?? standardFrame(cell));
}

/**
 * The frame that a file's fractionalising matrix states, if that is not the standard one. A matrix
 * that does not fit the cell is a leftover, and is passed over.
 */
export function unusualFrame(
  cell: UnitCell | null,
  toFractional: Transform | undefined,
): Transform | undefined {
  if (!cell || !toFractional) return undefined;
  const standard = standardFrame(cell);
  const turn = compose(standard, toFractional);
  const isUnusual = isRigid(turn.rotation) && !areClose(turn, IDENTITY, PRINTED_FRAME_TOLERANCE);
  return isUnusual ? invert(toFractional) : undefined;
}
