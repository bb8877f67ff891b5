// UFF's parameters for each term, by the paper's rules with RDKit's reading of them.
import { SP2, SP3 } from '../../chemistry/hybridization.js';
import type { Neighbor } from '../../chemistry/molecule.js';
import { sum } from '../../math/sum.js';
import { DEGREES_PER_RADIAN } from '../../math/vector.js';
import { CARBON, ELEMENT_SYMBOLS, NITROGEN, OXYGEN } from '../../model/elements.js';
import {
  listAngles,
  listBonds,
  listTorsions,
  rotationsOf,
  type CosineSeries,
  type TermGraph,
} from '../molecular-terms.js';
import type { UffType } from './uff-types.js';

const FORCE_SCALE = 664.12;
const BOND_ORDER_SHORTENING = 0.1332;
/** The angle out of the plane at which a group 15 centre rests, in degrees. */
const PYRAMID_DEGREES: Partial<Record<string, number>> = {
  P: 84.4339,
  As: 86.9735,
  Sb: 87.7047,
  Bi: 90,
};
const PYRAMID_BARRIER = 22;
/** RDKit's angles at an sp² atom of a small ring: with one end in such a ring, and with both. */
const RING_DEGREES = new Map([
  [3, [150, 60]],
  [4, [135, 90]],
]);

/** Around a centre: a constant, and a factor of the cosine of each multiple of the angle. */
export interface StarTerm {
  center: number;
  ends: number[];
  factors: number[];
}

export interface UffTyping {
  /** For each atom. */
  types: UffType[];
  orbitals: number[];
  orderOf(bond: Neighbor): number;
}

export class UffTerms {
  readonly #molecule: TermGraph;
  readonly #typing: UffTyping;

  constructor(molecule: TermGraph, typing: UffTyping) {
    this.#molecule = molecule;
    this.#typing = typing;
  }

