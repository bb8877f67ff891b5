// The long-range half of PME. The twin is core/forcefield/reciprocal-space.ts.
import { allocate, floatAt, integerAt, setInteger } from '../memory';
import { add, addTo, addToLane, multiply, multiplyAdd, splat, subtract, sumLanes } from '../simd';
import { CHARGE, clusterCount, FORCE_X, FORCE_Y, FORCE_Z, slotAt, X, Y, Z } from './clusters';
import { Convolution } from './convolution';
import { ax, bx, by, cx, cy, cz } from './sorting';

/** Two vectors' worth. Rows of the grid are this much longer, so that a stencil never wraps along z. */
const HIGHEST_ORDER = 8;

let order = 0;
let sizeX = 0;
let sizeY = 0;
let sizeZ = 0;
let rowBytes: usize = 0;
let grid: usize = 0;
let influence: usize = 0;
let convolution: Convolution | null = null;

// For the atom in hand. The first two have a vector for each point, with the three edges in its lanes.
const weights = memory.data(16 * HIGHEST_ORDER, 16);
const slopes = memory.data(16 * HIGHEST_ORDER, 16);
const planeAddresses = memory.data(4 * HIGHEST_ORDER, 16);
const rowOffsets = memory.data(4 * HIGHEST_ORDER, 16);
/** What one Å along x, y and z is in fractions of the three edges. */
const toFractions = memory.data(48, 16);
/** 0, 1, 2 and so on, then their reciprocals, each filling a vector. */
const counts = memory.data(16 * (HIGHEST_ORDER + 1), 16);
const reciprocals = memory.data(16 * (HIGHEST_ORDER + 1), 16);

export function setMesh(
  splineOrder: i32,
  pointsX: i32,
  pointsY: i32,
  pointsZ: i32,
  influenceAt: usize,
): void {
  order = splineOrder;
  sizeX = pointsX;
  sizeY = pointsY;
  sizeZ = pointsZ;
  influence = influenceAt;
  rowBytes = 4 * (sizeZ + HIGHEST_ORDER);
  grid = allocate(rowBytes * sizeX * sizeY);
  convolution = new Convolution(sizeX, sizeY, sizeZ);
  for (let count = 1; count <= HIGHEST_ORDER; count++) {
    v128.store(counts + 16 * count, splat(f32(count)));
    v128.store(reciprocals + 16 * count, splat(1 / f32(count)));
  }
}

function fillSplines(fractions: v128): void {
  v128.store(weights, splat(1));
  for (let degree = 1; degree < order; degree++) {
    const scale = v128.load(reciprocals + 16 * degree);
    // Each weight is split between its own point and the next.
    let passed = splat(0);
    let below = splat(0);
    for (let point = 0; point < degree; point++) {
      const own = v128.load(weights + 16 * point);
      const kept = multiply(
        multiply(subtract(v128.load(counts + 16 * point, 16), fractions), scale),
        own,
      );
      v128.store(weights + 16 * point, add(passed, kept));
      v128.store(slopes + 16 * point, subtract(below, own));
      passed = subtract(own, kept);
      below = own;
    }
    v128.store(weights + 16 * degree, passed);
    v128.store(slopes + 16 * degree, below);
  }
}

function gridSizes(): v128 {
  return f32x4(f32(sizeX), f32(sizeY), f32(sizeZ), 0);
}

function wrapped(index: i32, size: i32): i32 {
  return index < size ? index : index - size;
}

function locate(slot: usize): void {
  let fractional = multiply(v128.load32_splat(slot, X), v128.load(toFractions));
  fractional = multiplyAdd(v128.load32_splat(slot, Y), v128.load(toFractions, 16), fractional);
  fractional = multiplyAdd(v128.load32_splat(slot, Z), v128.load(toFractions, 32), fractional);
  const scaled = multiply(subtract(fractional, f32x4.floor(fractional)), gridSizes());
  const cell = i32x4.trunc_sat_f32x4_s(scaled);
  fillSplines(subtract(scaled, f32x4.floor(scaled)));
  const start = grid + 4 * wrapped(i32x4.extract_lane(cell, 2), sizeZ);
  for (let point = 0; point < order; point++) {
    const plane = wrapped(i32x4.extract_lane(cell, 0) + point, sizeX);
    setInteger(planeAddresses, point, i32(start + rowBytes * sizeY * plane));
    setInteger(
      rowOffsets,
      point,
      i32(rowBytes) * wrapped(i32x4.extract_lane(cell, 1) + point, sizeY),
    );
  }
}

