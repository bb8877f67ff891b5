import { BOND_KINDS, NONE, type ModelData } from '../model/columns.js';

export interface Edge {
  atom: number;
  bond: number;
}

/** Each atom's covalent bonds. Those that a file calls coordinate or hydrogen bonds are left out. */
export function bondGraph(
  { atoms, bonds }: Pick<ModelData, 'atoms' | 'bonds'>,
  isIncluded?: Uint8Array,
): Edge[][] {
  const graph = Array.from(atoms.elements, (): Edge[] => []);
  for (let bond = 0; bond < bonds.count; bond++) {
    const [first, second] = [bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]];
    const kind = bonds.kinds?.[bond];
    if (kind === BOND_KINDS.coordinate || kind === BOND_KINDS.hydrogen) continue;
    if (isIncluded && !(isIncluded[first] && isIncluded[second])) continue;
    graph[first].push({ atom: second, bond });
    graph[second].push({ atom: first, bond });
  }
  return graph;
}

/** The atoms within so many bonds of one, itself included, each with its count of bonds. */
export function stepsFrom(graph: Edge[][], start: number, most: number): Map<number, number> {
  const steps = new Map([[start, 0]]);
  for (const [atom, count] of steps)
    for (const edge of count < most ? graph[atom] : [])
      if (!steps.has(edge.atom)) steps.set(edge.atom, count + 1);
  return steps;
}

/** The connected sets of atoms, each in breadth-first order. */
export function fragmentsOf(
  graph: Edge[][],
  isCut: (bond: number) => boolean = () => false,
): number[][] {
  const isSeen = new Uint8Array(graph.length);
  const fragments: number[][] = [];
  for (let start = 0; start < graph.length; start++) {
    if (isSeen[start]) continue;
    isSeen[start] = 1;
    const fragment = [start];
    for (const member of fragment) {
      for (const { atom, bond } of graph[member]) {
        if (isSeen[atom] || isCut(bond)) continue;
        isSeen[atom] = 1;
        fragment.push(atom);
      }
    }
    fragments.push(fragment);
  }
  return fragments;
}

/** Flags the bonds that lie in any ring, by Tarjan's search for bridges (Inf. Process. Lett. 2, 160, 1974). */
export function ringBondsOf(graph: Edge[][], bondCount: number): Uint8Array {
  const isInRing = new Uint8Array(bondCount);
  const depths = new Int32Array(graph.length).fill(NONE);
  /** The least depth that an atom's subtree reaches by a bond that closes a ring. */
  const reaches = new Int32Array(graph.length);
  for (let root = 0; root < graph.length; root++) {
    if (depths[root] !== NONE) continue;
    depths[root] = 0;
    const path = [{ atom: root, bond: NONE, next: 0 }];
    for (let step = path.at(-1); step; step = path.at(-1)) {
      const edge = graph[step.atom].at(step.next++);
      if (!edge) {
        path.pop();
        const parent = path.at(-1);
        if (!parent) break;
        if (reaches[step.atom] < depths[step.atom]) isInRing[step.bond] = 1;
        reaches[parent.atom] = Math.min(reaches[parent.atom], reaches[step.atom]);
      } else if (depths[edge.atom] === NONE) {
        depths[edge.atom] = reaches[edge.atom] = path.length;
        path.push({ ...edge, next: 0 });
      } else if (edge.bond !== step.bond) {
        isInRing[edge.bond] = 1;
        reaches[step.atom] = Math.min(reaches[step.atom], depths[edge.atom]);
      }
    }
  }
  return isInRing;
}
