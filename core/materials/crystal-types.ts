// UFF's types and bond orders for a crystal, from its bonds and shapes alone, since a network has no molecule to count electrons over.
import { outerElectrons, periodOf } from '../chemistry/electrons.js';
import { SP2, SP3 } from '../chemistry/hybridization.js';
import type { UffTyping } from '../forcefield/uff/uff-terms.js';
import { labelsOf, uffTypeOf, type UffType } from '../forcefield/uff/uff-types.js';
import { sum } from '../math/sum.js';
import { angleDegrees, DEGREES_PER_RADIAN, pointAt, subtract } from '../math/vector.js';
import { CARBON, ELEMENT_SYMBOLS, HYDROGEN, isMetal, OXYGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';
import type { BondedCluster } from './bonded-cluster.js';
import { describeSite, type Contact, type Crystal } from './crystal.js';

const SP = 2;
/** Of a bond to a metal, as in UFF4MOF (Addicoat et al., J. Chem. Theory Comput. 10, 880, 2014). */
const DATIVE_ORDER = 0.5;
const RESONANT_ORDER = 1.5;
const STRAIGHT_DEGREES = 155;
/** By the third character of a label. */
const SHAPES = {
  '1': ['linear', 180],
  '2': ['trigonal', 120],
  '3': ['tetrahedral', 109.47],
  '4': ['square planar', 90],
  '6': ['octahedral', 90],
} as const;

class CrystalTyper {
  readonly warnings = new Set<string>();
  readonly orders: number[];
  readonly orbitals: number[];
  readonly #crystal: Crystal;
  readonly #cluster: BondedCluster;
  readonly #bonds: Contact[];
  readonly #positions: Float64Array;
  /** For each atom of the cell, the π bonds that its count of neighbours leaves room for. */
  readonly #room: number[];

  constructor(crystal: Crystal, cluster: BondedCluster, bonds: Contact[]) {
    this.#crystal = crystal;
    this.#cluster = cluster;
    this.#bonds = bonds;
    this.#positions = cluster.positionsIn(crystal);
    this.#room = Array.from(crystal.elements, (_, atom) => this.#roomAt(atom));
    this.orders = bonds.map(({ first, second }) =>
      [first, second].some((atom) => this.#isMetal(atom)) ? DATIVE_ORDER : 1,
    );
    this.#shareOutPiBonds();
    this.orbitals = this.#room.map((_, atom) => this.#orbitalsOf(atom));
  }

  typeOf(atom: number): UffType {
    const element = this.#crystal.elements[atom];
    const degree = this.#cluster.degree(atom);
    const labels = labelsOf(element);
    const shape = this.#shapeOf(atom);
    if (labels.length === 0 || degree > (isMetal(element) ? 6 : 4))
      throw new LabtagsError(
        'unsupported',
        `UFF has no type for ${describeSite(this.#crystal, atom)} with ${degree} bonds.`,
      );
    const letter = shape === '2' && this.#isResonant(atom) ? 'R' : shape;
    const fitting = [letter, shape]
      .map((wanted) => labels.filter((label) => label[2] === wanted))
      .find(({ length }) => length > 0);
    // Of a metal's oxidation states nothing is known. Another atom takes the lowest that holds its bonds.
    const valence = isMetal(element)
      ? Infinity
      : sum(this.#covalent(atom).map(({ bond }) => this.orders[bond]));
    const label = fitting?.find((own) => Number(own.split('+')[1]) >= valence) ?? fitting?.at(-1);
    const type = uffTypeOf(label ?? labels[0]);
    if (label !== undefined || degree < 2) return type;
    const [name, degrees] = SHAPES[shape];
    this.warnings.add(
      `UFF has no ${name} ${ELEMENT_SYMBOLS[element]}, so its type ${type.label} was given that shape's angles.`,
    );
    return {
      ...type,
      label: type.label.padEnd(2, '_').slice(0, 2) + shape,
      angle: degrees / DEGREES_PER_RADIAN,
    };
  }

  #isMetal(atom: number): boolean {
    return isMetal(this.#cluster.elements[atom]);
  }

  /** The cell's atoms that are bonded to one, but for metals. */
  #covalent(atom: number): { atom: number; bond: number }[] {
    return this.#cluster.neighbors[atom]
      .filter((other) => !this.#isMetal(other.atom))
      .map((other) => ({ atom: this.#cluster.images[other.atom].atom, bond: other.bond }));
  }

  #widestAngle(atom: number): number {
    const arms = this.#cluster
      .bonded(atom)
      .map((other) => subtract(pointAt(this.#positions, other), pointAt(this.#positions, atom)));
    return Math.max(
      0,
      ...arms.flatMap((arm, at) => arms.slice(at + 1).map((other) => angleDegrees(arm, other))),
    );
  }

  #roomAt(atom: number): number {
    const element = this.#crystal.elements[atom];
    if (element === HYDROGEN || isMetal(element)) return 0;
    const [outer, count] = [outerElectrons(element), this.#covalent(atom).length];
    if (outer < 4) return 0;
    if (element === CARBON) return Math.max(4 - this.#cluster.degree(atom), 0);
    // Nitro groups, sulfones and phosphates have more bonds than the octet rule gives.
    const oxides = this.#covalent(atom).filter((other) => this.#isEndOxygen(other.atom)).length;
    if (periodOf(element) > 2 && count > 8 - outer) return Math.min(oxides, outer - count);
    return outer === 5 && count === 3 && oxides > 1 ? 1 : Math.max(8 - outer - count, 0);
  }

  #isEndOxygen(atom: number): boolean {
    return this.#crystal.elements[atom] === OXYGEN && this.#covalent(atom).length === 1;
  }

  #isUnsaturated(atom: number): boolean {
    return this.#room[atom] > 0;
  }

  /** A lone pair that lies beside a π bond, as in an amide or a phenol. */
  #isDonor(atom: number): boolean {
    const element = this.#crystal.elements[atom];
    const hasPair =
      !isMetal(element) && outerElectrons(element) > 4 && this.#cluster.degree(atom) < 4;
    const isBesidePi = this.#covalent(atom).some(
      (other) =>
        this.#isUnsaturated(other.atom) && periodOf(this.#crystal.elements[other.atom]) === 2,
    );
    return hasPair && isBesidePi && outerElectrons(element) < 7;
  }

  /** Aromatic rings and groups such as carboxylate share theirs evenly. Of other bonds, the shortest take them first. */
  #shareOutPiBonds(): void {
    const left = [...this.#room];
    const share = (bond: number): void => {
      this.orders[bond] = RESONANT_ORDER;
      for (const atom of [this.#bonds[bond].first, this.#bonds[bond].second]) left[atom] = 0;
    };
    for (const ring of this.#cluster.smallRings.filter((own) => this.#isAromatic(own)))
      for (const atom of ring)
        for (const other of this.#cluster.neighbors[atom])
          if (ring.includes(other.atom)) share(other.bond);
    for (const atom of left.keys()) {
      const oxides = this.#covalent(atom).filter((other) => this.#isEndOxygen(other.atom));
      if (left[atom] === 1 && oxides.length > 1 && this.#cluster.degree(atom) === 3)
        for (const { bond } of oxides) share(bond);
    }
    const byLength = [...this.#bonds.entries()].sort(([, a], [, b]) => a.distance - b.distance);
    for (const [bond, { first, second }] of byLength) {
      const count = this.orders[bond] === 1 ? Math.min(left[first], left[second], 2) : 0;
      this.orders[bond] += count;
      left[first] -= count;
      left[second] -= count;
    }
    const lacking = left.findIndex(
      (count, atom) => count > 0 && this.#crystal.elements[atom] === CARBON,
    );
    if (lacking >= 0)
      this.warnings.add(
        `The bonds of ${describeSite(this.#crystal, lacking)} do not add up to 4. If the crystal lacks hydrogens, its types and its energy are wrong.`,
      );
  }

  /** Six π electrons: one from each unsaturated atom, two from a lone pair, and none from a carbonyl's carbon. */
  #isAromatic(ring: number[]): boolean {
    const atoms = ring.map((place) => this.#cluster.images[place].atom);
    const electrons = atoms.map((atom) => {
      if (!this.#isUnsaturated(atom)) return this.#isDonor(atom) ? 2 : NaN;
      return this.#covalent(atom).some((other) => this.#isEndOxygen(other.atom)) ? 0 : 1;
    });
    // An azolate has a lone pair that its bonds do not show.
    const isAnion = ring.length === 5 && sum(electrons) === 5;
    return sum(electrons) === 6 || isAnion;
  }

  #piOrder(atom: number): number {
    return sum(this.#covalent(atom).map(({ bond }) => this.orders[bond] - 1));
  }

  #orbitalsOf(atom: number): number {
    const element = this.#crystal.elements[atom];
    const degree = this.#cluster.degree(atom);
    if (isMetal(element) || element === HYDROGEN) return 0;
    if (degree === 4 || (periodOf(element) > 2 && degree === 3)) return SP3;
    if (this.#piOrder(atom) >= 2) return SP;
    const isFlat = this.#piOrder(atom) > 0 || (periodOf(element) === 2 && this.#isDonor(atom));
    return isFlat || outerElectrons(element) === 3 ? SP2 : SP3;
  }

  #isResonant(atom: number): boolean {
    const { elements } = this.#crystal;
    const others = this.#covalent(atom);
    // The oxygens of a bound carboxylate keep the 120° of their own type.
    if (this.#isEndOxygen(atom) && this.#cluster.degree(atom) > 1) return false;
    if (
      others.some(({ bond }) => this.orders[bond] === RESONANT_ORDER) ||
      this.#piOrder(atom) === 0
    )
      return true;
    const conjugates = (center: number): boolean =>
      this.#covalent(center).some(
        (other) =>
          this.orders[other.bond] === 1 &&
          elements[other.atom] !== HYDROGEN &&
          this.orbitals[other.atom] <= SP2,
      );
    return [
      atom,
      ...others.filter(({ bond }) => this.orders[bond] > 1).map((other) => other.atom),
    ].some(conjugates);
  }

  #shapeOf(atom: number): keyof typeof SHAPES {
    const degree = this.#cluster.degree(atom);
    const isStraight = this.#widestAngle(atom) > STRAIGHT_DEGREES;
    if (!this.#isMetal(atom)) {
      const isBridge = this.#covalent(atom).length === 0 && degree === 2 && isStraight;
      if (isBridge || this.orbitals[atom] === SP) return '1';
      return this.orbitals[atom] === SP2 ? '2' : '3';
    }
    if (degree > 4) return '6';
    if (isStraight) return degree === 2 ? '1' : '4';
    return degree === 3 ? '2' : '3';
  }
}

/** For every atom of the cluster. */
export function typeCrystal(
  crystal: Crystal,
  cluster: BondedCluster,
  bonds: Contact[],
): UffTyping & { warnings: string[] } {
  const typer = new CrystalTyper(crystal, cluster, bonds);
  const types = Array.from(crystal.elements, (_, atom) => typer.typeOf(atom));
  return {
    types: cluster.images.map(({ atom }) => types[atom]),
    orbitals: cluster.images.map(({ atom }) => typer.orbitals[atom]),
    orderOf: ({ bond }) => typer.orders[bond],
    warnings: [...typer.warnings],
  };
}
