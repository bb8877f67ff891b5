// MMFF94's constants (Halgren, J. Comput. Chem. 17, 490 to 641, 1996).
import DATA from './tables.json';

type Table<Row = number[]> = Partial<Record<string, Row>>;
const TABLES: Record<Exclude<keyof typeof DATA, 'vanDerWaals'>, Table> = DATA;

export const lookUp = (table: keyof typeof TABLES, ...key: number[]): number[] | undefined =>
  TABLES[table][key.join(' ')];

/** A type, or from level 3 to 5 an ever more general one that can stand in for it. */
export const equivalentOf = (type: number, level: number): number =>
  lookUp('equivalents', type)?.[level - 2] ?? type;

export interface TypeProperties {
  coordination: number;
  valence: number;
  hasPiLonePair: boolean;
  /** 2 or 3 for a double or a triple bond, and 1 for strong delocalisation. */
  multipleBond: number;
  isAromatic: boolean;
  isLinear: boolean;
  /** It can have a single bond that is conjugated with another such type. */
  conjugates: boolean;
}

export function propertiesOfType(type: number): TypeProperties {
  const [, coordination, valence, lonePair, multipleBond, ...flags] =
    lookUp('properties', type) ?? [];
  const [isAromatic, isLinear, conjugates] = flags.map(Boolean);
  return {
    coordination,
    valence,
    hasPiLonePair: lonePair === 1,
    multipleBond,
    isAromatic,
    isLinear,
    conjugates,
  };
}

/** The separation and the depth of the well between two types. */
export function contactOf(firstType: number, secondType: number): [number, number] {
  const [first, second] = [firstType, secondType].map((type) => {
    const row = (DATA.vanDerWaals as Table<(number | string)[]>)[type] ?? [];
    const [polarizability, electrons, size, strength] = row.map(Number);
    return {
      radius: size * polarizability ** 0.25,
      weight: strength * polarizability,
      softness: Math.sqrt(polarizability / electrons),
      role: row[4],
    };
  });
  const roles = [first.role, second.role];
  const unlikeness = (first.radius - second.radius) / (first.radius + second.radius);
  const widening = roles.includes('D') ? 0 : 0.2 * (1 - Math.exp(-12 * unlikeness ** 2));
  const separation = 0.5 * (first.radius + second.radius) * (1 + widening);
  const depth =
    (181.16 * first.weight * second.weight) / (first.softness + second.softness) / separation ** 6;
  return roles.includes('D') && roles.includes('A')
    ? [0.8 * separation, 0.5 * depth]
    : [separation, depth];
}
