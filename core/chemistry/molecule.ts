// A structure as a chemist's graph: every hydrogen listed, and every order and charge accounted for.
import { bondGraph, stepsFrom, type Edge } from '../analysis/bond-graph.js';
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { sum } from '../math/sum.js';
import { oneConformation } from '../model/alternates.js';
import { formalChargeOf, type ModelData } from '../model/columns.js';
import { ELEMENT_SYMBOLS, NITROGEN, OXYGEN, UNKNOWN_ELEMENT } from '../model/elements.js';
import { textAt } from '../model/text-column.js';
import { usualValences } from '../model/valence.js';
import { LabtagsError } from '../runtime/errors.js';
import { findSmallRings } from './small-rings.js';

export interface Neighbor extends Edge {
  order: number;
}

export class Molecule {
  /** With the orders and charges that were worked out. */
  readonly model: ModelData;
  readonly elements: Uint8Array;
  readonly charges: Int8Array;
  /** In a Kekulé form. */
  readonly neighbors: Neighbor[][];
  readonly bondCount: number;
  /** Those with no bond across them, each as its atoms in order. */
  readonly smallRings: number[][];
  readonly #ringsOfAtoms: number[][][];

  /** Refuses a structure whose chemistry would have to be guessed. */
  constructor(given: ModelData, netCharge = formalChargeOf(given)) {
    checkOneLocation(given);
    const { model } = perceiveChemistry(given, netCharge);
    const { atoms, bonds } = model;
    this.model = model;
    this.elements = atoms.elements;
    this.charges = atoms.formalCharges.slice();
    this.bondCount = bonds.count;
    this.neighbors = bondGraph(model).map((edges) =>
      edges.map((edge) => ({ ...edge, order: bonds.orders[edge.bond] })),
    );
    for (const atom of this.atoms) this.#separateCharges(atom);
    for (const atom of this.atoms) this.#checkValence(atom);
    if (netCharge !== sum([...this.charges]))
      refuse(
        `The charge is ${netCharge}, but the atoms' formal charges add up to ${sum([...this.charges])}. ` +
          'It may be a radical, or lack a hydrogen. If it is an ion, give its charge to perceiveBondOrders.',
      );
    this.smallRings = findSmallRings(this.neighbors);
    this.#ringsOfAtoms = this.atoms.map(() => []);
    for (const ring of this.smallRings)
      for (const atom of ring) this.#ringsOfAtoms[atom].push(ring);
  }

  get atoms(): number[] {
    return [...this.elements.keys()];
  }

  degree(atom: number): number {
    return this.neighbors[atom].length;
  }

  valence(atom: number): number {
    return sum(this.neighbors[atom].map(({ order }) => order));
  }

  bonded(atom: number): number[] {
    return this.neighbors[atom].map((neighbor) => neighbor.atom);
  }

  bondBetween(first: number, second: number): Neighbor | undefined {
    return this.neighbors[first].find(({ atom }) => atom === second);
  }

  /** The atoms within so many bonds of one, itself included, each with its count of bonds. */
  bondsAway(start: number, most: number): Map<number, number> {
    return stepsFrom(this.neighbors, start, most);
  }

  /** Whether one ring of this size, up to six, has all these atoms. */
  inRing(size: number, ...atoms: number[]): boolean {
    return this.#ringsOfAtoms[atoms[0]].some(
      (ring) => ring.length === size && atoms.every((atom) => ring.includes(atom)),
    );
  }

  /** For a message. */
  describe(atom: number): string {
    const [symbol, name] = [
      ELEMENT_SYMBOLS[this.elements[atom]],
      textAt(this.model.atoms.names, atom),
    ];
    return `atom ${atom} (${[...new Set([symbol, name])].filter(Boolean).join(', ')})`;
  }

  /** Nitro groups and azides are often written with five bonds to nitrogen. */
  #separateCharges(atom: number): void {
    if (this.elements[atom] !== NITROGEN || this.charges[atom] !== 0 || this.valence(atom) !== 5)
      return;
    const bond = this.neighbors[atom].find(
      ({ atom: end, order }) =>
        order > 1 && this.degree(end) === 1 && (order > 2 || this.elements[end] === OXYGEN),
    );
    if (!bond) return;
    this.neighbors[bond.atom][0].order = --bond.order;
    this.charges[atom]++;
    this.charges[bond.atom]--;
  }

  #checkValence(atom: number): void {
    const [element, charge, valence] = [
      this.elements[atom],
      this.charges[atom],
      this.valence(atom),
    ];
    if (element === UNKNOWN_ELEMENT) refuse(`There is no element for ${this.describe(atom)}.`);
    const usual = usualValences(element, charge);
    if (usual.length === 0 || usual.includes(valence)) return;
    refuse(
      `The bonds of ${this.describe(atom)} add up to ${valence}, where a charge of ${charge} calls for ${usual.join(' or ')}. ` +
        'The structure needs all its hydrogens and formal charges, and may have no radical.',
    );
  }
}

export function checkOneLocation(model: ModelData): void {
  if (oneConformation(model).includes(0))
    refuse('The structure has alternate locations. Remove all but one first.');
}

function refuse(message: string): never {
  throw new LabtagsError('invalid-argument', message);
}
