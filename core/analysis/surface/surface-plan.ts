// The grid and the lists from which any back end works out a molecular surface's field.
import { boundsOf } from '../../math/bounds.js';
import { pointAt, scale, type Vector } from '../../math/vector.js';
import type { AtomTable } from '../../model/columns.js';
import {
  countOf,
  coverWithCubes,
  frameOfCubes,
  MOST_GPU_VOXELS,
  type GridLayout,
} from '../../model/grid.js';
import { checkDimensions } from '../../model/volume-data.js';
import type { Checkpoint } from '../../runtime/progress.js';
import { bondiRadius } from '../bondi-radii.js';
import type { Contour } from '../isosurface/contour.js';
import { sortIntoCells, squaredDistance, visitNear, type PointCells } from './point-cells.js';
import { traceProbeArcs } from './probe-arcs.js';

export const SURFACE_KINDS = ['excluded', 'accessible', 'gaussian'] as const;
export type SurfaceKind = (typeof SURFACE_KINDS)[number];

export const WATER_PROBE_ANGSTROM = 1.4;
/** An atom adds exp(B (1 - d²/r²)) to a Gaussian surface's density (Blinn, ACM Trans. Graph. 1, 235, 1982). */
export const BLOBBINESS = 1;
/** That is lowered by this much, so that it ends. */
export const GAUSSIAN_FLOOR = 1e-3;
export const GAUSSIAN_REACH = Math.sqrt(1 - Math.log(GAUSSIAN_FLOOR) / BLOBBINESS);
/** The field is zero on the surface, and positive inside. */
export const SURFACE_CONTOUR: Contour = { level: 0, encloses: 'above', isOpen: false };

const FINEST_SPACING_ANGSTROM = 0.25;
const COARSE_SPACING_ANGSTROM = 1.5;
const ARC_STEP_PER_SPACING = 0.6;

export interface SurfaceRequest {
  /** x, y, z and van der Waals radius for each atom. */
  spheres: Float64Array;
  kind: SurfaceKind;
  probeRadius: number;
  /** If not given, it grows with the count of atoms. */
  spacing?: number;
}

/** Its points are measured from the first voxel. */
export interface SurfacePlan {
  kind: SurfaceKind;
  dims: Vector;
  origin: Vector;
  spacing: number;
  /** How far the surface lies inside the atoms' spheres, which already include any probe. */
  inset: number;
  /** The field is exact to this distance from the surface, and level beyond. */
  margin: number;
  atoms: PointCells;
  probes: PointCells;
  warnings: string[];
}

export function spheresOf({ atoms }: AtomTable, members: Uint32Array): Float64Array {
  const spheres = new Float64Array(4 * members.length);
  for (const [place, atom] of members.entries())
    spheres.set([...pointAt(atoms.positions, atom), bondiRadius(atoms.elements[atom])], 4 * place);
  return spheres;
}

export const layoutOf = ({ dims, origin, spacing }: SurfacePlan): GridLayout => ({
  dims,
  frame: frameOfCubes(spacing, origin),
});

/** The count of triangles then grows about as the 0.6th power of the count of atoms. */
const usualSpacing = (atomCount: number): number =>
  FINEST_SPACING_ANGSTROM * Math.max(atomCount / 100, 1) ** 0.2;

export async function planSurface(
  { spheres, kind, probeRadius, spacing: asked }: SurfaceRequest,
  checkpoint: Checkpoint,
): Promise<SurfacePlan> {
  const growth = kind === 'gaussian' ? 0 : probeRadius;
  const inset = kind === 'excluded' ? probeRadius : 0;
  const largest = spheres.reduce(
    (most, value, at) => (at % 4 === 3 ? Math.max(most, value) : most),
    0,
  );
  const radius = largest + growth;
  const reach = kind === 'gaussian' ? GAUSSIAN_REACH * radius : radius;
  const bounds = boundsOf(spheres, 4);

  let spacing = asked ?? usualSpacing(spheres.length / 4);
  const place = () => coverWithCubes(bounds, reach + spacing, spacing);
  while (asked === undefined && countOf(place().dims) > MOST_GPU_VOXELS) spacing *= 1.05;
  const { dims, origin } = place();
  checkDimensions(dims);

  const margin = 2 * spacing;
  const boxSize = scale(dims, spacing);
  const local = spheres.map((value, at) =>
    at % 4 === 3 ? value + growth : value - origin[at % 4],
  );
  const probes =
    inset > 0
      ? await traceProbeArcs(
          sortIntoCells(local, boxSize, Math.max(2 * radius, spacing)),
          ARC_STEP_PER_SPACING * spacing,
          checkpoint,
        )
      : [];
  const beyond = kind === 'gaussian' ? 0 : Math.max(margin - inset, 0);
  const isCoarse = asked === undefined && spacing > COARSE_SPACING_ANGSTROM;
  return {
    kind,
    dims,
    origin,
    spacing,
    inset,
    margin,
    atoms: sortIntoCells(local, boxSize, Math.max(reach + beyond, margin)),
    probes: sortIntoCells(probes, boxSize, inset + margin),
    warnings: isCoarse
      ? [
          `The atoms are so many or so far apart that their surface has a grid of ${spacing.toFixed(1)} Å, and lacks finer detail.`,
        ]
      : [],
  };
}

/** For each vertex, the place among the request's spheres of the one that it is deepest in or nearest to. */
export function findNearestSpheres(
  { atoms, origin }: SurfacePlan,
  vertices: Float32Array,
): Uint32Array<ArrayBuffer> {
  const { points, places } = atoms;
  const nearest = new Uint32Array(vertices.length / 3);
  for (let vertex = 0; vertex < nearest.length; vertex++) {
    const x = vertices[3 * vertex] - origin[0];
    const y = vertices[3 * vertex + 1] - origin[1];
    const z = vertices[3 * vertex + 2] - origin[2];
    let least = Infinity;
    visitNear(atoms, x, y, z, (atom) => {
      const gap = Math.sqrt(squaredDistance(points, atom, x, y, z)) - points[4 * atom + 3];
      if (gap >= least) return;
      least = gap;
      nearest[vertex] = places[atom];
    });
  }
  return nearest;
}
