// A molecule's force field, spelled out term by term. Units are Å, kcal/mol, e, amu and radians.

/** In kcal Å/(mol e²), from CODATA 2018. Amber's own programs use 332.0522. */
export const COULOMB = 332.063713;

/** How many atoms and parameters each kind of term has. */
export const TERM_SHAPES = {
  /** k (r − r₀)²: k, r₀ */
  bonds: [2, 2],
  /** k (θ − θ₀)²: k, θ₀ */
  angles: [3, 2],
  /** k (1 + cos(nφ − δ)): k, n, δ */
  torsions: [4, 3],
  /** Where its map starts among the patches, and the map's cells a side */
  cmaps: [5, 2],
  /** A/r¹² − B/r⁶ + C/r between 1-4 neighbours, already scaled: A, B, C */
  scaledPairs: [2, 3],
  /** k |x − x₀|²: k, x₀, y₀, z₀ */
  restraints: [1, 4],
  /** A site, an oxygen and two hydrogens: the weight of each hydrogen in the site's position */
  virtualSites: [4, 1],
} as const;

export type TermKind = keyof typeof TERM_SHAPES;

export interface Terms {
  readonly count: number;
  readonly atoms: Uint32Array;
  readonly parameters: Float64Array;
}

export interface Term {
  atoms: number[];
  parameters: number[];
}

/** The list of each item is `members` from its start up to the next one's. */
export interface Lists {
  readonly starts: Uint32Array;
  readonly members: Uint32Array;
}

export interface MolecularSystem extends Readonly<Record<TermKind, Terms>> {
  readonly atomCount: number;
  readonly elements: Uint8Array;
  /** Zero for a virtual site. */
  readonly masses: Float64Array;
  readonly charges: Float64Array;
  readonly types: Uint32Array;
  readonly typeCount: number;
  /** A and B of A/r¹² − B/r⁶ for each ordered pair of types. */
  readonly lennardJones: Float64Array;
  /** For each atom, those that it has no plain non-bonded term with. */
  readonly exclusions: Lists;
  /** Sixteen coefficients for each cell of each map. */
  readonly cmapPatches: Float64Array;
  readonly bornRadii: Float64Array;
  readonly bornScales: Float64Array;
}

export function packTerms(terms: readonly Term[]): Terms {
  return {
    count: terms.length,
    atoms: Uint32Array.from(terms.flatMap(({ atoms }) => atoms)),
    parameters: Float64Array.from(terms.flatMap(({ parameters }) => parameters)),
  };
}

export function unpackTerms({ count, atoms, parameters }: Terms): Term[] {
  const partOf = (values: Uint32Array | Float64Array, term: number): number[] => {
    const size = values.length / count;
    return Array.from({ length: size }, (_, at) => values[term * size + at]);
  };
  return Array.from({ length: count }, (_, term) => ({
    atoms: partOf(atoms, term),
    parameters: partOf(parameters, term),
  }));
}

export function packLists(lists: readonly (readonly number[])[]): Lists {
  const starts = new Uint32Array(lists.length + 1);
  for (const [item, list] of lists.entries()) starts[item + 1] = starts[item] + list.length;
  return { starts, members: Uint32Array.from(lists.flat()) };
}

export const listOf = ({ starts, members }: Lists, item: number): Uint32Array =>
  members.subarray(starts[item], starts[item + 1]);

/** For each atom, its partners in some pairs, each once. */
export function partnersIn(pairs: Iterable<readonly number[]>, atomCount: number): number[][] {
  const partners = Array.from({ length: atomCount }, (): number[] => []);
  for (const [first, second] of pairs) {
    if (first === second || partners[first].includes(second)) continue;
    partners[first].push(second);
    partners[second].push(first);
  }
  return partners;
}

/** More atoms than can be simulated. */
const KEYED_ATOMS = 1e6;

/** The same for two atoms in either order. */
export const keyOfPair = (first: number, second: number): number =>
  Math.min(first, second) * KEYED_ATOMS + Math.max(first, second);
