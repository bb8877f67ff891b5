// The terms that a force field of Amber's kind gives some typed and bonded atoms.
import { appendTo } from '../../analysis/addresses.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import type { AtomTable } from '../../model/columns.js';
import { describeAtom } from '../../model/describe-atom.js';
import { LabtagsError } from '../../runtime/errors.js';
import type { Term } from '../system.js';
import { ANY_TYPE, keyOfTypes, type CosineTerm, type ParameterSet } from './parameter-set.js';

const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];

export interface TypedAtoms {
  table: AtomTable;
  types: string[];
  charges: number[];
  bonded: number[][];
  /** Orders the atoms as their templates do, which decides among like atoms of an improper. */
  ranks: number[];
}

const toRadians = ([barrier, periodicity, phase]: CosineTerm): number[] => [
  barrier,
  periodicity,
  phase / DEGREES_PER_RADIAN,
];

export class TermFinder {
  readonly #atoms: TypedAtoms;
  readonly #set: ParameterSet;
  /** By the type of the centre: the specific ones first, and of those the latest. */
  readonly #impropers = new Map<string, { outer: string[]; term: CosineTerm }[]>();

  constructor(atoms: TypedAtoms, set: ParameterSet) {
    this.#atoms = atoms;
    this.#set = set;
    const countAny = (key: string): number =>
      key.split(' ').filter((type) => type === ANY_TYPE).length;
    for (const [key, term] of [...set.impropers]
      .reverse()
      .sort(([a], [b]) => countAny(a) - countAny(b))) {
      const [first, second, center, last] = key.split(' ');
      appendTo(this.#impropers, center, { outer: [first, second, last], term });
    }
  }

  /** Throws unless the force field has an entry for these atoms' types. */
  lookUp<Entry>(entries: Map<string, Entry>, what: string, atoms: number[], otherKey = ''): Entry {
    const types = atoms.map((atom) => this.#atoms.types[atom]);
    const entry = entries.get(keyOfTypes(types)) ?? entries.get(otherKey);
    if (entry !== undefined) return entry;
    throw new LabtagsError(
      'unsupported',
      `The force field has no ${what} for ${types.join('-')}, as at ${describeAtom(this.#atoms.table, atoms[atoms.length >> 1])}. Give a .dat or a .frcmod that has.`,
    );
  }

  bonds(): Term[] {
    return this.#pairs().map((atoms) => ({
      atoms,
      parameters: this.lookUp(this.#set.bonds, 'bond', atoms),
    }));
  }

  angles(): Term[] {
    return this.#atoms.bonded.flatMap((neighbors, center) =>
      neighbors.flatMap((first, place) =>
        neighbors.slice(place + 1).map((last) => {
          const atoms = [first, center, last];
          const [stiffness, degrees] = this.lookUp(this.#set.angles, 'angle', atoms);
          return { atoms, parameters: [stiffness, degrees / DEGREES_PER_RADIAN] };
        }),
      ),
    );
  }

  /** With the divisors of the pair at its ends. */
  torsions(): { atoms: number[]; terms: Term[]; divisors: number[] }[] {
    const { bonded, types } = this.#atoms;
    return this.#pairs().flatMap(([second, third]) => {
      const general = keyOfTypes([ANY_TYPE, types[second], types[third], ANY_TYPE]);
      const paths = bonded[second].flatMap((first) =>
        bonded[third].map((last) => [first, second, third, last]),
      );
      return paths
        .filter((atoms) => new Set(atoms).size === 4)
        .map((atoms) => {
          const { terms, divisors } = this.lookUp(this.#set.torsions, 'torsion', atoms, general);
          const real = terms.filter(([barrier]) => barrier !== 0);
          return {
            atoms,
            divisors,
            terms: real.map((term) => ({ atoms, parameters: toRadians(term) })),
          };
        });
    });
  }

  impropers(): Term[] {
    return this.#atoms.bonded.flatMap((_, center) => this.#improperAt(center) ?? []);
  }

  /** By the first entry that fits the atom's three neighbours in some order. */
  #improperAt(center: number): Term | null {
    const { bonded, types, ranks } = this.#atoms;
    if (bonded[center].length !== 3) return null;
    const ranked = bonded[center].toSorted((a, b) => ranks[a] - ranks[b]);
    for (const { outer, term } of this.#impropers.get(types[center]) ?? []) {
      const order = ORDERS.find((places) =>
        outer.every((type, at) => type === ANY_TYPE || type === types[ranked[places[at]]]),
      );
      if (!order) continue;
      const [first, second, last] = order.map((place) => ranked[place]);
      const [barrier] = term;
      return barrier === 0
        ? null
        : { atoms: [first, second, center, last], parameters: toRadians(term) };
    }
    return null;
  }

  #pairs(): number[][] {
    return this.#atoms.bonded.flatMap((neighbors, atom) =>
      neighbors.filter((other) => other > atom).map((other) => [atom, other]),
    );
  }
}
