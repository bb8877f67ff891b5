import table from './element-table.json';

export const UNKNOWN_ELEMENT = 0;
export const HYDROGEN = 1;
export const CARBON = 6;
export const NITROGEN = 7;
export const OXYGEN = 8;
export const PHOSPHORUS = 15;
export const SULFUR = 16;

/** These tables are indexed by atomic number; radii are in Å and colours are 0xRRGGBB. */
export const ELEMENT_SYMBOLS: readonly string[] = table.symbols;
export const COVALENT_RADII: readonly number[] = table.covalentRadii;
export const VAN_DER_WAALS_RADII: readonly number[] = table.vanDerWaalsRadii;
export const ELEMENT_COLORS: readonly number[] = table.colors;

const NUMBER_BY_SYMBOL = new Map(
  ELEMENT_SYMBOLS.map((symbol, number) => [symbol.toUpperCase(), number]),
).set('D', HYDROGEN);

const NON_METALS = new Set(
  'X H He B C N O F Ne Si P S Cl Ar Ge As Se Br Kr Te I Xe At Rn Ts Og'.split(' '),
);
const METAL_FLAGS = ELEMENT_SYMBOLS.map((symbol) => !NON_METALS.has(symbol));

/** Any case is accepted, and D is hydrogen. */
export function atomicNumberOf(symbol: string): number | undefined {
  return NUMBER_BY_SYMBOL.get(symbol) ?? NUMBER_BY_SYMBOL.get(symbol.toUpperCase());
}

export function isMetal(atomicNumber: number): boolean {
  return METAL_FLAGS[atomicNumber];
}
