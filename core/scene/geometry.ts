import type { Transform } from '../math/transform.js';
import type { Vector } from '../math/vector.js';

/**
 * The floats of one shape, matching the structs in shaders/scene:
 * - sphere: centre, radius
 * - capsule: start, radius; end, unused
 * - sweep, a cross-section joined to the next: centre, half width; side, half thickness;
 *   up, squareness; the normal of an end face or zeros, 1 if solid up to the next section
 */
export const SHAPE_LAYOUTS = {
  sphere: { floats: 4, ends: 1 },
  capsule: { floats: 8, ends: 2 },
  sweep: { floats: 16, ends: 1 },
} as const;

export type ShapeKind = keyof typeof SHAPE_LAYOUTS;

export const SECTION = {
  center: 0,
  halfWidth: 3,
  side: 4,
  halfThickness: 7,
  up: 8,
  isSolid: 15,
} as const;

/** Shapes of one kind, ready for a storage buffer. */
export interface Batch {
  readonly kind: ShapeKind;
  readonly opacity: number;
  readonly count: number;
  readonly shapes: Float32Array<ArrayBuffer>;
  /** 0xRRGGBB for each end of each shape. */
  readonly colors: Uint32Array<ArrayBuffer>;
  /** The atom that each end of each shape stands for. */
  readonly atoms: Uint32Array<ArrayBuffer>;
  /** Which of the scene's structures has those atoms: the first if not given, and null for none. */
  readonly subject?: number | null;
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
}

/** Where some atoms are, as seen along given axes. */
export interface Framing {
  readonly center: Vector;
  readonly radius: number;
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
