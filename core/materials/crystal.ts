// A cell's atoms, and their neighbours across its faces.
import { fractionalReach, requireFrame, shiftsBetween } from '../analysis/crystal/lattice.js';
import { SpatialGrid } from '../math/spatial-grid.js';
import { IDENTITY, invert, multiply, type Matrix } from '../math/transform.js';
import { add, pointAt, subtract, vectorAt, type Vector } from '../math/vector.js';
import { indexRange, type AtomColumns, type ModelData } from '../model/columns.js';
import { ELEMENT_SYMBOLS } from '../model/elements.js';
import { LabtagsError } from '../runtime/errors.js';

const MOST_IMAGES = 2_000_000;
const LEAST_DISTANCE_ANGSTROM = 0.5;

export interface Crystal {
  elements: Uint8Array;
  positions: Float64Array;
  /** Takes fractional coordinates to Å: its columns are the cell's edges. */
  lattice: Matrix;
  altLocs?: AtomColumns['altLocs'];
}

/** The second atom lies so many cells along each edge from where the structure has it. */
export interface Contact {
  first: number;
  second: number;
  shift: Vector;
  distance: number;
}

export const crystalOf = (model: ModelData): Crystal => ({
  elements: model.atoms.elements,
  positions: model.atoms.positions,
  altLocs: model.atoms.altLocs,
  lattice: requireFrame(model).rotation,
});

export const toFractional = (lattice: Matrix): Matrix =>
  invert({ ...IDENTITY, rotation: lattice }).rotation;

export const describeSite = ({ elements }: Pick<Crystal, 'elements'>, atom: number): string =>
  `atom ${atom} (${ELEMENT_SYMBOLS[elements[atom]]})`;

/** From the first atom to the second's image. */
export const offsetOf = (
  { positions, lattice }: Crystal,
  { first, second, shift }: Contact,
): Vector =>
  add(subtract(pointAt(positions, second), pointAt(positions, first)), multiply(lattice, shift));

const isForwards = (shift: Vector): boolean => (shift.find((cells) => cells !== 0) ?? 0) > 0;

/** Each pair once, however small the cell is. */
export function findContacts({ positions, lattice }: Crystal, cutoff: number): Contact[] {
  const count = positions.length / 3;
  const inverse = toFractional(lattice);
  const reach = fractionalReach({ ...IDENTITY, rotation: lattice }, cutoff);
  const images: { atom: number; shift: Vector }[] = [];
  const homes: number[] = [];
  for (let atom = 0; atom < count; atom++) {
    const place = multiply(inverse, pointAt(positions, atom));
    const low = place.map((part, axis) => Math.ceil(-reach[axis] - part));
    const high = place.map((part, axis) => Math.floor(1 + reach[axis] - part));
    for (const shift of shiftsBetween(low, high)) {
      if (shift.every((cells, axis) => cells === -Math.floor(place[axis])))
        homes[atom] = images.length;
      images.push({ atom, shift });
    }
    if (images.length > MOST_IMAGES)
      throw new LabtagsError(
        'too-large',
        'The cell is too thin or too crowded for its neighbours to be listed.',
      );
  }
  const points = new Float64Array(3 * images.length);
  for (const [image, { atom, shift }] of images.entries())
    points.set(add(pointAt(positions, atom), multiply(lattice, shift)), 3 * image);

  const grid = new SpatialGrid(points, indexRange(images.length), cutoff);
  const contacts: Contact[] = [];
  for (const [first, home] of homes.entries())
    grid.search(home, cutoff, (image, distanceSquared) => {
      const second = images[image].atom;
      if (second < first) return false;
      // Adding zero turns a negative zero into a plain one.
      const shift = add(subtract(images[image].shift, images[home].shift), [0, 0, 0]);
      if (second > first || isForwards(shift))
        contacts.push({ first, second, shift, distance: Math.sqrt(distanceSquared) });
      return false;
    });
  return contacts;
}

/** Refuses a cell that is no one arrangement of atoms. */
export function checkOrdered(model: ModelData): Crystal {
  const crystal = crystalOf(model);
  const partial = model.atoms.occupancies.findIndex((share) => share > 0 && share < 0.99);
  if (partial >= 0)
    throw new LabtagsError(
      'invalid-argument',
      `The crystal is disordered: ${describeSite(crystal, partial)} has an occupancy of ${model.atoms.occupancies[partial]}. Choose one arrangement first.`,
    );
  const overlap = findContacts(crystal, LEAST_DISTANCE_ANGSTROM).at(0);
  if (overlap)
    throw new LabtagsError(
      'invalid-argument',
      `The crystal has ${describeSite(crystal, overlap.first)} and ${describeSite(crystal, overlap.second)} in one place. An atom on a face must be listed only once.`,
    );
  return crystal;
}

/** How many times the cell repeats a smaller one. */
export function countRepeats({ elements, positions, lattice }: Crystal): number {
  const inverse = toFractional(lattice);
  const places = Array.from(elements, (_, atom) => multiply(inverse, pointAt(positions, atom)));
  const isLatticeVector = (offset: Vector): boolean => {
    const rest = vectorAt(
      offset.map((part) => part - Math.round(part)),
      0,
    );
    return Math.hypot(...multiply(lattice, rest)) < 0.01;
  };
  const isRepeat = (move: Vector): boolean =>
    places.every((place, atom) =>
      places.some(
        (other, image) =>
          elements[image] === elements[atom] && isLatticeVector(subtract(add(place, move), other)),
      ),
    );
  return places.filter((place) => isRepeat(subtract(place, places[0]))).length;
}
