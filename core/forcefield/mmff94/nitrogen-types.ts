// The types of nitrogen outside aromatic rings.
import { aromaticType } from './aromatic-types.js';
import type { Surroundings } from './surroundings.js';

const isSulfonylOrPhosphoryl = (near: Surroundings, atom: number): boolean =>
  near.is(atom, 'S', 'P') && near.terminals(atom, 'O').length >= 2;

const amineCount = (near: Surroundings, carbon: number): number =>
  near.neighbors(carbon, 'N').filter((atom) => near.molecule.degree(atom) === 3).length;

/** 55 or 56 for a nitrogen that shares a positive charge through this carbon, as in amidinium and guanidinium. */
function sharedCationType(near: Surroundings, carbon: number): number | undefined {
  const { molecule } = near;
  const isCharged = (atom: number): boolean =>
    molecule.degree(atom) === 3 && !near.isNitrogenOxide(atom);
  const sharers = near.neighbors(carbon, 'N').filter(isCharged);
  const hasCation = sharers.some(
    (atom) =>
      molecule.charges[atom] > 0 &&
      (molecule.bondBetween(carbon, atom)?.order === 2 || near.inAromaticRing(5, carbon, atom)),
  );
  if (
    !near.is(carbon, 'C') ||
    !hasCation ||
    (near.isAromatic(carbon) && aromaticType(near, carbon) !== 80) ||
    sharers.length < 2
  )
    return undefined;
  return amineCount(near, carbon) === 3 ? 56 : 55;
}

function withThreeBonds(near: Surroundings, atom: number): number {
  const { molecule } = near;
  const oxygens = near.terminals(atom, 'O').length;
  if (molecule.valence(atom) > 3) {
    if (oxygens > 0) return oxygens === 1 ? 67 : 45;
    const [partner] = near.partners(atom, 2);
    return sharedCationType(near, partner) ?? 54;
  }
  const bonded = molecule.bonded(atom);
  const carbons = near.neighbors(atom, 'C');
  const cation = carbons.map((carbon) => sharedCationType(near, carbon)).find(Boolean);
  if (cation) return cation;
  if (
    bonded.some((other) => isSulfonylOrPhosphoryl(near, other)) ||
    carbons.some((carbon) => near.has(carbon, 3, 'N'))
  )
    return 43;
  if (carbons.some((carbon) => near.has(carbon, 2, 'O', 'S'))) return 10;
  if (
    carbons.some(
      (carbon) =>
        near.isAromatic(carbon) || near.has(carbon, 2, 'C', 'N', 'P') || near.has(carbon, 3),
    )
  )
    return 40;
  const isAzo = (other: number): boolean =>
    near.has(other, 2, 'N') ||
    (near.has(other, 2, 'C') && near.neighbors(other, 'N', 'O', 'S').length === 0);
  return near.neighbors(atom, 'N').some(isAzo) ? 10 : 8;
}

function withTwoBonds(near: Surroundings, atom: number): number {
  const { molecule } = near;
  if (molecule.valence(atom) === 4) return near.has(atom, 3) ? 61 : 53;
  if (near.has(atom, 2, 'O') && near.terminals(atom, 'O').length > 0) return 46;
  if (near.has(atom, 2, 'C', 'N')) return 9;
  const isSulfoximine = (sulfur: number): boolean => near.terminals(sulfur, 'O').length === 1;
  if (near.neighbors(atom, 'S').some(isSulfoximine)) return 48;
  return molecule.valence(atom) === 3 &&
    molecule.bonded(atom).some((other) => isSulfonylOrPhosphoryl(near, other))
    ? 43
    : 62;
}

export function nitrogenType(near: Surroundings, atom: number): number | undefined {
  const { molecule } = near;
  const degree = molecule.degree(atom);
  if (degree === 4) return near.isNitrogenOxide(atom) ? 68 : 34;
  if (degree === 3) return withThreeBonds(near, atom);
  if (degree === 2) return withTwoBonds(near, atom);
  if (degree !== 1) return undefined;
  if (near.has(atom, 3)) return 42;
  return near.has(atom, 2, 'N') ? 47 : undefined;
}
