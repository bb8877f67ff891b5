// Orders for the bonds of molecules whose file gave only coordinates.
import { Matching } from '../math/matching.js';
import { distanceBetween } from '../math/vector.js';
import { oneConformation } from '../model/alternates.js';
import type { ModelData } from '../model/columns.js';
import {
  CARBON,
  COVALENT_RADII,
  HYDROGEN,
  NITROGEN,
  OXYGEN,
  PHOSPHORUS,
} from '../model/elements.js';
import { isStandardResidueName } from '../model/nomenclature.js';
import { textAt } from '../model/text-column.js';
import { usualValences } from '../model/valence.js';
import { bondGraph, fragmentsOf, type Edge } from './bond-graph.js';

/** Any bond with π character is shorter than its covalent radii by this much. */
const LEAST_SHORTENING_ANGSTROM = 0.02;
/** A single bond to an unsaturated carbon is never shorter by this much. */
const CLEAR_SHORTENING_ANGSTROM = 0.11;

export interface CompletedOrders {
  orders: Uint8Array;
  /** Flags the bonds that are too short to be single, and whose order could not be worked out. */
  doubtful: Uint8Array;
}

function shorteningOf({ atoms: { elements, positions }, bonds }: ModelData, bond: number): number {
  const [first, second] = bonds.atoms.subarray(2 * bond, 2 * bond + 2);
  return (
    COVALENT_RADII[elements[first]] +
    COVALENT_RADII[elements[second]] -
    distanceBetween(positions, first, second)
  );
}

/** Pairs up the free valences of a molecule that has all its hydrogens. Null if any would be left over. */
function pairValences(model: ModelData, graph: Edge[][], molecule: number[]): number[] | null {
  const { elements, formalCharges } = model.atoms;
  const slotsByAtom = new Map<number, number[]>();
  const owners: number[] = [];
  for (const atom of molecule) {
    const degree = graph[atom].length;
    const oxoCount =
      elements[atom] < PHOSPHORUS
        ? 0
        : graph[atom].filter(
            (edge) =>
              elements[edge.atom] === OXYGEN &&
              graph[edge.atom].length === 1 &&
              formalCharges[edge.atom] === 0,
          ).length;
    const valence =
      usualValences(elements[atom], formalCharges[atom]).find(
        (usual) => usual >= degree + oxoCount,
      ) ?? degree;
    if (elements[atom] === NITROGEN && valence > 4) return null;
    slotsByAtom.set(
      atom,
      Array.from({ length: valence - degree }, () => owners.push(atom) - 1),
    );
  }
  const neighbors = owners.map((owner) =>
    graph[owner]
      .filter(({ bond }) => shorteningOf(model, bond) > LEAST_SHORTENING_ANGSTROM)
      .flatMap(({ atom }) => slotsByAtom.get(atom) ?? []),
  );
  const matching = new Matching(neighbors);
  if (
    !owners.every((_, slot) =>
      matching.pair(
        slot,
        () => true,
        () => false,
      ),
    )
  )
    return null;
  return owners.flatMap((owner, slot) => {
    const partner = matching.partners[slot];
    return partner < slot
      ? []
      : graph[owner].filter(({ atom }) => atom === owners[partner]).map(({ bond }) => bond);
  });
}

/** The model's own orders, with those of any molecule that has only single bonds worked out where that is sure. */
export function completeOrders(model: ModelData): CompletedOrders {
  const { elements } = model.atoms;
  const orders = model.bonds.orders.slice();
  const doubtful = new Uint8Array(orders.length);
  if (model.impliesHydrogens ?? model.typeScheme === 'mol2') return { orders, doubtful };

  const graph = bondGraph(model, oneConformation(model));
  const isPlain = (atom: number): boolean => graph[atom].every(({ bond }) => orders[bond] === 1);
  const carriesHydrogen = (atom: number): boolean =>
    graph[atom].some((edge) => elements[edge.atom] === HYDROGEN);
  for (const molecule of fragmentsOf(graph)) {
    const carbons = molecule.filter((atom) => elements[atom] === CARBON);
    // A file with polar hydrogens only has none on carbon. The smallest molecules may need none.
    const hasHydrogens = carbons.length < 2 || carbons.some(carriesHydrogen);
    const raised =
      hasHydrogens && molecule.length > 1 && molecule.every(isPlain)
        ? pairValences(model, graph, molecule)
        : null;
    for (const bond of raised ?? []) orders[bond]++;
    for (const carbon of raised
      ? []
      : carbons.filter((atom) => graph[atom].length < 4 && isPlain(atom))) {
      for (const { atom, bond } of graph[carbon]) {
        const isCandidate =
          elements[atom] !== HYDROGEN &&
          !isStandardResidueName(textAt(model.atoms.residueNames, carbon));
        if (isCandidate && shorteningOf(model, bond) > CLEAR_SHORTENING_ANGSTROM)
          doubtful[bond] = 1;
      }
    }
  }
  return { orders, doubtful };
}
