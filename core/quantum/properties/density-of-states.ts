// The levels as Gaussians, shared among the functions in Löwdin's way.
import { broaden, heightOfUnitArea } from '../../analysis/broaden.js';
import type { Curve } from '../../analysis/series-values.js';
import { innerProduct } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { SHELL_LETTERS, widthOf, type Basis, type Shell } from '../basis/shells.js';
import { isRestricted, type Orbitals } from '../orbitals.js';
import { HARTREE_EV } from '../units.js';

export interface DensityOfStates {
  /** In eV, rising. They lie closest near the levels. */
  energies: Float64Array;
  /** In states per eV, with both spins counted. */
  total: Float64Array;
  /** By symbol. They add up to the total. */
  byElement: Record<string, Float64Array>;
  /** By names such as `C p`. */
  byShell: Record<string, Float64Array>;
}

/** `spins` are in Löwdin's basis, and `width` is the full one at half height. */
export function findDensityOfStates(
  spins: Orbitals[],
  { shells }: Basis,
  elements: Uint8Array,
  width: number,
): DensityOfStates {
  const distinct = isRestricted(spins) ? spins.slice(0, 1) : spins;
  const levels = distinct.flatMap(({ energies }) =>
    [...energies].map((energy) => energy * HARTREE_EV),
  );
  const vectors = distinct.flatMap(({ coefficients }) => coefficients);
  const height = (2 / distinct.length) * heightOfUnitArea('gaussian', width);
  const curveOf = (own: Shell[]): Curve => {
    const shares = vectors.map((vector) =>
      sum(
        own.map((shell) =>
          innerProduct(vector.subarray(shell.start), vector.subarray(shell.start), widthOf(shell)),
        ),
      ),
    );
    return broaden(
      levels,
      shares.map((share) => share * height),
      { width },
    );
  };
  const projectBy = (nameOf: (shell: Shell) => string): Record<string, Float64Array> =>
    Object.fromEntries(
      [...new Set(shells.map(nameOf))].map((name) => [
        name,
        curveOf(shells.filter((shell) => nameOf(shell) === name)).y,
      ]),
    );
  const symbolOf = ({ atom }: Shell): string => ELEMENT_SYMBOLS[elements[atom]];
  const { x: energies, y: total } = curveOf(shells);
  return {
    energies,
    total,
    byElement: projectBy(symbolOf),
    byShell: projectBy((shell) => `${symbolOf(shell)} ${SHELL_LETTERS[shell.l]}`),
  };
}
