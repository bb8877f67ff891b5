// Orbitals as chemists name them: homo, lumo+1, or an index.
import { refuseValue } from '../../model/row-edits.js';

const ORBITAL_NAME = /^(homo|lumo)\s*(?:([-+])\s*(\d+))?$/;

/** From 0, among `size` orbitals of which `count` are full. */
export function orbitalIndexOf(given: string | number, count: number, size: number): number {
  const [, frontier, sign = '+', steps = '0'] =
    ORBITAL_NAME.exec(String(given).trim().toLowerCase().replace('−', '-')) ?? [];
  const index = frontier
    ? count - Number(frontier === 'homo') + Number(sign + steps)
    : /^\d+$/.test(String(given))
      ? Number(given)
      : NaN;
  return index >= 0 && index < size
    ? index
    : refuseValue(
        'The orbital',
        given,
        `from ${nameOrbital(0, count)} to ${nameOrbital(size - 1, count)}, or an index below ${size}`,
      );
}

export const nameOrbital = (index: number, count: number): string =>
  (index < count ? `HOMO-${count - 1 - index}` : `LUMO+${index - count}`).replace(/[-+]0$/, '');
