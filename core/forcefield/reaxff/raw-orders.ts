// A pair's bond orders from its distance alone, before any correction.
import type { Row } from './read-ffield.js';

const LONGEST_BOND_ANGSTROM = 5;
const REACH_STEP_ANGSTROM = 0.05;

interface BondShape extends Row<'offDiagonal'> {
  bond: Row<'bond'>;
}

/** exp(scale × (distance / radius)^exponent), and its slope. */
function decay(distance: number, radius: number, scale: number, exponent: number): number[] {
  if (radius === 0) return [0, 0];
  const argument = scale * (distance / radius) ** exponent;
  const value = Math.exp(argument);
  return [value, (value * argument * exponent) / distance];
}

/** The σ, π and second π orders, each with its slope. Null where they add up to less than the cutoff. */
export function rawOrdersAt(distance: number, pair: BondShape, cutoff: number): number[][] | null {
  const { bo1, bo2, bo3, bo4, bo5, bo6 } = pair.bond;
  const parts = [
    decay(distance, pair.sigmaRadius, bo1, bo2),
    decay(distance, pair.piRadius, bo3, bo4),
    decay(distance, pair.doublePiRadius, bo5, bo6),
  ];
  return (1 + cutoff) * parts[0][0] + parts[1][0] + parts[2][0] < cutoff ? null : parts;
}

export function reachOf(pair: BondShape, cutoff: number): number {
  let reach = LONGEST_BOND_ANGSTROM;
  while (reach > 2 * REACH_STEP_ANGSTROM && !rawOrdersAt(reach - REACH_STEP_ANGSTROM, pair, cutoff))
    reach -= REACH_STEP_ANGSTROM;
  return reach;
}
