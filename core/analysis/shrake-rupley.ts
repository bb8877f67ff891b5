// Solvent-accessible area by test points (Shrake and Rupley, J. Mol. Biol. 79, 351, 1973).
import { SpatialGrid } from '../math/spatial-grid.js';
import { pointAt, subtract } from '../math/vector.js';
import { indexRange } from '../model/columns.js';
import type { Checkpoint } from '../runtime/progress.js';

const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const ATOMS_PER_CHECKPOINT = 256;

export interface SpheresRequest {
  positions: Float64Array;
  /** With the probe's added; 0 for an atom that is left out. */
  radii: Float64Array;
  pointCount: number;
}

function spiralPoints(count: number): Float64Array {
  const points = new Float64Array(3 * count);
  for (let index = 0; index < count; index++) {
    const z = 1 - (2 * index + 1) / count;
    const radius = Math.sqrt(1 - z * z);
    points.set(
      [radius * Math.cos(index * GOLDEN_ANGLE), radius * Math.sin(index * GOLDEN_ANGLE), z],
      3 * index,
    );
  }
  return points;
}

/** A cap is four numbers: it covers the directions whose dot product with the first three is above the last. */
function countExposed(directions: Float64Array, caps: number[]): number {
  let exposed = 0;
  for (let at = 0; at < directions.length; at += 3) {
    let cap = 0;
    while (
      cap < caps.length &&
      caps[cap] * directions[at] +
        caps[cap + 1] * directions[at + 1] +
        caps[cap + 2] * directions[at + 2] <=
        caps[cap + 3]
    )
      cap += 4;
    if (cap === caps.length) exposed++;
  }
  return exposed;
}

/** In Å² an atom. */
export async function exposedAreas(
  { positions, radii, pointCount }: SpheresRequest,
  checkpoint: Checkpoint,
): Promise<Float64Array> {
  const atoms = indexRange(radii.length).filter((atom) => radii[atom] > 0);
  const largest = radii.reduce((most, radius) => Math.max(most, radius), 1);
  const grid = new SpatialGrid(positions, atoms, largest);
  const directions = spiralPoints(pointCount);
  const areas = new Float64Array(radii.length);
  for (const [index, atom] of atoms.entries()) {
    if (index % ATOMS_PER_CHECKPOINT === 0) await checkpoint(index / atoms.length);
    const radius = radii[atom];
    const caps: { cosine: number; values: number[] }[] = [];
    grid.search(atom, radius + largest, (other, distanceSquared) => {
      if (other === atom || distanceSquared >= (radius + radii[other]) ** 2) return false;
      const threshold = (distanceSquared + radius ** 2 - radii[other] ** 2) / (2 * radius);
      // Of two equal spheres at one place, the first has the surface.
      const isDuplicate = distanceSquared === 0 && threshold === 0 && other < atom;
      const values = [
        ...subtract(pointAt(positions, other), pointAt(positions, atom)),
        isDuplicate ? -1 : threshold,
      ];
      caps.push({ cosine: threshold / Math.sqrt(distanceSquared) || 0, values });
      return false;
    });
    // The widest caps are tried first, since they bury most points.
    const ordered = caps.sort((a, b) => a.cosine - b.cosine).flatMap(({ values }) => values);
    areas[atom] = (4 * Math.PI * radius ** 2 * countExposed(directions, ordered)) / pointCount;
  }
  return areas;
}
