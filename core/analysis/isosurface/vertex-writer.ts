import { invert, multiply, transpose, type Matrix } from '../../math/transform.js';
import { length } from '../../math/vector.js';
import type { Grid } from '../../model/grid.js';
import { signOf, type Contour } from './contour.js';

/** Places vertices on a grid's edges. The twin of `writeVertex` in shaders/grid/marching-cubes.wgsl. */
export class VertexWriter {
  readonly vertices: Float32Array<ArrayBuffer>;
  readonly normals: Float32Array<ArrayBuffer>;
  readonly #grid: Grid;
  readonly #level: number;
  readonly #sign: number;
  /** Takes a gradient along the grid's axes to one in space. */
  readonly #toSpace: Matrix;
  readonly #outwards = new Float64Array(3);

  constructor(grid: Grid, contour: Contour, count: number) {
    this.vertices = new Float32Array(3 * count);
    this.normals = new Float32Array(3 * count);
    this.#grid = grid;
    this.#level = Math.fround(contour.level);
    this.#sign = signOf(contour);
    this.#toSpace = transpose(invert(grid.frame).rotation);
  }

  /** On the edge from a voxel along an axis. Where one end has no value, it lies on the other, which caps the surface. */
  write(vertex: number, x: number, y: number, z: number, axis: number): void {
    const stepX = Number(axis === 0);
    const stepY = Number(axis === 1);
    const stepZ = Number(axis === 2);
    const first = this.#heightAt(x, y, z);
    const second = this.#heightAt(x + stepX, y + stepY, z + stepZ);
    const isCap = Number.isNaN(first - second);
    const share = isCap ? Number(Number.isNaN(first)) : first / (first - second);

    const outwards = this.#outwards.fill(0);
    if (!isCap) {
      this.#addDownhill(x, y, z, 1 - share);
      this.#addDownhill(x + stepX, y + stepY, z + stepZ, share);
    }
    if (outwards[0] === 0 && outwards[1] === 0 && outwards[2] === 0)
      outwards[axis] = first > 0 ? 1 : -1;
    this.#writeNormal(vertex);

    const { rotation, translation } = this.#grid.frame;
    for (let part = 0; part < 3; part++) {
      const row = rotation[part];
      this.vertices[3 * vertex + part] =
        translation[part] + row[0] * x + row[1] * y + row[2] * z + row[axis] * share;
    }
  }

  /** The value less the level, signed so that inside is positive. Beyond the grid it is NaN. */
  #heightAt(x: number, y: number, z: number): number {
    const { dims, values } = this.#grid;
    if (x < 0 || y < 0 || z < 0 || x >= dims[0] || y >= dims[1] || z >= dims[2]) return NaN;
    return this.#sign * (values[x + dims[0] * (y + dims[1] * z)] - this.#level);
  }

  #addDownhill(x: number, y: number, z: number, weight: number): void {
    const here = this.#heightAt(x, y, z);
    const outwards = this.#outwards;
    outwards[0] -= weight * slope(this.#heightAt(x - 1, y, z), here, this.#heightAt(x + 1, y, z));
    outwards[1] -= weight * slope(this.#heightAt(x, y - 1, z), here, this.#heightAt(x, y + 1, z));
    outwards[2] -= weight * slope(this.#heightAt(x, y, z - 1), here, this.#heightAt(x, y, z + 1));
  }

  #writeNormal(vertex: number): void {
    const outwards = this.#outwards;
    const normal = multiply(this.#toSpace, [outwards[0], outwards[1], outwards[2]]);
    const size = length(normal);
    for (let part = 0; part < 3; part++) this.normals[3 * vertex + part] = normal[part] / size;
  }
}

/** By central differences, or one-sided ones beside a gap. */
function slope(before: number, here: number, after: number): number {
  if (!Number.isNaN(after - before)) return (after - before) / 2;
  return after - here || here - before || 0;
}
