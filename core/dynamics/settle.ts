// Rigid water in closed form (Miyamoto and Kollman, J. Comput. Chem. 13, 952, 1992).
// The paper calls the oxygen a and the hydrogens b and c.
import type { Terms } from '../forcefield/system.js';

/** Rows of three: the old arms to b and c, the centre of mass, and the moved atoms about it. */
const rows = new Float64Array(27);
const [OLD_B, OLD_C, CENTER, NEW_A, NEW_B, NEW_C] = [0, 3, 6, 9, 12, 15];
/** The paper's primed axes: z is normal to the old molecule, and the moved oxygen has no x. */
const [X, Y, Z] = [18, 21, 24];

function dot(first: number, second: number): number {
  return (
    rows[first] * rows[second] +
    rows[first + 1] * rows[second + 1] +
    rows[first + 2] * rows[second + 2]
  );
}

function setUnitCross(result: number, first: number, second: number): void {
  const x = rows[first + 1] * rows[second + 2] - rows[first + 2] * rows[second + 1];
  const y = rows[first + 2] * rows[second] - rows[first] * rows[second + 2];
  const z = rows[first] * rows[second + 1] - rows[first + 1] * rows[second];
  const scale = 1 / Math.sqrt(x * x + y * y + z * z);
  rows[result] = x * scale;
  rows[result + 1] = y * scale;
  rows[result + 2] = z * scale;
}

function settleWater(
  { atoms, parameters }: Terms,
  water: number,
  inverseMasses: Float64Array,
  positions: Float64Array,
  moves: Float64Array,
): void {
  const a = 3 * atoms[3 * water];
  const b = 3 * atoms[3 * water + 1];
  const c = 3 * atoms[3 * water + 2];
  const hydrogenShare = inverseMasses[a / 3] / (inverseMasses[b / 3] + 2 * inverseMasses[a / 3]);
  for (let axis = 0; axis < 3; axis++) {
    rows[OLD_B + axis] = positions[b + axis] - positions[a + axis];
    rows[OLD_C + axis] = positions[c + axis] - positions[a + axis];
    const movedB = rows[OLD_B + axis] + moves[b + axis];
    const movedC = rows[OLD_C + axis] + moves[c + axis];
    const center = (1 - 2 * hydrogenShare) * moves[a + axis] + hydrogenShare * (movedB + movedC);
    rows[CENTER + axis] = center;
    rows[NEW_A + axis] = moves[a + axis] - center;
    rows[NEW_B + axis] = movedB - center;
    rows[NEW_C + axis] = movedC - center;
  }
  setUnitCross(Z, OLD_B, OLD_C);
  setUnitCross(X, NEW_A, Z);
  setUnitCross(Y, Z, X);

  // The rigid triangle, tilted by φ and ψ so that each atom keeps its height above the old plane.
  const halfBase = parameters[2 * water + 1] / 2;
  const height = Math.sqrt(parameters[2 * water] * parameters[2 * water] - halfBase * halfBase);
  const toApex = 2 * hydrogenShare * height;
  const az = dot(Z, NEW_A);
  const bz = dot(Z, NEW_B);
  const cz = dot(Z, NEW_C);
  const sinPhi = az / toApex;
  const cosPhi = Math.sqrt(1 - sinPhi * sinPhi);
  const sinPsi = (bz - cz) / (2 * halfBase * cosPhi);
  const ay = toApex * cosPhi;
  const bx = -halfBase * Math.sqrt(1 - sinPsi * sinPsi);
  const by = (toApex - height) * cosPhi - halfBase * sinPsi * sinPhi;
  const cy = (toApex - height) * cosPhi + halfBase * sinPsi * sinPhi;

  // Then turned by θ about z, so that the constraints exert no torque.
  const oldBx = dot(X, OLD_B);
  const oldBy = dot(Y, OLD_B);
  const oldCx = dot(X, OLD_C);
  const oldCy = dot(Y, OLD_C);
  const alpha = bx * (oldBx - oldCx) + oldBy * by + oldCy * cy;
  const beta = bx * (oldCy - oldBy) + oldBx * by + oldCx * cy;
  const gamma =
    oldBx * dot(Y, NEW_B) - oldBy * dot(X, NEW_B) + oldCx * dot(Y, NEW_C) - oldCy * dot(X, NEW_C);
  const norm = alpha * alpha + beta * beta;
  const sinTheta = (alpha * gamma - beta * Math.sqrt(norm - gamma * gamma)) / norm;
  const cosTheta = Math.sqrt(1 - sinTheta * sinTheta);

  for (let axis = 0; axis < 3; axis++) {
    const x = cosTheta * rows[X + axis] + sinTheta * rows[Y + axis];
    const y = cosTheta * rows[Y + axis] - sinTheta * rows[X + axis];
    const z = rows[Z + axis];
    moves[a + axis] = rows[CENTER + axis] + ay * y + az * z;
    moves[b + axis] = rows[CENTER + axis] + bx * x + by * y + bz * z - rows[OLD_B + axis];
    moves[c + axis] = rows[CENTER + axis] - bx * x + cy * y + cz * z - rows[OLD_C + axis];
  }
}

