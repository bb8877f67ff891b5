// Points are flat x, y, z, and are paired in order.
import type { Checkpoint } from '../runtime/progress.js';
import { symmetricEigen } from './symmetric-eigen.js';
import { centroidOf, IDENTITY, multiply, type Matrix, type Transform } from './transform.js';
import { subtract } from './vector.js';

/** The rotation and shift that bring one set nearest another (Horn, J. Opt. Soc. Am. A 4, 629, 1987). It never mirrors. */
export function bestFit(mobile: Float64Array, target: Float64Array): Transform {
  const [from, to] = [centroidOf(mobile), centroidOf(target)];
  const products = new Float64Array(9);
  for (let at = 0; at < mobile.length; at += 3)
    for (let i = 0; i < 3; i++)
      for (let j = 0; j < 3; j++)
        products[3 * i + j] += (mobile[at + i] - from[i]) * (target[at + j] - to[j]);
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = products;
  const [w, x, y, z] = symmetricEigen([
    [xx + yy + zz, yz - zy, zx - xz, xy - yx],
    [yz - zy, xx - yy - zz, xy + yx, zx + xz],
    [zx - xz, xy + yx, yy - xx - zz, yz + zy],
    [xy - yx, zx + xz, yz + zy, zz - xx - yy],
  ])[0].vector;
  const rotation: Matrix = [
    [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
  ];
  return { rotation, translation: subtract(to, multiply(rotation, from)) };
}

/** The root mean square distance, once `mobile` has been transformed. */
export function deviation(
  mobile: Float64Array,
  target: Float64Array,
  { rotation, translation }: Transform = IDENTITY,
): number {
  let sum = 0;
  for (let axis = 0; axis < 3; axis++) {
    const [a, b, c] = rotation[axis];
    for (let at = 0; at < mobile.length; at += 3) {
      const moved = a * mobile[at] + b * mobile[at + 1] + c * mobile[at + 2] + translation[axis];
      sum += (moved - target[at + axis]) ** 2;
    }
  }
  return Math.sqrt((3 * sum) / mobile.length);
}

/** Between every two sets, row by row. */
export async function deviationMatrix(
  { sets, fit }: { sets: Float64Array[]; fit: boolean },
  checkpoint: Checkpoint,
): Promise<Float64Array[]> {
  const rows = sets.map(() => new Float64Array(sets.length));
  for (const [i, mobile] of sets.entries()) {
    await checkpoint((i / sets.length) ** 2);
    for (let j = 0; j < i; j++)
      rows[i][j] = rows[j][i] = deviation(
        mobile,
        sets[j],
        fit ? bestFit(mobile, sets[j]) : IDENTITY,
      );
  }
  return rows;
}
