// The twin of shaders/grid/surface-field.wgsl, which gathers for each voxel what this spreads from each point.
//
// The solvent-excluded surface lies one probe's radius from the nearest place that a probe's centre can
// be. That place is straight out from the sphere that the voxel is deepest in, unless another sphere
// covers it there; and then it is on one of the arcs.
import { clamp, vectorAt } from '../../math/vector.js';
import { countOf, type Grid } from '../../model/grid.js';
import { stage, type Checkpoint } from '../../runtime/progress.js';
import { squaredDistance, visitNear, type PointCells } from './point-cells.js';
import { BLOBBINESS, GAUSSIAN_FLOOR, GAUSSIAN_REACH, type SurfacePlan } from './surface-plan.js';

/** As in the shader. */
const LEAST_DENSITY = 0.01;
const LEAST_COVER_ANGSTROM = 1e-4;
const POINTS_PER_CHECKPOINT = 512;
const SETTLED = -2;

/** `visitRow` gets a run of voxels along x, the first one's offset along x, and the square of the rest of the offset. */
type RowVisitor = (point: number, first: number, end: number, dx: number, rest: number) => void;

async function spread(
  { dims, spacing }: SurfacePlan,
  { points, places }: PointCells,
  reachOf: (radius: number) => number,
  visitRow: RowVisitor,
  checkpoint: Checkpoint,
): Promise<void> {
  const firstAt = (place: number): number => Math.max(Math.ceil(place / spacing), 0);
  const endAt = (place: number, axis: number): number =>
    Math.min(Math.floor(place / spacing) + 1, dims[axis]);
  const spreadPoint = (point: number): void => {
    const [x, y, z] = vectorAt(points, 4 * point);
    const reach = reachOf(points[4 * point + 3]);
    for (let k = firstAt(z - reach), endK = endAt(z + reach, 2); k < endK; k++) {
      for (let j = firstAt(y - reach), endJ = endAt(y + reach, 1); j < endJ; j++) {
        const rest = (j * spacing - y) ** 2 + (k * spacing - z) ** 2;
        if (rest >= reach * reach) continue;
        const half = Math.sqrt(reach * reach - rest);
        const row = dims[0] * (j + dims[1] * k);
        const first = firstAt(x - half);
        visitRow(point, row + first, row + endAt(x + half, 0), first * spacing - x, rest);
      }
    }
  };
  for (let point = 0; point < places.length; point++) {
    if (point % POINTS_PER_CHECKPOINT === 0) await checkpoint(point / places.length);
    spreadPoint(point);
  }
}

/** The logarithm of the density, which is nearer to a straight line between voxels. */
async function gaussianField(plan: SurfacePlan, checkpoint: Checkpoint): Promise<Grid['values']> {
  const { atoms, spacing } = plan;
  const density = new Float32Array(countOf(plan.dims));
  const addRow: RowVisitor = (atom, first, end, dx, rest) => {
    const rate = BLOBBINESS / atoms.points[4 * atom + 3] ** 2;
    for (let voxel = first; voxel < end; voxel++, dx += spacing)
      density[voxel] += Math.exp(BLOBBINESS - rate * (dx * dx + rest)) - GAUSSIAN_FLOOR;
  };
  await spread(plan, atoms, (radius) => GAUSSIAN_REACH * radius, addRow, checkpoint);
  for (let voxel = 0; voxel < density.length; voxel++)
    density[voxel] = Math.log(Math.max(density[voxel] / (1 - GAUSSIAN_FLOOR), LEAST_DENSITY));
  return density;
}

/** Whether a probe can be on a sphere, straight out from a voxel. */
function createFreedomTest({ atoms, dims, spacing }: SurfacePlan) {
  const { points } = atoms;
  // Neighbouring voxels are mostly covered by the same sphere.
  let lastCover = 0;
  return (voxel: number, atom: number): boolean => {
    const dx = (voxel % dims[0]) * spacing - points[4 * atom];
    const dy = (Math.floor(voxel / dims[0]) % dims[1]) * spacing - points[4 * atom + 1];
    const dz = Math.floor(voxel / (dims[0] * dims[1])) * spacing - points[4 * atom + 2];
    const stretch = points[4 * atom + 3] / Math.sqrt(dx * dx + dy * dy + dz * dz);
    // From the very centre any direction will do, and the arcs lie in some.
    if (stretch === Infinity) return true;
    const x = points[4 * atom] + stretch * dx;
    const y = points[4 * atom + 1] + stretch * dy;
    const z = points[4 * atom + 2] + stretch * dz;
    const covers = (other: number): boolean => {
      const radius = points[4 * other + 3] - LEAST_COVER_ANGSTROM;
      if (squaredDistance(points, other, x, y, z) >= radius * radius) return false;
      lastCover = other;
      return true;
    };
    return !covers(lastCover) && !visitNear(atoms, x, y, z, covers);
  };
}

/** Turns each voxel's depth in its deepest sphere into its distance from the nearest probe. */
async function rollProbe(
  plan: SurfacePlan,
  depths: Float32Array,
  deepest: Int32Array,
  checkpoint: Checkpoint,
): Promise<void> {
  const { spacing } = plan;
  const farthest = plan.inset + plan.margin;
  const isFree = createFreedomTest(plan);
  for (let voxel = 0; voxel < depths.length; voxel++) {
    const depth = depths[voxel];
    if (depth <= 0 || depth >= farthest || isFree(voxel, deepest[voxel])) deepest[voxel] = SETTLED;
    else depths[voxel] = farthest;
  }
  const approachRow: RowVisitor = (_, first, end, dx, rest) => {
    for (let voxel = first; voxel < end; voxel++, dx += spacing) {
      const squared = dx * dx + rest;
      if (squared < depths[voxel] * depths[voxel] && deepest[voxel] !== SETTLED)
        depths[voxel] = Math.sqrt(squared);
    }
  };
  await spread(plan, plan.probes, () => farthest, approachRow, checkpoint);
}

export async function computeSurfaceField(
  plan: SurfacePlan,
  checkpoint: Checkpoint,
): Promise<Grid['values']> {
  if (plan.kind === 'gaussian') return gaussianField(plan, checkpoint);
  const { atoms, spacing, inset, margin } = plan;
  const beyond = Math.max(margin - inset, 0);
  const depths = new Float32Array(countOf(plan.dims)).fill(-beyond);
  const deepest = new Int32Array(depths.length);
  const deepenRow: RowVisitor = (atom, first, end, dx, rest) => {
    const radius = atoms.points[4 * atom + 3];
    for (let voxel = first; voxel < end; voxel++, dx += spacing) {
      const depth = radius - Math.sqrt(dx * dx + rest);
      if (depth <= depths[voxel]) continue;
      depths[voxel] = depth;
      deepest[voxel] = atom;
    }
  };
  await spread(plan, atoms, (radius) => radius + beyond, deepenRow, stage(checkpoint, 0, 0.3));
  if (inset > 0) await rollProbe(plan, depths, deepest, stage(checkpoint, 0.3, 1));
  for (let voxel = 0; voxel < depths.length; voxel++)
    depths[voxel] = clamp(depths[voxel] - inset, -margin, margin);
  return depths;
}
