import type { Edge } from '../analysis/bond-graph.js';

const LARGEST_SMALL_RING = 6;

/** Those of up to six atoms with no bond across them, each as its atoms in order. */
export function findSmallRings(graph: Edge[][]): number[][] {
  const rings: number[][] = [];
  const areBonded = (first: number, second: number): boolean =>
    graph[first].some(({ atom }) => atom === second);
  const extend = (path: number[]): void => {
    for (const { atom: next } of graph[path[path.length - 1]]) {
      // Each ring is found from its lowest atom, in one direction.
      if (
        next <= path[0] ||
        path.includes(next) ||
        path.slice(1, -1).some((atom) => areBonded(atom, next))
      )
        continue;
      const closes = path.length > 1 && areBonded(next, path[0]);
      if (closes && path[1] < next) rings.push([...path, next]);
      if (!closes && path.length + 1 < LARGEST_SMALL_RING) extend([...path, next]);
    }
  };
  for (const atom of graph.keys()) extend([atom]);
  return rings;
}
