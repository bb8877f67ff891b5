import { compose, IDENTITY, invert, type Transform } from '../../math/transform.js';
import { length, vectorAt, type Vector } from '../../math/vector.js';
import type { ModelData } from '../../model/columns.js';
import { frameOfCell, type PlacedCell } from '../../model/unit-cell.js';
import { LabtagsError } from '../../runtime/errors.js';

const MOST_CELLS = 100_000;

export type Supercell = readonly [a: number, b: number, c: number];

export function requireFrame(model: PlacedCell): Transform {
  const frame = frameOfCell(model);
  if (frame) return frame;
  throw new LabtagsError('invalid-argument', 'The structure has no unit cell.');
}

/** What an operation on fractional coordinates does to those in Å. */
export const inCartesian = (frame: Transform, operation: Transform): Transform =>
  compose(frame, compose(operation, invert(frame)));

/** The whole-number triples from `low` to `high`, both included. */
export function shiftsBetween(low: readonly number[], high: readonly number[]): Vector[] {
  if (high.reduce((count, last, axis) => count * (last - low[axis] + 1), 1) > MOST_CELLS)
    throw new LabtagsError('too-large', `That takes more cells than the limit of ${MOST_CELLS}.`);
  const shifts: Vector[] = [];
  for (let k = low[2]; k <= high[2]; k++)
    for (let j = low[1]; j <= high[1]; j++)
      for (let i = low[0]; i <= high[0]; i++) shifts.push([i, j, k]);
  return shifts;
}

export function shiftsOfSupercell(counts: Supercell): Vector[] {
  const given: unknown = counts;
  if (
    !Array.isArray(given) ||
    given.length !== 3 ||
    !counts.every((count) => Number.isInteger(count) && count > 0)
  )
    throw new LabtagsError(
      'invalid-argument',
      'A supercell is three whole numbers above 0, as in 2 2 1.',
    );
  return shiftsBetween(
    [0, 0, 0],
    counts.map((count) => count - 1),
  );
}

/** A point on a far face belongs to the next cell, but for rounding. */
export const FACE_SLACK = 1e-4;

/** The shift that brings a fractional point into the cell at the origin. */
export const homewardShift = (point: Vector): Vector =>
  vectorAt(
    point.map((fraction) => -Math.floor(fraction + FACE_SLACK)),
    0,
  );

/** How far a distance in Å can reach along each fractional axis. */
export const fractionalReach = (frame: Transform, distance: number): number[] =>
  invert(frame).rotation.map((row) => distance * length(row));

export function enlargeCell(model: ModelData, [a, b, c]: Supercell): PlacedCell {
  const frame = requireFrame(model);
  const stretch: Transform = {
    ...IDENTITY,
    rotation: [
      [a, 0, 0],
      [0, b, 0],
      [0, 0, c],
    ],
  };
  const { cell, cellFrame } = model;
  return {
    cell: cell && { ...cell, a: a * cell.a, b: b * cell.b, c: c * cell.c },
    cellFrame: cellFrame && compose(frame, stretch),
  };
}
