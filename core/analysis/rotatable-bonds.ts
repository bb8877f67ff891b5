import { oneConformation } from '../model/alternates.js';
import type { ModelData } from '../model/columns.js';
import { CARBON, HYDROGEN, NITROGEN, OXYGEN, SULFUR } from '../model/elements.js';
import type { Structure } from '../model/structure.js';
import { bondGraph, ringBondsOf, type Edge } from './bond-graph.js';
import { completeOrders } from './bond-orders.js';

/** Whether a bond joins a carbonyl or thiocarbonyl carbon to a nitrogen. `isMultiple` judges a bond. */
export function isAmideBond(
  elements: Uint8Array,
  graph: Edge[][],
  ends: number[],
  isMultiple: (bond: number) => boolean,
): boolean {
  const [carbon, nitrogen] = elements[ends[0]] === CARBON ? ends : [ends[1], ends[0]];
  return (
    elements[carbon] === CARBON &&
    elements[nitrogen] === NITROGEN &&
    graph[carbon].some(
      ({ atom, bond }) => isMultiple(bond) && [OXYGEN, SULFUR].includes(elements[atom]),
    )
  );
}

/** `isTerminal` says which atoms do not count as moving when a bond turns. */
export function findRotatableBonds(
  model: ModelData,
  graph: Edge[][],
  isTerminal: (atom: number) => boolean,
): number[] {
  const { atoms, bonds } = model;
  const { orders, doubtful } = completeOrders(model);
  const isInRing = ringBondsOf(graph, bonds.count);
  const isMultiple = (bond: number): boolean => orders[bond] > 1 || doubtful[bond] === 1;
  const canTurn = (end: number, bond: number): boolean =>
    graph[end].some((edge) => edge.bond !== bond && !isTerminal(edge.atom)) &&
    graph[end].every((edge) => orders[edge.bond] < 3);
  const listed = new Set(graph.flatMap((edges) => edges.map(({ bond }) => bond)));
  return [...orders.keys()].filter((bond) => {
    const ends = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    return (
      listed.has(bond) &&
      !isMultiple(bond) &&
      !isInRing[bond] &&
      ends.every((end) => canTurn(end, bond)) &&
      !isAmideBond(atoms.elements, graph, ends, isMultiple)
    );
  });
}

/**
 * The indices of single bonds, in no ring, between atoms that each have another heavy neighbour
 * (Veber et al., J. Med. Chem. 45, 2615, 2002). Amide C-N bonds and those beside a triple bond do not count.
 */
export function rotatableBonds(structure: Structure): number[] {
  const { firstModel: model } = structure;
  return findRotatableBonds(
    model,
    bondGraph(model, oneConformation(model)),
    (atom) => model.atoms.elements[atom] <= HYDROGEN,
  );
}
