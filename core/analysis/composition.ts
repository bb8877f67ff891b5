// A structure's formula and masses. All count one alternate location, and the hydrogens that a molfile implies.
import { oneConformation } from '../model/alternates.js';
import ATOMIC_WEIGHTS from '../model/atomic-weights.json';
import { indicesOf } from '../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN, UNKNOWN_ELEMENT } from '../model/elements.js';
import MASSES from '../model/isotope-masses.json';
import type { Structure } from '../model/structure.js';
import { impliedHydrogens } from '../model/valence.js';
import { LabtagsError, quote } from '../runtime/errors.js';

/** In Da (CODATA 2018). */
const ELECTRON_MASS = 5.48579909e-4;

interface Nuclide {
  element: number;
  /** 0 for the natural mixture. */
  massNumber: number;
}

function listNuclides({ firstModel: model }: Structure): Nuclide[] {
  const { elements, isotopes, notes } = model.atoms;
  const hydrogens = impliedHydrogens(model);
  return Array.from(indicesOf(oneConformation(model))).flatMap((atom) => {
    const symbol = notes?.[atom]?.symbol;
    if (symbol && symbol !== 'LP')
      throw new LabtagsError(
        'invalid-argument',
        `Atom ${atom} is ${quote(symbol)}, which is no element, so there is no formula or mass.`,
      );
    if (elements[atom] === UNKNOWN_ELEMENT) return [];
    const implied = new Array<Nuclide>(hydrogens[atom]).fill({ element: HYDROGEN, massNumber: 0 });
    return [{ element: elements[atom], massNumber: isotopes?.[atom] ?? 0 }, ...implied];
  });
}

function totalMass(structure: Structure, unlabelled: readonly number[]): number {
  return listNuclides(structure).reduce((sum, { element, massNumber }) => {
    const isotopes: Partial<Record<number, number>> = MASSES.isotopes[element];
    const mass = massNumber ? isotopes[massNumber] : unlabelled[element];
    if (mass) return sum + mass;
    throw new LabtagsError(
      'unsupported',
      `The mass of ${massNumber || ''}${ELEMENT_SYMBOLS[element]} is not in the table.`,
    );
  }, 0);
}

/** In Hill's order, as in `C8H10N4O2`. Isotopes count as their element. */
export function formula(structure: Structure): string {
  const counts = new Map<string, number>();
  for (const { element } of listNuclides(structure))
    counts.set(ELEMENT_SYMBOLS[element], (counts.get(ELEMENT_SYMBOLS[element]) ?? 0) + 1);
  const leading = counts.has('C') ? ['C', 'H'].filter((symbol) => counts.has(symbol)) : [];
  return [...new Set([...leading, ...[...counts.keys()].sort()])]
    .map((symbol) => (counts.get(symbol) === 1 ? symbol : `${symbol}${counts.get(symbol) ?? ''}`))
    .join('');
}

/** In g/mol. */
export const molecularWeight = (structure: Structure): number =>
  totalMass(structure, ATOMIC_WEIGHTS);

/** In Da, of the commonest isotopes, less the electrons that an ion lacks. */
export const exactMass = (structure: Structure): number =>
  totalMass(structure, MASSES.commonest) - structure.charge * ELECTRON_MASS;
