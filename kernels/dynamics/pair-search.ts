// Lists the pairs of clusters that have atoms within a radius. The list is a series of runs: a
// cluster, the image of it that is meant, and the clusters from it onwards that are near that image.
import { allocate, floatAt, integerAt, setFloat } from '../memory';
import { splat, squaredLength, subtract } from '../simd';
import { ATOM, clusterAt, clusterCount, X, Y, Z } from './clusters';
import {
  ax,
  binOf,
  bx,
  by,
  columnStarts,
  columnsX,
  columnsY,
  cx,
  cy,
  cz,
  HEIGHT_BINS,
} from './sorting';

export const RUN_CLUSTER: usize = 0;
export const RUN_ALONG_A: usize = 4;
export const RUN_ALONG_B: usize = 8;
export const RUN_ALONG_C: usize = 12;
/** The address after the run's last entry. */
export const RUN_END: usize = 16;
export const RUN_ENTRIES: usize = 20;

/** Threads take clusters in blocks of this many, strewn evenly by the golden ratio. */
const BLOCK_SIZE = 8;
const GOLDEN_FRACTION = 0.6180339887498949;
const FIRST_BYTES_PER_CLUSTER = 200;

export let list: usize = 0;
export let listEnd: usize = 0;
let listCapacity: usize = 0;
/** The least x, y and z of each cluster, then the greatest. */
let bounds: usize = 0;
let boundsCapacity = 0;
let radius: f64 = 0;
/** The image's x, y and z for each of its four atoms, each filling a vector. */
const image = memory.data(12 * 16, 16);

function measureBounds(): void {
  if (clusterCount > boundsCapacity) {
    boundsCapacity = 2 * clusterCount;
    bounds = allocate(24 * boundsCapacity);
  }
  for (let index = 0; index < clusterCount; index++) {
    for (let axis = 0; axis < 3; axis++) {
      let least = f32.MAX_VALUE;
      let greatest = -f32.MAX_VALUE;
      for (let lane = 0; lane < 4 && integerAt(clusterAt(index) + ATOM, lane) >= 0; lane++) {
        const value = floatAt(clusterAt(index) + 16 * axis, lane);
        least = min(least, value);
        greatest = max(greatest, value);
      }
      setFloat(bounds, 6 * index + axis, least);
      setFloat(bounds, 6 * index + 3 + axis, greatest);
    }
  }
}

function lowOf(index: i32, axis: i32): f64 {
  return floatAt(bounds, 6 * index + axis);
}

function highOf(index: i32, axis: i32): f64 {
  return floatAt(bounds, 6 * index + 3 + axis);
}

function setImage(cluster: usize, shiftX: f64, shiftY: f64, shiftZ: f64): void {
  for (let lane = 0; lane < 4; lane++) {
    // An empty lane repeats the first, or it would be near the empty lanes of other clusters.
    const slot = integerAt(cluster + ATOM, lane) < 0 ? cluster : cluster + 4 * lane;
    v128.store(image + 48 * lane, splat(load<f32>(slot, X) + f32(shiftX)), X);
    v128.store(image + 48 * lane, splat(load<f32>(slot, Y) + f32(shiftY)), Y);
    v128.store(image + 48 * lane, splat(load<f32>(slot, Z) + f32(shiftZ)), Z);
  }
}

function squaredDistances(atom: usize, cluster: usize): v128 {
  return squaredLength(
    subtract(v128.load(atom, X), v128.load(cluster, X)),
    subtract(v128.load(atom, Y), v128.load(cluster, Y)),
    subtract(v128.load(atom, Z), v128.load(cluster, Z)),
  );
}

/** Appends the clusters of a column, from `first`, that are near the image. Returns the list's new end. */
function searchColumn(column: i32, first: i32, bottom: f64, top: f64, from: usize): usize {
  const start = integerAt(columnStarts, column);
  const end = integerAt(columnStarts, column + 1);
  const least = max(start, first);
  if (least >= end) return from;
  let index = max(start + binOf(bottom / cz, end - start), least);
  while (index > least && highOf(index - 1, 2) >= bottom) index--;

  const limit = splat(f32(radius * radius));
  let next = from;
  for (; index < end && lowOf(index, 2) <= top; index++) {
    const cluster = clusterAt(index);
    const nearest = f32x4.pmin(
      f32x4.pmin(squaredDistances(image, cluster), squaredDistances(image + 48, cluster)),
      f32x4.pmin(squaredDistances(image + 96, cluster), squaredDistances(image + 144, cluster)),
    );
    // Always writing, and moving on only for a hit, spares a branch that cannot be predicted.
    store<usize>(next, cluster);
    next += 4 * usize(v128.any_true(f32x4.lt(nearest, limit)));
  }
  return next;
}

