// Couplings between the hydrogens on carbon, averaged over conformers by Boltzmann's weights.
import { ringBondsOf, type Edge } from '../../analysis/bond-graph.js';
import { edgesOfGraph } from '../../chemistry/graph-model.js';
import type { GraphColumns } from '../../chemistry/rdkit/read-json.js';
import { volumeAt } from '../../chemistry/stereochemistry.js';
import { addMultiple } from '../../math/matrix.js';
import { sum } from '../../math/sum.js';
import { DEGREES_PER_RADIAN, dihedralDegrees, pointAt } from '../../math/vector.js';
import { CARBON, HYDROGEN } from '../../model/elements.js';
import { CouplingRules, type CouplingRule } from './coupling-rules.js';

/** kT at 298 K, in kcal/mol. */
const THERMAL_ENERGY = 0.5925;
const LEAST_HZ = 0.3;
/** Two conformers that differ by less than both are one. */
const SAME_HZ = 0.3;
const SAME_KCAL = 0.02;

export interface Coupling {
  atoms: [number, number];
  /** How many lie between them: 2, 3 or 4. */
  bonds: number;
  /** In Hz. */
  j: number;
}

interface RatedPositions {
  positions: Float64Array;
  energy: number;
}

interface CouplingPath {
  atoms: number[];
  rule: CouplingRule;
  /** Paths that turning a bond exchanges share it. */
  family: string;
}

function listPaths(columns: GraphColumns, edges: Edge[][]): CouplingPath[] {
  const { elements } = columns;
  const rules = new CouplingRules(columns);
  const hydrogensOf = (carbon: number): number[] =>
    elements[carbon] === CARBON
      ? edges[carbon].map(({ atom }) => atom).filter((atom) => elements[atom] === HYDROGEN)
      : [];
  const turnsFreely = (carbon: number): boolean =>
    hydrogensOf(carbon).length > 2 ||
    (edges[carbon].length === 4 &&
      columns.centers.length === 0 &&
      rules.ringSize([carbon]) === Infinity);
  const paths: CouplingPath[] = [];
  const extend = (path: number[]): void => {
    const last = path[path.length - 1];
    for (const partner of hydrogensOf(last).filter((atom) => atom > path[0])) {
      const rule = rules.ruleFor(path.slice(1));
      const ends = [turnsFreely(path[1]) ? path[1] : path[0], turnsFreely(last) ? last : partner];
      if (rule)
        paths.push({
          atoms: [...path, partner],
          rule,
          family: `${path.length} ${ends.sort().join()}`,
        });
    }
    for (const { atom } of path.length < 4 ? edges[last] : [])
      if (!path.includes(atom) && elements[atom] !== HYDROGEN) extend([...path, atom]);
  };
  for (const carbon of elements.keys())
    for (const hydrogen of hydrogensOf(carbon)) extend([hydrogen, carbon]);
  // In a small ring, a pair is joined both ways round, and the shorter way counts.
  const byPair = paths
    .toSorted((a, b) => b.atoms.length - a.atoms.length)
    .map((path) => [`${path.atoms[0]} ${path.atoms.at(-1)}`, path] as const);
  return [...new Map(byPair).values()];
}

const cosineAt = (positions: Float64Array, [a, b, c, d]: number[]): number =>
  Math.cos(
    dihedralDegrees(
      pointAt(positions, a),
      pointAt(positions, b),
      pointAt(positions, c),
      pointAt(positions, d),
    ) / DEGREES_PER_RADIAN,
  );

/**
 * Embedding does not tell the two ways round a ring apart, as in a cyclohexanol, which would mix axial with equatorial.
 * The conformers that are kept, or their mirror images, have every such centre as the reference does.
 */
