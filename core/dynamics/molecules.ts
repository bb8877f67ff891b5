import {
  listOf,
  packLists,
  partnersIn,
  unpackTerms,
  type Lists,
  type MolecularSystem,
} from '../forcefield/system.js';
import { narrowestSideOf, wrapOffset, type Box } from '../math/box.js';
import {
  add,
  addScaled,
  distanceBetween,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import type { Setup } from './engine.js';

/** Each atom's bonded atoms. A virtual site counts as bonded to its oxygen. */
export function bondedAtoms({ atomCount, bonds, virtualSites }: MolecularSystem): number[][] {
  return partnersIn(
    [...unpackTerms(bonds), ...unpackTerms(virtualSites)].map(({ atoms }) => atoms),
    atomCount,
  );
}

/** In each molecule's list, every atom but the first is bonded to one before it. */
export function findMolecules(bonded: number[][]): Lists {
  const isSeen = new Uint8Array(bonded.length);
  const molecules: number[][] = [];
  for (const first of bonded.keys()) {
    if (isSeen[first]) continue;
    isSeen[first] = 1;
    const atoms = [first];
    for (const atom of atoms) {
      for (const partner of bonded[atom].filter((other) => !isSeen[other])) {
        isSeen[partner] = 1;
        atoms.push(partner);
      }
    }
    molecules.push(atoms);
  }
  return packLists(molecules);
}

/** Joins molecules that were saved in pieces on either side of the box. Returns how many atoms it moved. */
export function makeWhole(
  positions: Float64Array,
  box: Box,
  molecules: Lists,
  bonded: number[][],
): number {
  const isPlaced = new Uint8Array(bonded.length);
  let movedCount = 0;
  for (const atom of molecules.members) {
    const anchor = bonded[atom].find((other) => isPlaced[other]);
    isPlaced[atom] = 1;
    if (anchor === undefined || distanceBetween(positions, atom, anchor) < narrowestSideOf(box) / 2)
      continue;
    const start = pointAt(positions, anchor);
    positions.set(add(start, wrapOffset(subtract(pointAt(positions, atom), start), box)), 3 * atom);
    movedCount++;
  }
  return movedCount;
}

export const moleculesIn = (molecules: Lists): Uint32Array[] =>
  Array.from({ length: molecules.starts.length - 1 }, (_, molecule) => listOf(molecules, molecule));

/** The mean of some atoms' positions or velocities by mass, and that mass. */
export function meanByMass(
  values: Float64Array,
  masses: Float64Array,
  atoms: Iterable<number>,
): { mean: Vector; mass: number } {
  let sum: Vector = [0, 0, 0];
  let mass = 0;
  for (const atom of atoms) {
    sum = addScaled(sum, pointAt(values, atom), masses[atom]);
    mass += masses[atom];
  }
  return { mean: scale(sum, 1 / (mass || 1)), mass };
}

/** The GPU's fixed point ends at twice this. Water gets here in about a hundred nanoseconds. */
const FARTHEST_STRAY_ANGSTROM = 1000;

/** Brings molecules that have diffused very far back by whole boxes. */
export function recallStrays(
  positions: Float64Array,
  box: Box,
  { molecules, isPinned }: Setup,
): Float64Array {
  const isFar = (value: number): boolean => Math.abs(value) > FARTHEST_STRAY_ANGSTROM;
  if (!positions.some(isFar)) return positions;
  const recalled = positions.slice();
  for (const [molecule, atoms] of moleculesIn(molecules).entries()) {
    const first = pointAt(positions, atoms[0]);
    if (isPinned[molecule] || !first.some(isFar)) continue;
    const shift = subtract(wrapOffset(first, box), first);
    for (const atom of atoms) recalled.set(add(pointAt(positions, atom), shift), 3 * atom);
  }
  return recalled;
}
