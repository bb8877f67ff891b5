// Hydrogen bonds between nitrogen and oxygen by geometry, with the 3.5 Å of Baker and Hubbard's survey
// (Prog. Biophys. Mol. Biol. 44, 97, 1984).
import { SpatialGrid } from '../math/spatial-grid.js';
import {
  add,
  angleDegrees,
  distanceBetween,
  normalize,
  pointAt,
  subtract,
  type Vector,
} from '../math/vector.js';
import { indicesOf, type ModelData } from '../model/columns.js';
import { CARBON, HYDROGEN, isMetal, NITROGEN, OXYGEN } from '../model/elements.js';
import { parentResidueName } from '../model/nomenclature.js';
import { textAt } from '../model/text-column.js';
import { bondGraph, type Edge } from './bond-graph.js';
import { completeOrders, type CompletedOrders } from './bond-orders.js';

const REACH_ANGSTROM = 3.5;
const SHORTEST_ANGSTROM = 2.3;
const LEAST_HYDROGEN_DEGREES = 120;
const LEAST_HEAVY_DEGREES = 90;
/** A shorter bond to carbon belongs to a carbonyl or carboxylate. */
const HYDROXYL_ANGSTROM = 1.31;

class PolarAtoms {
  readonly #model: ModelData;
  readonly #graph: Edge[][];
  readonly #orders: CompletedOrders;
  /** Residues that list their hydrogens. */
  readonly #protonated = new Set<number>();

  constructor(model: ModelData, isPresent: Uint8Array) {
    const { elements, residues } = model.atoms;
    this.#model = model;
    this.#graph = bondGraph(
      model,
      isPresent.map((flag, atom) => Number(flag && !isMetal(elements[atom]))),
    );
    this.#orders = completeOrders(model);
    for (const [atom, element] of elements.entries())
      if (element === HYDROGEN) this.#protonated.add(residues[atom]);
  }

  accepts(atom: number): boolean {
    if (this.#model.atoms.elements[atom] === OXYGEN) return true;
    const edges = this.#graph[atom];
    if (this.#isImidazole(atom)) return edges.length === 2;
    // The nitrogens of amides and of arginine have no free pair.
    const isRingLike =
      edges.length === 2 && this.#isUnsaturated(atom) && this.#neighbors(atom, true).length === 0;
    return isRingLike || edges.some(({ bond }) => this.#orders.orders[bond] === 3);
  }

  donatesTo(donor: number, acceptor: number): boolean {
    const { elements, positions, residues } = this.#model.atoms;
    const [from, to] = [pointAt(positions, donor), pointAt(positions, acceptor)];
    const pointsAt = (hydrogen: Vector): boolean =>
      angleDegrees(subtract(from, hydrogen), subtract(to, hydrogen)) >= LEAST_HYDROGEN_DEGREES;
    if (this.#protonated.has(residues[donor]))
      return this.#neighbors(donor, true).some((hydrogen) =>
        pointsAt(pointAt(positions, hydrogen)),
      );

    const heavy = this.#neighbors(donor, false);
    if (!this.faces(donor, acceptor)) return false;
    if (elements[donor] === OXYGEN)
      return heavy.length === 0 || (heavy.length === 1 && this.#isHydroxyl(donor, heavy[0]));
    if (heavy.length < 2)
      return this.#graph[donor].every(({ bond }) => this.#orders.orders[bond] < 3);
    const isPlanar = heavy.some((atom) => this.#isUnsaturated(atom)) || this.#isUnsaturated(donor);
    if (!isPlanar) return heavy.length < 4;
    if (heavy.length > 2 || (this.#isUnsaturated(donor) && !this.#isImidazole(donor))) return false;
    const away = heavy
      .map((atom) => normalize(subtract(from, pointAt(positions, atom))))
      .reduce(add);
    return pointsAt(add(from, normalize(away)));
  }

  /** Whether none of an atom's bonds points towards the other. */
  faces(atom: number, other: number): boolean {
    const { positions } = this.#model.atoms;
    const offsetOf = (to: number): Vector =>
      subtract(pointAt(positions, to), pointAt(positions, atom));
    return this.#neighbors(atom, false).every(
      (neighbor) => angleDegrees(offsetOf(neighbor), offsetOf(other)) >= LEAST_HEAVY_DEGREES,
    );
  }

  /** Within three bonds. */
  areClose(first: number, second: number): boolean {
    const around = (atom: number): number[] => [atom, ...this.#neighbors(atom, false)];
    const nearSecond = around(second);
    return around(first)
      .flatMap(around)
      .some((atom) => nearSecond.includes(atom));
  }

  #neighbors(atom: number, isHydrogen: boolean): number[] {
    return this.#graph[atom]
      .map((edge) => edge.atom)
      .filter((other) => (this.#model.atoms.elements[other] === HYDROGEN) === isHydrogen);
  }

  #isUnsaturated(atom: number): boolean {
    return this.#graph[atom].some(
      ({ bond }) => this.#orders.orders[bond] > 1 || this.#orders.doubtful[bond],
    );
  }

  #isHydroxyl(oxygen: number, partner: number): boolean {
    const { elements, positions } = this.#model.atoms;
    return (
      elements[partner] === CARBON &&
      !this.#isUnsaturated(oxygen) &&
      distanceBetween(positions, oxygen, partner) > HYDROXYL_ANGSTROM &&
      !this.#graph[partner].some(
        ({ atom, bond }) => elements[atom] === OXYGEN && this.#orders.orders[bond] === 2,
      )
    );
  }

  /** Either of a histidine's ring nitrogens may hold the hydrogen. */
  #isImidazole(atom: number): boolean {
    const { names, residueNames } = this.#model.atoms;
    return parentResidueName(textAt(residueNames, atom)) === 'HIS' && textAt(names, atom) !== 'N';
  }
}

/** Pairs of atoms, among those that are present, of which at least one is wanted. */
export function findHydrogenBonds(
  model: ModelData,
  isPresent: Uint8Array,
  isWanted: Uint8Array,
): [number, number][] {
  const { elements, positions } = model.atoms;
  const polar = indicesOf(isPresent).filter(
    (atom) => elements[atom] === NITROGEN || elements[atom] === OXYGEN,
  );
  const grid = new SpatialGrid(positions, polar, REACH_ANGSTROM);
  const atoms = new PolarAtoms(model, isPresent);
  const isBond = (donor: number, acceptor: number): boolean =>
    atoms.accepts(acceptor) && atoms.faces(acceptor, donor) && atoms.donatesTo(donor, acceptor);
  const pairs: [number, number][] = [];
  for (const atom of polar.filter((candidate) => isWanted[candidate])) {
    grid.search(atom, REACH_ANGSTROM, (other, distanceSquared) => {
      const isOursToFind =
        (!isWanted[other] || other > atom) && distanceSquared >= SHORTEST_ANGSTROM ** 2;
      if (
        isOursToFind &&
        !atoms.areClose(atom, other) &&
        (isBond(atom, other) || isBond(other, atom))
      )
        pairs.push([atom, other]);
      return false;
    });
  }
  return pairs;
}