  bonds(): { ends: number[]; restLength: number; stiffness: number }[] {
    return listBonds(this.#molecule).map(([atom, other]) => {
      const restLength = this.#restLength(atom, other);
      const charges =
        this.#typing.types[atom].effectiveCharge * this.#typing.types[other.atom].effectiveCharge;
      return {
        ends: [atom, other.atom],
        restLength,
        stiffness: (FORCE_SCALE * charges) / restLength ** 3,
      };
    });
  }

  angles(): StarTerm[] {
    return listAngles(this.#molecule).map(([center, first, second]) => {
      const ends = [first.atom, second.atom];
      const { angle, fold } = this.#restAngle(center, ends);
      const [a, b] = [first, second].map((bond) => this.#restLength(center, bond));
      const cosine = Math.cos(angle);
      const span = Math.sqrt(a * a + b * b - 2 * a * b * cosine);
      const charges =
        this.#typing.types[ends[0]].effectiveCharge * this.#typing.types[ends[1]].effectiveCharge;
      const stiffness =
        (FORCE_SCALE * charges * (3 * a * b * (1 - cosine ** 2) - span ** 2 * cosine)) / span ** 5;
      if (fold > 0)
        return {
          center,
          ends,
          factors: periodicFactors(stiffness / fold ** 2, fold, fold === 1 ? 1 : -1),
        };
      const last = stiffness / (4 * (1 - cosine ** 2));
      return { center, ends, factors: [last * (2 * cosine ** 2 + 1), -4 * last * cosine, last] };
    });
  }

  torsions(): CosineSeries[] {
    const { orbitals } = this.#typing;
    return listBonds(this.#molecule).flatMap(([second, bond]) => {
      if (![second, bond.atom].every((atom) => orbitals[atom] === SP2 || orbitals[atom] === SP3))
        return [];
      const all = listTorsions(this.#molecule, second, bond.atom);
      return all.map((atoms) => {
        const [barrier, fold, sign] = this.#barrier(atoms, this.#typing.orderOf(bond));
        return {
          atoms: Uint32Array.from(atoms),
          factors: periodicFactors(barrier / 2 / all.length, fold, sign),
        };
      });
    });
  }

  inversions(): StarTerm[] {
    const molecule = this.#molecule;
    return molecule.atoms.flatMap((center) => {
      const factors = molecule.degree(center) === 3 ? this.#inversionFactors(center) : null;
      return factors
        ? rotationsOf(molecule.bonded(center)).map((ends) => ({
            center,
            ends,
            factors: factors.map((factor) => factor / 3),
          }))
        : [];
    });
  }

  #restLength(atom: number, bond: Neighbor): number {
    const [a, b] = [this.#typing.types[atom], this.#typing.types[bond.atom]];
    const polarity = (Math.sqrt(a.electronegativity) - Math.sqrt(b.electronegativity)) ** 2;
    const byPolarity =
      (a.radius * b.radius * polarity) /
      (a.radius * a.electronegativity + b.radius * b.electronegativity);
    return (
      (a.radius + b.radius) * (1 - BOND_ORDER_SHORTENING * Math.log(this.#typing.orderOf(bond))) -
      byPolarity
    );
  }

  /** A fold of 0 is a single well at the angle. */
  #restAngle(center: number, ends: number[]): { angle: number; fold: number } {
    const molecule = this.#molecule;
    const { angle, label } = this.#typing.types[center];
    if (label[2] === '1') return { angle, fold: 1 };
    if (label[2] === '4' || label[2] === '6') return { angle, fold: 4 };
    if (this.#typing.orbitals[center] !== SP2) return { angle, fold: 0 };
    const size = [...RING_DEGREES.keys()].find((count) => molecule.inRing(count, center)) ?? 0;
    const degrees =
      RING_DEGREES.get(size)?.[ends.filter((end) => molecule.inRing(size, end)).length - 1];
    return degrees ? { angle: degrees / DEGREES_PER_RADIAN, fold: 0 } : { angle, fold: 3 };
  }

  /** The barrier, its fold, and the sign of its cosine. */
  #barrier([first, second, third, last]: number[], order: number): number[] {
    const { orbitals } = this.#typing;
    const { elements } = this.#molecule;
    const middle = [second, third];
    const meanOf = (valueOf: (atom: number) => number): number =>
      Math.sqrt(valueOf(second) * valueOf(third));
    const isChalcogen = (atom: number): boolean =>
      ['O', 'S', 'Se', 'Te', 'Po'].includes(ELEMENT_SYMBOLS[elements[atom]]);
    const conjugating =
      5 * meanOf((atom) => this.#typing.types[atom].sp2Barrier) * (1 + 4.18 * Math.log(order));
    const saturated = middle.filter((atom) => orbitals[atom] === SP3);
    if (saturated.length === 0) return [conjugating, 2, -1];
    if (saturated.length === 2) {
      if (order === 1 && middle.every(isChalcogen))
        return [meanOf((atom) => (elements[atom] === OXYGEN ? 2 : 6.8)), 2, 1];
      return [meanOf((atom) => this.#typing.types[atom].sp3Barrier), 3, 1];
    }
    if (order === 1 && isChalcogen(saturated[0]) && !middle.every(isChalcogen))
      return [conjugating, 2, 1];
    return order === 1 && (orbitals[first] === SP2 || orbitals[last] === SP2)
      ? [2, 3, 1]
      : [1, 6, -1];
  }

  #inversionFactors(center: number): number[] | null {
    const { elements } = this.#molecule;
    const { orbitals } = this.#typing;
    const degrees = PYRAMID_DEGREES[ELEMENT_SYMBOLS[elements[center]]];
    if (degrees !== undefined) {
      const cosine = Math.cos(degrees / DEGREES_PER_RADIAN);
      const shape = [2 * cosine ** 2 + 1, -4 * cosine, 1];
      return shape.map((factor) => (PYRAMID_BARRIER * factor) / sum(shape));
    }
    if (![CARBON, NITROGEN, OXYGEN].includes(elements[center]) || orbitals[center] !== SP2)
      return null;
    const bearsOxygen =
      elements[center] === CARBON &&
      this.#molecule
        .bonded(center)
        .some((atom) => elements[atom] === OXYGEN && orbitals[atom] === SP2);
    return bearsOxygen ? [50, -50] : [6, -6];
  }
}

/** Of height (1 + sign cos(fold × angle)). */
function periodicFactors(height: number, fold: number, sign: number): number[] {
  const factors = new Array<number>(fold + 1).fill(0);
  factors[0] = height;
  factors[fold] = sign * height;
  return factors;
}
