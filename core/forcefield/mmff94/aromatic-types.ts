// The types of atoms in aromatic rings. In a ring of five they depend on where its π lone pair is.
import type { Surroundings } from './surroundings.js';

/** The carbon between the nitrogens of an imidazolium ion. */
function isImidazoliumCarbon(near: Surroundings, atom: number): boolean {
  const { molecule } = near;
  const nitrogens = near.neighbors(atom, 'N').filter((other) => molecule.degree(other) === 3);
  const inFive = nitrogens.filter((other) => near.inAromaticRing(5, other)).length;
  return (
    ((nitrogens.length === 2 && inFive > 0) || (nitrogens.length === 3 && inFive === 2)) &&
    nitrogens.some((other) => molecule.charges[other] > 0 && !near.isNitrogenOxide(other)) &&
    !nitrogens.some((other) => near.inAromaticRing(6, other))
  );
}

function typeInFive(near: Surroundings, atom: number): number | undefined {
  const { molecule } = near;
  if (near.is(atom, 'O')) return 59;
  if (near.is(atom, 'S')) return 44;
  if (near.isNitrogenOxide(atom)) return 82;
  const isDonor = (other: number): boolean =>
    near.is(other, 'O', 'S') ||
    (near.is(other, 'N') && molecule.degree(other) === 3 && !near.isNitrogenOxide(other));
  const along = (from: number): number[] =>
    molecule.bonded(from).filter((other) => other !== atom && near.inAromaticRing(5, atom, other));
  const [alpha, beta] = [along(atom), along(atom).flatMap(along)].map((atoms) =>
    atoms.filter(isDonor),
  );
  const [isAlpha, isBeta] = [alpha.length > 0, beta.length > 0];
  // Oxygen or sulfur outranks a charged nitrogen as the ring's donor.
  const [isAlphaFirm, isBetaFirm] = [alpha, beta].map((atoms) =>
    atoms.some((other) => !near.is(other, 'N')),
  );
  const byPlace = (ofAlpha: number, ofBeta: number, general: number): number => {
    if (isAlpha && (!isBeta || isAlphaFirm)) return ofAlpha;
    return isBeta && (!isAlpha || isBetaFirm) ? ofBeta : general;
  };

  if (near.is(atom, 'N')) {
    if (!isAlpha && !isBeta) return molecule.degree(atom) === 3 ? 39 : 76;
    return molecule.degree(atom) === 3 && alpha.length !== beta.length ? 81 : byPlace(65, 66, 79);
  }
  if (!near.is(atom, 'C')) return undefined;
  if (!isBeta && isImidazoliumCarbon(near, atom)) return 80;
  const areApart =
    isAlpha &&
    alpha.length === beta.length &&
    !alpha.some((first) => beta.some((second) => near.inAromaticRing(5, first, second)));
  return areApart ? 78 : byPlace(63, 64, 78);
}

/** Undefined for an atom that has none. */
export function aromaticType(near: Surroundings, atom: number): number | undefined {
  if (near.inAromaticRing(5, atom)) return typeInFive(near, atom);
  if (!near.isAromatic(atom)) return undefined;
  if (near.is(atom, 'C')) return 37;
  if (!near.is(atom, 'N')) return undefined;
  if (near.isNitrogenOxide(atom)) return 69;
  return near.molecule.degree(atom) === 3 ? 58 : 38;
}
