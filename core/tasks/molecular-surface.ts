import { MOST_TRIANGLES, type Mesh } from '../analysis/isosurface/contour.js';
import type { PlannedMesh } from '../analysis/surface/molecular-surface.js';
import {
  layoutOf,
  spheresOf,
  SURFACE_CONTOUR,
  SURFACE_KINDS,
  WATER_PROBE_ANGSTROM,
  type SurfaceKind,
  type SurfaceRequest,
} from '../analysis/surface/surface-plan.js';
import { solidAtoms } from '../model/alternates.js';
import { checkRange } from '../model/row-edits.js';
import { selectAtoms, selectSome } from '../model/selection/evaluate.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError, oneOf } from '../runtime/errors.js';
import { createCheckpoint, stage, type ProgressOptions } from '../runtime/progress.js';
import type { Workspace } from '../runtime/workspace.js';
import { runOnGrid, type GridOptions, type GridReport } from './grid-backend.js';
import { runTask } from './run-task.js';

export interface MolecularSurfaceOptions extends GridOptions {
  /** Solvent-`excluded` if not given. */
  kind?: SurfaceKind;
  /** `not water` if not given. */
  select?: string;
  /** In Å; 1.4 if not given. */
  probeRadius?: number;
  /** The grid's, in Å. If not given, it grows from 0.25 with the count of atoms. */
  spacing?: number;
}

export interface MolecularSurface extends Mesh, GridReport {
  /** The atom nearest to each vertex. */
  atoms: Uint32Array;
  spacing: number;
}

async function buildOnGpu(
  request: SurfaceRequest,
  workspace: Workspace,
  isHybrid: boolean,
  { signal, onProgress = () => undefined }: ProgressOptions,
): Promise<PlannedMesh> {
  const during = (from: number, to: number) => ({
    signal,
    onProgress: stage(onProgress, from, to),
  });
  const [plan, { computeSurfaceFieldOnGpu }, { GpuMarcher, readMesh }] = await Promise.all([
    runTask('planSurface', request, during(0, 0.4)),
    import('../analysis/surface/gpu-surface-field.js'),
    import('../analysis/isosurface/gpu-marching-cubes.js'),
  ]);
  const values = await computeSurfaceFieldOnGpu(
    workspace,
    plan,
    createCheckpoint(during(0.4, 0.8), false),
  );
  if (isHybrid) {
    const [field] = await workspace.run([], [values]);
    return runTask(
      'finishSurface',
      { plan, field: new Float32Array(field) },
      { ...during(0.8, 1), transfer: [field] },
    );
  }
  const marcher = new GpuMarcher(workspace, layoutOf(plan), values, SURFACE_CONTOUR);
  const mesh = await readMesh(workspace, await marcher.extract(MOST_TRIANGLES));
  const transfer = [mesh.vertices.buffer, mesh.normals.buffer, mesh.indices.buffer];
  return runTask('finishSurface', { plan, mesh }, { signal, transfer });
}

/** The closed surface of one alternate location of the first model, with Bondi's radii. */
export async function molecularSurface(
  structure: Structure,
  options: MolecularSurfaceOptions = {},
): Promise<MolecularSurface> {
  const { firstModel: model } = structure;
  const {
    select = 'not water',
    probeRadius = WATER_PROBE_ANGSTROM,
    spacing,
    signal,
    onProgress,
  } = options;
  const hasVolume = solidAtoms(model, selectAtoms(model, select));
  const members = selectSome(model, select).filter((atom) => hasVolume[atom]);
  if (members.length === 0)
    throw new LabtagsError('selection', 'The selection has only dummy atoms.');
  const request = {
    spheres: spheresOf(model, members),
    kind: oneOf(options.kind ?? 'excluded', SURFACE_KINDS, 'kind of surface'),
    probeRadius: checkRange(probeRadius, "The probe's radius in Å", 0, 3),
    spacing: spacing === undefined ? undefined : checkRange(spacing, 'The spacing in Å', 0.02, 10),
  };
  const { nearest, ...surface } = await runOnGrid(options, {
    cpu: () => runTask('buildSurface', request, { signal, onProgress }),
    gpu: (workspace, isHybrid) => buildOnGpu(request, workspace, isHybrid, options),
  });
  return { ...surface, atoms: nearest.map((place) => members[place]) };
}
