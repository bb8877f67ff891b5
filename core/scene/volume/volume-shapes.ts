// What painters are told of a volume, but for a slice, which is a plain mesh.
import type { Contour, Mesh } from '../../analysis/isosurface/contour.js';
import { compose, invert, type Transform } from '../../math/transform.js';
import { frameOfCubes, stepLengthsOf, type Grid } from '../../model/grid.js';
import type { Frame } from '../../runtime/painter.js';
import { heightAt, type Projection } from '../camera.js';
import type { DirectField } from './direct-field.js';
import type { Transfer } from './transfer.js';

/** Keeps a mesh within WebGPU's default limit on a binding. */
export const MOST_DRAWN_TRIANGLES = 5_000_000;

export interface IsosurfaceShape {
  readonly kind: 'isosurface';
  readonly grid: Grid;
  readonly contour: Contour;
  readonly isWire: boolean;
  readonly opacity: number;
  /** 0xRRGGBB: one for all, or one for each vertex of the host's mesh. */
  readonly colors: Uint32Array<ArrayBuffer>;
  /** Whether a GPU painter makes the mesh for itself. One that cannot clears this. */
  staysOnGpu: boolean;
  /** The mesh on the host, which is made on the first call. */
  mesh(): Promise<Mesh>;
}

/** A volume that rays are cast through. */
export interface DirectShape {
  readonly kind: 'direct';
  readonly grid: Grid;
  readonly field: DirectField;
  readonly transfer: Transfer;
}

export type VolumeShape = IsosurfaceShape | DirectShape;

/** Wires are never farther apart than this, so that no peak can hide between them. */
const WIDEST_WIRE_ANGSTROM = 0.9;
const FEWEST_WIRES = 12;
const LEAST_WIRE_GAP_CSS_PX = 9;

/** Wires lie in every so many of the grid's planes. `toWires` takes Å to a count of them. */
export function spaceWires(
  grid: Grid,
  projection: Projection,
  frame: Frame,
): { toWires: Transform; gapCssPx: number } {
  const step = Math.max(...stepLengthsOf(grid));
  const stepCssPx =
    (step * frame.height) / frame.pixelRatio / heightAt(projection, projection.depth);
  const widest = Math.min(WIDEST_WIRE_ANGSTROM / step, Math.min(...grid.dims) / FEWEST_WIRES);
  const stride = Math.max(
    Math.min(Math.ceil(LEAST_WIRE_GAP_CSS_PX / stepCssPx), Math.floor(widest)),
    1,
  );
  return {
    toWires: compose(frameOfCubes(1 / stride, [0, 0, 0]), invert(grid.frame)),
    gapCssPx: stride * stepCssPx,
  };
}