function alignCenters(
  columns: GraphColumns,
  edges: Edge[][],
  reference: Float64Array,
  conformers: RatedPositions[],
): RatedPositions[] {
  const isInRing = ringBondsOf(edges, columns.bonds.length);
  const hydrogenCount = (atom: number): number =>
    edges[atom].filter((edge) => columns.elements[edge.atom] === HYDROGEN).length;
  const centers = [...edges.keys()].filter(
    (atom) =>
      columns.centers.some(({ center }) => center === atom) ||
      (edges[atom].length === 4 &&
        edges[atom].some(({ bond }) => isInRing[bond]) &&
        hydrogenCount(atom) < 2 &&
        edges[atom].filter((edge) => hydrogenCount(edge.atom) === 3).length < 2),
  );
  const handsOf = (positions: Float64Array): string =>
    centers
      .map(
        (center) =>
          volumeAt(
            positions,
            center,
            edges[center].slice(0, 3).map(({ atom }) => atom),
          ) > 0,
      )
      .join();
  const kept = conformers
    .flatMap(({ positions, energy }) =>
      [positions, positions.map((value) => -value)].map((own) => ({ positions: own, energy })),
    )
    .filter(({ positions }) => handsOf(positions) === handsOf(reference));
  return kept.length > 0 ? kept : [{ positions: reference, energy: 0 }];
}

/** Nor does it tell a CH₂'s hydrogens apart, so each is given the side that it has in the reference. */
function alignTwins(
  { elements }: GraphColumns,
  edges: Edge[][],
  reference: Float64Array,
  given: Float64Array,
): Float64Array {
  const positions = given.slice();
  for (const [carbon, own] of edges.entries()) {
    const bonded = own.map(({ atom }) => atom);
    const twins = bonded.filter((atom) => elements[atom] === HYDROGEN);
    const others = bonded.filter((atom) => !twins.includes(atom));
    if (twins.length !== 2 || others.length === 0) continue;
    const far = edges[others[0]].find(({ atom }) => atom !== carbon)?.atom;
    const sideIn = (places: Float64Array): boolean =>
      others.length > 1
        ? volumeAt(places, carbon, [twins[0], ...others]) > 0
        : far !== undefined && cosineAt(places, [twins[0], carbon, others[0], far]) > 0;
    if (sideIn(reference) === sideIn(given)) continue;
    positions.set(pointAt(given, twins[0]), 3 * twins[1]);
    positions.set(pointAt(given, twins[1]), 3 * twins[0]);
  }
  return positions;
}

export function findCouplings(
  columns: GraphColumns,
  reference: Float64Array,
  conformers: RatedPositions[],
): Coupling[] {
  const edges = edgesOfGraph(columns);
  const paths = listPaths(columns, edges);
  const families = paths.map((path) =>
    [...paths.keys()].filter((at) => paths[at].family === path.family),
  );
  const distinct: { values: Float64Array; energy: number }[] = [];
  for (const conformer of alignCenters(columns, edges, reference, conformers)) {
    const positions = alignTwins(columns, edges, reference, conformer.positions);
    const fixed = paths.map(({ atoms, rule }) =>
      rule(atoms.slice(3).map((_, start) => cosineAt(positions, atoms.slice(start)))),
    );
    const values = Float64Array.from(
      families,
      (family) => sum(family.map((at) => fixed[at])) / family.length,
    );
    const energy = conformer.energy || 0;
    const isKnown = distinct.some(
      (other) =>
        Math.abs(other.energy - energy) < SAME_KCAL &&
        other.values.every((value, at) => Math.abs(value - values[at]) < SAME_HZ),
    );
    if (!isKnown) distinct.push({ values, energy });
  }
  const lowest = Math.min(...distinct.map(({ energy }) => energy));
  const weights = distinct.map(({ energy }) => Math.exp((lowest - energy) / THERMAL_ENERGY));
  const means = new Float64Array(paths.length);
  for (const [at, { values }] of distinct.entries())
    addMultiple(means, values, weights[at] / sum(weights));
  return paths
    .map(({ atoms }, at): Coupling => ({
      atoms: [atoms[0], atoms[atoms.length - 1]],
      bonds: atoms.length - 1,
      j: means[at],
    }))
    .filter(({ j }) => Math.abs(j) >= LEAST_HZ)
    .sort((a, b) => a.atoms[0] - b.atoms[0] || a.atoms[1] - b.atoms[1]);
}
