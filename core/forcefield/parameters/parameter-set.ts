// A force field of Amber's kind, by atom types. Units are Å, kcal/mol, e, amu and degrees.

export const ANY_TYPE = 'X';
/** Of the Coulomb and the Lennard-Jones energy between a torsion's ends. */
export const USUAL_DIVISORS = { SCEE: 1.2, SCNB: 2 };

/** The barrier, the periodicity and the phase of k (1 + cos(nφ − δ)). */
export type CosineTerm = number[];

export interface TorsionParameters {
  terms: CosineTerm[];
  /** Of the Coulomb and the Lennard-Jones energy between its ends. */
  divisors: number[];
}

export interface Template {
  names: string[];
  types: string[];
  /** 0 for a virtual site. */
  elements: number[];
  charges: number[];
  bonds: number[][];
  /** The atoms that are bonded to other residues, once for each such bond. */
  links: number[];
}

interface Entries {
  masses: number;
  /** Half of the distance at the minimum, and the depth. */
  wells: number[];
  /** k and x₀ of k (x − x₀)², with k for each square radian of an angle. */
  bonds: number[];
  angles: number[];
  torsions: TorsionParameters;
  /** The centre is the third type. */
  impropers: CosineTerm;
  /** By residue. It starts at −180°, and ψ runs fastest. */
  cmaps: number[];
  templates: Template;
}

export type ParameterSet = { [Kind in keyof Entries]: Map<string, Entries[Kind]> };
export type ParameterTable = { [Kind in keyof Entries]?: Record<string, Entries[Kind]> };

const KINDS = [
  'masses',
  'wells',
  'bonds',
  'angles',
  'torsions',
  'impropers',
  'cmaps',
  'templates',
] as const;

/** The same for a list of types and for its reverse. */
export function keyOfTypes(types: string[]): string {
  const [forward, backward] = [types.join(' '), types.toReversed().join(' ')];
  return forward < backward ? forward : backward;
}

export const setOfTable = (table: ParameterTable = {}): ParameterSet =>
  Object.fromEntries(
    KINDS.map((kind) => [kind, new Map(Object.entries(table[kind] ?? {}))]),
  ) as ParameterSet;

/** Later sets override earlier ones. An entry that overrides also moves to the end, where it is preferred. */
export function mergeSets(sets: ParameterSet[]): ParameterSet {
  const merged = setOfTable();
  for (const kind of KINDS) {
    const entries: Map<string, unknown> = merged[kind];
    for (const [key, value] of sets.flatMap((set): [string, unknown][] => [...set[kind]])) {
      entries.delete(key);
      entries.set(key, value);
    }
  }
  return merged;
}
