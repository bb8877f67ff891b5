// The smallest set of smallest rings, as a minimum cycle basis (Horton, SIAM J. Comput. 16, 358, 1987).
import { oneConformation } from '../model/alternates.js';
import { NONE } from '../model/columns.js';
import type { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import { bondGraph, fragmentsOf, ringBondsOf, type Edge } from './bond-graph.js';

const FIRST_SIZE_LIMIT = 8;
const MOST_STEPS = 20_000_000;

interface Ring {
  atoms: number[];
  /** Ascending. */
  bonds: number[];
}

interface Visit {
  atom: number;
  bond: number;
  parent: Visit | null;
  depth: number;
  /** The root's neighbour that the path begins with. */
  branch: number;
}

function pathTo(visit: Visit): Visit[] {
  const path = [];
  for (let step = visit; step.parent; step = step.parent) path.push(step);
  return path;
}

/** The rings of sizes above `least` and up to `most` that are two shortest paths from a root and one more bond. */
function ringsThrough(
  graph: Edge[][],
  root: number,
  [least, most]: number[],
  spend: (steps: number) => void,
): Ring[] {
  const visits = new Map<number, Visit>([
    [root, { atom: root, bond: NONE, parent: null, depth: 0, branch: NONE }],
  ]);
  const rings: Ring[] = [];
  for (const visit of visits.values()) {
    for (const { atom, bond } of graph[visit.atom]) {
      const other = visits.get(atom);
      const { depth, branch } = visit;
      if (!other) {
        if (2 * (depth + 1) <= most)
          visits.set(atom, {
            atom,
            bond,
            parent: visit,
            depth: depth + 1,
            branch: depth === 0 ? atom : branch,
          });
        continue;
      }
      const size = depth + other.depth + 1;
      const isFoundFromHere = other.depth < depth || (other.depth === depth && atom < visit.atom);
      if (
        !isFoundFromHere ||
        other.depth === 0 ||
        other.branch === branch ||
        size <= least ||
        size > most
      )
        continue;
      const steps = [...pathTo(visit).reverse(), ...pathTo(other)];
      rings.push({
        atoms: [root, ...steps.map((step) => step.atom)],
        bonds: [bond, ...steps.map((step) => step.bond)].sort((a, b) => a - b),
      });
      spend(size);
    }
  }
  spend(visits.size);
  return rings;
}

/** Adds a ring to a basis, kept by each member's last bond, unless it is a sum of members. */
function extendBasis(basis: Map<number, number[]>, bonds: number[]): boolean {
  let rest = bonds;
  while (rest.length > 0) {
    const member = basis.get(rest[rest.length - 1]);
    if (!member) {
      basis.set(rest[rest.length - 1], rest);
      return true;
    }
    const merged = [...rest, ...member].sort((a, b) => a - b);
    rest = merged.filter((bond, index) => bond !== merged[index - 1] && bond !== merged[index + 1]);
  }
  return false;
}

/** Each ring's atoms in order around it. */
export function smallestRings(
  graph: Edge[][],
  bondCount: number,
  largestSize = Infinity,
): number[][] {
  const isInRing = ringBondsOf(graph, bondCount);
  const cyclic = graph.map((edges) => edges.filter(({ bond }) => isInRing[bond]));
  const basis = new Map<number, number[]>();
  const found: number[][] = [];
  let steps = 0;
  const spend = (count: number): void => {
    steps += count;
    if (steps > MOST_STEPS)
      throw new LabtagsError(
        'too-large',
        `There are too many large rings to list within the limit of ${MOST_STEPS / 1e6} million steps. Give a largestSize.`,
      );
  };

  for (const system of fragmentsOf(cyclic).filter(({ length }) => length > 2)) {
    const wanted =
      found.length +
      system.reduce((sum, atom) => sum + cyclic[atom].length / 2, 0) -
      system.length +
      1;
    // Every ring of a fused system passes through a junction.
    const junctions = system.filter((atom) => cyclic[atom].length > 2);
    const roots = junctions.length > 0 ? junctions : [system[0]];
    const largest = Math.min(largestSize, system.length);
    for (
      let least = 2, most = FIRST_SIZE_LIMIT;
      found.length < wanted && least < largest;
      least = most, most *= 2
    ) {
      const rings = roots.flatMap((root) =>
        ringsThrough(cyclic, root, [least, Math.min(most, largest)], spend),
      );
      for (const { atoms, bonds } of rings.sort((a, b) => a.atoms.length - b.atoms.length))
        if (found.length < wanted && extendBasis(basis, bonds)) found.push(atoms);
    }
  }
  return found.sort((a, b) => a.length - b.length);
}

/** The smallest set of smallest rings of one alternate location, smallest first, each as its atoms in order. */
export function findRings(
  structure: Structure,
  { largestSize }: { largestSize?: number } = {},
): number[][] {
  const { firstModel: model } = structure;
  return smallestRings(bondGraph(model, oneConformation(model)), model.bonds.count, largestSize);
}
