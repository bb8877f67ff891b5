import {
  addScaled,
  clamp,
  cross,
  DEGREES_PER_RADIAN,
  dot,
  length,
  normalize,
  perpendicular,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import { TAN_HALF_FIELD } from './framing.js';
import type { Framing } from './geometry.js';

/** All that decides what is in the picture. It does not depend on the canvas, so tags can share it. */
export interface View extends Pick<Framing, 'center' | 'extent' | 'axes'> {
  /** How far in front of the centre atoms are still drawn, in Å; Infinity for all of them. */
  readonly slab: number;
}

/** How a view is drawn. Unlike the view, it is each tag's own. */
export interface Lens {
  readonly isOrthographic: boolean;
  /** Only what lies this far in front of and behind the view's centre is drawn, in Å. */
  readonly clip: number;
  readonly hasOutline: boolean;
  /** A close-up is a thin slab, cut behind too, since density would otherwise hide its subject. */
  readonly thinsCloseUps?: boolean;
}

export const PLAIN_LENS: Lens = { isOrthographic: false, clip: Infinity, hasOutline: false };

/** A view fitted to a canvas. Depths are distances in front of the eye, in Å. */
export interface Projection extends Pick<Lens, 'isOrthographic' | 'hasOutline'> {
  readonly eye: Vector;
  readonly axes: Framing['axes'];
  /** Of the view's centre. */
  readonly depth: number;
  readonly near: number;
  readonly far: number;
  /** Where depth cueing starts, and where it is fullest. */
  readonly fogStart: number;
  readonly fogEnd: number;
  readonly aspect: number;
}

const CLOSEST_EXTENT_ANGSTROM = 1;
/** Most of the padding that a close-up has around its atoms. */
const THINNING_ANGSTROM = 3.5;
const FARTHEST_EXTENT_PER_RADIUS = 20;

export function initialView({ center, extent, axes }: Framing): View {
  return { center, extent, axes, slab: Infinity };
}

function halfHeightOf({ extent }: View, aspect: number): number {
  return Math.max(extent[1], extent[0] / aspect);
}

/** Turns the molecule as a drag would: `yaw` to the right, `pitch` downwards, `roll` clockwise. */
export function rotated(
  view: View,
  yawDegrees: number,
  pitchDegrees: number,
  rollDegrees = 0,
): View {
  const [right, up, out] = view.axes;
  const spin = addScaled(addScaled(scale(up, -yawDegrees), right, -pitchDegrees), out, rollDegrees);
  const [pivot, angle] = [normalize(spin), length(spin) / DEGREES_PER_RADIAN];
  // Rodrigues's formula.
  const turn = (axis: Vector): Vector => {
    const inPlane = addScaled(scale(axis, Math.cos(angle)), cross(pivot, axis), Math.sin(angle));
    return addScaled(inPlane, pivot, dot(pivot, axis) * (1 - Math.cos(angle)));
  };
  // Rebuilding the frame keeps rounding errors from shearing it over a long spin.
  const newRight = normalize(turn(right));
  const newUp = perpendicular(newRight, turn(up));
  return { ...view, axes: [newRight, newUp, cross(newRight, newUp)] };
}

/** Moves the molecule right and down by fractions of the canvas's height. */
export function panned(view: View, right: number, down: number, aspect: number): View {
  const height = 2 * halfHeightOf(view, aspect);
  const center = addScaled(
    addScaled(view.center, view.axes[0], -right * height),
    view.axes[1],
    down * height,
  );
  return { ...view, center };
}

/** A factor above 1 makes the molecule larger. */
export function zoomed(view: View, factor: number, sceneRadius: number): View {
  const [width, height] = view.extent;
  const newHeight = clamp(
    height / factor,
    Math.min(CLOSEST_EXTENT_ANGSTROM, sceneRadius / 2),
    FARTHEST_EXTENT_PER_RADIUS * sceneRadius,
  );
  const growth = newHeight / height;
  // Backing away from a close-up brings back what was cut away in front of it.
  const slab = growth > 1 ? view.slab * growth ** 2 : view.slab;
  return { ...view, extent: [width * growth, newHeight], slab };
}

export function project(
  view: View,
  scene: Framing,
  aspect: number,
  { clip: givenClip, thinsCloseUps, ...lens } = PLAIN_LENS,
): Projection {
  const thinSlab = thinsCloseUps
    ? Math.max(view.slab - THINNING_ANGSTROM, THINNING_ANGSTROM)
    : Infinity;
  const clip = Math.min(givenClip, thinSlab);
  const depth = halfHeightOf(view, aspect) / TAN_HALF_FIELD;
  const out = view.axes[2];
  const eye = addScaled(view.center, out, depth);
  const sceneDepth = dot(subtract(eye, scene.center), out);
  // The margin covers spheres larger than the padding that the scene's radius allows for.
  const reach = (scene.reach ?? scene.radius) + 2;
  const near = Math.max(sceneDepth - reach, depth - Math.min(view.slab, clip), 0.02 * depth);
  const fogRadius = Math.min(Math.max(Math.min(scene.radius, 1.5 * view.slab), 12), 1.2 * thinSlab);
  return {
    ...lens,
    eye,
    axes: view.axes,
    depth,
    near,
    far: Math.max(Math.min(sceneDepth + reach, depth + clip), 1.001 * near),
    fogStart: depth - 0.25 * fogRadius,
    fogEnd: depth + fogRadius,
    aspect,
  };
}

/** The height in Å that the canvas spans at a depth. */
export const heightAt = (projection: Projection, depth: number): number =>
  2 * TAN_HALF_FIELD * (projection.isOrthographic ? projection.depth : depth);

/** The line of sight through a point of the canvas, from -1 to 1 with y up. It starts level with the eye. */
export function rayThrough(
  projection: Projection,
  x: number,
  y: number,
): { origin: Vector; direction: Vector } {
  const { eye, axes, aspect, depth, isOrthographic } = projection;
  const sideways = scale(addScaled(scale(axes[0], x * aspect), axes[1], y), TAN_HALF_FIELD);
  return isOrthographic
    ? { origin: addScaled(eye, sideways, depth), direction: scale(axes[2], -1) }
    : { origin: eye, direction: normalize(subtract(sideways, axes[2])) };
}

export interface ScreenPoint {
  x: number;
  y: number;
  depth: number;
  /** Pixels an ångström at this depth. */
  scale: number;
}

export type ToScreen = (point: Vector) => ScreenPoint;

export function createToScreen(
  projection: Projection,
  { width, height }: { width: number; height: number },
): ToScreen {
  const { eye, axes } = projection;
  return (point) => {
    const offset = subtract(point, eye);
    const depth = -dot(offset, axes[2]);
    const pixels = height / heightAt(projection, depth);
    return {
      x: width / 2 + dot(offset, axes[0]) * pixels,
      y: height / 2 - dot(offset, axes[1]) * pixels,
      depth,
      scale: pixels,
    };
  };
}