/** The third lane of four points in turn. Those beyond the order stay zero. */
function alongZ(points: usize): v128 {
  const low = f32x4.shuffle(v128.load(points), v128.load(points, 16), 2, 6, 3, 7);
  const high = f32x4.shuffle(v128.load(points, 32), v128.load(points, 48), 2, 6, 3, 7);
  return f32x4.shuffle(low, high, 0, 1, 4, 5);
}

function spread(slot: usize): void {
  locate(slot);
  const low = alongZ(weights);
  const high = alongZ(weights + 64);
  for (let i = 0; i < order; i++) {
    const plane = integerAt(planeAddresses, i);
    const share = splat(load<f32>(slot, CHARGE) * floatAt(weights, 4 * i));
    for (let j = 0; j < order; j++) {
      const row = plane + integerAt(rowOffsets, j);
      const weight = multiply(share, v128.load32_splat(weights + 16 * j, 4));
      addTo(row, multiply(weight, low));
      addTo(row + 16, multiply(weight, high));
    }
  }
}

/** Returns twice the atom's energy. */
function gather(slot: usize): f32 {
  locate(slot);
  const lowWeights = alongZ(weights);
  const highWeights = alongZ(weights + 64);
  let low = splat(0);
  let high = splat(0);
  let byA = splat(0);
  let byB = splat(0);
  for (let i = 0; i < order; i++) {
    const plane = integerAt(planeAddresses, i);
    let planeLow = splat(0);
    let planeHigh = splat(0);
    let planeByB = splat(0);
    for (let j = 0; j < order; j++) {
      const row = plane + integerAt(rowOffsets, j);
      const weight = v128.load32_splat(weights + 16 * j, 4);
      const alongRow = multiplyAdd(
        v128.load(row),
        lowWeights,
        multiply(v128.load(row, 16), highWeights),
      );
      planeLow = multiplyAdd(weight, v128.load(row), planeLow);
      planeHigh = multiplyAdd(weight, v128.load(row, 16), planeHigh);
      planeByB = multiplyAdd(v128.load32_splat(slopes + 16 * j, 4), alongRow, planeByB);
    }
    const weight = v128.load32_splat(weights + 16 * i);
    const inPlane = multiplyAdd(planeLow, lowWeights, multiply(planeHigh, highWeights));
    low = multiplyAdd(weight, planeLow, low);
    high = multiplyAdd(weight, planeHigh, high);
    byA = multiplyAdd(v128.load32_splat(slopes + 16 * i), inPlane, byA);
    byB = multiplyAdd(weight, planeByB, byB);
  }
  const byC = multiplyAdd(low, alongZ(slopes), multiply(high, alongZ(slopes + 64)));
  const charge = load<f32>(slot, CHARGE);
  const gradient = f32x4(sumLanes(byA), sumLanes(byB), sumLanes(byC), 0);
  const force = multiply(multiply(gradient, gridSizes()), splat(-charge));
  addToLane(slot + FORCE_X, sumLanes(multiply(force, v128.load(toFractions))));
  addToLane(slot + FORCE_Y, sumLanes(multiply(force, v128.load(toFractions, 16))));
  addToLane(slot + FORCE_Z, sumLanes(multiply(force, v128.load(toFractions, 32))));
  return charge * sumLanes(multiplyAdd(low, lowWeights, multiply(high, highWeights)));
}

export function addReciprocal(): f64 {
  v128.store(toFractions, f32x4(f32(1 / ax), 0, 0, 0));
  v128.store(toFractions, f32x4(f32(-bx / (ax * by)), f32(1 / by), 0, 0), 16);
  v128.store(
    toFractions,
    f32x4(f32((bx * cy - by * cx) / (ax * by * cz)), f32(-cy / (by * cz)), f32(1 / cz), 0),
    32,
  );
  const gridEnd = grid + rowBytes * sizeX * sizeY;
  memory.fill(grid, 0, gridEnd - grid);
  for (let place = 0; place < 4 * clusterCount; place++) {
    const slot = slotAt(place);
    if (load<f32>(slot, CHARGE) !== 0) spread(slot);
  }

  for (let row = grid; row < gridEnd; row += rowBytes) {
    addTo(row, v128.load(row + 4 * sizeZ));
    addTo(row + 16, v128.load(row + 4 * sizeZ, 16));
  }
  (convolution as Convolution).apply(grid, rowBytes, influence);
  for (let row = grid; row < gridEnd; row += rowBytes) {
    v128.store(row + 4 * sizeZ, v128.load(row));
    v128.store(row + 4 * sizeZ, v128.load(row, 16), 16);
  }

  let energy: f64 = 0;
  for (let place = 0; place < 4 * clusterCount; place++) {
    const slot = slotAt(place);
    if (load<f32>(slot, CHARGE) !== 0) energy += gather(slot);
  }
  return energy / 2;
}
