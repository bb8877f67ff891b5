/** A dihedral angle and its gradient, by Blondel and Karplus (J. Comput. Chem. 17, 1132, 1996). */
export class Dihedral {
  readonly #offsets = new Uint32Array(4);
  readonly #gradient = new Float64Array(12);

  /** In radians, for the four atoms from `start`. */
  measure(positions: Float64Array, atoms: Uint32Array, start: number): number {
    const i = (this.#offsets[0] = 3 * atoms[start]);
    const j = (this.#offsets[1] = 3 * atoms[start + 1]);
    const k = (this.#offsets[2] = 3 * atoms[start + 2]);
    const l = (this.#offsets[3] = 3 * atoms[start + 3]);
    // The paper's F, G and H along the three bonds, and the normals A = F × G and B = H × G.
    const fx = positions[i] - positions[j];
    const fy = positions[i + 1] - positions[j + 1];
    const fz = positions[i + 2] - positions[j + 2];
    const gx = positions[j] - positions[k];
    const gy = positions[j + 1] - positions[k + 1];
    const gz = positions[j + 2] - positions[k + 2];
    const hx = positions[l] - positions[k];
    const hy = positions[l + 1] - positions[k + 1];
    const hz = positions[l + 2] - positions[k + 2];
    const ax = fy * gz - fz * gy;
    const ay = fz * gx - fx * gz;
    const az = fx * gy - fy * gx;
    const bx = hy * gz - hz * gy;
    const by = hz * gx - hx * gz;
    const bz = hx * gy - hy * gx;

    const axisSquared = gx * gx + gy * gy + gz * gz;
    const axis = Math.sqrt(axisSquared);
    // Three atoms in a line have no dihedral, and so no gradient.
    const first = -axis / (ax * ax + ay * ay + az * az || Infinity);
    const last = axis / (bx * bx + by * by + bz * bz || Infinity);
    const firstShare = (fx * gx + fy * gy + fz * gz) / axisSquared;
    const lastShare = (hx * gx + hy * gy + hz * gz) / axisSquared;
    this.#setGradient(0, first * ax, last * bx, firstShare, lastShare);
    this.#setGradient(1, first * ay, last * by, firstShare, lastShare);
    this.#setGradient(2, first * az, last * bz, firstShare, lastShare);
    return Math.atan2(axis * (hx * ax + hy * ay + hz * az), ax * bx + ay * by + az * bz);
  }

  /** `slope` is the energy's derivative by the angle last measured. */
  addForces(forces: Float64Array, slope: number): void {
    for (let corner = 0; corner < 4; corner++)
      for (let axis = 0; axis < 3; axis++)
        forces[this.#offsets[corner] + axis] -= slope * this.#gradient[3 * corner + axis];
  }

  #setGradient(
    axis: number,
    first: number,
    last: number,
    firstShare: number,
    lastShare: number,
  ): void {
    const passed = firstShare * first + lastShare * last;
    this.#gradient[axis] = first;
    this.#gradient[3 + axis] = -first - passed;
    this.#gradient[6 + axis] = passed - last;
    this.#gradient[9 + axis] = last;
  }
}
