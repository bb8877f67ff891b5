import {
  addScaled,
  clamp,
  cross,
  dot,
  length,
  mix,
  normalize,
  subtract,
  vectorAt,
  type Vector,
} from '../math/vector.js';
import { rayThrough, type Projection } from './camera.js';
import { TAN_HALF_FIELD } from './framing.js';
import { SECTION, SHAPE_LAYOUTS, type Batch, type ShapeKind } from './geometry.js';

/** Lines and thin tubes count as this thick, so that they can be hit. */
const LEAST_RADIUS_PX = 2.5;

interface Ray {
  origin: Vector;
  direction: Vector;
  leastRadius: number;
}

/** How far along the ray, and which of the batch's atoms. */
type Hit = [distance: number, slot: number] | null;

function enterSphere({ origin, direction }: Ray, center: Vector, radius: number): number {
  const offset = subtract(center, origin);
  const along = dot(offset, direction);
  return along - Math.sqrt(radius * radius - (dot(offset, offset) - along * along));
}

function hitSphere(ray: Ray, shapes: Float32Array, index: number): Hit {
  const radius = Math.max(shapes[4 * index + 3], ray.leastRadius);
  return [enterSphere(ray, vectorAt(shapes, 4 * index), radius), index];
}

/** Tests the sphere around that point of the axis which comes closest to the ray. */
function hitCapsule(ray: Ray, shapes: Float32Array, index: number): Hit {
  const start = vectorAt(shapes, 8 * index);
  const end = vectorAt(shapes, 8 * index + 4);
  const across = (vector: Vector): Vector =>
    addScaled(vector, ray.direction, -dot(vector, ray.direction));
  const axis = across(subtract(end, start));
  const t = clamp(dot(across(subtract(ray.origin, start)), axis) / (dot(axis, axis) || 1), 0, 1);
  const radius = Math.max(shapes[8 * index + 3], ray.leastRadius);
  return [enterSphere(ray, mix(start, end, t), radius), 2 * index + Math.round(t)];
}

/** Tests the box between a section and the next, by slabs (Kay and Kajiya 1986). */
function hitSweep(ray: Ray, shapes: Float32Array, index: number): Hit {
  const here = index * SHAPE_LAYOUTS.sweep.floats;
  const next = here + SHAPE_LAYOUTS.sweep.floats;
  if (shapes[here + SECTION.isSolid] === 0 || next >= shapes.length) return null;
  const step = subtract(vectorAt(shapes, next), vectorAt(shapes, here));
  const offset = subtract(addScaled(vectorAt(shapes, here), step, 0.5), ray.origin);
  const halfSize = (field: number): number =>
    Math.max((shapes[here + field] + shapes[next + field]) / 2, ray.leastRadius);
  const up = vectorAt(shapes, here + SECTION.up);
  const along = normalize(step);
  const slabs: [Vector, number][] = [
    [cross(up, along), halfSize(SECTION.halfWidth)],
    [up, halfSize(SECTION.halfThickness)],
    // Boxes overlap a little, to close the wedges on the outside of a bend.
    [along, 0.7 * length(step)],
  ];

  let entry = -Infinity;
  let exit = Infinity;
  for (const [normal, half] of slabs) {
    const rate = dot(ray.direction, normal) || 1e-12;
    const middle = dot(offset, normal) / rate;
    entry = Math.max(entry, middle - half / Math.abs(rate));
    exit = Math.min(exit, middle + half / Math.abs(rate));
  }
  return entry <= exit ? [entry, index] : null;
}

const HIT_TESTS = { sphere: hitSphere, capsule: hitCapsule, sweep: hitSweep };

/** Bounds how far a shape reaches from its first point, for a quick rejection. */
function reachOf(kind: ShapeKind, shapes: Float32Array, offset: number): number {
  if (kind === 'sphere') return shapes[offset + 3];
  const other = offset + (kind === 'capsule' ? 4 : SHAPE_LAYOUTS.sweep.floats);
  const span =
    Math.abs(shapes[other] - shapes[offset]) +
    Math.abs(shapes[other + 1] - shapes[offset + 1]) +
    Math.abs(shapes[other + 2] - shapes[offset + 2]);
  return span + 2 * shapes[offset + 3];
}

/** The atom drawn at a point of the canvas (from -1 to 1, y up), or null. Opaque shapes come first. */
export function pickAtom(
  batches: readonly Batch[],
  projection: Projection,
  [x, y]: [number, number],
  canvasHeightPx: number,
): number | null {
  const direction = rayThrough(projection, x, y);
  const leastRadius = (LEAST_RADIUS_PX * 2 * TAN_HALF_FIELD * projection.depth) / canvasHeightPx;
  const ray = { origin: projection.eye, direction, leastRadius };
  const nearest = projection.near / -dot(direction, projection.axes[2]);
  const [originX, originY, originZ] = ray.origin;

  const pickAmong = (candidates: Batch[]): number | null => {
    let best = { distance: Infinity, atom: null as number | null };
    for (const { kind, shapes, atoms, count } of candidates) {
      const { floats } = SHAPE_LAYOUTS[kind];
      for (let index = 0; index < count; index++) {
        const dx = shapes[index * floats] - originX;
        const dy = shapes[index * floats + 1] - originY;
        const dz = shapes[index * floats + 2] - originZ;
        const along = dx * direction[0] + dy * direction[1] + dz * direction[2];
        const reach = reachOf(kind, shapes, index * floats) + 2 * leastRadius;
        if (dx * dx + dy * dy + dz * dz - along * along > reach * reach) continue;
        // A miss gives NaN, which fails both comparisons.
        const hit = HIT_TESTS[kind](ray, shapes, index);
        if (hit && hit[0] >= nearest && hit[0] < best.distance)
          best = { distance: hit[0], atom: atoms[hit[1]] };
      }
    }
    return best.atom;
  };
  return (
    pickAmong(batches.filter(({ opacity }) => opacity === 1)) ??
    pickAmong(batches.filter(({ opacity }) => opacity < 1))
  );
}
