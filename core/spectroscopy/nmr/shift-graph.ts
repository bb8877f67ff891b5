// A molecule as the shift model sees it, both when it is fitted and when it is used.
import { ringBondsOf, stepsFrom, type Edge } from '../../analysis/bond-graph.js';
import { edgesOfGraph } from '../../chemistry/graph-model.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../../model/elements.js';

/** Those of the measured molecules. Any other is seen as carbon. */
export const FITTED_ELEMENTS = ['C', 'N', 'O', 'F', 'P', 'S', 'Cl'];
const LARGEST_TOLD_RING = 8;
const LARGEST_TOLD_COUNT = 4;

export interface ShiftGraph {
  /** For each atom, the names of all that is true of it. Hydrogens have none. */
  traits: string[][];
  links: [first: number, second: number, kind: string][];
}

/** The pairs of atoms on one side of a double bond whose configuration is known. */
export function cisPairs(columns: GraphColumns): [number, number][] {
  const edges = edgesOfGraph(columns);
  const around = (end: number, partner: number): number[] =>
    edges[end].map(({ atom }) => atom).filter((atom) => atom !== partner);
  return columns.doubleBonds.flatMap(({ atoms: [first, second, third, fourth], isCis }) =>
    around(second, third).flatMap((near) =>
      around(third, second)
        .filter((far) => ((near === first) === (far === fourth)) === isCis)
        .map((far): [number, number] => [near, far]),
    ),
  );
}

/** For each bond; 0 if it is in none. Unlike a smallest set of rings, this treats a cage's like atoms alike. */
function smallestRingSizes(edges: Edge[][], bonds: GraphColumns['bonds']): number[] {
  const isInRing = ringBondsOf(edges, bonds.length);
  return bonds.map(({ atoms: [first, second] }, bond) => {
    if (!isInRing[bond]) return 0;
    const opened = edges.with(
      first,
      edges[first].filter((edge) => edge.bond !== bond),
    );
    const steps = stepsFrom(opened, first, LARGEST_TOLD_RING - 2).get(second);
    return steps === undefined ? LARGEST_TOLD_RING : steps + 1;
  });
}

/** Hydrogens count alike whether they are listed or implied. */
export function toShiftGraph(columns: GraphColumns): ShiftGraph {
  const { elements, hydrogens, isAromatic, bonds } = columns;
  const edges = edgesOfGraph(columns);
  const ringSizes = smallestRingSizes(edges, bonds);
  const isHeavy = (atom: number): boolean => elements[atom] !== HYDROGEN;
  const told = (count: number): number => Math.min(count, LARGEST_TOLD_COUNT);
  const traits = edges.map((own, atom) => {
    if (!isHeavy(atom)) return [];
    const symbol = ELEMENT_SYMBOLS[elements[atom]];
    const degree = own.filter((edge) => isHeavy(edge.atom)).length;
    return [
      FITTED_ELEMENTS.includes(symbol) ? symbol : 'C',
      `hydrogens ${told(hydrogens[atom] + own.length - degree)}`,
      `neighbours ${told(degree)}`,
      ...(isAromatic[atom] ? ['aromatic'] : []),
      ...own.filter(({ bond }) => ringSizes[bond] > 0).map(({ bond }) => `ring ${ringSizes[bond]}`),
    ];
  });
  const kindOf = ({ order, isAromatic: isShared }: (typeof bonds)[0], bond: number): string => {
    if (isShared) return 'aromatic';
    if (order > 1) return order === 2 ? 'double' : 'triple';
    return ringSizes[bond] > 0 ? 'ring' : 'chain';
  };
  const links: ShiftGraph['links'] = [
    ...bonds.map((bond, at): ShiftGraph['links'][0] => [...bond.atoms, kindOf(bond, at)]),
    ...cisPairs(columns).map((pair): ShiftGraph['links'][0] => [...pair, 'cis']),
  ];
  return { traits, links: links.filter(([first, second]) => isHeavy(first) && isHeavy(second)) };
}

/** Each atom with its hydrogens and its bonded neighbours, by which one that is like none measured is told. */
export function environmentsOf({ traits, links }: ShiftGraph): string[] {
  const neighbors = traits.map((): string[] => []);
  for (const [first, second, kind] of links.filter((link) => link[2] !== 'cis')) {
    const sign = { double: '=', triple: '#', aromatic: ':' }[kind] ?? '-';
    neighbors[first].push(sign + traits[second][0]);
    neighbors[second].push(sign + traits[first][0]);
  }
  return traits.map(
    ([symbol, hydrogens = ''], atom) =>
      `${symbol}H${hydrogens.slice(-1)}${neighbors[atom].sort().join('')}`,
  );
}