function gapToColumn(low: f64, high: f64, column: i32, width: f64): f64 {
  return max(max(width * column - high, low - width * (column + 1)), 0);
}

function searchImage(index: i32, shiftX: f64, shiftY: f64, shiftZ: f64, from: usize): usize {
  setImage(clusterAt(index), shiftX, shiftY, shiftZ);
  const lowX = lowOf(index, 0) + shiftX;
  const lowY = lowOf(index, 1) + shiftY;
  const highX = highOf(index, 0) + shiftX;
  const highY = highOf(index, 1) + shiftY;
  const lastX = binOf((highX + radius) / ax, columnsX);
  const lastY = binOf((highY + radius) / by, columnsY);
  let next = from;
  for (let x = binOf((lowX - radius) / ax, columnsX); x <= lastX; x++) {
    if (integerAt(columnStarts, (x + 1) * columnsY) <= index) continue;
    const gapX = gapToColumn(lowX, highX, x, ax / columnsX);
    for (let y = binOf((lowY - radius) / by, columnsY); y <= lastY; y++) {
      const gapY = gapToColumn(lowY, highY, y, by / columnsY);
      const leftSquared = radius * radius - gapX * gapX - gapY * gapY;
      if (leftSquared <= 0) continue;
      // Columns are in order of height only to within a bin.
      const reach = sqrt(leftSquared) + cz / HEIGHT_BINS;
      next = searchColumn(
        x * columnsY + y,
        index,
        lowOf(index, 2) + shiftZ - reach,
        highOf(index, 2) + shiftZ + reach,
        next,
      );
    }
  }
  return next;
}

/** The least and the greatest number of edges by which a cluster can be moved and still be in reach of the box. */
function firstImage(index: i32, axis: i32, shift: f64, side: f64): f64 {
  return ceil((-radius - highOf(index, axis) - shift) / side);
}

function lastImage(index: i32, axis: i32, shift: f64, side: f64): f64 {
  return floor((side + radius - lowOf(index, axis) - shift) / side);
}

/** Returns false if the list has no more room. */
function listRuns(index: i32): bool {
  for (let c = firstImage(index, 2, 0, cz); c <= lastImage(index, 2, 0, cz); c++) {
    for (let b = firstImage(index, 1, c * cy, by); b <= lastImage(index, 1, c * cy, by); b++) {
      const lean = b * bx + c * cx;
      for (let a = firstImage(index, 0, lean, ax); a <= lastImage(index, 0, lean, ax); a++) {
        const run = listEnd;
        if (run + RUN_ENTRIES + 4 * (clusterCount + 1) > list + listCapacity) return false;
        const end = searchImage(index, a * ax + lean, b * by + c * cy, c * cz, run + RUN_ENTRIES);
        if (end === run + RUN_ENTRIES) continue;
        store<usize>(run, clusterAt(index), RUN_CLUSTER);
        store<f32>(run, f32(a), RUN_ALONG_A);
        store<f32>(run, f32(b), RUN_ALONG_B);
        store<f32>(run, f32(c), RUN_ALONG_C);
        store<usize>(run, end, RUN_END);
        listEnd = end;
      }
    }
  }
  return true;
}

function listShare(shareFrom: f64, shareTo: f64): bool {
  listEnd = list;
  for (let index = 0; index < clusterCount; index++) {
    const turns = GOLDEN_FRACTION * (index / BLOCK_SIZE);
    const lot = turns - floor(turns);
    if (lot >= shareFrom && lot < shareTo && !listRuns(index)) return false;
  }
  return true;
}

/** A thread lists only its own share of the clusters, given as a part of the range from 0 to 1. */
export function findPairs(listRadius: f64, shareFrom: f64, shareTo: f64): void {
  radius = listRadius;
  measureBounds();
  while (!listShare(shareFrom, shareTo)) {
    listCapacity = max<usize>(2 * listCapacity, FIRST_BYTES_PER_CLUSTER * clusterCount);
    list = allocate(listCapacity);
  }
}
