// The orbitals' energies as a caller sees them.
import { isRestricted, type Wavefunction } from './orbitals.js';
import { HARTREE_EV } from './units.js';

const NARROW_GAP_EV = 0.5;

export interface Levels {
  /** In eV, rising. Where the spins have orbitals of their own, these are the alpha ones. */
  orbitalEnergies: Float64Array;
  /** The electrons in each, up to 2; or up to 1, where there is a `beta`. */
  occupations: Float64Array;
  beta?: { orbitalEnergies: Float64Array; occupations: Float64Array };
  /** The index of the highest orbital with an electron; −1 if there is none. */
  homo: number;
  /** From that orbital to the next, in eV; NaN if either is lacking. */
  gap: number;
}

export function levelsOf({ spins, counts }: Wavefunction): Levels {
  const [alpha, beta] = spins.map(({ energies, occupations }) => ({
    orbitalEnergies: energies.map((energy) => energy * HARTREE_EV),
    occupations,
  }));
  const homo = counts[0] - 1;
  const frontier = { homo, gap: alpha.orbitalEnergies[homo + 1] - alpha.orbitalEnergies[homo] };
  return isRestricted(spins)
    ? {
        ...alpha,
        occupations: alpha.occupations.map((share, at) => share + beta.occupations[at]),
        ...frontier,
      }
    : { ...alpha, beta, ...frontier };
}

/** Either spin's gap counts, as a radical's hole may have levels close to it. */
export function doubtsOnLevels({ spins, counts }: Wavefunction): string[] {
  const gaps = spins.map(
    ({ energies }, spin) => (energies[counts[spin]] - energies[counts[spin] - 1]) * HARTREE_EV,
  );
  const narrow = gaps.filter((gap) => gap < NARROW_GAP_EV);
  if (narrow.length === 0) return [];
  return [
    `The gap is only ${Math.min(...narrow).toFixed(2)} eV, so other states lie close, and this may not be the lowest. Check the multiplicity.`,
  ];
}
