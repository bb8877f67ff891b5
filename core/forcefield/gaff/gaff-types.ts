// The atom types of GAFF (Wang et al., J. Comput. Chem. 25, 1157, 2004), and the finer ones of GAFF2.
import { ELEMENT_SYMBOLS } from '../../model/elements.js';
import { LabtagsError } from '../../runtime/errors.js';
import { Surroundings } from '../mmff94/surroundings.js';

const WITHDRAWING = ['N', 'O', 'F', 'S', 'Cl', 'Br', 'I'];
/** Along a conjugated path, a type and its twin change places at each multiple bond. */
// prettier-ignore
const TWINS: Partial<Record<string, string>> = {
  cc: 'cd', ce: 'cf', cg: 'ch', nc: 'nd', ne: 'nf', pc: 'pd', pe: 'pf',
};
/** GAFF2's types by the count of an atom's hydrogens, from none. */
const BY_HYDROGENS: Partial<Record<string, string[]>> = {
  n: ['n', 'ns', 'nt'],
  nh: ['nh', 'nu', 'nv'],
  n3: ['n3', 'n7', 'n8', 'n9'],
  n4: ['n4', 'nx', 'ny', 'nz', 'n+'],
};
/** And by the size of its smallest ring, from three. */
// prettier-ignore
const BY_RING: Partial<Record<string, string[]>> = {
  n: ['ni', 'nj'], ns: ['ni', 'nj'], nh: ['nm', 'nn'], nu: ['nm', 'nn'], n3: ['np', 'nq'], n7: ['n5', 'n6'],
  n4: ['nk', 'nl'], nx: ['nk', 'nl'], ny: ['nk', 'nl'], os: ['op', 'oq'], c3: ['cx', 'cy', 'c5', 'c6'],
};

export class GaffTyper extends Surroundings {
  /** Those that both GAFF and GAFF2 have. */
  basicTypes(): string[] {
    const types = this.molecule.atoms.map((atom) => this.#typeOf(atom));
    const order = (atom: number, other: number): number =>
      this.molecule.bondBetween(atom, other)?.order ?? 1;
    this.#alternate(types, TWINS, (atom, other) => order(atom, other) > 1);
    this.#alternate(types, { cp: 'cq' }, (atom, other) => this.isAromatic(atom, other));
    return types;
  }

  /** GAFF2's type for an atom of this basic one. */
  refine(atom: number, basic: string): string {
    if (basic === 'c' && this.has(atom, 2, 'S')) return 'cs';
    const type = BY_HYDROGENS[basic]?.[this.neighbors(atom, 'H').length] ?? basic;
    return BY_RING[type]?.at(this.#smallestRing(atom) - 3) ?? type;
  }

  #alternate(
    types: string[],
    twins: Partial<Record<string, string>>,
    changes: (atom: number, other: number) => boolean,
  ): void {
    const isTwin = new Map<number, boolean>();
    for (const start of types.keys()) {
      if (!twins[types[start]] || isTwin.has(start)) continue;
      isTwin.set(start, false);
      const reached = [start];
      for (const atom of reached)
        for (const other of this.molecule.bonded(atom)) {
          if (!twins[types[other]] || isTwin.has(other)) continue;
          isTwin.set(other, isTwin.get(atom) !== changes(atom, other));
          reached.push(other);
        }
    }
    for (const [atom, flips] of isTwin) if (flips) types[atom] = twins[types[atom]] ?? '';
  }

  #typeOf(atom: number): string {
    const symbol = ELEMENT_SYMBOLS[this.molecule.elements[atom]];
    const degree = this.molecule.degree(atom);
    if (symbol === 'H' && degree === 1) return this.#ofHydrogen(this.molecule.bonded(atom)[0]);
    if (symbol === 'C') return this.#ofCarbon(atom, degree);
    if (symbol === 'N') return this.#ofNitrogen(atom, degree);
    if (symbol === 'P') return this.#ofPhosphorus(atom, degree);
    if (symbol === 'S') return this.#ofSulfur(atom, degree);
    if (symbol === 'O')
      return this.neighbors(atom, 'H').length > 0 ? 'oh' : degree > 1 ? 'os' : 'o';
    if (WITHDRAWING.includes(symbol)) return symbol.toLowerCase();
    throw new LabtagsError('unsupported', `GAFF has no type for ${this.molecule.describe(atom)}.`);
  }

