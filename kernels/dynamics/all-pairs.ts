// Lennard-Jones and Coulomb with no cutoff. A thread takes every `stride`th atom from `first`.
import { doubleAt } from '../memory';
import { add, multiply, reciprocal, splat, squaredLength, subtract, sumLanes } from '../simd';
import {
  addSummedForce,
  ATOM,
  atomCount,
  CHARGE,
  clusterAt,
  clusterCount,
  emptyClusters,
  FORCE_X,
  FORCE_Y,
  FORCE_Z,
  INCLUDED,
  lennardJones,
  markExclusions,
  positions,
  pushAlong,
  seat,
  setPosition,
  slotOf,
  TYPE_ROW,
  X,
  Y,
  Z,
} from './clusters';

/** Positions count from the first atom, which keeps single precision enough wherever the molecule is. */
export function placeInOrder(): void {
  if (clusterCount === 0) {
    emptyClusters((atomCount + 3) / 4);
    for (let atom = 0; atom < atomCount; atom++) seat(atom, atom);
  }
  for (let atom = 0; atom < atomCount; atom++) {
    const x = doubleAt(positions, 3 * atom) - doubleAt(positions, 0);
    const y = doubleAt(positions, 3 * atom + 1) - doubleAt(positions, 1);
    const z = doubleAt(positions, 3 * atom + 2) - doubleAt(positions, 2);
    setPosition(slotOf(atom), x, y, z);
  }
}

/** A mask of the lanes that hold atoms after this one. */
export function lanesAfter(atom: i32, cluster: usize): v128 {
  return i32x4.gt_s(v128.load(cluster, ATOM), i32x4.splat(atom));
}

export function offsetAlong(axis: usize, slot: usize, cluster: usize): v128 {
  return subtract(v128.load32_splat(slot + axis), v128.load(cluster + axis));
}

function addAtom(atom: i32, wantsEnergy: bool): f32 {
  const slot = slotOf(atom);
  const charge = v128.load32_splat(slot, CHARGE);
  const typeRow = load<usize>(slot, TYPE_ROW);
  let forceX = splat(0);
  let forceY = splat(0);
  let forceZ = splat(0);
  let energy = splat(0);
  for (let index = atom >> 2; index < clusterCount; index++) {
    const cluster = clusterAt(index);
    const dx = offsetAlong(X, slot, cluster);
    const dy = offsetAlong(Y, slot, cluster);
    const dz = offsetAlong(Z, slot, cluster);
    const counts = v128.and(lanesAfter(atom, cluster), v128.load(cluster, INCLUDED));
    const inverse = v128.and(reciprocal(f32x4.sqrt(squaredLength(dx, dy, dz))), counts);
    const inverseSquare = multiply(inverse, inverse);
    const coulomb = multiply(multiply(charge, v128.load(cluster, CHARGE)), inverse);
    const virial =
      typeRow === 0 ? coulomb : add(coulomb, lennardJones(typeRow, cluster, inverseSquare, 12, 6));
    const push = multiply(virial, inverseSquare);
    forceX = pushAlong(cluster + FORCE_X, push, dx, forceX);
    forceY = pushAlong(cluster + FORCE_Y, push, dy, forceY);
    forceZ = pushAlong(cluster + FORCE_Z, push, dz, forceZ);
    energy = add(energy, coulomb);
    if (wantsEnergy && typeRow !== 0)
      energy = add(energy, lennardJones(typeRow, cluster, inverseSquare, 1, 1));
  }
  addSummedForce(slot, forceX, forceY, forceZ);
  return sumLanes(energy);
}

export function addAllPairs(first: i32, stride: i32, wantsEnergy: bool): f64 {
  let energy: f64 = 0;
  for (let atom = first; atom < atomCount; atom += stride) {
    markExclusions(atom, 0);
    energy += addAtom(atom, wantsEnergy);
    markExclusions(atom, -1);
  }
  return energy;
}
