const CELLS_PER_POINT = 4;

/**
 * Finds the points near a position. Cell coordinates wrap around a table whose size follows the
 * point count, so a stray point far from the rest costs neither memory nor resolution.
 */
export class SpatialGrid {
  /** The most points in any one cell: a search costs about this much. */
  readonly largestCell: number;

  readonly #positions: Float64Array;
  readonly #cellSize: number;
  readonly #origin = [Infinity, Infinity, Infinity];
  readonly #dimensions = [1, 1, 1];
  readonly #cellStarts: Uint32Array;
  readonly #members: Uint32Array;

  /** `positions` is flat x, y, z; only the `points` listed are indexed. */
  constructor(positions: Float64Array, points: ArrayLike<number>, cellSize: number) {
    this.#positions = positions;
    this.#cellSize = cellSize;
    const cellCount = this.#chooseDimensions(points);

    const cells = new Uint32Array(points.length);
    const starts = new Uint32Array(cellCount + 1);
    let largestCell = 0;
    for (let i = 0; i < points.length; i++) {
      cells[i] = this.#cellOf(points[i]);
      largestCell = Math.max(largestCell, ++starts[cells[i]]);
    }
    for (let cell = 1; cell <= cellCount; cell++) starts[cell] += starts[cell - 1];
    this.#members = new Uint32Array(points.length);
    for (let i = points.length - 1; i >= 0; i--) this.#members[--starts[cells[i]]] = points[i];
    this.#cellStarts = starts;
    this.largestCell = largestCell;
  }

  /**
   * Visits each indexed point within `radius` of `point`, which may itself be one of them.
   * A visitor that returns true ends the search, and then so does this return true.
   */
  search(
    point: number,
    radius: number,
    visit: (neighbor: number, distanceSquared: number) => boolean | undefined,
  ): boolean {
    const positions = this.#positions;
    const starts = this.#cellStarts;
    const members = this.#members;
    const x = positions[3 * point];
    const y = positions[3 * point + 1];
    const z = positions[3 * point + 2];
    const [sizeX, sizeY, sizeZ] = this.#dimensions;
    const firstX = this.#wrappedIndex(x - radius, 0);
    const firstY = this.#wrappedIndex(y - radius, 1);
    const firstZ = this.#wrappedIndex(z - radius, 2);
    const endX = firstX + this.#span(x, radius, 0);
    const endY = firstY + this.#span(y, radius, 1);
    const endZ = firstZ + this.#span(z, radius, 2);

    for (let k = firstZ; k < endZ; k++) {
      for (let j = firstY; j < endY; j++) {
        const row = ((k % sizeZ) * sizeY + (j % sizeY)) * sizeX;
        for (let i = firstX; i < endX; i++) {
          const cell = row + (i < sizeX ? i : i - sizeX);
          for (let slot = starts[cell]; slot < starts[cell + 1]; slot++) {
            const neighbor = members[slot];
            const dx = positions[3 * neighbor] - x;
            const dy = positions[3 * neighbor + 1] - y;
            const dz = positions[3 * neighbor + 2] - z;
            const squared = dx * dx + dy * dy + dz * dz;
            if (squared <= radius * radius && visit(neighbor, squared)) return true;
          }
        }
      }
    }
    return false;
  }

  #chooseDimensions(points: ArrayLike<number>): number {
    const dimensions = this.#dimensions;
    for (let axis = 0; axis < 3; axis++) {
      let low = points.length > 0 ? Infinity : 0;
      let high = points.length > 0 ? -Infinity : 0;
      for (let i = 0; i < points.length; i++) {
        const value = this.#positions[3 * points[i] + axis];
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      this.#origin[axis] = low;
      // An infinite extent could never be halved to fit.
      dimensions[axis] = Math.min(Math.floor((high - low) / this.#cellSize) + 1, 2 ** 31);
    }
    const budget = CELLS_PER_POINT * points.length + 64;
    while (dimensions[0] * dimensions[1] * dimensions[2] > budget) {
      const longest = dimensions.indexOf(Math.max(...dimensions));
      dimensions[longest] = Math.ceil(dimensions[longest] / 2);
    }
    return dimensions[0] * dimensions[1] * dimensions[2];
  }

  #index(coordinate: number, axis: number): number {
    return Math.floor((coordinate - this.#origin[axis]) / this.#cellSize);
  }

  #wrappedIndex(coordinate: number, axis: number): number {
    const size = this.#dimensions[axis];
    const index = this.#index(coordinate, axis);
    return (index - size * Math.floor(index / size)) | 0;
  }

  #span(coordinate: number, radius: number, axis: number): number {
    const cells = this.#index(coordinate + radius, axis) - this.#index(coordinate - radius, axis);
    return Math.min(cells + 1, this.#dimensions[axis]) | 0;
  }

  #cellOf(point: number): number {
    const i = this.#wrappedIndex(this.#positions[3 * point], 0);
    const j = this.#wrappedIndex(this.#positions[3 * point + 1], 1);
    const k = this.#wrappedIndex(this.#positions[3 * point + 2], 2);
    return (k * this.#dimensions[1] + j) * this.#dimensions[0] + i;
  }
}
