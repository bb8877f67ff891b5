// The bonded terms of a prmtop: each kind as a table of its parameters, and two lists that point into it.
import { USUAL_DIVISORS } from '../../forcefield/parameters/parameter-set.js';
import { keyOfPair, unpackTerms, type Term } from '../../forcefield/system.js';
import { describeAtom } from '../../model/describe-atom.js';
import { HYDROGEN } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { ExportedSystem, ScaledPair } from './exported-system.js';

interface MarkedTerm extends Term {
  /** For each atom, 1 or −1. */
  signs?: number[];
}

export interface TermLists {
  /** A column for each parameter. */
  columns: number[][];
  typeCount: number;
  /** With hydrogen and without, a row for each term. */
  halves: number[][][];
}

const keyOfEnds = (atoms: number[]): number => keyOfPair(atoms[0], atoms[atoms.length - 1]);

function tabulate({ system }: ExportedSystem, terms: MarkedTerm[], width: number): TermLists {
  const types = new Map<string, { number: number; parameters: number[] }>();
  const halves: number[][][] = [[], []];
  for (const { atoms, parameters, signs } of terms) {
    const type = types.get(parameters.join()) ?? { number: types.size + 1, parameters };
    types.set(parameters.join(), type);
    const offsets = atoms.map((atom, place) => 3 * atom * (signs?.[place] ?? 1));
    halves[atoms.some((atom) => system.elements[atom] === HYDROGEN) ? 0 : 1].push([
      ...offsets,
      type.number,
    ]);
  }
  const columns = Array.from({ length: width }, (_, column) =>
    Array.from(types.values(), ({ parameters }) => parameters[column]),
  );
  return { columns, halves, typeCount: types.size };
}

/** Amber finds a water's shape in bonds between its hydrogens and to its site. With no stiffness, they add no energy. */
export function listBonds(exported: ExportedSystem): TermLists {
  const { system, waters, bonded } = exported;
  const sites = new Map(unpackTerms(system.virtualSites).map((site) => [site.atoms[1], site]));
  const devices = waters.flatMap(
    ({ atoms: [oxygen, first, second], oxygenHydrogen, hydrogenHydrogen }) => {
      const site = sites.get(oxygen);
      const height = Math.sqrt(oxygenHydrogen ** 2 - hydrogenHydrogen ** 2 / 4);
      return [
        ...(bonded[first].includes(second)
          ? []
          : [{ atoms: [first, second], parameters: [0, hydrogenHydrogen] }]),
        ...(site
          ? [{ atoms: [oxygen, site.atoms[0]], parameters: [0, 2 * height * site.parameters[0]] }]
          : []),
      ];
    },
  );
  return tabulate(exported, [...unpackTerms(system.bonds), ...devices], 2);
}

export const listAngles = (exported: ExportedSystem): TermLists =>
  tabulate(exported, unpackTerms(exported.system.angles), 2);

/** The torsion that could carry a pair. */
function pathBetween(
  { bonded, model }: ExportedSystem,
  { atoms: [first, last], divisors }: ScaledPair,
): number[] {
  const isScaled = divisors.every((divisor) => divisor > 0);
  const second = bonded[first].find((atom) =>
    bonded[atom].some((other) => bonded[last].includes(other)),
  );
  const third =
    second === undefined ? undefined : bonded[second].find((other) => bonded[last].includes(other));
  if (isScaled && second !== undefined && third !== undefined) return [first, second, third, last];
  throw new LabtagsError(
    'unsupported',
    `A prmtop cannot hold the pair of ${describeAtom(model, first)} and ${describeAtom(model, last)}, which is no scaled term between the ends of a torsion.`,
  );
}

/** A torsion carries the 1-4 pair of its ends, unless its third atom has a minus sign. An improper's fourth has one too. */
export function listTorsions(exported: ExportedSystem): TermLists {
  const waiting = new Map(exported.scaledPairs().map((pair) => [keyOfEnds(pair.atoms), pair]));
  const paths = Array.from(waiting.values(), (pair) => pathBetween(exported, pair));
  const mark = ({ atoms, parameters }: Term): MarkedTerm => {
    const isImproper = exported.isImproper(atoms);
    const pair = isImproper ? undefined : waiting.get(keyOfEnds(atoms));
    if (pair) waiting.delete(keyOfEnds(atoms));
    return {
      // The first atom's offset is 0, which cannot have a sign.
      atoms: atoms.indexOf(0) > 1 ? atoms.toReversed() : atoms,
      parameters: [...parameters, ...(pair?.divisors ?? Object.values(USUAL_DIVISORS))],
      signs: [1, 1, pair ? 1 : -1, isImproper ? -1 : 1],
    };
  };
  const real = exported.torsions().map(mark);
  // A pair that no torsion has taken gets one with no barrier.
  const carriers = paths
    .filter((atoms) => waiting.has(keyOfEnds(atoms)))
    .map((atoms) => mark({ atoms, parameters: [0, 1, 0] }));
  return tabulate(exported, [...real, ...carriers], 5);
}
