// Each atom's surroundings as text, sphere by sphere (Bremser, Anal. Chim. Acta 103, 355, 1978).
import { stepsFrom, type Edge } from '../../analysis/bond-graph.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { sum } from '../../math/sum.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';
import type { Estimate } from './shift-network.js';

export const MOST_SPHERES = 6;
/** What follows the atom itself, and each sphere. */
const DELIMITERS = ';(//)//';
const BOND_SIGNS = ['', '', '=', '%'];
const AROMATIC_SIGN = '*';
const RING_CLOSURE = '&';
const ONE_LETTER: Record<string, string | undefined> = { Si: 'Q', Cl: 'X', Br: 'Y' };
const BOND_RANKS = ['%', '=', AROMATIC_SIGN, ''];
const ATOM_RANKS = ['C', 'O', 'N', 'S', 'P', 'Q', 'B', 'F', 'X', 'Y', 'I', RING_CLOSURE];

export interface ShiftEntry {
  /** As `hoseCodes` gives it. */
  code: string;
  /** In ppm. */
  shift: number;
}

interface Branch {
  text: string;
  /** For itself and each sphere beyond, what it is sorted by. Nearer spheres decide, so that a shorter code starts a longer one. */
  keys: string[];
  children: Branch[];
}

const chargeSign = (charge: number): string => (charge > 0 ? '+' : '-').repeat(Math.abs(charge));
const letterAt = (rank: number): string => String.fromCharCode('a'.charCodeAt(0) + rank);

function compareBranches(first: Branch, second: Branch): number {
  const at = first.keys.findIndex((key, sphere) => key !== second.keys[sphere]);
  return at < 0 ? 0 : first.keys[at] < second.keys[at] ? -1 : 1;
}

/** The graph must list all its hydrogens. They are written only at the centre. */
export function hoseCodeOf(
  columns: GraphColumns,
  edges: Edge[][],
  center: number,
  spheres: number,
): string {
  const { elements, charges, bonds } = columns;
  const steps = stepsFrom(edges, center, spheres);
  const branchesOf = (atom: number, depth: number): Branch[] =>
    depth === spheres
      ? []
      : edges[atom]
          .filter(
            (edge) => elements[edge.atom] !== HYDROGEN && (steps.get(edge.atom) ?? 0) >= depth,
          )
          .map((edge) => branchAlong(edge, depth + 1))
          .sort(compareBranches);
  const branchAlong = ({ atom, bond }: Edge, depth: number): Branch => {
    const isNew = steps.get(atom) === depth;
    const sign = bonds[bond].isAromatic ? AROMATIC_SIGN : (BOND_SIGNS.at(bonds[bond].order) ?? '%');
    const element = ELEMENT_SYMBOLS[elements[atom]];
    const symbol = isNew ? (ONE_LETTER[element] ?? element) : RING_CLOSURE;
    const text = sign + symbol + (isNew ? chargeSign(charges[atom]) : '');
    const rank = ATOM_RANKS.includes(symbol) ? ATOM_RANKS.indexOf(symbol) : ATOM_RANKS.length;
    const children = isNew ? branchesOf(atom, depth) : [];
    const beyond = Array.from(
      { length: spheres - depth },
      (_, sphere) => `${children.map(({ keys }) => keys[sphere]).join('')}~`,
    );
    return {
      text,
      children,
      keys: [letterAt(BOND_RANKS.indexOf(sign)) + letterAt(rank) + text, ...beyond],
    };
  };

  let code = `${ELEMENT_SYMBOLS[elements[center]]}-${edges[center].length}${chargeSign(charges[center])}${DELIMITERS[0]}`;
  let families = [branchesOf(center, 0)];
  for (let sphere = 1; sphere <= spheres; sphere++) {
    code +=
      families.map((own) => own.map(({ text }) => text).join('')).join(',') + DELIMITERS[sphere];
    families = families
      .flat()
      .filter(({ text }) => !text.endsWith(RING_CLOSURE))
      .map(({ children }) => children);
  }
  return code;
}

/** The code cut after the atom itself, and after each sphere. */
const beginningsOf = (code: string): string[] =>
  [...code.matchAll(/[;(/)]/g)].map(({ index }) => code.slice(0, index + 1));

/** The mean of the entries that agree for the most spheres. Its uncertainty is their mean deviation, or NaN for one alone. */
export function createShiftLookup(
  table: ShiftEntry[],
  leastSpheres: number,
): (code: string) => Estimate | undefined {
  const shifts = new Map<string, number[]>();
  for (const { code, shift } of table)
    for (const beginning of beginningsOf(code).slice(leastSpheres)) {
      if (!shifts.has(beginning)) shifts.set(beginning, []);
      shifts.get(beginning)?.push(shift);
    }
  return (code) => {
    const found = beginningsOf(code)
      .map((beginning) => shifts.get(beginning))
      .findLast(Boolean);
    if (!found) return undefined;
    const shift = sum(found) / found.length;
    const deviation = sum(found.map((own) => Math.abs(own - shift))) / found.length;
    return { shift, uncertainty: found.length > 1 ? deviation : NaN };
  };
}
