// Sampling the Brillouin zone. A k-point is in fractions of the reciprocal cell's edges.
import { checkInteger, refuseValue } from '../model/row-edits.js';
import { LabtagsError } from '../runtime/errors.js';

const MOST_POINTS = 1_000_000;

export type KPoint = [number, number, number];

export interface KMesh {
  points: KPoint[];
  /** They add up to 1. */
  weights: Float64Array;
}

export interface KMeshOptions {
  /** Moves an even mesh by half a step, so that it has Γ. A hexagonal cell needs that to keep its symmetry. */
  gammaCentered?: boolean;
  /** Keeps one of each k and −k, which have the same energies, with both their weights. */
  timeReversal?: boolean;
}

/** Monkhorst and Pack's mesh (Phys. Rev. B 13, 5188, 1976), with the last index changing fastest. */
export function createMesh(size: readonly number[], options: KMeshOptions): KMesh {
  const given: unknown = size;
  if (!Array.isArray(given) || given.length !== 3)
    refuseValue('A mesh', given, 'three counts, as in [4, 4, 1]');
  const total = size.reduce(
    (product, count) => product * checkInteger(count, 'A count of k-points', 1),
    1,
  );
  if (total > MOST_POINTS)
    throw new LabtagsError(
      'too-large',
      `The mesh has ${total} points, and the limit is ${MOST_POINTS}.`,
    );
  const axes = size.map((count) => {
    const middle = options.gammaCentered ? Math.floor((count - 1) / 2) : (count - 1) / 2;
    return Array.from({ length: count }, (_, index) => (index - middle) / count);
  });
  const all = axes[0].flatMap((a) => axes[1].flatMap((b) => axes[2].map((c): KPoint => [a, b, c])));
  if (!options.timeReversal)
    return { points: all, weights: new Float64Array(total).fill(1 / total) };

  const keyOf = (point: KPoint, sign: number): string =>
    point
      .map((part, axis) => Math.round(2 * size[axis] * (1 + sign * part)) % (2 * size[axis]))
      .join();
  const kept = new Map<string, { point: KPoint; count: number }>();
  for (const point of all) {
    const mirror = kept.get(keyOf(point, -1));
    if (mirror) mirror.count++;
    else kept.set(keyOf(point, 1), { point, count: 1 });
  }
  return {
    points: Array.from(kept.values(), ({ point }) => point),
    weights: Float64Array.from(kept.values(), ({ count }) => count / total),
  };
}

/** The mean of a function over the zone. */
export function integrateBrillouinZone(mesh: KMesh, valueAt: (k: KPoint) => number): number {
  const { points, weights } = Object(mesh) as Partial<KMesh>;
  if (!Array.isArray(points) || points.length !== weights?.length)
    return refuseValue('The mesh', mesh, 'points with a weight each, as kMesh gives them');
  if (typeof valueAt !== 'function') refuseValue('The integrand', valueAt, 'a function');
  return points.reduce((total, point, at) => total + weights[at] * valueAt([...point]), 0);
}
