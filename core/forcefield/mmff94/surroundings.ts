import type { Molecule } from '../../chemistry/molecule.js';
import { ELEMENT_SYMBOLS } from '../../model/elements.js';

/** The questions that MMFF94's typing asks of an atom's surroundings. */
export class Surroundings {
  readonly molecule: Molecule;
  /** By MMFF94's own rule, which knows only rings of five and six. */
  readonly aromaticRings: number[][] = [];

  constructor(molecule: Molecule) {
    this.molecule = molecule;
    const waiting = new Set(molecule.smallRings.filter(({ length }) => length >= 5));
    // A ring can count a double bond of a fused one only once that is known to be aromatic.
    for (let count = -1; count < this.aromaticRings.length;) {
      count = this.aromaticRings.length;
      for (const ring of waiting)
        if (this.#hasSextet(ring) && waiting.delete(ring)) this.aromaticRings.push(ring);
    }
  }

  is(atom: number, ...symbols: string[]): boolean {
    return symbols.includes(ELEMENT_SYMBOLS[this.molecule.elements[atom]]);
  }

  neighbors(atom: number, ...symbols: string[]): number[] {
    return this.molecule.bonded(atom).filter((other) => this.is(other, ...symbols));
  }

  /** Those with no other bond. */
  terminals(atom: number, ...symbols: string[]): number[] {
    return this.neighbors(atom, ...symbols).filter((other) => this.molecule.degree(other) === 1);
  }

  /** Those that it has a bond of this order to, outside aromatic rings. */
  partners(atom: number, order: number, ...symbols: string[]): number[] {
    return this.molecule.neighbors[atom]
      .filter(
        (bond) =>
          bond.order === order &&
          (symbols.length === 0 || this.is(bond.atom, ...symbols)) &&
          !this.isAromatic(atom, bond.atom),
      )
      .map((bond) => bond.atom);
  }

  has(atom: number, order: number, ...symbols: string[]): boolean {
    return this.partners(atom, order, ...symbols).length > 0;
  }

  /** The aromatic rings that have all these atoms. */
  ringsWith(...atoms: number[]): number[][] {
    return this.aromaticRings.filter((ring) => atoms.every((atom) => ring.includes(atom)));
  }

  isAromatic(...atoms: number[]): boolean {
    return this.ringsWith(...atoms).length > 0;
  }

  inAromaticRing(size: number, ...atoms: number[]): boolean {
    return this.ringsWith(...atoms).some(({ length }) => length === size);
  }

  isNitrogenOxide(atom: number): boolean {
    return (
      this.is(atom, 'N') && this.molecule.degree(atom) >= 3 && this.terminals(atom, 'O').length > 0
    );
  }

  #hasSextet(ring: number[]): boolean {
    const { molecule } = this;
    const hasPiBond = (atom: number): boolean =>
      molecule.neighbors[atom].some(
        (bond) =>
          bond.order === 2 && (ring.includes(bond.atom) || this.isAromatic(atom, bond.atom)),
      );
    const rest = ring.filter((atom) => !hasPiBond(atom));
    if (ring.length === 6) return rest.length === 0;
    const [donor] = rest;
    const hasLonePair = (): boolean =>
      molecule.valence(donor) === molecule.degree(donor) &&
      molecule.degree(donor) <= (this.is(donor, 'N') ? 3 : 2) &&
      this.is(donor, 'N', 'O', 'S');
    return rest.length === 1 && hasLonePair();
  }
}
