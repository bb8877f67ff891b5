import {
  MOST_TRIANGLES,
  rarerOnFaces,
  turnInsideOut,
  withBothSides,
  type Contour,
  type Mesh,
} from '../analysis/isosurface/contour.js';
import type { IsosurfaceRequest } from '../analysis/isosurface/marching-cubes.js';
import type { VoxelFlags } from '../analysis/isosurface/voxel-flags.js';
import { checkNumber } from '../model/row-edits.js';
import { checkVolume, type Volume } from '../model/volume.js';
import { oneOf } from '../runtime/errors.js';
import { runOnGrid, type GridOptions, type GridReport } from './grid-backend.js';
import { runWithCopy } from './run-with-copy.js';

export interface MarchingCubesOptions extends GridOptions {
  /** Which values the surface encloses. If not given, those that are rarer on the grid's faces. */
  encloses?: Contour['encloses'];
  /** The side that it is to be seen from; `outside` if not given. `both` gives every vertex and triangle twice. */
  side?: 'outside' | 'inside' | 'both';
}

export interface Isosurface extends Mesh, GridReport {}

export function meshGrid(request: IsosurfaceRequest, options: GridOptions): Promise<Isosurface> {
  const { contour, mostTriangles = MOST_TRIANGLES } = request;
  const { dims, values, frame } = request.grid;
  const finish = (flags?: VoxelFlags): Promise<Mesh> =>
    runWithCopy(
      'extractIsosurface',
      { grid: { dims, values, frame }, contour, mostTriangles, flags },
      options,
    );
  return runOnGrid(options, {
    cpu: finish,
    async gpu(workspace, isHybrid) {
      const { GpuMarcher, readMesh } = await import('../analysis/isosurface/gpu-marching-cubes.js');
      const marcher = new GpuMarcher(
        workspace,
        request.grid,
        workspace.upload(values.buffer),
        contour,
      );
      if (isHybrid) return finish(await marcher.readFlags());
      return readMesh(workspace, await marcher.extract(mostTriangles));
    },
  });
}

/** The closed surface on which a volume has the value `level`. */
export async function marchingCubes(
  volume: Volume,
  level: number,
  options: MarchingCubesOptions = {},
): Promise<Isosurface> {
  const grid = checkVolume(volume).data;
  checkNumber(level, 'The level');
  const side = oneOf(options.side ?? 'outside', ['outside', 'inside', 'both'], 'side');
  const encloses = options.encloses
    ? oneOf(options.encloses, ['above', 'below'], 'choice of what is enclosed')
    : rarerOnFaces(grid, level);
  const outer = await meshGrid({ grid, contour: { level, encloses, isOpen: false } }, options);
  if (side === 'outside') return outer;
  return { ...outer, ...(side === 'both' ? withBothSides(outer) : turnInsideOut(outer)) };
}