  #ofHydrogen(bearer: number): string {
    if (this.is(bearer, 'N', 'O', 'S', 'P'))
      return `h${ELEMENT_SYMBOLS[this.molecule.elements[bearer]].toLowerCase()}`;
    const drawing = this.neighbors(bearer, ...WITHDRAWING).length;
    if (this.molecule.degree(bearer) === 3) return ['ha', 'h4', 'h5'][drawing];
    if (this.molecule.degree(bearer) < 3) return 'ha';
    return this.neighbors(bearer, 'N').some((other) => this.molecule.degree(other) === 4)
      ? 'hx'
      : ['hc', 'h1', 'h2', 'h3'][drawing];
  }

  #ofCarbon(atom: number, degree: number): string {
    const ringSize = this.#smallestRing(atom);
    if (degree === 4) return ['cx', 'cy'].at(ringSize - 3) ?? 'c3';
    if (degree < 3) return this.has(atom, 3) && this.#isInner(atom) ? 'cg' : 'c1';
    if (this.#isCarbonyl(atom)) return 'c';
    if (this.inAromaticRing(6, atom)) return this.#joinsAromaticRings(atom) ? 'cp' : 'ca';
    if (this.#isInFlatRing(atom)) return 'cc';
    const amines = this.neighbors(atom, 'N').filter((other) => this.molecule.degree(other) === 3);
    if (amines.length === 3) return 'cz';
    return ['cu', 'cv'].at(ringSize - 3) ?? (this.#isInner(atom) ? 'ce' : 'c2');
  }

  #ofNitrogen(atom: number, degree: number): string {
    if (degree === 4) return 'n4';
    if (degree === 1 || this.molecule.valence(atom) - degree > 1) return 'n1';
    const bonded = this.molecule.bonded(atom);
    if (degree === 2) {
      if (this.inAromaticRing(6, atom)) return 'nb';
      if (this.#isInFlatRing(atom)) return 'nc';
      return this.#hasMultipleBond(atom) && this.#isInner(atom) ? 'ne' : 'n2';
    }
    if (this.terminals(atom, 'O').length === 2) return 'no';
    if (bonded.some((other) => this.#isCarbonyl(other))) return 'n';
    if (this.#isInFlatRing(atom)) return 'na';
    const conjugates = (other: number): boolean =>
      this.is(other, 'C', 'N') && this.#hasMultipleBond(other);
    return bonded.some(conjugates) ? 'nh' : 'n3';
  }

  #ofSulfur(atom: number, degree: number): string {
    if (degree === 1) return 's';
    if (degree > 2) {
      const isConjugated = this.#hasMultipleBond(atom) && this.#isInner(atom);
      return (isConjugated ? ['sx', 'sy'] : ['s4', 's6'])[Number(degree > 3)];
    }
    if (this.#hasMultipleBond(atom)) return 's2';
    return this.neighbors(atom, 'H').length > 0 ? 'sh' : 'ss';
  }

  #ofPhosphorus(atom: number, degree: number): string {
    const isConjugated = this.#hasMultipleBond(atom) && this.#isInner(atom);
    if (degree > 3) return isConjugated ? 'py' : 'p5';
    if (degree === 3) return isConjugated ? 'px' : this.#hasMultipleBond(atom) ? 'p4' : 'p3';
    if (this.inAromaticRing(6, atom)) return 'pb';
    return this.#isInFlatRing(atom) ? 'pc' : isConjugated ? 'pe' : 'p2';
  }

  #smallestRing(atom: number): number {
    return [3, 4, 5, 6].find((size) => this.molecule.inRing(size, atom)) ?? Infinity;
  }

  /** A sulfoxide or a phosphate counts, even if it is written with charges and single bonds. */
  #hasMultipleBond(atom: number): boolean {
    const degree = this.molecule.degree(atom);
    const isOxide =
      this.is(atom, 'S', 'P') && degree > 2 && this.terminals(atom, 'O', 'S').length > 0;
    return isOxide || this.molecule.valence(atom) > degree;
  }

  #isCarbonyl(atom: number): boolean {
    const ends = this.terminals(atom, 'O', 'S');
    return (
      this.is(atom, 'C') &&
      this.partners(atom, 2).some((other) => ends.includes(other)) &&
      this.molecule.degree(atom) === 3
    );
  }

  /** Whether a single bond joins it to an atom that has a multiple one. */
  #isInner(atom: number): boolean {
    return this.partners(atom, 1).some((other) => this.#hasMultipleBond(other));
  }

  /** As in pyrrole or uracil: each member has a multiple bond or a lone pair, and one has a double bond within it. */
  #isInFlatRing(atom: number): boolean {
    const isFlat = (member: number): boolean =>
      this.molecule.degree(member) < 4 && (!this.is(member, 'C') || this.#hasMultipleBond(member));
    const doubles = (ring: number[]): boolean =>
      ring.some(
        (member, at) => this.molecule.bondBetween(member, ring.at(at - 1) ?? member)?.order === 2,
      );
    return this.molecule.smallRings.some(
      (ring) =>
        ring.length > 4 &&
        ring.includes(atom) &&
        ring.every(isFlat) &&
        (doubles(ring) || this.isAromatic(...ring)),
    );
  }

  /** As in biphenyl. */
  #joinsAromaticRings(atom: number): boolean {
    return this.partners(atom, 1, 'C').some((other) => this.inAromaticRing(6, other));
  }
}
