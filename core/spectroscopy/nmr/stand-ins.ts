// The measured molecules have no bromine, no iodine and no charge. What can be likened to them is changed into that.
import type { GraphView } from '../../chemistry/rdkit/graph.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { FITTED_ELEMENTS } from './shift-graph.js';

const CHLORINE = 17;

/** By the kind of carbon that bears the group: ¹³C, and then ¹H, for that carbon and those further and further off. */
export type Increments = Record<'alkyl' | 'aryl' | 'vinyl', [number[], number[]]>;

/**
 * In ppm against chlorine, from the propanes, benzenes and ethenes in Pretsch, Bühlmann and Badertscher,
 * Structure Determination of Organic Compounds (2009).
 */
// prettier-ignore
const GROUPS: Record<string, Increments> = {
  '[#6][BrX1]': {
    alkyl: [[-11.2, 0.1, 1.4], [-0.12, 0.08]],
    aryl: [[-11.8, 2.9, 0.3, 0.4], [0, 0.16, -0.06, 0.05]],
    vinyl: [[-11.8, 5.2], [0.18, 0.47]],
  },
  '[#6][IX1]': {
    alkyl: [[-37.7, 0.7, 3.7], [-0.31, 0.07]],
    aryl: [[-39.9, 8.9, 0.5, 1], [0, 0.37, -0.18, 0.1]],
    vinyl: [[-40.9, 13.1], [0.27, 0.97]],
  },
  '[#6][N+](=[OX1])[OX1-]': {
    alkyl: [[30.6, -5.1, -0.8], [0.81, 0.2]],
    aryl: [[13.9, -5.1, -0.4, 8.2], [0, 0.9, 0.27, 0.47]],
    vinyl: [[19.5, 5.2], [0.86, 0.78]],
  },
};

export interface StandIn {
  /** In the same indices. Atoms that were cut off have no bonds. */
  columns: GraphColumns;
  /** The carbons whose group became a chlorine. */
  replaced: { carbon: number; increments: Increments }[];
  /** Acids and amines that were made neutral. */
  neutralized: number[];
  /** Atoms like none that was measured. */
  foreign: number[];
}

export function standInFor({ columns: given, match }: GraphView): StandIn {
  const columns = structuredClone(given);
  const { elements, charges, hydrogens } = columns;
  const cutOff = new Set<number>();
  const replaced = Object.entries(GROUPS).flatMap(([smarts, increments]) =>
    match(smarts).map(([carbon, head, ...rest]) => {
      elements[head] = CHLORINE;
      for (const atom of [head, ...rest]) charges[atom] = 0;
      for (const atom of rest) cutOff.add(atom);
      return { carbon, increments };
    }),
  );
  for (const ends of match('[S+,P+]-[OX1-]')) {
    const bond = columns.bonds.find(({ atoms }) => atoms.every((atom) => ends.includes(atom)));
    if (!bond || charges[ends[0]] === 0) continue;
    bond.order = 2;
    for (const atom of ends) charges[atom] = 0;
  }
  for (const [, hydrogen] of match('[#7+;!H0][#1]').filter(
    ([atom], at, all) => all.findIndex(([own]) => own === atom) === at,
  ))
    cutOff.add(hydrogen);
  const neutralized = match('[$([#7+;!H0]),$([OX1-,SX1-;!$(*[*+;#7])])]')
    .flat()
    .filter((atom) => charges[atom] !== 0);
  for (const atom of neutralized) {
    if (charges[atom] < 0) hydrogens[atom]++;
    charges[atom] = 0;
  }
  columns.bonds = columns.bonds.filter(({ atoms }) => !atoms.some((atom) => cutOff.has(atom)));
  const unpaired = match('[#6;v0,v1,v2,v3]').flat();
  const foreign = [...elements.keys()].filter(
    (atom) =>
      charges[atom] !== 0 ||
      unpaired.includes(atom) ||
      !['H', ...FITTED_ELEMENTS].includes(ELEMENT_SYMBOLS[elements[atom]]),
  );
  return { columns, replaced, neutralized, foreign };
}
