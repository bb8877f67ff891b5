import type { Grid } from '../../model/grid.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import type { Mesh } from '../isosurface/contour.js';
import { extractIsosurface } from '../isosurface/marching-cubes.js';
import { computeSurfaceField } from './surface-field.js';
import {
  findNearestSpheres,
  layoutOf,
  planSurface,
  SURFACE_CONTOUR,
  type SurfacePlan,
  type SurfaceRequest,
} from './surface-plan.js';

export interface PlannedMesh extends Mesh {
  /** For each vertex, the place of its nearest among the request's spheres. */
  nearest: Uint32Array<ArrayBuffer>;
  spacing: number;
  warnings: string[];
}

/** Goes on from whatever another back end has done. */
export async function finishSurface(
  { plan, field, mesh }: { plan: SurfacePlan; field?: Grid['values']; mesh?: Mesh },
  checkpoint: Checkpoint,
): Promise<PlannedMesh> {
  if (!mesh) {
    const values = field ?? (await computeSurfaceField(plan, stage(checkpoint, 0, 0.7)));
    const grid = { ...layoutOf(plan), values };
    mesh = await extractIsosurface({ grid, contour: SURFACE_CONTOUR }, stage(checkpoint, 0.7, 1));
  }
  const { spacing, warnings } = plan;
  return { ...mesh, nearest: findNearestSpheres(plan, mesh.vertices), spacing, warnings };
}

export async function buildSurface(
  request: SurfaceRequest,
  checkpoint: Checkpoint,
): Promise<PlannedMesh> {
  const plan = await planSurface(request, stage(checkpoint, 0, 0.3));
  return finishSurface({ plan }, stage(checkpoint, 0.3, 1));
}
