// The coupling of two hydrogens on carbon, in Hz. Where no paper is named, the values are typical ones
// from Pretsch, Bühlmann and Badertscher (2009).
import type { Edge } from '../../analysis/bond-graph.js';
import { edgesOfGraph, ringsOfGraph, type GraphRing } from '../../chemistry/graph-model.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { sum } from '../../math/sum.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';

/** Huggins's electronegativities, less hydrogen's. */
const PULLS: Record<string, number | undefined> = {
  C: 0.4,
  N: 0.85,
  O: 1.3,
  F: 1.7,
  Si: -0.3,
  P: -0.05,
  S: 0.4,
  Cl: 0.95,
  Br: 0.75,
  I: 0.45,
};
/** By the size of the ring: across a double bond. */
const CIS_IN_RINGS = new Map([
  [3, 1.3],
  [4, 2.8],
  [5, 5.6],
]);
/** By the heteroatom beside the pair, in an aromatic ring of five. */
const BESIDE_HETEROATOM: Record<string, number | undefined> = { O: 1.8, N: 2.6, S: 4.9 };
const ZIGZAG_COSINE = -0.9;

/** From the cosines of the torsions along the path. */
export type CouplingRule = (cosines: number[]) => number;

export class CouplingRules {
  readonly #columns: GraphColumns;
  readonly #edges: Edge[][];
  readonly #rings: GraphRing[];

  constructor(columns: GraphColumns) {
    this.#columns = columns;
    this.#edges = edgesOfGraph(columns);
    this.#rings = ringsOfGraph(columns);
  }

  /** For the atoms between the two hydrogens. Null where the coupling is too small to count. */
  ruleFor(between: number[]): CouplingRule | null {
    if (between.length === 1) return () => this.#geminal(between[0]);
    return between.length === 2 ? this.#vicinal(between) : this.#longRange(between);
  }

  /** Of the smallest ring with all these atoms; Infinity if there is none. */
  ringSize(atoms: number[]): number {
    const shared = this.#rings.filter((ring) => atoms.every((atom) => ring.atoms.includes(atom)));
    return Math.min(...shared.map((ring) => ring.atoms.length));
  }

  #isSaturated(atom: number): boolean {
    return this.#edges[atom].length === 4;
  }

  #bondOf([first, second]: number[]): GraphColumns['bonds'][0] {
    return this.#columns.bonds[this.#edges[first].filter(({ atom }) => atom === second)[0].bond];
  }

  #neighborsOf(atoms: number[]): number[] {
    return atoms
      .flatMap((own) => this.#edges[own].map(({ atom }) => atom))
      .filter((atom) => !atoms.includes(atom));
  }

  #symbolOf(atom: number): string {
    return ELEMENT_SYMBOLS[this.#columns.elements[atom]];
  }

  #pullOn(atoms: number[], { countsCarbon = true } = {}): number {
    const symbols = this.#neighborsOf(atoms).map((atom) => this.#symbolOf(atom));
    return sum(
      symbols.map((symbol) => (symbol === 'C' && !countsCarbon ? 0 : (PULLS[symbol] ?? 0))),
    );
  }

  #geminal(carbon: number): number {
    const pull = this.#pullOn([carbon], { countsCarbon: false });
    if (!this.#isSaturated(carbon)) return 2 - 3 * pull;
    if (this.ringSize([carbon]) === 3) return -4.5 + 7.5 * pull;
    const unsaturated = this.#neighborsOf([carbon]).filter(
      (atom) => this.#symbolOf(atom) === 'C' && !this.#isSaturated(atom),
    );
    return -12.5 + 1.5 * pull - 2 * unsaturated.length;
  }

  #vicinal(carbons: number[]): CouplingRule {
    const { order, isAromatic } = this.#bondOf(carbons);
    const ringSize = this.ringSize(carbons);
    const saturatedCount = carbons.filter((atom) => this.#isSaturated(atom)).length;
    const isAldehyde = this.#neighborsOf(carbons).some(
      (atom) =>
        this.#symbolOf(atom) === 'O' &&
        this.#edges[atom].length === 1 &&
        !this.#isSaturated(this.#edges[atom][0].atom),
    );
    const heteroPull = this.#pullOn(carbons, { countsCarbon: false });
    if (isAromatic) return () => this.#ortho(carbons, ringSize);
    if (order === 3) return () => 9.6;
    if (order === 2) {
      const cis = CIS_IN_RINGS.get(ringSize) ?? 10.5;
      return ([cosine]) => (cosine > 0 ? cis * (1 - 0.28 * heteroPull) : 16.5 - 2 * heteroPull);
    }
    if (isAldehyde) return () => (saturatedCount > 0 ? 2 : 7.8);
    if (saturatedCount === 0) return ([cosine]) => (cosine < 0 ? 10.5 : ringSize < 6 ? 2 : 5);
    // Garbisch, J. Am. Chem. Soc. 86, 5561 (1964).
    if (saturatedCount === 1)
      return ([cosine]) => (cosine > 0 ? 6.6 : 11.6) * cosine ** 2 + 2.6 * (1 - cosine ** 2);
    if (ringSize === 3) return ([cosine]) => (cosine > 0 ? 8.9 : 5.6) * (1 - 0.2 * heteroPull);
    // Karplus's curve as Durette and Horton scale it (Org. Magn. Reson. 3, 417, 1971).
    const factor = 1 - 0.1 * this.#pullOn(carbons);
    return ([cosine]) => factor * (7.8 - cosine + 5.6 * (2 * cosine ** 2 - 1));
  }

  #ortho(carbons: number[], ringSize: number): number {
    const beside = this.#neighborsOf(carbons).filter(
      (atom) => this.#symbolOf(atom) !== 'C' && this.#columns.isAromatic[atom],
    );
    if (ringSize === 5)
      return beside.length > 0
        ? Math.min(...beside.map((atom) => BESIDE_HETEROATOM[this.#symbolOf(atom)] ?? 3.5))
        : 3.5;
    const imines = beside.filter(
      (atom) => this.#symbolOf(atom) === 'N' && this.#edges[atom].length === 2,
    );
    return [7.8, 4.9, 2.5][imines.length];
  }

  #longRange(between: number[]): CouplingRule | null {
    const bonds = [between.slice(0, 2), between.slice(1)].map((ends) => this.#bondOf(ends));
    const saturated = between.map((atom) => this.#isSaturated(atom));
    if (bonds.every(({ isAromatic }) => isAromatic))
      return this.ringSize(between) < Infinity ? () => 1.5 : null;
    if (bonds.some(({ isAromatic }) => isAromatic)) return null;
    if (bonds.some(({ order }) => order === 3)) return () => -2.6;
    if (bonds.every(({ order }) => order === 2)) return () => -6.7;
    if (saturated.every(Boolean))
      return this.ringSize(between) < Infinity
        ? (cosines) => (cosines.every((cosine) => cosine < ZIGZAG_COSINE) ? 1.5 : 0)
        : null;
    const end = saturated[0] ? 0 : 1;
    if (!saturated[2 * end] || bonds[1 - end].order !== 2) return null;
    // Allylic, by Garbisch. His angle is to the substituent of the middle carbon, which is opposite the double bond.
    return (cosines) =>
      (cosines[end] < 0 ? 1.3 : 0) * cosines[end] ** 2 - 2.6 * (1 - cosines[end] ** 2);
  }
}
