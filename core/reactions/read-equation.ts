// A reaction as chemists write it: `2 NO + O2 -> 2 NO2`, or `CO + * <=> CO*`.
import { LabtagsError, quote } from '../runtime/errors.js';

const ARROW = /(<=>|<->|⇌|↔|-+>|=>|→)/;
const REVERSIBLE = /^[<⇌↔]/;
/** A count, unless the digits start a name such as 1-butene. */
const TERM = /^(?:(\d+)(?:\s+|(?=[\p{L}*([])))?(\S+)$/u;
const HIGHEST_COUNT = 20;

export interface Equation {
  /** Each species, and how many of it. */
  sides: [Map<string, number>, Map<string, number>];
  isReversible: boolean;
}

export function readEquation(text: string): Equation {
  const refuse = (problem: string): never => {
    throw new LabtagsError('invalid-argument', `The equation ${quote(text, 80)} ${problem}.`);
  };
  const readSide = (side: string): Map<string, number> => {
    const counts = new Map<string, number>();
    if (/^[0∅]?$/.test(side.trim())) return counts;
    for (const term of side.trim().split(/\s+\+\s+/)) {
      const [, count = '1', name = ''] = TERM.exec(term) ?? [];
      // A plus at a name's end is its charge.
      if (!/[\p{L}*]/u.test(name) || /\+[^+)\]]*[\p{L}*]|^\+|^\d*[./]\d/u.test(name))
        refuse(
          `has ${quote(term)}, which is no species. Put spaces around each + that joins two, and use whole counts`,
        );
      if (!(Number(count) >= 1 && Number(count) <= HIGHEST_COUNT))
        refuse(`has ${count} of ${name}, where a count is from 1 to ${HIGHEST_COUNT}`);
      counts.set(name, (counts.get(name) ?? 0) + Number(count));
    }
    return counts;
  };
  const parts = text.split(ARROW);
  if (parts.length !== 3) refuse('needs one arrow, -> or <=>');
  const sides: Equation['sides'] = [readSide(parts[0]), readSide(parts[2])];
  if (sides.every(({ size }) => size === 0)) refuse('has no species');
  return { sides, isReversible: REVERSIBLE.test(parts[1]) };
}
