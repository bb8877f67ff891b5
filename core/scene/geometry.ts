import type { Transform } from '../math/transform.js';
import type { Vector } from '../math/vector.js';
import type { VolumeShape } from './volume/volume-shapes.js';

/**
 * The floats of one shape, matching the structs in shaders/scene:
 * - sphere: centre, radius
 * - capsule: start, radius; end, unused
 * - sweep, a cross-section joined to the next: centre, half width; side, half thickness;
 *   up, squareness; the normal of an end face or zeros, 1 if solid up to the next section
 * - mesh, one vertex: its place
 */
export const SHAPE_LAYOUTS = {
  sphere: { floats: 4, ends: 1 },
  capsule: { floats: 8, ends: 2 },
  sweep: { floats: 16, ends: 1 },
  mesh: { floats: 3, ends: 1 },
} as const;

export type ShapeKind = Exclude<keyof typeof SHAPE_LAYOUTS, 'mesh'>;

export const SECTION = {
  center: 0,
  halfWidth: 3,
  side: 4,
  halfThickness: 7,
  up: 8,
  isSolid: 15,
} as const;

/** Whether a solid runs from this section of a batch of sweeps to the next. */
export const leadsOn = ({ shapes, count }: Batch, section: number): boolean =>
  section + 1 < count && shapes[section * SHAPE_LAYOUTS.sweep.floats + SECTION.isSolid] !== 0;

export interface Triangles {
  /** Null for a mesh whose colours are data, and so are not shaded. */
  readonly normals: Float32Array<ArrayBuffer> | null;
  readonly indices: Uint32Array<ArrayBuffer>;
  /** An upper bound, in Å. */
  readonly longestEdge: number;
}

/** Shapes of one kind, ready for a storage buffer. */
export interface Batch {
  readonly kind: ShapeKind | 'mesh';
  readonly opacity: number;
  readonly count: number;
  readonly shapes: Float32Array<ArrayBuffer>;
  /** 0xRRGGBB for each end of each shape. */
  readonly colors: Uint32Array<ArrayBuffer>;
  /** The atom that each end of each shape stands for. */
  readonly atoms: Uint32Array<ArrayBuffer>;
  /** Which of the scene's structures has those atoms: the first if not given, and null for none. */
  readonly subject?: number | null;
  /** A mesh's, and no other kind's. */
  readonly triangles?: Triangles;
}

/** One way to draw a copy. */
export interface DetailLevel {
  /** The size of what it leaves out, in Å; 0 for full detail. */
  readonly grain: number;
  readonly batches: readonly Batch[];
}

/** Shapes that are stored once and drawn in many places. */
export interface CopiedShapes {
  readonly transforms: readonly Transform[];
  /** Of a sphere that holds the shapes, before they are transformed. */
  readonly center: Vector;
  readonly radius: number;
  /** Finest first. */
  readonly levels: readonly DetailLevel[];
}

export interface Shapes {
  readonly batches: readonly Batch[];
  readonly copied?: readonly CopiedShapes[];
  readonly volumes?: readonly VolumeShape[];
}

/** Where some atoms are, as seen along given axes. */
export interface Framing {
  readonly center: Vector;
  readonly radius: number;
  /** How far from the centre there may be something to draw, where that is beyond the radius. */
  readonly reach?: number;
  /** The half width and half height that the view needs, in Å. */
  readonly extent: readonly [number, number];
  /** The directions of the screen's right, up and out, in the structure's coordinates. */
  readonly axes: readonly [Vector, Vector, Vector];
}

/** What a structure looks like: all that painting and picking need, with no chemistry left in it. */
export interface SceneGeometry extends Shapes {
  readonly framing: Framing;
  readonly warnings: readonly string[];
}
