// Lennard-Jones and the short-range half of PME. The twin is core/forcefield/direct-space.ts.
import { allocate, floatAt } from '../memory';
import {
  add,
  addTo,
  multiply,
  multiplyAdd,
  splat,
  squaredLength,
  subtract,
  sumLanes,
} from '../simd';
import {
  addSummedForce,
  ATOM,
  atomCount,
  CHARGE,
  FAR_AWAY,
  FORCE_X,
  FORCE_Y,
  FORCE_Z,
  INCLUDED,
  lennardJones,
  markExclusions,
  pushAlong,
  TYPE_ROW,
  X,
  Y,
  Z,
} from './clusters';
import {
  list,
  listEnd,
  RUN_ALONG_A,
  RUN_ALONG_B,
  RUN_ALONG_C,
  RUN_CLUSTER,
  RUN_END,
  RUN_ENTRIES,
} from './pair-search';
import { ax, bx, by, cx, cy, cz } from './sorting';

const SHORT_DEGREE = 8;
const LONG_DEGREE = 16;

// Each atom's neighbours go through several short loops, since one long one has too few registers.
// A record passes between them, for each cluster that is within the atom's cutoff.
const SQUARED: usize = 0;
/** Zero for a pair that is excluded or beyond the cutoff. */
const INVERSE_SQUARE: usize = 16;
/** The force over the distance. */
const PUSH: usize = 32;
const CLUSTER: usize = 48;
const RECORD_BYTES: usize = 64;
let records: usize = 0;

// The grid's part of the energy and of the force are polynomials in 2 (r / cutoff)² − 1.
const pushCoefficients = memory.data(16 * (LONG_DEGREE + 1), 16);
const energyCoefficients = memory.data(16 * (LONG_DEGREE + 1), 16);
let hasLongPush = false;
/** Vectors of the squared cutoff, of 2 over that, and of 1. Constants in the code would be rebuilt in each turn of a loop. */
const limits = memory.data(48, 16);

/** Both lists have 17 coefficients, padded with zeros. */
export function setLongRange(cutoff: f32, push: usize, energy: usize): void {
  v128.store(limits, splat(cutoff * cutoff));
  v128.store(limits, splat(2 / (cutoff * cutoff)), 16);
  v128.store(limits, splat(1), 32);
  hasLongPush = floatAt(push, SHORT_DEGREE + 1) !== 0;
  records = allocate(RECORD_BYTES * (atomCount + 1));
  for (let power = 0; power <= LONG_DEGREE; power++) {
    v128.store(pushCoefficients + 16 * power, splat(floatAt(push, power)));
    v128.store(energyCoefficients + 16 * power, splat(floatAt(energy, power)));
  }
}

/** Eight steps of Horner's rule, as two chains that can run side by side. */
function eightTerms(coefficients: usize, t: v128, higher: v128): v128 {
  const squared = multiply(t, t);
  let even = multiplyAdd(higher, squared, v128.load(coefficients, 96));
  let odd = multiplyAdd(v128.load(coefficients, 112), squared, v128.load(coefficients, 80));
  even = multiplyAdd(even, squared, v128.load(coefficients, 64));
  odd = multiplyAdd(odd, squared, v128.load(coefficients, 48));
  even = multiplyAdd(even, squared, v128.load(coefficients, 32));
  odd = multiplyAdd(odd, squared, v128.load(coefficients, 16));
  even = multiplyAdd(even, squared, v128.load(coefficients));
  return multiplyAdd(odd, t, even);
}

function polynomial(coefficients: usize, t: v128, isLong: bool): v128 {
  const upper = coefficients + 16 * SHORT_DEGREE;
  const higher = isLong
    ? eightTerms(upper, t, v128.load(coefficients, 16 * LONG_DEGREE))
    : v128.load(upper);
  return eightTerms(coefficients, t, higher);
}

/** Half of a run is out of one atom's reach. Returns the end of the records of the rest. */
function siftRun(run: usize, x: v128, y: v128, z: v128): usize {
  const limit = v128.load(limits);
  const end = load<usize>(run, RUN_END);
  let next = records;
  for (let entry = run + RUN_ENTRIES; entry < end; entry += 4) {
    const cluster = load<usize>(entry);
    const squared = squaredLength(
      subtract(x, v128.load(cluster, X)),
      subtract(y, v128.load(cluster, Y)),
      subtract(z, v128.load(cluster, Z)),
    );
    v128.store(next, squared, SQUARED);
    store<usize>(next, cluster, CLUSTER);
    // Adding 63 to the four bits carries into the next record if any is set, with no branch.
    next += (i32x4.bitmask(f32x4.lt(squared, limit)) + RECORD_BYTES - 1) & RECORD_BYTES;
  }
  return next;
}