/** Corrects the moves so that they leave each water rigid. One that has moved too far gets NaN. */
export function settleMoves(
  waters: Terms,
  inverseMasses: Float64Array,
  positions: Float64Array,
  moves: Float64Array,
): void {
  for (let water = 0; water < waters.count; water++)
    settleWater(waters, water, inverseMasses, positions, moves);
}

/** Solves for the three impulses along ab, ac and bc that stop each from stretching. */
export function settleVelocities(
  { count, atoms }: Terms,
  inverseMasses: Float64Array,
  positions: Float64Array,
  velocities: Float64Array,
): void {
  for (let water = 0; water < count; water++) {
    const a = 3 * atoms[3 * water];
    const b = 3 * atoms[3 * water + 1];
    const c = 3 * atoms[3 * water + 2];
    const oxygen = inverseMasses[atoms[3 * water]];
    const hydrogen = inverseMasses[atoms[3 * water + 1]];
    let stretchB = 0;
    let stretchC = 0;
    let stretchBase = 0;
    for (let axis = 0; axis < 3; axis++) {
      const armB = (rows[OLD_B + axis] = positions[b + axis] - positions[a + axis]);
      const armC = (rows[OLD_C + axis] = positions[c + axis] - positions[a + axis]);
      stretchB += armB * (velocities[b + axis] - velocities[a + axis]);
      stretchC += armC * (velocities[c + axis] - velocities[a + axis]);
      stretchBase += (armC - armB) * (velocities[c + axis] - velocities[b + axis]);
    }
    const squaredB = dot(OLD_B, OLD_B);
    const squaredC = dot(OLD_C, OLD_C);
    const product = dot(OLD_B, OLD_C);
    // The symmetric matrix, by Gaussian elimination.
    const m00 = (oxygen + hydrogen) * squaredB;
    const m01 = oxygen * product;
    const m02 = hydrogen * (squaredB - product);
    const m11 = (oxygen + hydrogen) * squaredC - (m01 * m01) / m00;
    const m12 = hydrogen * (squaredC - product) - (m01 * m02) / m00;
    const m22 =
      2 * hydrogen * (squaredB + squaredC - 2 * product) - (m02 * m02) / m00 - (m12 * m12) / m11;
    const restC = stretchC - (m01 * stretchB) / m00;
    const alongBase = (stretchBase - (m02 * stretchB) / m00 - (m12 * restC) / m11) / m22;
    const alongC = (restC - m12 * alongBase) / m11;
    const alongB = (stretchB - m01 * alongC - m02 * alongBase) / m00;
    for (let axis = 0; axis < 3; axis++) {
      const onB = alongB * rows[OLD_B + axis];
      const onC = alongC * rows[OLD_C + axis];
      const between = alongBase * (rows[OLD_C + axis] - rows[OLD_B + axis]);
      velocities[a + axis] += oxygen * (onB + onC);
      velocities[b + axis] -= hydrogen * (onB - between);
      velocities[c + axis] -= hydrogen * (onC + between);
    }
  }
}
