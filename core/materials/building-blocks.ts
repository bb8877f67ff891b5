// The pieces of a framework: atoms, and the places at which they join others.
import { centroidOf, IDENTITY } from '../math/transform.js';
import {
  add,
  addScaled,
  cross,
  distanceBetween,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
  type Vector,
} from '../math/vector.js';
import { BondList, createNeighborList } from '../model/bond-list.js';
import type { ModelData } from '../model/columns.js';
import { addCovalentContacts } from '../model/covalent-contacts.js';
import { CARBON, OXYGEN } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';

export interface Joint {
  /** The block's atom that takes the bond. */
  atom: number;
  direction: Vector;
  /** Of that atom's plane, if it is flat and so prefers a flat partner. */
  normal: Vector | null;
}

/** Its origin is the middle of its joints' atoms. */
export interface Block {
  elements: number[];
  points: Vector[];
  bonds: [first: number, second: number, order: number][];
  joints: Joint[];
}

const [X, Y, Z] = IDENTITY.rotation;
const bothWays = (...axes: Vector[]): Vector[] => axes.flatMap((axis) => [axis, scale(axis, -1)]);
// prettier-ignore
const CORNERS = ([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]] as Vector[]).map((corner) => normalize(corner));

export const GEOMETRIES = {
  linear: bothWays(X),
  trigonal: [0, 1, 2].map((third): Vector => [
    Math.cos((2 * Math.PI * third) / 3),
    Math.sin((2 * Math.PI * third) / 3),
    0,
  ]),
  tetrahedral: CORNERS,
  'square-planar': bothWays(X, Y),
  octahedral: bothWays(X, Y, Z),
};
export type NodeGeometry = keyof typeof GEOMETRIES;

/** Usual lengths, in Å. A carboxylate's are along its axis and across it. */
const CARBOXYLATE = { along: 0.59, across: 1.12 };
const OXO_CLUSTER = { metal: 1.94, carbon: 3.58 };
const PADDLE_WHEEL = { metal: 1.3, carbon: 2.54 };
const ZINC = 30;
const FLATNESS = 0.3;

export const atomBlock = (element: number, geometry: NodeGeometry): Block => ({
  elements: [element],
  points: [[0, 0, 0]],
  bonds: [],
  joints: GEOMETRIES[geometry].map((direction) => ({ atom: 0, direction, normal: null })),
});

/** Each carboxylate points along its first vector, and spreads along its second. */
function carboxylateCluster(core: [number, Vector][], reach: number, arms: Vector[][]): Block {
  const atoms = [...core];
  const joints = arms.map(([direction, spread]): Joint => {
    const atom = atoms.push([CARBON, scale(direction, reach)]) - 1;
    for (const side of bothWays(spread))
      atoms.push([
        OXYGEN,
        addScaled(scale(direction, reach - CARBOXYLATE.along), side, CARBOXYLATE.across),
      ]);
    return { atom, direction, normal: cross(direction, spread) };
  });
  const [elements, points] = [atoms.map(([element]) => element), atoms.map(([, point]) => point)];
  const found = new BondList(atoms.length);
  addCovalentContacts(found, {
    elements: Uint8Array.from(elements),
    positions: Float64Array.from(points.flat()),
  });
  const { atoms: ends, orders } = found.toBonds();
  const bonds = Array.from(orders, (order, bond): Block['bonds'][number] => [
    ends[2 * bond],
    ends[2 * bond + 1],
    order,
  ]);
  return { elements, points, bonds, joints };
}

/** Zn4O(CO2)6, in which a carboxylate bridges each edge of the tetrahedron. */
export function zincOxoBlock(): Block {
  const metals = CORNERS.map((corner): [number, Vector] => [
    ZINC,
    scale(corner, OXO_CLUSTER.metal),
  ]);
  const arms = CORNERS.flatMap((first, at) =>
    CORNERS.slice(at + 1).map((second) => [
      normalize(add(first, second)),
      normalize(subtract(first, second)),
    ]),
  );
  return carboxylateCluster([[OXYGEN, [0, 0, 0]], ...metals], OXO_CLUSTER.carbon, arms);
}

/** M2(CO2)4. */
export const paddleWheelBlock = (element: number): Block =>
  carboxylateCluster(
    bothWays(Z).map((side) => [element, scale(side, PADDLE_WHEEL.metal)]),
    PADDLE_WHEEL.carbon,
    bothWays(X, Y).map((direction) => [direction, Z]),
  );

/** From a molecule in which each of the `markers` stands for a bond to another block. */
export function molecularBlock({ atoms, bonds }: ModelData, markers: number[]): Block {
  const neighborsOf = createNeighborList(bonds, atoms.count);
  const kept = [...atoms.elements.keys()].filter((atom) => !markers.includes(atom));
  if (kept.length === 0 || markers.length === 0)
    throw new LabtagsError(
      'invalid-argument',
      'A building block needs atoms of its own, and a * or an atom X at each joint.',
    );
  const armTo = (from: number, to: number): Vector =>
    normalize(subtract(pointAt(atoms.positions, to), pointAt(atoms.positions, from)));
  const joints = markers.map((marker): Joint => {
    const distanceTo = (atom: number): number => distanceBetween(atoms.positions, atom, marker);
    const anchor = kept.reduce((best, atom) => (distanceTo(atom) < distanceTo(best) ? atom : best));
    const direction = armTo(anchor, marker);
    const arms = [...neighborsOf(anchor)]
      .filter((atom) => atom !== marker)
      .map((atom) => armTo(anchor, atom));
    const normal = arms.length === 2 ? normalize(cross(arms[0], arms[1])) : null;
    const isFlat = normal && Math.abs(dot(normal, direction)) < FLATNESS;
    return { atom: kept.indexOf(anchor), direction, normal: isFlat ? normal : null };
  });
  const center = centroidOf(
    atoms.positions,
    joints.map(({ atom }) => kept[atom]),
  );
  return {
    elements: kept.map((atom) => atoms.elements[atom]),
    points: kept.map((atom) => subtract(pointAt(atoms.positions, atom), center)),
    bonds: Array.from(bonds.orders, (order, bond): Block['bonds'][number] => [
      kept.indexOf(bonds.atoms[2 * bond]),
      kept.indexOf(bonds.atoms[2 * bond + 1]),
      order,
    ]).filter(([first, second]) => first >= 0 && second >= 0),
    joints,
  };
}

export const sizeOf = ({ points }: Block): number => Math.max(...points.map(length));
