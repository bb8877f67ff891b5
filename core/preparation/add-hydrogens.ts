// Hydrogens from the shape of the atom that bears them. Those that can turn seek a hydrogen bond.
import type { Template } from '../forcefield/parameters/parameter-set.js';
import { sum } from '../math/sum.js';
import { IDENTITY } from '../math/transform.js';
import {
  addScaled,
  cross,
  DEGREES_PER_RADIAN,
  normalize,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import { CARBON, COVALENT_RADII, HYDROGEN, isMetal, NITROGEN, OXYGEN } from '../model/elements.js';
import { neighborsIn, placedNeighbors, type DraftResidue } from './draft.js';
import type { NearbyAtoms } from './nearby-atoms.js';
import type { PlacedAtom } from './parts.js';
import { awayFrom, leastBy, placeByTorsion } from './placement.js';

const TETRAHEDRAL_DEGREES = 109.5;
const WATER_DEGREES = 104.5;
const TURNS = Array.from({ length: 12 }, (_, step) => 30 * step);
const LENGTHS_ANGSTROM: Partial<Record<number, number>> = {
  [CARBON]: 1.09,
  [NITROGEN]: 1.01,
  [OXYGEN]: 0.96,
};
const REACH_ANGSTROM = 3;

export interface Bearer {
  atom: PlacedAtom;
  /** Where its heavy neighbours are. */
  neighbors: Vector[];
  /** An atom that is two bonds away, if there is one. */
  beyond: Vector | undefined;
  /** Whether it is flat, as the nitrogen of an amide is. */
  isTrigonal: boolean;
  count: number;
}

/** Low where a hydrogen points at an oxygen, and high where it meets a metal or anything else. */
export function hydrogenCost(position: Vector, bearer: PlacedAtom, nearby: NearbyAtoms): number {
  const costs = nearby.within(REACH_ANGSTROM, position).map(({ atom, distance }) => {
    // A ligand's atoms are copies of those that are nearby, so the bearer is known by its place.
    if (atom.position.every((value, axis) => value === bearer.position[axis])) return 0;
    const closeness = REACH_ANGSTROM - distance;
    if (atom.element === OXYGEN) return distance > 1.5 ? -closeness : closeness;
    return isMetal(atom.element) ? 100 * closeness : Math.max(closeness - 0.7, 0);
  });
  return sum(costs);
}

/** Each way in which they could lie. */
function listChoices(
  { atom, neighbors, beyond, isTrigonal, count }: Bearer,
  nearby: NearbyAtoms,
): Vector[][] {
  const center = atom.position;
  const reach =
    LENGTHS_ANGSTROM[atom.element] ?? COVALENT_RADII[atom.element] + COVALENT_RADII[HYDROGEN];
  const along = (direction: Vector): Vector => addScaled(center, direction, reach);
  const around = (axis: Vector, angle: number, torsions: number[]): Vector[] =>
    torsions
      .slice(0, count)
      .map((torsion) =>
        placeByTorsion([center, axis, beyond ?? axis], { length: reach, angle, torsion }),
      );
  if (neighbors.length === 0) {
    const partners = nearby
      .within(3.3, center)
      .filter((own) => own.atom !== atom && own.atom.element === OXYGEN);
    const hints = [
      ...partners.map((own) => subtract(own.atom.position, center)),
      ...IDENTITY.rotation,
    ];
    const angle = count === 2 ? WATER_DEGREES : TETRAHEDRAL_DEGREES;
    return hints.flatMap((hint) => {
      const first = along(normalize(hint));
      return TURNS.map((turn) =>
        [first, ...around(first, angle, [turn, turn + 120, turn + 240])].slice(0, count),
      );
    });
  }
  if (neighbors.length > 1) {
    const away = awayFrom(center, neighbors);
    if (neighbors.length > 2 || isTrigonal) return [[along(away)]];
    const normal = normalize(cross(subtract(neighbors[0], center), subtract(neighbors[1], center)));
    const half = TETRAHEDRAL_DEGREES / DEGREES_PER_RADIAN / 2;
    const sides = [1, -1].map((side) =>
      along(addScaled(scale(away, Math.cos(half)), normal, side * Math.sin(half))),
    );
    return count === 2 ? [sides] : sides.map((side) => [side]);
  }
  if (isTrigonal) return [around(neighbors[0], 120, [0, 180]), around(neighbors[0], 120, [180, 0])];
  if (atom.element === CARBON && count === 1) return [[along(awayFrom(center, neighbors))]];
  const turns = count === 3 ? [180] : count === 2 ? [60, 180, 300] : TURNS;
  return turns.map((turn) =>
    around(neighbors[0], TETRAHEDRAL_DEGREES, [turn, turn + 120, turn + 240]),
  );
}

/** They are then among the nearby atoms. */
export function placeHydrogens(bearer: Bearer, names: string[], nearby: NearbyAtoms): PlacedAtom[] {
  const choices = listChoices(bearer, nearby);
  const best =
    choices.length === 1
      ? choices[0]
      : leastBy(choices, (choice) =>
          sum(choice.map((position) => hydrogenCost(position, bearer.atom, nearby))),
        );
  const hydrogens = best.map((position, place) => ({
    name: names[place],
    element: HYDROGEN,
    position,
  }));
  for (const hydrogen of hydrogens) nearby.add(hydrogen);
  return hydrogens;
}

/** Returns how many the residue lacked. */
export function addTemplateHydrogens(
  residue: DraftResidue,
  template: Template,
  nearby: NearbyAtoms,
): number {
  const graph = neighborsIn(template);
  const countBefore = residue.atoms.size;
  const isLacking = (name: string): boolean =>
    !residue.atoms.has(name) && template.elements[template.names.indexOf(name)] === HYDROGEN;
  const heavyBeside = (name: string): PlacedAtom[] =>
    placedNeighbors(residue, graph, name).filter(({ element }) => element !== HYDROGEN);
  for (const [name, atom] of [...residue.atoms]) {
    const names = (graph.get(name) ?? []).filter(isLacking);
    if (names.length === 0) continue;
    const neighbors = heavyBeside(name);
    const beyond =
      neighbors.length === 1
        ? heavyBeside(neighbors[0].name).find((other) => other !== atom)
        : undefined;
    // N3 is Amber's type for an amine.
    const isTrigonal =
      neighbors.length + names.length === 3 &&
      template.types[template.names.indexOf(name)] !== 'N3';
    const bearer = {
      atom,
      neighbors: neighbors.map(({ position }) => position),
      beyond: beyond?.position,
      isTrigonal,
      count: names.length,
    };
    for (const hydrogen of placeHydrogens(bearer, names, nearby))
      residue.atoms.set(hydrogen.name, hydrogen);
  }
  return residue.atoms.size - countBefore;
}
