import { LabtagsError } from '../runtime/errors.js';
import ATOMIC_WEIGHTS from './atomic-weights.json';
import type { AtomTable } from './columns.js';
import { ELEMENT_SYMBOLS } from './elements.js';
import MASSES from './isotope-masses.json';

/** In amu: an isotope's own, and else the standard atomic weight. */
export function massesOf({ atoms: { elements, isotopes } }: AtomTable): Float64Array {
  return Float64Array.from(elements, (element, atom) => {
    const known: Partial<Record<number, number>> = MASSES.isotopes[element];
    const massNumber = isotopes?.[atom] ?? 0;
    const mass = massNumber ? (known[massNumber] ?? massNumber) : ATOMIC_WEIGHTS[element];
    if (mass) return mass;
    throw new LabtagsError(
      'unsupported',
      `The mass of ${ELEMENT_SYMBOLS[element]} is not in the table.`,
    );
  });
}
