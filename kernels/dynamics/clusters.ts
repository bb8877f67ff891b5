// Atoms in clusters of four, with a vector for each field. An atom's slot is the address of its lane.
import { allocate, floatAt, integerAt, setDouble, setInteger } from '../memory';
import { addToLane, multiply, multiplyAdd, splat, subtract, sumLanes } from '../simd';

export const X: usize = 0;
export const Y: usize = 16;
export const Z: usize = 32;
/** All ones, but for the atoms that the atom in hand excludes. */
export const INCLUDED: usize = 48;
export const FORCE_X: usize = 64;
export const FORCE_Y: usize = 80;
export const FORCE_Z: usize = 96;
/** Times the root of Coulomb's constant. */
export const CHARGE: usize = 112;
/** The offset of the atom's type within a row of the Lennard-Jones table. */
export const TYPE_OFFSET: usize = 128;
/** The address of the atom's own row, or zero if it is all zeros. */
export const TYPE_ROW: usize = 144;
/** −1 for a lane that holds none. */
export const ATOM: usize = 160;
export const CLUSTER_BYTES: usize = 192;

/** An x beyond any cutoff. */
export const FAR_AWAY: f32 = 1e5;

export let atomCount = 0;
export let clusters: usize = 0;
export let clusterCount = 0;
/** The caller's doubles. */
export let positions: usize = 0;
let slots: usize = 0;
let capacity = 0;
let charges: usize = 0;
let types: usize = 0;
let typeRows: usize = 0;
let exclusionStarts: usize = 0;
let exclusions: usize = 0;

export function setSystem(
  count: i32,
  positionsAt: usize,
  chargesAt: usize,
  typesAt: usize,
  typeRowsAt: usize,
  exclusionStartsAt: usize,
  exclusionsAt: usize,
): void {
  atomCount = count;
  positions = positionsAt;
  charges = chargesAt;
  types = typesAt;
  typeRows = typeRowsAt;
  exclusionStarts = exclusionStartsAt;
  exclusions = exclusionsAt;
  slots = allocate(4 * count);
}

export function clusterAt(index: i32): usize {
  return clusters + CLUSTER_BYTES * index;
}

export function slotOf(atom: i32): usize {
  return load<usize>(slots + 4 * atom);
}

export function emptyClusters(count: i32): void {
  if (count > capacity) {
    capacity = count + count / 8;
    clusters = allocate(CLUSTER_BYTES * capacity);
  }
  clusterCount = count;
  memory.fill(clusters, 0, CLUSTER_BYTES * count);
  for (let index = 0; index < count; index++) {
    v128.store(clusterAt(index), splat(FAR_AWAY), X);
    v128.store(clusterAt(index), i32x4.splat(-1), INCLUDED);
    v128.store(clusterAt(index), i32x4.splat(-1), ATOM);
  }
}

/** `place` counts the lanes of all clusters. */
export function slotAt(place: i32): usize {
  return clusterAt(place >> 2) + 4 * (place & 3);
}

export function seat(atom: i32, place: i32): void {
  const slot = slotAt(place);
  const type = integerAt(types, atom);
  setInteger(slots, atom, i32(slot));
  store<f32>(slot, floatAt(charges, atom), CHARGE);
  store<i32>(slot, 8 * type, TYPE_OFFSET);
  store<i32>(slot, integerAt(typeRows, type), TYPE_ROW);
  store<i32>(slot, atom, ATOM);
}

export function setPosition(slot: usize, x: f64, y: f64, z: f64): void {
  store<f32>(slot, f32(x), X);
  store<f32>(slot, f32(y), Y);
  store<f32>(slot, f32(z), Z);
}

export function markExclusions(atom: i32, mask: i32): void {
  const end = integerAt(exclusionStarts, atom + 1);
  for (let at = integerAt(exclusionStarts, atom); at < end; at++)
    store<i32>(slotOf(integerAt(exclusions, at)), mask, INCLUDED);
}

export function addSummedForce(slot: usize, x: v128, y: v128, z: v128): void {
  addToLane(slot + FORCE_X, sumLanes(x));
  addToLane(slot + FORCE_Y, sumLanes(y));
  addToLane(slot + FORCE_Z, sumLanes(z));
}

/** Writes the forces in the atoms' own order, and clears them here. */
export function collectForces(forces: usize): void {
  for (let atom = 0; atom < atomCount; atom++) {
    for (let axis = 0; axis < 3; axis++) {
      const address = slotOf(atom) + FORCE_X + 16 * axis;
      setDouble(forces, 3 * atom + axis, load<f32>(address));
      store<f32>(address, 0);
    }
  }
}

/** A and B of two neighbouring lanes, side by side. */
function coefficientsOf(row: usize, slot: usize): v128 {
  const first = v128.load64_zero(row + load<usize>(slot, TYPE_OFFSET));
  return v128.load64_lane(row + load<usize>(slot + 4, TYPE_OFFSET), first, 1);
}

/** weightA A/r¹² − weightB B/r⁶: the energy with 1 and 1, and r times the force with 12 and 6. */
export function lennardJones(
  row: usize,
  cluster: usize,
  inverseSquare: v128,
  weightA: f32,
  weightB: f32,
): v128 {
  const low = coefficientsOf(row, cluster);
  const high = coefficientsOf(row, cluster + 8);
  const repulsion = multiply(f32x4.shuffle(low, high, 0, 2, 4, 6), splat(weightA));
  const dispersion = multiply(f32x4.shuffle(low, high, 1, 3, 5, 7), splat(weightB));
  const inverseSixth = multiply(multiply(inverseSquare, inverseSquare), inverseSquare);
  return multiply(subtract(multiply(repulsion, inverseSixth), dispersion), inverseSixth);
}

/** Takes `push` times an offset from one axis of a cluster's forces, and adds it to `sum`. */
export function pushAlong(forces: usize, push: v128, offset: v128, sum: v128): v128 {
  v128.store(forces, subtract(v128.load(forces), multiply(push, offset)));
  return multiplyAdd(push, offset, sum);
}
