import { addScaled, length, subtract } from '../math/vector.js';
import type { Gpu } from '../runtime/device.js';
import type { Painter } from '../runtime/painter.js';
import {
  initialView,
  panned,
  PLAIN_LENS,
  project,
  rotated,
  zoomed,
  type Projection,
  type View,
} from './camera.js';
import { frameAtoms } from './framing.js';
import type { SceneGeometry, Shapes } from './geometry.js';
import { GpuScenePainter } from './gpu/scene-painter.js';
import { pickAtom, type Hit, type PickTarget } from './pick.js';

/** A close-up keeps this much of the surroundings in view. */
const CLOSE_UP_PADDING_ANGSTROM = 4;

/** Structures whose bounding spheres differ by less than this share of a radius are in one frame. */
const SUPERPOSED_MISMATCH = 0.35;

/** Shapes and a view of them: what a 3D tag shows, on either back end. */
export class Scene {
  geometry: SceneGeometry;
  view: View;
  lens = PLAIN_LENS;

  constructor(geometry: SceneGeometry, view: View = initialView(geometry.framing)) {
    this.geometry = geometry;
    this.view = view;
  }

  createPainter(gpu: Gpu | null): Promise<Painter> {
    return this.painterOf(this.geometry, gpu);
  }

  protected async painterOf(geometry: Shapes, gpu: Gpu | null): Promise<Painter> {
    if (gpu) return GpuScenePainter.create(gpu, geometry, this.projectionFor);
    const { CanvasScenePainter } = await import('./canvas/scene-painter.js');
    return new CanvasScenePainter(geometry, this.projectionFor);
  }

  rotate(yawDegrees: number, pitchDegrees: number, rollDegrees = 0): void {
    this.view = rotated(this.view, yawDegrees, pitchDegrees, rollDegrees);
  }

  /** By fractions of the canvas's height. */
  pan(right: number, down: number, aspect: number): void {
    this.view = panned(this.view, right, down, aspect);
  }

  zoom(factor: number): void {
    this.view = zoomed(this.view, factor, this.geometry.framing.radius);
  }

  resetView(): void {
    this.view = initialView(this.geometry.framing);
  }

  /** Fills the view with some atoms, without turning it, and cuts away what is in front of them. */
  focus(positions: Float64Array, atoms: Uint32Array, padding = CLOSE_UP_PADDING_ANGSTROM): void {
    const framing = frameAtoms(positions, atoms, this.view.axes, padding);
    const isCloseUp = framing.radius < this.geometry.framing.radius;
    this.view = { ...initialView(framing), slab: isCloseUp ? framing.radius : Infinity };
  }

  /** Takes another scene's view: as it is for a superposed structure, else relative to each one's bounds. */
  follow(leader: Scene): void {
    const own = this.geometry.framing;
    const other = leader.geometry.framing;
    const mismatch =
      length(subtract(own.center, other.center)) + Math.abs(own.radius - other.radius);
    if (mismatch < SUPERPOSED_MISMATCH * own.radius) {
      this.view = leader.view;
      return;
    }
    const { center, extent, axes, slab } = leader.view;
    const ratio = own.radius / other.radius;
    this.view = {
      center: addScaled(own.center, subtract(center, other.center), ratio),
      extent: [extent[0] * ratio, extent[1] * ratio],
      axes,
      slab: slab * ratio,
    };
  }

  /** The atom at a point of a canvas of the given size, all in CSS pixels from its top left. */
  pick(x: number, y: number, width: number, height: number): Hit | null {
    const point: [number, number] = [(2 * x) / width - 1, 1 - (2 * y) / height];
    return pickAtom(this.pickTargets(this.projectionFor(width / height)), point, height);
  }

  readonly projectionFor = (aspect: number): Projection =>
    project(this.view, { ...this.geometry.framing, radius: this.reach }, aspect, this.lens);

  protected pickTargets(projection: Projection): PickTarget[] {
    return [{ batches: this.geometry.batches, projection, copy: 0, depth: 0 }];
  }

  /** How far from the framing's centre there may be shapes. */
  protected get reach(): number {
    return this.geometry.framing.radius;
  }
}
