// A file's parameters, looked up by the atoms of one structure.
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import { reachOf } from './raw-orders.js';
import type { ReaxParameters, Row } from './read-ffield.js';

/** In amu. Lighter types are of the first two rows, which the terms treat apart. */
const HEAVY_MASS = 21;

export type AtomType = ReaxParameters['atoms'][number] & { isLight: boolean };

export interface PairType extends Row<'offDiagonal'> {
  bond: Row<'bond'>;
  boc3: number;
  boc4: number;
  boc5: number;
  /** Beyond it, the pair has no bond. */
  reach: number;
  /** Added to the raised distance in the van der Waals term. */
  vdwShielding: number;
  /** Added to the cube of the distance in Coulomb's law. */
  coulombShielding: number;
  coreRadius: number;
  coreEnergy: number;
  coreSteepness: number;
}

function toAtomType(row: ReaxParameters['atoms'][number]): AtomType {
  const isLight = row.mass < HEAVY_MASS;
  return { ...row, isLight, correctionValence: isLight ? row.angleValence : row.correctionValence };
}

function mix(
  first: AtomType,
  second: AtomType,
  bond: Row<'bond'>,
  stated: Row<'offDiagonal'> | undefined,
): Omit<PairType, 'reach' | 'vdwShielding'> {
  const mean = (name: keyof Row<'atom'>): number => (first[name] + second[name]) / 2;
  const geometric = (name: keyof Row<'atom'>): number => Math.sqrt(first[name] * second[name]);
  const statedOr = (name: keyof Row<'offDiagonal'>, mixed: number): number =>
    stated && stated[name] > 0 ? stated[name] : mixed;
  // A kind of bond that either atom lacks has no radius.
  const radius = (name: 'sigmaRadius' | 'piRadius' | 'doublePiRadius'): number =>
    first[name] > 0 && second[name] > 0 ? statedOr(name, mean(name)) : 0;
  return {
    bond,
    sigmaRadius: radius('sigmaRadius'),
    piRadius: radius('piRadius'),
    doublePiRadius: radius('doublePiRadius'),
    wellDepth: statedOr('wellDepth', geometric('wellDepth')),
    vdwRadius: statedOr('vdwRadius', geometric('vdwRadius')),
    alpha: statedOr('alpha', geometric('alpha')),
    boc3: geometric('boc3'),
    boc4: geometric('boc4'),
    boc5: geometric('boc5'),
    coulombShielding: geometric('shielding') ** -3,
    coreRadius: geometric('coreRadius'),
    coreEnergy: geometric('coreEnergy'),
    coreSteepness: geometric('coreSteepness'),
  };
}

export class TypedParameters {
  readonly general: Row<'general'>;
  /** For each atom. */
  readonly types: AtomType[];
  /** The file's first type settles the form of every van der Waals term. */
  readonly #isShielded: boolean;
  readonly hasInnerWall: boolean;

  /** Each atom's type, by its number in the file. */
  readonly #numbers: number[];
  readonly #base: number;
  readonly #pairs: PairType[] = [];
  readonly #angles = new Map<number, Row<'angle'>[]>();
  readonly #torsions = new Map<number, Row<'torsion'>>();
  readonly #hydrogenBonds = new Map<number, Row<'hydrogenBond'>>();

  constructor(file: ReaxParameters, elements: Uint8Array) {
    const all = file.atoms.map(toAtomType);
    this.general = file.general;
    this.#base = all.length + 1;
    this.#numbers = Array.from(elements, (element) => numberOfType(all, element));
    this.types = this.#numbers.map((number) => all[number - 1]);
    this.#isShielded = all[0].vdwShielding > 0.5;
    this.hasInnerWall = all[0].coreRadius > 0.01 && all[0].coreSteepness > 0.01;

    const isKnown = ({ types }: { types: number[] }): boolean =>
      types.every((type) => type <= all.length);
    const bothWays = (types: number[]): Set<number> =>
      new Set([this.#key(...types), this.#key(...[...types].reverse())]);
    for (const { types, row } of file.angles.filter(isKnown))
      for (const key of bothWays(types))
        this.#angles.set(key, [...(this.#angles.get(key) ?? []), row]);
    for (const { types, row } of file.torsions.filter(isKnown))
      for (const key of bothWays(types)) this.#torsions.set(key, row);
    for (const { types, row } of file.hydrogenBonds.filter(isKnown))
      this.#hydrogenBonds.set(this.#key(...types), row);
    this.#mixPairs(file, all);
  }

  pair(first: number, second: number): PairType {
    return this.#pairs[this.#numbers[first] * this.#base + this.#numbers[second]];
  }

  /** A file may give one angle several wells. */
  angles(first: number, center: number, last: number): readonly Row<'angle'>[] {
    const numbers = this.#numbers;
    return this.#angles.get(this.#key(numbers[first], numbers[center], numbers[last])) ?? [];
  }

  torsion(...atoms: number[]): Row<'torsion'> | undefined {
    const [first, second, third, last] = atoms.map((atom) => this.#numbers[atom]);
    return (
      this.#torsions.get(this.#key(first, second, third, last)) ??
      this.#torsions.get(this.#key(0, second, third, 0))
    );
  }

  hydrogenBond(donor: number, hydrogen: number, acceptor: number): Row<'hydrogenBond'> | undefined {
    const numbers = this.#numbers;
    return this.#hydrogenBonds.get(this.#key(numbers[donor], numbers[hydrogen], numbers[acceptor]));
  }

  #key(...numbers: number[]): number {
    return numbers.reduce((key, number) => key * this.#base + number, 0);
  }

  #mixPairs(file: ReaxParameters, all: AtomType[]): void {
    const present = new Set(this.#numbers);
    for (const first of present)
      for (const second of present) {
        const isAlone = this.#numbers.indexOf(first) === this.#numbers.lastIndexOf(first);
        if (first === second && isAlone) continue;
        const fits = ({ types: [a, b] }: { types: number[] }): boolean =>
          (a === first && b === second) || (a === second && b === first);
        const [own, other] = [all[first - 1], all[second - 1]];
        const bond = file.bonds.findLast(fits)?.row;
        if (!bond)
          throw new LabtagsError(
            'unsupported',
            `The ReaxFF file has no bond between ${own.name} and ${other.name}, so it was not fitted for them together.`,
          );
        const stated = file.offDiagonals.findLast(fits)?.row;
        const mixed = mix(own, other, bond, stated);
        const shielding = (own.vdwShielding * other.vdwShielding) ** (-this.general.vdw1 / 2);
        this.#pairs[this.#key(first, second)] = {
          ...mixed,
          reach: reachOf(mixed, this.general.orderCutoffPercent / 100),
          vdwShielding: this.#isShielded ? shielding : 0,
        };
      }
  }
}

function numberOfType(types: AtomType[], element: number): number {
  const symbol = ELEMENT_SYMBOLS[element];
  const index = types.findIndex(({ name }) => name.toUpperCase() === symbol.toUpperCase());
  if (index >= 0 && element > 0) return index + 1;
  throw new LabtagsError(
    'unsupported',
    `The ReaxFF file has no parameters for ${symbol}. It has ${types.map(({ name }) => name).join(', ')}.`,
  );
}
