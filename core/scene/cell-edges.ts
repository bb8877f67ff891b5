import { shiftsBetween } from '../analysis/crystal/lattice.js';
import { applyTransform, type Transform } from '../math/transform.js';
import { mix, type Vector } from '../math/vector.js';
import type { Batch } from './geometry.js';
import { ShapeWriter } from './representations/shape-writer.js';

const PIECES = 16;
const EDGE_COLOR = 0x8f949b;
/** Of a, b and c, where they leave the origin. */
const AXIS_COLORS = [0xe2503f, 0x3fae55, 0x3f7fe2];

/** The lines around a unit cell, and its corners. `frame` takes fractional coordinates to Å. */
export function cellEdges(frame: Transform): { batches: Batch[]; corners: Vector[] } {
  const writer = new ShapeWriter(1);
  const corners = shiftsBetween([0, 0, 0], [1, 1, 1]).map((corner) =>
    applyTransform(frame, corner),
  );
  for (const [index, corner] of corners.entries()) {
    for (let axis = 0; axis < 3; axis++) {
      writer.colorOf = () => (index === 0 ? AXIS_COLORS[axis] : EDGE_COLOR);
      const other = index | (1 << axis);
      // An edge that crosses the near plane is dropped whole, so each is drawn in pieces.
      for (let piece = 0; other !== index && piece < PIECES; piece++)
        writer.capsule(
          mix(corner, corners[other], piece / PIECES),
          mix(corner, corners[other], (piece + 1) / PIECES),
          0,
          0,
          0,
        );
    }
  }
  return { batches: writer.finish().map((batch) => ({ ...batch, subject: null })), corners };
}
