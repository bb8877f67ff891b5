// Puts a node on each vertex of a net, and a linker on each edge.
import { shiftsOfSupercell, type Supercell } from '../analysis/crystal/lattice.js';
import { sum } from '../math/sum.js';
import { multiply, transpose, type Matrix } from '../math/transform.js';
import {
  add,
  angleDegrees,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
  vectorAt,
  type Vector,
} from '../math/vector.js';
import { checkAtomCount } from '../model/atom-limit.js';
import { moleculeModel } from '../model/bare-molecule.js';
import { BondList } from '../model/bond-list.js';
import type { ModelData } from '../model/columns.js';
import { COVALENT_RADII } from '../model/elements.js';
import { cellOfEdges } from '../model/unit-cell.js';
import { LabtagsError } from '../runtime/errors.js';
import { sizeOf, type Block } from './building-blocks.js';
import { findContacts, offsetOf, type Contact, type Crystal } from './crystal.js';
import { NETS, type Net, type NetName } from './nets.js';
import { findPeriodicBonds } from './periodic-bonds.js';
import {
  fitNode,
  jointAlong,
  moveBlock,
  placeLinker,
  socketsOf,
  twistBetween,
} from './place-blocks.js';

const WORST_FIT_DEGREES = 25;
const BENT_DEGREES = 15;
/** Between the outermost atoms of neighbouring layers, as in graphite. */
const LAYER_GAP_ANGSTROM = 3.4;
/** A linker whose ends are twisted by more than this sine squared, of 67°, wants its nodes crosswise. */
const CROSSWISE = 0.85;

export interface Recipe {
  net: NetName;
  node: Block;
  linker: Block | null;
  supercell: Supercell;
  layerSpacing: number | undefined;
}

/** A block of a net's cells, with links of length 1. */
interface Skeleton {
  crystal: Crystal;
  links: (Contact & { direction: Vector })[];
}

interface Assembly {
  elements: number[];
  points: Vector[];
  bonds: { first: number; second: number; order: number; shift: Vector }[];
  edges: Vector[];
}

const HOME: Vector = [0, 0, 0];
const latticeOf = ([a, b, c]: Vector[]): Matrix => transpose([a, b, c]);

function layOutNet({ edges, vertices }: Net, repeat: number): Skeleton {
  const isLayer = edges.length === 2;
  const counts: Supercell = [repeat, repeat, isLayer ? 1 : repeat];
  const own: Vector[] = isLayer ? [...edges, [0, 0, 10]] : edges;
  const points = shiftsOfSupercell(counts).flatMap((shift) =>
    vertices.map((vertex) => multiply(latticeOf(own), add(vertex, shift))),
  );
  const crystal = {
    elements: new Uint8Array(points.length),
    positions: Float64Array.from(points.flat()),
    lattice: latticeOf(own.map((edge, axis) => scale(edge, counts[axis]))),
  };
  const links = findContacts(crystal, 1.01).map((link) => ({
    ...link,
    direction: normalize(offsetOf(crystal, link)),
  }));
  return { crystal, links };
}

/** Each node in turn takes the fit that twists its links to those before it least. */
function turnNodes(
  { net, node, linker }: Recipe,
  { crystal, links }: Skeleton,
): { nodes: Block[]; strain: number } {
  const wanted = Number(
    ((linker && twistBetween(linker.joints[0], linker.joints[1])) ?? 0) > CROSSWISE,
  );
  const strainOf = (nodes: Block[]): number =>
    sum(
      links
        .filter(({ first, second }) => Math.max(first, second) < nodes.length)
        .map(({ first, second, direction }) => {
          const twist = twistBetween(
            jointAlong(nodes[first], direction),
            jointAlong(nodes[second], scale(direction, -1)),
          );
          return Math.abs((twist ?? wanted) - wanted);
        }),
    );
  const nodes: Block[] = [];
  for (const vertex of crystal.elements.keys()) {
    const directions = links.flatMap(({ first, second, direction }) => [
      ...(first === vertex ? [direction] : []),
      ...(second === vertex ? [scale(direction, -1)] : []),
    ]);
    const needs = `The net ${net} needs a ${NETS[net].geometry} node with ${directions.length} joints`;
    if (node.joints.length !== directions.length)
      throw new LabtagsError('mismatch', `${needs}, and this one has ${node.joints.length}.`);
    const { turns, misfitDegrees } = fitNode(node, directions);
    if (misfitDegrees > WORST_FIT_DEGREES)
      throw new LabtagsError('mismatch', `${needs}, and this one has another shape.`);
    const choices = turns.map((turn) => moveBlock(node, turn, HOME));
    const strains = choices.map((choice) => strainOf([...nodes, choice]));
    nodes.push(choices[strains.findIndex((strain) => strain < Math.min(...strains) + 1e-6)]);
  }
  return { nodes, strain: strainOf(nodes) / links.length };
}

function append(assembly: Assembly, { elements, points, bonds }: Block): number {
  const start = assembly.elements.length;
  assembly.elements.push(...elements);
  assembly.points.push(...points);
  for (const [first, second, order] of bonds)
    assembly.bonds.push({ first: start + first, second: start + second, order, shift: HOME });
  return start;
}

