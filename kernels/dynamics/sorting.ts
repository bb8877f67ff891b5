// Sorts atoms into columns along z, so that each four in turn lie close together
// (Páll and Hess, Comput. Phys. Commun. 184, 2641, 2013).
import { allocate, doubleAt, floatAt, integerAt, setFloat, setInteger } from '../memory';
import { atomCount, emptyClusters, positions, seat, setPosition, slotOf } from './clusters';

export const HEIGHT_BINS = 4096;

// The box's edges are (ax, 0, 0), (bx, by, 0) and (cx, cy, cz). Atoms are wrapped into ax by by by cz.
export let ax: f64 = 0;
export let bx: f64 = 0;
export let by: f64 = 0;
export let cx: f64 = 0;
export let cy: f64 = 0;
export let cz: f64 = 0;

export let columnsX = 0;
export let columnsY = 0;
/** The first cluster of each column, and one more. */
export let columnStarts: usize = 0;

/** For each atom: how many of each edge wrap it, and where that put it when it was last sorted. */
let images: usize = 0;
let sortedPositions: usize = 0;
let columnOfAtom: usize = 0;
let binOfAtom: usize = 0;
let byHeight: usize = 0;
let nextPlaces: usize = 0;

export function setBox(aX: f64, bX: f64, bY: f64, cX: f64, cY: f64, cZ: f64): void {
  ax = aX;
  bx = bX;
  by = bY;
  cx = cX;
  cy = cY;
  cz = cZ;
}

function allocateColumns(): void {
  const width = Math.cbrt((4 * ax * by * cz) / atomCount);
  columnsX = max(i32(ax / width), 1);
  columnsY = max(i32(by / width), 1);
  columnStarts = allocate(4 * (columnsX * columnsY + 1));
  nextPlaces = allocate(4 * (max(columnsX * columnsY, HEIGHT_BINS) + 1));
  images = allocate(12 * atomCount);
  sortedPositions = allocate(12 * atomCount);
  columnOfAtom = allocate(4 * atomCount);
  binOfAtom = allocate(4 * atomCount);
  byHeight = allocate(4 * atomCount);
}

export function binOf(fraction: f64, count: i32): i32 {
  return min(max(i32(fraction * count), 0), count - 1);
}

function wrap(atom: i32): void {
  const alongC = floor(doubleAt(positions, 3 * atom + 2) / cz);
  const alongB = floor((doubleAt(positions, 3 * atom + 1) - alongC * cy) / by);
  const alongA = floor((doubleAt(positions, 3 * atom) - alongC * cx - alongB * bx) / ax);
  const x = doubleAt(positions, 3 * atom) - alongC * cx - alongB * bx - alongA * ax;
  const y = doubleAt(positions, 3 * atom + 1) - alongC * cy - alongB * by;
  const z = doubleAt(positions, 3 * atom + 2) - alongC * cz;
  setFloat(images, 3 * atom, f32(alongA));
  setFloat(images, 3 * atom + 1, f32(alongB));
  setFloat(images, 3 * atom + 2, f32(alongC));
  setFloat(sortedPositions, 3 * atom, f32(x));
  setFloat(sortedPositions, 3 * atom + 1, f32(y));
  setFloat(sortedPositions, 3 * atom + 2, f32(z));
  setInteger(columnOfAtom, atom, binOf(x / ax, columnsX) * columnsY + binOf(y / by, columnsY));
  setInteger(binOfAtom, atom, binOf(z / cz, HEIGHT_BINS));
}

/** Sets `nextPlaces` to where the atoms of each key start, with each key's count rounded up to a multiple. */
function countKeys(keys: usize, keyCount: i32, multiple: i32): void {
  memory.fill(nextPlaces, 0, 4 * (keyCount + 1));
  for (let atom = 0; atom < atomCount; atom++) takePlace(integerAt(keys, atom));
  for (let key = 0, start = 0; key <= keyCount; key++) {
    const count = integerAt(nextPlaces, key);
    setInteger(nextPlaces, key, start);
    start += ((count + multiple - 1) / multiple) * multiple;
  }
}

function takePlace(key: i32): i32 {
  const place = integerAt(nextPlaces, key);
  setInteger(nextPlaces, key, place + 1);
  return place;
}

export function sortAtoms(): void {
  if (columnStarts === 0) allocateColumns();
  for (let atom = 0; atom < atomCount; atom++) wrap(atom);
  countKeys(binOfAtom, HEIGHT_BINS, 1);
  for (let atom = 0; atom < atomCount; atom++)
    setInteger(byHeight, takePlace(integerAt(binOfAtom, atom)), atom);

  const columnCount = columnsX * columnsY;
  countKeys(columnOfAtom, columnCount, 4);
  for (let column = 0; column <= columnCount; column++)
    setInteger(columnStarts, column, integerAt(nextPlaces, column) / 4);
  emptyClusters(integerAt(columnStarts, columnCount));
  for (let rank = 0; rank < atomCount; rank++) {
    const atom = integerAt(byHeight, rank);
    seat(atom, takePlace(integerAt(columnOfAtom, atom)));
  }
}

/**
 * Copies the positions into the clusters. Returns the most by which two atoms can have neared each
 * other since the sort, apart from the box having grown by `growth`.
 */
export function placeSorted(growth: f64): f64 {
  let largest: f64 = 0;
  let second: f64 = 0;
  for (let atom = 0; atom < atomCount; atom++) {
    const alongB = floatAt(images, 3 * atom + 1);
    const alongC = floatAt(images, 3 * atom + 2);
    const x =
      doubleAt(positions, 3 * atom) - cx * alongC - bx * alongB - ax * floatAt(images, 3 * atom);
    const y = doubleAt(positions, 3 * atom + 1) - cy * alongC - by * alongB;
    const z = doubleAt(positions, 3 * atom + 2) - cz * alongC;
    setPosition(slotOf(atom), x, y, z);
    const dx = x - growth * floatAt(sortedPositions, 3 * atom);
    const dy = y - growth * floatAt(sortedPositions, 3 * atom + 1);
    const dz = z - growth * floatAt(sortedPositions, 3 * atom + 2);
    const moved = dx * dx + dy * dy + dz * dz;
    if (moved <= second) continue;
    second = min(moved, largest);
    largest = max(moved, largest);
  }
  return sqrt(largest) + sqrt(second);
}
