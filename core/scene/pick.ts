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
import { heightAt, rayThrough, type Projection } from './camera.js';
import { leadsOn, SECTION, SHAPE_LAYOUTS, type Batch, type ShapeKind } from './geometry.js';
import { enterMesh } from './pick-mesh.js';

/** Lines and thin tubes count as this thick, so that they can be hit. */
const LEAST_RADIUS_PX = 2.5;

interface Ray {
  origin: Vector;
  direction: Vector;
  leastRadius: number;
}

/** How far along the ray, and which of the batch's atoms. */
type Entry = [distance: number, slot: number] | null;

function enterSphere({ origin, direction }: Ray, center: Vector, radius: number): number {
  const offset = subtract(center, origin);
  const along = dot(offset, direction);
  return along - Math.sqrt(radius * radius - (dot(offset, offset) - along * along));
}

function hitSphere(ray: Ray, shapes: Float32Array, index: number): Entry {
  const radius = Math.max(shapes[4 * index + 3], ray.leastRadius);
  return [enterSphere(ray, vectorAt(shapes, 4 * index), radius), index];
}

/** Tests the sphere around that point of the axis which comes closest to the ray. */
function hitCapsule(ray: Ray, shapes: Float32Array, index: number): Entry {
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
function hitSweep(ray: Ray, shapes: Float32Array, index: number): Entry {
  const here = index * SHAPE_LAYOUTS.sweep.floats;
  const next = here + SHAPE_LAYOUTS.sweep.floats;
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

/** An atom of one of a scene's structures, in one of its copies. */
export interface Hit {
  atom: number;
  subject: number;
  copy: number;
}

/** Some batches, and the view of the copy of them that is meant. `depth` is no more than that of any of their shapes. */
export interface PickTarget {
  batches: readonly Batch[];
  projection: Projection;
  copy: number;
  depth: number;
  /** A sphere that holds them, if one is known. */
  bounds?: { center: Vector; radius: number };
}

/** The first shape that the ray enters between two distances. */
function enterBatch(ray: Ray, batch: Batch, nearest: number, farthest: number): Entry {
  const { kind, shapes, count, triangles } = batch;
  if (kind === 'mesh')
    return triangles ? enterMesh(ray, shapes, triangles, nearest, farthest) : null;
  const { floats } = SHAPE_LAYOUTS[kind];
  const { origin, direction, leastRadius } = ray;
  let best: Entry = null;
  for (let index = 0; index < count; index++) {
    const dx = shapes[index * floats] - origin[0];
    const dy = shapes[index * floats + 1] - origin[1];
    const dz = shapes[index * floats + 2] - origin[2];
    const along = dx * direction[0] + dy * direction[1] + dz * direction[2];
    const reach = reachOf(kind, shapes, index * floats) + 2 * leastRadius;
    if (dx * dx + dy * dy + dz * dz - along * along > reach * reach) continue;
    if (kind === 'sweep' && !leadsOn(batch, index)) continue;
    // A miss gives NaN, which fails both comparisons.
    const entry = HIT_TESTS[kind](ray, shapes, index);
    if (entry && entry[0] >= nearest && entry[0] < (best?.[0] ?? farthest)) best = entry;
  }
  return best;
}

/** What is drawn at a point of the canvas (from -1 to 1, y up), or null. Opaque shapes come first. */
export function pickAtom(
  targets: PickTarget[],
  [x, y]: [number, number],
  canvasHeightPx: number,
): Hit | null {
  const pickAmong = (isOpaque: boolean): Hit | null => {
    let best = { distance: Infinity, hit: null as Hit | null };
    for (const { batches, projection, copy, depth, bounds } of targets) {
      if (depth > best.distance) continue;
      const leastRadius =
        (LEAST_RADIUS_PX * heightAt(projection, projection.depth)) / canvasHeightPx;
      const ray = { ...rayThrough(projection, x, y), leastRadius };
      if (bounds && Number.isNaN(enterSphere(ray, bounds.center, bounds.radius))) continue;
      const slant = -dot(ray.direction, projection.axes[2]);
      for (const batch of batches) {
        const { subject = 0, opacity, atoms } = batch;
        if (subject === null || (opacity === 1) !== isOpaque) continue;
        const entry = enterBatch(
          ray,
          batch,
          projection.near / slant,
          Math.min(best.distance, projection.far / slant),
        );
        if (entry) best = { distance: entry[0], hit: { atom: atoms[entry[1]], subject, copy } };
      }
    }
    return best.hit;
  };
  return pickAmong(true) ?? pickAmong(false);
}
