// Which copies a view shows, and in how much detail.
import {
  applyTransform,
  invert,
  multiply,
  multiplyMatrices,
  type Transform,
} from '../math/transform.js';
import { subtract } from '../math/vector.js';
import { heightAt, type Projection } from './camera.js';
import type { Batch, CopiedShapes, DetailLevel } from './geometry.js';

/** Detail finer than this is not missed. */
const UNSEEN_GRAIN_PX = 3;
const SHAPE_COSTS = { sphere: 1, capsule: 1, sweep: 3, mesh: 0.3 };

export interface PlacedCopy {
  shapes: CopiedShapes;
  /** Its place among the transforms. */
  copy: number;
  /** The view as the untransformed shapes would have to be seen. */
  projection: Projection;
  /** Of its nearest possible point. */
  depth: number;
}

export const costOf = (batches: readonly Batch[]): number =>
  batches.reduce((sum, { kind, count }) => sum + SHAPE_COSTS[kind] * count, 0);

function seenFrom(projection: Projection, transform: Transform): Projection {
  const inverse = invert(transform);
  return {
    ...projection,
    eye: applyTransform(inverse, projection.eye),
    axes: multiplyMatrices(projection.axes, transform.rotation),
  };
}

/** Those that reach into the view, nearest first. */
export function visibleCopies(
  copied: readonly CopiedShapes[],
  projection: Projection,
): PlacedCopy[] {
  const { eye, axes, near, far, aspect } = projection;
  const placed: PlacedCopy[] = [];
  for (const shapes of copied) {
    const { center, radius, transforms } = shapes;
    for (const [copy, transform] of transforms.entries()) {
      const [x, y, z] = multiply(axes, subtract(applyTransform(transform, center), eye));
      const halfHeight = heightAt(projection, radius - z) / 2;
      const isOutside =
        radius - z < near ||
        -z - radius > far ||
        Math.abs(x) - radius > aspect * halfHeight ||
        Math.abs(y) - radius > halfHeight;
      if (!isOutside)
        placed.push({
          shapes,
          copy,
          projection: seenFrom(projection, transform),
          depth: Math.max(-z - radius, near),
        });
    }
  }
  return placed.sort((a, b) => a.depth - b.depth);
}

/** A level for each copy. Detail is given up, the farthest first, until the cost is within the budget. */
export function chooseLevels(
  placed: PlacedCopy[],
  heightPx: number,
  budget: number,
): DetailLevel[] {
  const costs = new Map<DetailLevel, number>();
  for (const { levels } of new Set(placed.map(({ shapes }) => shapes)))
    for (const level of levels) costs.set(level, costOf(level.batches));
  const totalOf = (levels: DetailLevel[]): number =>
    levels.reduce((sum, level) => sum + (costs.get(level) ?? 0), 0);
  const leastCost = totalOf(placed.map(({ shapes: { levels } }) => levels[levels.length - 1]));

  for (let grainPx = UNSEEN_GRAIN_PX; ; grainPx *= Math.SQRT2) {
    const chosen = placed.map(({ shapes: { levels }, projection, depth }) => {
      const coarsest = (grainPx * heightAt(projection, depth)) / heightPx;
      return levels.filter(({ grain }) => grain <= coarsest).at(-1) ?? levels[0];
    });
    if (totalOf(chosen) <= Math.max(budget, leastCost)) return chosen;
  }
}
