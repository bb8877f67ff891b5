import { atomicNumberOf, ELEMENT_SYMBOLS } from '../model/elements.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { LabtagsError, quote } from '../runtime/errors.js';

const MOST_SHIFTS = 128;
const LONGEST_VECTOR = 20_000;

/** Lengths are in Å. Those that are not given are ANI-1x's. */
export interface EnvironmentSettings {
  /** Symbols, in the order of the vector's blocks. */
  elements: readonly string[];
  radialCutoff?: number;
  radialEta?: number;
  radialShifts?: readonly number[];
  angularCutoff?: number;
  angularEta?: number;
  angularShifts?: readonly number[];
  zeta?: number;
  /** The count of equal parts of 180°, each with a lobe at its middle. */
  angleSections?: number;
}

export interface Environment extends Required<EnvironmentSettings> {
  /** Of one atom's vector. */
  length: number;
}

/** As many as ANI-1x has, from 0.9 Å up to the cutoff. */
const evenShifts = (count: number, cutoff: number): number[] =>
  Array.from({ length: count }, (_, shell) => 0.9 + ((cutoff - 0.9) * shell) / count);

function readShifts(given: unknown, name: string): number[] {
  if (!Array.isArray(given) || given.length === 0 || given.length > MOST_SHIFTS)
    return refuseValue(name, given, `a list of 1 to ${MOST_SHIFTS} distances`);
  return given.map((shift) => checkRange(shift, `Each of ${name}`, 0, 20));
}

function readElements(given: unknown): string[] {
  if (!Array.isArray(given) || given.length === 0)
    return refuseValue('elements', given ?? '', 'a list of symbols, such as ["H", "C", "Fe"]');
  const symbols = given.map((symbol) => {
    const element = typeof symbol === 'string' ? atomicNumberOf(symbol) : undefined;
    return element ? ELEMENT_SYMBOLS[element] : refuseValue('Each of elements', symbol, 'a symbol');
  });
  if (new Set(symbols).size < symbols.length) refuseValue('elements', given, 'all different');
  return symbols;
}

export function readEnvironment(given: EnvironmentSettings): Environment {
  const radialCutoff = checkRange(given.radialCutoff ?? 5.2, 'radialCutoff', 1, 12);
  const angularCutoff = checkRange(given.angularCutoff ?? 3.5, 'angularCutoff', 1, 8);
  const settings = {
    elements: readElements(given.elements),
    radialCutoff,
    radialEta: checkRange(given.radialEta ?? 16, 'radialEta', 0, 1000),
    radialShifts: readShifts(given.radialShifts ?? evenShifts(16, radialCutoff), 'radialShifts'),
    angularCutoff,
    angularEta: checkRange(given.angularEta ?? 8, 'angularEta', 0, 1000),
    angularShifts: readShifts(given.angularShifts ?? evenShifts(4, angularCutoff), 'angularShifts'),
    zeta: checkRange(given.zeta ?? 32, 'zeta', 1, 1000),
    angleSections: checkInteger(given.angleSections ?? 8, 'angleSections', 1, MOST_SHIFTS),
  };
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(settings, name));
  if (unknown !== undefined)
    throw new LabtagsError(
      'invalid-argument',
      `An environment has no setting ${quote(unknown)}. It takes ${Object.keys(settings).join(', ')}.`,
    );
  const count = settings.elements.length;
  const length =
    count * settings.radialShifts.length +
    ((count * (count + 1)) / 2) * settings.angularShifts.length * settings.angleSections;
  if (length > LONGEST_VECTOR)
    throw new LabtagsError(
      'too-large',
      `Each atom's vector would have ${length} numbers, and the limit is ${LONGEST_VECTOR}.`,
    );
  return { ...settings, length };
}

/** Each atom's place among the environment's elements. */
export const speciesOf = ({ elements }: Environment, atoms: Uint8Array): number[] =>
  Array.from(atoms, (element) => {
    const place = elements.indexOf(ELEMENT_SYMBOLS[element]);
    if (place >= 0) return place;
    throw new LabtagsError(
      'unsupported',
      `The structure has ${ELEMENT_SYMBOLS[element]}, which is not among the elements ${elements.join(', ')}.`,
    );
  });