function assemble(
  { node, linker }: Recipe,
  { crystal, links }: Skeleton,
  nodes: Block[],
): Assembly {
  const mean = (values: number[]): number => sum(values) / values.length;
  const anchorRadius = mean(node.joints.map(({ atom }) => COVALENT_RADII[node.elements[atom]]));
  const sockets = linker
    ? socketsOf(
        linker,
        linker.joints.map(({ atom }) => anchorRadius + COVALENT_RADII[linker.elements[atom]]),
      )
    : [HOME, [2 * anchorRadius, 0, 0] as Vector];
  const reach = mean(node.joints.map(({ atom, direction }) => dot(node.points[atom], direction)));
  const linkLength = 2 * reach + length(subtract(sockets[1], sockets[0]));
  const edges = transpose(crystal.lattice).map((edge) => scale(edge, linkLength));
  const [assembly, lattice] = [
    { elements: [], points: [], bonds: [], edges } as Assembly,
    latticeOf(edges),
  ];
  const starts = nodes.map((own, vertex) => {
    const center = scale(pointAt(crystal.positions, vertex), linkLength);
    return append(assembly, { ...own, points: own.points.map((point) => add(point, center)) });
  });

  for (const { first, second, shift, direction } of links) {
    const joints = [
      jointAlong(nodes[first], direction),
      jointAlong(nodes[second], scale(direction, -1)),
    ];
    const [from, to] = [starts[first] + joints[0].atom, starts[second] + joints[1].atom];
    if (!linker) {
      assembly.bonds.push({ first: from, second: to, order: 1, shift });
      continue;
    }
    const points = [assembly.points[from], add(assembly.points[to], multiply(lattice, shift))];
    const middle = scale(add(points[0], points[1]), 0.5);
    const obstacles = shiftsOfSupercell([3, 3, 3])
      .map((cells) => multiply(lattice, subtract(cells, [1, 1, 1])))
      .flatMap((move) => assembly.points.map((point) => add(point, move)))
      .filter((point) => length(subtract(point, middle)) < sizeOf(linker) + LAYER_GAP_ANGSTROM);
    const ends = joints.map((joint, end) => ({ joint, point: points[end] }));
    const start = append(assembly, placeLinker(linker, sockets, ends, obstacles));
    assembly.bonds.push(
      { first: from, second: start + linker.joints[0].atom, order: 1, shift: HOME },
      { first: start + linker.joints[1].atom, second: to, order: 1, shift },
    );
  }
  return assembly;
}

/** Layers lie straight above one another. */
function stackLayers(assembly: Assembly, spacing: number | undefined): void {
  const heights = assembly.points.map(([, , z]) => z);
  const [low, high] = [Math.min(...heights), Math.max(...heights)];
  const height = spacing ?? high - low + LAYER_GAP_ANGSTROM;
  assembly.edges[2] = [0, 0, height];
  assembly.points = assembly.points.map((point) => add(point, [0, 0, (height - low - high) / 2]));
}

/** The model lists only the bonds that cross no face. */
function repeatCell({ elements, points, bonds, edges }: Assembly, counts: Supercell): ModelData {
  const shifts = shiftsOfSupercell(counts);
  checkAtomCount(shifts.length * elements.length);
  const positions = new Float64Array(3 * shifts.length * elements.length);
  const list = new BondList(shifts.length * elements.length);
  for (const [cell, cells] of shifts.entries()) {
    const [start, move] = [cell * elements.length, multiply(latticeOf(edges), cells)];
    for (const [atom, point] of points.entries())
      positions.set(add(point, move), 3 * (start + atom));
    for (const { first, second, order, shift } of bonds) {
      const [i, j, k] = add(cells, shift);
      if ([i, j, k].some((index, axis) => index < 0 || index >= counts[axis])) continue;
      list.add(
        start + first,
        (i + counts[0] * (j + counts[1] * k)) * elements.length + second,
        order,
      );
    }
  }
  const all = new Uint8Array(positions.length / 3).map(
    (_, atom) => elements[atom % elements.length],
  );
  const [a, b, c] = edges.map((edge, axis) => scale(vectorAt(edge, 0), counts[axis]));
  return { ...moleculeModel(all, positions, list.toBonds()), ...cellOfEdges([a, b, c]) };
}

export function assembleFramework(recipe: Recipe): { model: ModelData; warnings: string[] } {
  const { linker, supercell } = recipe;
  const net: Net = NETS[recipe.net];
  shiftsOfSupercell(supercell);
  if (linker && linker.joints.length !== 2)
    throw new LabtagsError(
      'mismatch',
      `A linker needs 2 joints, and this one has ${linker.joints.length}.`,
    );
  if (net.edges.length === 3 && recipe.layerSpacing !== undefined)
    throw new LabtagsError(
      'invalid-argument',
      `The net ${recipe.net} has no layers, so it takes no layerSpacing.`,
    );

  // Where a net has one vertex, alternating nodes may fit better, as MOF-5's do.
  const [single, doubled = single] = (net.vertices.length === 1 ? [1, 2] : [1]).map((repeat) => {
    const skeleton = layOutNet(net, repeat);
    return { skeleton, ...turnNodes(recipe, skeleton) };
  });
  const { skeleton, nodes } = doubled.strain < single.strain - 0.1 ? doubled : single;
  const assembly = assemble(recipe, skeleton, nodes);
  if (net.edges.length === 2) stackLayers(assembly, recipe.layerSpacing);

  const found = findPeriodicBonds({
    elements: Uint8Array.from(assembly.elements),
    positions: Float64Array.from(assembly.points.flat()),
    lattice: latticeOf(assembly.edges),
  });
  const bend = linker
    ? 180 - angleDegrees(linker.joints[0].direction, linker.joints[1].direction)
    : 0;
  const warnings = [
    ...(bend > BENT_DEGREES
      ? [
          `The linker is bent by ${bend.toFixed(0)}° and the net's edges are straight, so the framework is strained.`,
        ]
      : []),
    ...(found.length === assembly.bonds.length
      ? []
      : [
          `The blocks do not fit: distances show ${found.length} bonds in a cell that should have ${assembly.bonds.length}.`,
        ]),
  ];
  return { model: repeatCell(assembly, supercell), warnings };
}
