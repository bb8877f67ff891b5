import {
  addScaled,
  clamp,
  distanceBetween,
  length,
  mix,
  normalize,
  perpendicular,
  pointAt,
  subtract,
  type Vector,
} from '../../math/vector.js';
import { createNeighborList } from '../../model/bond-list.js';
import { kindOfAtom, type ModelData } from '../../model/columns.js';
import { HYDROGEN, isMetal, VAN_DER_WAALS_RADII } from '../../model/elements.js';
import type { ShapeWriter } from './shape-writer.js';

/** Balls are fractions of the van der Waals radius; the rest is in Å. */
const STYLES = {
  'ball-stick': {
    ball: 0.23,
    loneBall: 0.23,
    ionBall: 0.42,
    bond: 0.16,
    strand: 0.09,
    strandSpacing: 0.27,
  },
  stick: { ball: 0, loneBall: 0.2, ionBall: 0.35, bond: 0.23, strand: 0, strandSpacing: 0 },
  line: { ball: 0, loneBall: 0.1, ionBall: 0.2, bond: 0, strand: 0, strandSpacing: 0.17 },
};
export type BondStyle = keyof typeof STYLES;

export const isBondStyle = (name: string): name is BondStyle => name in STYLES;

const HYDROGEN_BOND_SCALE = 0.7;
const COORDINATION = { radius: 0.07, period: 0.4 };
const USUAL_BOND_ANGSTROM = 1.5;
const MAX_DASHES = 60;

/** A dashed line. Each dash belongs to the nearer atom. */
export function writeDashes(
  writer: ShapeWriter,
  [start, end]: [Vector, Vector],
  [startAtom, endAtom]: [number, number],
  { radius, period }: { radius: number; period: number },
): void {
  const count = clamp(Math.round(length(subtract(end, start)) / period), 2, MAX_DASHES);
  for (let dash = 0; dash < count; dash++) {
    const atom = dash < count / 2 ? startAtom : endAtom;
    writer.capsule(
      mix(start, end, (dash + 0.33) / count),
      mix(start, end, (dash + 0.67) / count),
      radius,
      atom,
      atom,
    );
  }
}

export function writeSpacefill(writer: ShapeWriter, { atoms }: ModelData, shown: Uint8Array): void {
  for (let atom = 0; atom < atoms.count; atom++) {
    if (shown[atom])
      writer.sphere(
        pointAt(atoms.positions, atom),
        VAN_DER_WAALS_RADII[atoms.elements[atom]],
        atom,
      );
  }
}

/** A drawing's bonds may have any length, so its balls and sticks are scaled to them. */
function styleFor(
  { isFlat, atoms, bonds }: ModelData,
  name: BondStyle,
): (typeof STYLES)[BondStyle] {
  if (!isFlat || bonds.count === 0) return STYLES[name];
  const lengths = Float64Array.from(bonds.orders, (_, bond) =>
    distanceBetween(atoms.positions, bonds.atoms[2 * bond], bonds.atoms[2 * bond + 1]),
  );
  const factor = lengths.sort()[bonds.count >> 1] / USUAL_BOND_ANGSTROM || 1;
  const sizes = Object.entries(STYLES[name]).map(([key, size]) => [key, factor * size]);
  return Object.fromEntries(sizes) as (typeof STYLES)[BondStyle];
}

export function writeBonded(
  writer: ShapeWriter,
  model: ModelData,
  shown: Uint8Array,
  styleName: BondStyle,
): void {
  const style = styleFor(model, styleName);
  const { bonds } = model;
  const { positions, elements, residues, count: atomCount } = model.atoms;
  const neighborsOf = createNeighborList(bonds, atomCount);
  const hasStick = new Uint8Array(atomCount);

  // The strands of a multiple bond lie in the plane of a neighbouring bond, so rings stay flat.
  const strandDirection = (first: number, second: number): Vector => {
    const start = pointAt(positions, first);
    const axis = normalize(subtract(pointAt(positions, second), start));
    const third = [...neighborsOf(first), ...neighborsOf(second)].find(
      (atom) => atom !== first && atom !== second,
    );
    return perpendicular(axis, subtract(pointAt(positions, third ?? first), start));
  };

  for (let bond = 0; bond < bonds.count; bond++) {
    const first = bonds.atoms[2 * bond];
    const second = bonds.atoms[2 * bond + 1];
    if (!shown[first] || !shown[second]) continue;
    const start = pointAt(positions, first);
    const end = pointAt(positions, second);
    if (
      residues[first] !== residues[second] &&
      (isMetal(elements[first]) || isMetal(elements[second]))
    ) {
      writeDashes(writer, [start, end], [first, second], {
        ...COORDINATION,
        radius: Math.min(COORDINATION.radius, style.bond),
      });
      continue;
    }
    hasStick[first] = hasStick[second] = 1;

    const order = bonds.orders[bond];
    if (order === 1 || style.strandSpacing === 0) {
      const isToHydrogen = elements[first] === HYDROGEN || elements[second] === HYDROGEN;
      writer.capsule(
        start,
        end,
        style.bond * (isToHydrogen ? HYDROGEN_BOND_SCALE : 1),
        first,
        second,
      );
      continue;
    }
    const direction = strandDirection(first, second);
    for (let strand = 0; strand < order; strand++) {
      const offset = (strand - (order - 1) / 2) * style.strandSpacing;
      writer.capsule(
        addScaled(start, direction, offset),
        addScaled(end, direction, offset),
        style.strand,
        first,
        second,
      );
    }
  }

  for (let atom = 0; atom < atomCount; atom++) {
    if (!shown[atom]) continue;
    const isIon = kindOfAtom(model, atom) === 'ion';
    const loneFraction = isIon ? style.ionBall : style.loneBall;
    const fraction = hasStick[atom] ? style.ball : loneFraction;
    if (fraction > 0)
      writer.sphere(pointAt(positions, atom), fraction * VAN_DER_WAALS_RADII[elements[atom]], atom);
  }
}
