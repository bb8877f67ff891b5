import { vectorAt, type Vector } from '../../math/vector.js';

/** Spheres sorted into cubes, as flat arrays that a shader can read too. The box starts at the origin. */
export interface PointCells {
  /** x, y, z and radius, in the order of their cells. */
  points: Float32Array<ArrayBuffer>;
  /** Where each was among those given. */
  places: Uint32Array<ArrayBuffer>;
  /** Each cell's first point, x fastest, and then the count of all. */
  starts: Uint32Array<ArrayBuffer>;
  dims: Vector;
  cellSize: number;
}

export function sortIntoCells(
  spheres: ArrayLike<number>,
  boxSize: Vector,
  cellSize: number,
): PointCells {
  const dims = vectorAt(
    boxSize.map((size) => Math.floor(size / cellSize) + 1),
    0,
  );
  const count = spheres.length / 4;
  const cells = new Uint32Array(count);
  const starts = new Uint32Array(dims[0] * dims[1] * dims[2] + 1);
  for (let point = 0; point < count; point++) {
    for (let axis = 2; axis >= 0; axis--)
      cells[point] = cells[point] * dims[axis] + Math.floor(spheres[4 * point + axis] / cellSize);
    starts[cells[point]]++;
  }
  for (let cell = 1; cell < starts.length; cell++) starts[cell] += starts[cell - 1];
  const points = new Float32Array(4 * count);
  const places = new Uint32Array(count);
  for (let point = count - 1; point >= 0; point--) {
    const slot = --starts[cells[point]];
    places[slot] = point;
    for (let part = 0; part < 4; part++) points[4 * slot + part] = spheres[4 * point + part];
  }
  return { points, places, starts, dims, cellSize };
}

/** Visits the points of the 27 cells around a place, until the visitor returns true. Returns whether it did. */
export function visitNear(
  { starts, dims, cellSize }: PointCells,
  x: number,
  y: number,
  z: number,
  visit: (point: number) => boolean | undefined,
): boolean {
  const column = Math.floor(x / cellSize);
  const row = Math.floor(y / cellSize);
  const plane = Math.floor(z / cellSize);
  for (let k = Math.max(plane - 1, 0); k < Math.min(plane + 2, dims[2]); k++) {
    for (let j = Math.max(row - 1, 0); j < Math.min(row + 2, dims[1]); j++) {
      const first = dims[0] * (j + dims[1] * k);
      const end = starts[first + Math.min(column + 2, dims[0])];
      for (let point = starts[first + Math.max(column - 1, 0)]; point < end; point++)
        if (visit(point)) return true;
    }
  }
  return false;
}

export function squaredDistance(
  points: Float32Array,
  point: number,
  x: number,
  y: number,
  z: number,
): number {
  const dx = points[4 * point] - x;
  const dy = points[4 * point + 1] - y;
  const dz = points[4 * point + 2] - z;
  return dx * dx + dy * dy + dz * dz;
}
