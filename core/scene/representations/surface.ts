import type { PlannedMesh } from '../../analysis/surface/molecular-surface.js';
import {
  spheresOf,
  WATER_PROBE_ANGSTROM,
  type SurfaceKind,
  type SurfaceRequest,
} from '../../analysis/surface/surface-plan.js';
import { indicesOf, type ModelData } from '../../model/columns.js';
import type { Batch } from '../geometry.js';
import { isSurface, type SurfaceRepresentation } from '../looks.js';
import type { Part } from './presets.js';

const KINDS: Record<SurfaceRepresentation, SurfaceKind> = {
  surface: 'excluded',
  'accessible-surface': 'accessible',
  'gaussian-surface': 'gaussian',
};

/** `build` is what works out the mesh, here or in a worker. */
export async function writeSurface(
  model: ModelData,
  { representation, shown, colorOf }: Part,
  opacity: number,
  build: (request: SurfaceRequest) => Promise<PlannedMesh>,
): Promise<{ batches: Batch[]; warnings: string[] }> {
  const members = indicesOf(shown);
  if (members.length === 0 || !isSurface(representation)) return { batches: [], warnings: [] };
  const { vertices, normals, indices, nearest, spacing, warnings } = await build({
    spheres: spheresOf(model, members),
    kind: KINDS[representation],
    probeRadius: WATER_PROBE_ANGSTROM,
  });
  const memberColors = members.map((atom) => colorOf(atom));
  const batch: Batch = {
    kind: 'mesh',
    opacity,
    count: nearest.length,
    shapes: vertices,
    colors: nearest.map((place) => memberColors[place]),
    atoms: nearest.map((place) => members[place]),
    triangles: { normals, indices, longestEdge: Math.sqrt(3) * spacing },
  };
  return { batches: [batch], warnings };
}
