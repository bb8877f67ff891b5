import { principalAxes } from '../math/principal-axes.js';
import {
  centroidOf,
  multiply,
  multiplyMatrices,
  transformPoints,
  transpose,
} from '../math/transform.js';
import {
  addScaled,
  cross,
  dot,
  length,
  perpendicular,
  pointAt,
  subtract,
  type Vector,
} from '../math/vector.js';
import { indexRange } from '../model/columns.js';

const ON_AXIS_ANGSTROM = 0.02;

/** A path from a straight molecule may bend any way. This turns it into the plane that a viewer shows at first. */
export function rollIntoView([first, ...rest]: Float64Array[]): void {
  const atoms = indexRange(first.length / 3);
  const [axes, center] = [principalAxes(first, atoms), centroidOf(first)];
  const farthestFromAxis = (frames: Float64Array[]): Vector =>
    frames
      .flatMap((positions) =>
        Array.from(atoms, (atom) => subtract(pointAt(positions, atom), center)),
      )
      .map((arm) => addScaled(arm, axes[0], -dot(arm, axes[0])))
      .reduce((best, own) => (length(own) > length(best) ? own : best));
  if (length(farthestFromAxis([first])) > ON_AXIS_ANGSTROM) return;
  const up = perpendicular(axes[0], farthestFromAxis(rest));
  const rotation = multiplyMatrices(transpose(axes), [axes[0], up, cross(axes[0], up)]);
  const translation = subtract(center, multiply(rotation, center));
  for (const positions of rest) transformPoints({ rotation, translation }, positions);
}
