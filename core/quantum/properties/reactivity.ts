// Descriptors of conceptual DFT, with frozen orbitals (Parr and Yang, J. Am. Chem. Soc. 106, 4049, 1984).
import { addMultiple } from '../../math/matrix.js';
import type { Orbitals, Wavefunction } from '../orbitals.js';
import { HARTREE_EV } from '../units.js';
import { sumByAtom } from './populations.js';

/** In eV. Levels that are closer share the frontier, so that like atoms rank alike. */
const DEGENERATE_EV = 0.02;

export interface ReactiveSite {
  atom: number;
  /** The condensed Fukui function. It adds up to 1 over the atoms. */
  fukui: number;
}

/** Energies are in eV, and NaN where an orbital is lacking. */
export interface Reactivity {
  homoEnergy: number;
  lumoEnergy: number;
  /** Minus their mean. */
  electronegativity: number;
  /** Half their difference. */
  hardness: number;
  /** χ² / 2η. */
  electrophilicity: number;
  /** The atoms, the likeliest first, by what attacks them: f⁻, f⁺ and their mean. */
  sites: Record<'electrophile' | 'nucleophile' | 'radical', ReactiveSite[]>;
}

/** `spins` are in Löwdin's basis. */
export function findReactivity(spins: Orbitals[], { basis, counts }: Wavefunction): Reactivity {
  const levels = spins.flatMap(({ energies, coefficients }, spin) =>
    coefficients.map((vector, at) => ({
      vector,
      energy: energies[at] * HARTREE_EV,
      isFull: at < counts[spin],
    })),
  );
  const [homo, lumo] = [true, false].map((isFull) => {
    const own = levels
      .filter((level) => level.isFull === isFull)
      .sort((a, b) => (isFull ? b.energy - a.energy : a.energy - b.energy));
    const energy = own.at(0)?.energy ?? NaN;
    const frontier = own.filter((level) => Math.abs(level.energy - energy) < DEGENERATE_EV);
    const shares = new Float64Array(basis.size);
    for (const { vector } of frontier)
      addMultiple(
        shares,
        vector.map((value) => value ** 2),
        1 / frontier.length,
      );
    return { energy, shares: sumByAtom(basis, shares) };
  });
  const rank = (shares: Float64Array): ReactiveSite[] =>
    Array.from(shares, (fukui, atom) => ({ atom, fukui })).sort((a, b) => b.fukui - a.fukui);
  const [electronegativity, hardness] = [
    -(homo.energy + lumo.energy) / 2,
    (lumo.energy - homo.energy) / 2,
  ];
  return {
    homoEnergy: homo.energy,
    lumoEnergy: lumo.energy,
    electronegativity,
    hardness,
    electrophilicity: hardness > DEGENERATE_EV ? electronegativity ** 2 / (2 * hardness) : NaN,
    sites: {
      electrophile: rank(homo.shares),
      nucleophile: rank(lumo.shares),
      radical: rank(homo.shares.map((share, atom) => (share + lumo.shares[atom]) / 2)),
    },
  };
}
