// Makes a small-molecule or inorganic crystal's cell from its sites.
import {
  applyTransform,
  centroidOf,
  invert,
  multiply,
  translationBy,
  type Transform,
} from '../../math/transform.js';
import { add, length, pointAt, subtract, vectorAt, type Vector } from '../../math/vector.js';
import { checkAtomCount } from '../../model/atom-limit.js';
import { moleculeModel } from '../../model/bare-molecule.js';
import { createNeighborList } from '../../model/bond-list.js';
import { indexRange, type AtomColumns, type ModelData } from '../../model/columns.js';
import { crystalBonds } from '../../model/crystal-bonds.js';
import { gatherModel, type ModelPart } from '../../model/gather.js';
import {
  FACE_SLACK,
  fractionalReach,
  homewardShift,
  inCartesian,
  requireFrame,
  shiftsBetween,
  shiftsOfSupercell,
  type Supercell,
} from './lattice.js';

/** Copies of a site that lie this close are one atom on a symmetry element. */
const SAME_SITE_ANGSTROM = 0.4;
const LONGEST_BOND_ANGSTROM = 3.6;

/** For each operation, the sites of which it makes a new copy. */
function distinctCopies(model: ModelData, frame: Transform, operations: Transform[]): ModelPart[] {
  const toFractional = invert(frame);
  const parts = operations.map((operation) => ({
    atoms: [] as number[],
    transform: inCartesian(frame, operation),
  }));
  for (let site = 0; site < model.atoms.count; site++) {
    const fractional = applyTransform(toFractional, pointAt(model.atoms.positions, site));
    const copies: Vector[] = [];
    for (const [index, operation] of operations.entries()) {
      const copy = applyTransform(operation, fractional);
      const coincides = (other: Vector): boolean => {
        const offset = subtract(copy, other).map((part) => part - Math.round(part));
        return length(multiply(frame.rotation, vectorAt(offset, 0))) < SAME_SITE_ANGSTROM;
      };
      if (copies.some(coincides)) continue;
      copies.push(copy);
      parts[index].atoms.push(site);
    }
  }
  return parts;
}

interface Link {
  atom: number;
  /** Of the image that is bonded. */
  shift: Vector;
}

/** Each atom's bonds, across the cell's faces too. The points are fractional and inside the cell. */
function periodicLinks(
  { elements, altLocs }: AtomColumns,
  points: Vector[],
  frame: Transform,
): Link[][] {
  const reach = fractionalReach(frame, LONGEST_BOND_ANGSTROM);
  const images: Link[] = points.map((_, atom) => ({ atom, shift: [0, 0, 0] }));
  for (const [atom, point] of points.entries()) {
    const low = point.map((fraction, axis) => Math.ceil(-reach[axis] - fraction));
    const high = point.map((fraction, axis) => Math.floor(1 + reach[axis] - fraction));
    checkAtomCount(images.length);
    for (const shift of shiftsBetween(low, high))
      if (shift.some(Boolean)) images.push({ atom, shift });
  }
  const bonds = crystalBonds({
    elements: Uint8Array.from(images, ({ atom }) => elements[atom]),
    positions: Float64Array.from(
      images.flatMap(({ atom, shift }) => applyTransform(frame, add(points[atom], shift))),
    ),
    altLocs: { ...altLocs, codes: Uint32Array.from(images, ({ atom }) => altLocs.codes[atom]) },
  });
  const neighborsOf = createNeighborList(bonds, images.length);
  return points.map((_, atom) => Array.from(neighborsOf(atom), (image) => images[image]));
}

/** The shifts that join an atom's molecule. `isEndless` says that it is a network, which none can join. */
function traceMolecule(
  start: number,
  links: Link[][],
): { shifts: Map<number, Vector>; isEndless: boolean } {
  const shifts = new Map<number, Vector>([[start, [0, 0, 0]]]);
  let isEndless = false;
  for (const [atom, own] of shifts) {
    for (const link of links[atom]) {
      const [known, wanted] = [shifts.get(link.atom), add(own, link.shift)];
      if (known) isEndless ||= subtract(known, wanted).some(Boolean);
      else shifts.set(link.atom, wanted);
    }
  }
  return { shifts, isEndless };
}

/** Brings each molecule whole into the cell by its centre, and a network atom by atom. Returns the fractional point that each atom went by. */
function gatherIntoCell(atoms: AtomColumns, frame: Transform): Vector[] {
  const toFractional = invert(frame);
  const points = Array.from(atoms.elements, (_, atom) => {
    const point = applyTransform(toFractional, pointAt(atoms.positions, atom));
    return add(point, homewardShift(point));
  });
  const links = periodicLinks(atoms, points, frame);
  const anchors = [...points];
  const isPlaced = new Uint8Array(atoms.count);
  for (let start = 0; start < atoms.count; start++) {
    if (isPlaced[start]) continue;
    const { shifts, isEndless } = traceMolecule(start, links);
    const joined = Array.from(shifts, ([atom, shift]) =>
      isEndless ? points[atom] : add(points[atom], shift),
    );
    const center = centroidOf(joined.flat());
    const home = homewardShift(center);
    for (const [index, atom] of [...shifts.keys()].entries()) {
      atoms.positions.set(applyTransform(frame, add(joined[index], home)), 3 * atom);
      if (!isEndless) anchors[atom] = add(center, home);
      isPlaced[atom] = 1;
    }
  }
  return anchors;
}

/** `isClosed` repeats on the far faces what lies on the near ones, as a drawing of a cell does. */
export function fillSites(
  model: ModelData,
  operations: Transform[],
  supercell: Supercell,
  isClosed = false,
): ModelData {
  const frame = requireFrame(model);
  const shifts = shiftsOfSupercell(supercell);
  const cell = gatherModel(model, distinctCopies(model, frame, operations));
  checkAtomCount(cell.atoms.count * shifts.length);
  const anchors = gatherIntoCell(cell.atoms, frame);
  const { atoms } = gatherModel(
    cell,
    (isClosed ? shiftsBetween([0, 0, 0], supercell) : shifts).map((shift) => ({
      atoms: indexRange(cell.atoms.count).filter((atom) =>
        shift.every((cells, axis) => cells < supercell[axis] || anchors[atom][axis] < FACE_SLACK),
      ),
      transform: inCartesian(frame, translationBy(shift)),
    })),
  );
  const { atoms: plain, ...molecule } = moleculeModel(
    atoms.elements,
    atoms.positions,
    crystalBonds(atoms),
  );
  return {
    ...model,
    ...molecule,
    atoms: { ...atoms, residues: plain.residues, serials: plain.serials },
  };
}
