import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import {
  combineShapes,
  createBasis,
  primitiveNorm,
  type Basis,
  type ShellShape,
} from '../basis/shells.js';
import type { BasisName } from '../models.js';

/** The integrals of two electrons are held in memory, and this many functions have 510 MB of them. */
const MOST_FUNCTIONS = 150;

/** For each element, its shells by rising l: each with its l, its exponents and its coefficients. */
const TABLES = {
  'sto-3g': () => import('./tables/sto-3g.json'),
  '3-21g': () => import('./tables/3-21g.json'),
  '6-31g': () => import('./tables/6-31g.json'),
  minix: () => import('./tables/minix.json'),
};
type Entry = [l: number, exponents: number[], coefficients: number[]];

function toShapes(entries: Entry[]): ShellShape[] {
  return entries.map(([l, exponents, weights], at) => {
    const n = l + 1 + at - entries.findIndex(([own]) => own === l);
    const coefficients = weights.map(
      (weight, place) => weight * primitiveNorm(l, exponents[place]),
    );
    return combineShapes([{ n, l, exponents, coefficients }], [1]);
  });
}

export async function loadBasis(name: BasisName, elements: Uint8Array): Promise<Basis> {
  const table = (await TABLES[name]()).default as Entry[][];
  const kinds = [...new Set(elements)];
  const lacking = kinds.filter((element) => !(element - 1 in table));
  if (lacking.length > 0)
    throw new LabtagsError(
      'unsupported',
      `The basis ${name.toUpperCase()} has no functions here for ${lacking.map((element) => ELEMENT_SYMBOLS[element]).join(', ')}. It covers H to ${ELEMENT_SYMBOLS[table.length]}.`,
    );
  const shapes = new Map(kinds.map((element) => [element, toShapes(table[element - 1])]));
  const basis = createBasis(Array.from(elements, (element) => shapes.get(element) ?? []));
  if (basis.size <= MOST_FUNCTIONS) return basis;
  throw new LabtagsError(
    'too-large',
    `The molecule needs ${basis.size} basis functions in ${name.toUpperCase()}, and the limit is ${MOST_FUNCTIONS}. Use a smaller basis, or gfn2.`,
  );
}
