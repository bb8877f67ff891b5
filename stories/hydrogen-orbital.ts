import { BOHR_ANGSTROM } from '../core/math/constants.js';
import type { Vector } from '../core/math/vector.js';
import { indicesOfVoxel } from '../core/model/grid.js';
import type { VolumeParts } from '../core/model/volume.js';

const SIDE = 64;
const STEP_BOHR = 0.65;

/** Hydrogen's 3d orbital along y, in atomic units. */
export function hydrogenOrbital(): VolumeParts {
  const dims: Vector = [SIDE, SIDE, SIDE];
  const values = new Float32Array(SIDE ** 3).map((_, voxel) => {
    const [x, y, z] = indicesOfVoxel(dims, voxel).map(
      (index) => STEP_BOHR * (index - (SIDE - 1) / 2),
    );
    const distance = Math.hypot(x, y, z);
    return ((3 * y * y - distance ** 2) * Math.exp(-distance / 3)) / (81 * Math.sqrt(6 * Math.PI));
  });
  return { values, dims, spacing: STEP_BOHR * BOHR_ANGSTROM };
}
