// AutoDock 4's atom types and torsion trees (Morris et al., J. Comput. Chem. 30, 2785, 2009).
import { bondGraph, fragmentsOf } from '../../analysis/bond-graph.js';
import { completeOrders } from '../../analysis/bond-orders.js';
import { smallestRings } from '../../analysis/rings.js';
import { findRotatableBonds } from '../../analysis/rotatable-bonds.js';
import { dihedralDegrees, pointAt, type Vector } from '../../math/vector.js';
import type { TorsionBranch, TorsionTree } from '../../model/annotations.js';
import type { ModelData } from '../../model/columns.js';
import {
  CARBON,
  ELEMENT_SYMBOLS,
  HYDROGEN,
  isMetal,
  NITROGEN,
  OXYGEN,
  SULFUR,
} from '../../model/elements.js';
import type { WriteContext } from './write-context.js';

/** An unsaturated ring of five or six counts as aromatic if it is flat to within this. */
const FLATNESS_DEGREES = 7.5;
const MOST_TORSIONS = 500;

function isFlatRing(positions: Float64Array, ring: number[]): boolean {
  const points = ring.map((atom) => pointAt(positions, atom));
  const at = (place: number): Vector => points[place % points.length];
  return points.every(
    (point, place) =>
      Math.abs(dihedralDegrees(point, at(place + 1), at(place + 2), at(place + 3))) <
      FLATNESS_DEGREES,
  );
}

export function autoDockTypes(model: ModelData): string[] {
  const { elements, positions, formalCharges } = model.atoms;
  const graph = bondGraph(model).map((edges) =>
    edges.filter(({ atom }) => !isMetal(elements[atom])),
  );
  const { orders, doubtful } = completeOrders(model);
  const isUnsaturated = (atom: number): boolean =>
    graph[atom].some(({ bond }) => orders[bond] > 1 || doubtful[bond]);
  const isAromatic = (ring: number[]): boolean =>
    ring.length >= 5 &&
    ring.every((atom) => elements[atom] !== CARBON || isUnsaturated(atom)) &&
    isFlatRing(positions, ring);
  const aromatic = new Set(
    smallestRings(
      bondGraph(
        model,
        elements.map((element) => Number(!isMetal(element))),
      ),
      model.bonds.count,
      6,
    )
      .filter(isAromatic)
      .flat(),
  );
  const hasLonePair = (nitrogen: number): boolean => {
    const edges = graph[nitrogen];
    if (formalCharges[nitrogen] > 0 || edges.length > 3) return false;
    return isUnsaturated(nitrogen)
      ? edges.length < 3
      : !edges.some(({ atom }) => isUnsaturated(atom));
  };
  return Array.from(elements, (element, atom) => {
    const symbol = ELEMENT_SYMBOLS[element];
    if (element === CARBON) return aromatic.has(atom) ? 'A' : 'C';
    if (element === HYDROGEN)
      return graph[atom].some((edge) => elements[edge.atom] !== CARBON) ? 'HD' : 'H';
    const accepts =
      element === OXYGEN ||
      (element === SULFUR && graph[atom].length <= 2) ||
      (element === NITROGEN && hasLonePair(atom));
    return accepts ? `${symbol}A` : symbol;
  });
}

/** Its root is the largest rigid piece. A bond turns if that moves a heavy atom or a polar hydrogen. */
export function buildTorsionTree(
  model: ModelData,
  types: string[],
  context: WriteContext,
): TorsionTree {
  const graph = bondGraph(model);
  if (fragmentsOf(graph).length > 1) context.refuse('a flexible ligand of several molecules');
  const turning = new Set(findRotatableBonds(model, graph, (atom) => types[atom] === 'H'));
  if (turning.size > MOST_TORSIONS)
    context.refuse(`a flexible ligand with more than ${MOST_TORSIONS} torsions`);
  const pieces = fragmentsOf(graph, (bond) => turning.has(bond));
  const grow = (piece: number[], axis: TorsionBranch['axis']): TorsionBranch => {
    // A branch begins with the atom on its axis.
    const atoms = [...piece].sort(
      (a, b) => Number(b === axis?.[1]) - Number(a === axis?.[1]) || a - b,
    );
    const branches = atoms.flatMap((from) =>
      graph[from]
        .filter(({ atom, bond }) => turning.has(bond) && atom !== axis?.[0])
        .map(({ atom }) =>
          grow(pieces.find((members) => members.includes(atom)) ?? [], [from, atom]),
        ),
    );
    return { axis, atoms, branches };
  };
  const largest = pieces.reduce((best, piece) => (piece.length > best.length ? piece : best));
  const degreesOfFreedom = findRotatableBonds(
    model,
    graph,
    (atom) => model.atoms.elements[atom] === HYDROGEN,
  ).length;
  return { root: grow(largest, null), residue: null, degreesOfFreedom };
}
