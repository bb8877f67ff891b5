import { quote } from '../../runtime/errors.js';
import type { ModelData } from '../columns.js';
import { atomicNumberOf } from '../elements.js';
import { textAt, type TextColumn } from '../text-column.js';
import type { Field } from './syntax.js';

export type AtomTest = (atom: number) => boolean;
type Fail = (problem: string) => never;

const NUMBER_RANGE = /^(-?\d+)([A-Za-z]?)(?:[-:](-?\d+)([A-Za-z]?))?$/;

/** `*` stands for any run of characters and `?` for any one. */
function matchesPattern(pattern: string, text: string): boolean {
  let matchedLengths = [0];
  for (const symbol of pattern) {
    if (matchedLengths.length === 0) return false;
    const [shortest] = matchedLengths;
    matchedLengths =
      symbol === '*'
        ? Array.from({ length: text.length - shortest + 1 }, (_, extra) => shortest + extra)
        : matchedLengths
            .filter((at) => at < text.length && (symbol === '?' || symbol === text[at]))
            .map((at) => at + 1);
  }
  return matchedLengths.includes(text.length);
}

function textTest(column: TextColumn, patterns: string[], anyCase: boolean): AtomTest {
  const fold = (text: string): string => (anyCase ? text.toUpperCase() : text);
  const matches = column.values.map((value) =>
    patterns.some((pattern) => matchesPattern(fold(pattern), fold(value))),
  );
  return (row) => matches[column.codes[row]];
}

function numberTest(
  values: string[],
  fail: Fail,
): (number: number, insertionCode?: string) => boolean {
  // "10 to 20" and "10 - 20" arrive as three values.
  const terms = values
    .join(' ')
    .replace(/ (to|-|:) /gi, ':')
    .split(' ');
  const ranges = terms.map((term) => {
    const match = NUMBER_RANGE.exec(term) ?? fail(`${quote(term)} is not a number or a range.`);
    const isRange = match.at(3) !== undefined;
    const low = Number(match[1]);
    const lowCode = match[2].toUpperCase();
    const high = isRange ? Number(match[3]) : low;
    // A range that ends on a bare number takes in that number's insertions.
    const highCode = isRange ? match[4].toUpperCase() || '~' : lowCode;
    if (high < low) fail(`the range ${quote(term)} runs backwards.`);
    return { low, lowCode, high, highCode };
  });
  return (number, code = '') =>
    ranges.some(
      ({ low, lowCode, high, highCode }) =>
        (number > low || (number === low && code >= lowCode)) &&
        (number < high || (number === high && code <= highCode)),
    );
}

export function fieldTest(model: ModelData, field: Field, values: string[], fail: Fail): AtomTest {
  const { atoms, residues } = model;
  const throughResidue =
    (test: AtomTest): AtomTest =>
    (atom) =>
      test(atoms.residues[atom]);

  switch (field) {
    case 'chain':
      return throughResidue(textTest(residues.chainIds, values, false));
    case 'segid':
      return throughResidue(textTest(residues.segmentIds, values, false));
    case 'resn':
      return textTest(atoms.residueNames, values, true);
    case 'name':
      return textTest(atoms.names, values, true);
    case 'altloc':
      return textTest(atoms.altLocs, values, false);
    case 'element': {
      const wanted = values.map(
        (symbol) => atomicNumberOf(symbol) ?? fail(`${quote(symbol)} is not an element.`),
      );
      return (atom) => wanted.includes(atoms.elements[atom]);
    }
    case 'resi': {
      const test = numberTest(values, fail);
      const matches = Array.from(residues.numbers, (number, residue) =>
        test(number, textAt(residues.insertionCodes, residue).toUpperCase()),
      );
      return throughResidue((residue) => matches[residue]);
    }
    case 'index':
      return numberTest(values, fail);
    case 'serial': {
      const test = numberTest(values, fail);
      return (atom) => test(atoms.serials[atom]);
    }
  }
}