function setCoulomb(charge: v128, end: usize, isLong: bool): void {
  const limit = v128.load(limits);
  const toArgument = v128.load(limits, 16);
  const one = v128.load(limits, 32);
  for (let record = records; record < end; record += RECORD_BYTES) {
    const cluster = load<usize>(record, CLUSTER);
    const squared = v128.load(record, SQUARED);
    const isWithin = f32x4.lt(squared, limit);
    const counts = v128.and(isWithin, v128.load(cluster, INCLUDED));
    const inverseSquare = v128.and(f32x4.div(one, squared), counts);
    const longRange = polynomial(
      pushCoefficients,
      subtract(multiply(squared, toArgument), one),
      isLong,
    );
    const coulomb = subtract(
      multiply(f32x4.sqrt(inverseSquare), inverseSquare),
      v128.and(longRange, isWithin),
    );
    v128.store(record, inverseSquare, INVERSE_SQUARE);
    v128.store(record, multiply(multiply(charge, v128.load(cluster, CHARGE)), coulomb), PUSH);
  }
}

function addLennardJones(typeRow: usize, end: usize): void {
  for (let record = records; record < end; record += RECORD_BYTES) {
    const inverseSquare = v128.load(record, INVERSE_SQUARE);
    const virial = lennardJones(typeRow, load<usize>(record, CLUSTER), inverseSquare, 12, 6);
    addTo(record + PUSH, multiply(virial, inverseSquare));
  }
}

function applyPushes(slot: usize, x: v128, y: v128, z: v128, end: usize): void {
  let forceX = splat(0);
  let forceY = splat(0);
  let forceZ = splat(0);
  for (let record = records; record < end; record += RECORD_BYTES) {
    const cluster = load<usize>(record, CLUSTER);
    const push = v128.load(record, PUSH);
    forceX = pushAlong(cluster + FORCE_X, push, subtract(x, v128.load(cluster, X)), forceX);
    forceY = pushAlong(cluster + FORCE_Y, push, subtract(y, v128.load(cluster, Y)), forceY);
    forceZ = pushAlong(cluster + FORCE_Z, push, subtract(z, v128.load(cluster, Z)), forceZ);
  }
  addSummedForce(slot, forceX, forceY, forceZ);
}

function sumEnergy(charge: v128, typeRow: usize, end: usize): f32 {
  let energy = splat(0);
  for (let record = records; record < end; record += RECORD_BYTES) {
    const cluster = load<usize>(record, CLUSTER);
    const squared = v128.load(record, SQUARED);
    const inverseSquare = v128.load(record, INVERSE_SQUARE);
    const onGrid = polynomial(
      energyCoefficients,
      subtract(multiply(squared, v128.load(limits, 16)), splat(1)),
      true,
    );
    const coulomb = subtract(
      f32x4.sqrt(inverseSquare),
      v128.and(onGrid, f32x4.lt(squared, v128.load(limits))),
    );
    energy = multiplyAdd(multiply(charge, v128.load(cluster, CHARGE)), coulomb, energy);
    if (typeRow !== 0) energy = add(energy, lennardJones(typeRow, cluster, inverseSquare, 1, 1));
  }
  return sumLanes(energy);
}

function addAtom(slot: usize, x: v128, y: v128, z: v128, end: usize, wantsEnergy: bool): f32 {
  const charge = v128.load32_splat(slot, CHARGE);
  const typeRow = load<usize>(slot, TYPE_ROW);
  if (hasLongPush) inline.always(setCoulomb(charge, end, true));
  else inline.always(setCoulomb(charge, end, false));
  if (typeRow !== 0) addLennardJones(typeRow, end);
  applyPushes(slot, x, y, z, end);
  return wantsEnergy ? sumEnergy(charge, typeRow, end) : 0;
}

function addRun(run: usize, wantsEnergy: bool): f64 {
  const cluster = load<usize>(run, RUN_CLUSTER);
  const alongB = load<f32>(run, RUN_ALONG_B);
  const alongC = load<f32>(run, RUN_ALONG_C);
  const shiftX = f32(ax * load<f32>(run, RUN_ALONG_A) + bx * alongB + cx * alongC);
  const shiftY = f32(by * alongB + cy * alongC);
  const shiftZ = f32(cz * alongC);
  const ownX = v128.load(cluster, X);
  let energy: f64 = 0;
  for (let slot = cluster; slot < cluster + 16 && load<i32>(slot, ATOM) >= 0; slot += 4) {
    const x = splat(load<f32>(slot, X) + shiftX);
    const y = splat(load<f32>(slot, Y) + shiftY);
    const z = splat(load<f32>(slot, Z) + shiftZ);
    // Within its own cluster, an atom then meets only those after it.
    store<f32>(slot, FAR_AWAY, X);
    markExclusions(load<i32>(slot, ATOM), 0);
    const end = siftRun(run, x, y, z);
    energy += addAtom(slot, x, y, z, end, wantsEnergy);
    markExclusions(load<i32>(slot, ATOM), -1);
  }
  v128.store(cluster, ownX, X);
  return energy;
}

export function addClosePairs(wantsEnergy: bool): f64 {
  let energy: f64 = 0;
  for (let run = list; run < listEnd; run = load<usize>(run, RUN_END))
    energy += addRun(run, wantsEnergy);
  return energy;
}
