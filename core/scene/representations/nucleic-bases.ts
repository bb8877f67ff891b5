import {
  addScaled,
  cross,
  distanceBetween,
  length,
  mix,
  normalize,
  perpendicular,
  pointAt,
  subtract,
  type Vector,
} from '../../math/vector.js';
import { NONE, type ModelData } from '../../model/columns.js';
import type { AtomFinder } from '../../model/nomenclature.js';
import type { Section, ShapeWriter } from './shape-writer.js';

/** Each base as pairs of atoms that face each other across it, from one end to the other. */
const PURINE = {
  rungs: [
    ['C8', 'C8'],
    ['N9', 'N7'],
    ['C4', 'C5'],
    ['N3', 'C6'],
    ['C2', 'N1'],
  ],
  anchors: ['N9'],
  tip: 'N1',
};
const PYRIMIDINE = {
  rungs: [
    ['N1', 'C6'],
    ['C2', 'C5'],
    ['N3', 'C4'],
  ],
  // Pseudouridine hangs from C5.
  anchors: ['N1', 'C5'],
  tip: 'N3',
};

const PLATE_HALF_THICKNESS = 0.22;
const PLATE_RIM = 0.18;
const STALK_RADIUS = 0.26;
const RUNG_RADIUS = 0.45;

function plateSections(rungs: Vector[][], atom: number): Section[] {
  const centers = rungs.map(([left, right]) => mix(left, right, 0.5));
  const [lastLeft, lastRight] = rungs[rungs.length - 1];
  const along = normalize(subtract(centers[centers.length - 1], centers[0]));
  const normal = normalize(cross(along, subtract(lastRight, lastLeft)));
  const widest = rungs[1];
  return rungs.map(([left, right], index) => {
    const across = subtract(right, left);
    const side = perpendicular(
      normal,
      length(across) > 0 ? across : subtract(widest[1], widest[0]),
    );
    const tangent = cross(side, normal);
    const outwards = index === 0 ? -1 : Number(index === rungs.length - 1);
    return {
      center: addScaled(centers[index], tangent, outwards * PLATE_RIM),
      tangent,
      side,
      halfWidth: length(across) / 2 + PLATE_RIM,
      halfThickness: PLATE_HALF_THICKNESS,
      squareness: 1,
      atom,
    };
  });
}

/** A plate in the shape of the base, on a stalk from the backbone; or, if not `detailed`, a rod. */
export function writeBase(
  writer: ShapeWriter,
  model: ModelData,
  residue: number,
  findAtom: AtomFinder,
  detailed: boolean,
): void {
  const { positions } = model.atoms;
  const find = (name: string): number => findAtom(residue, name);
  const base = find('N9') === NONE ? PYRIMIDINE : PURINE;
  const rungs = base.rungs.map((pair) => pair.map(find));
  if (rungs.flat().includes(NONE)) return;

  const trace = model.polymer.traceAtoms[residue];
  const start = pointAt(positions, trace);
  if (!detailed) {
    writer.capsule(start, pointAt(positions, find(base.tip)), RUNG_RADIUS, trace, find(base.tip));
    return;
  }
  const sugar = find("C1'") === NONE ? trace : find("C1'");
  const [anchor] = base.anchors
    .map(find)
    .sort((a, b) => distanceBetween(positions, a, sugar) - distanceBetween(positions, b, sugar));
  writer.capsule(start, pointAt(positions, anchor), STALK_RADIUS, trace, anchor);
  writer.sweep(
    plateSections(
      rungs.map((pair) => pair.map((atom) => pointAt(positions, atom))),
      anchor,
    ),
  );
}
