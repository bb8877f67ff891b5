// A guess at any molecule's stiffness from its geometry alone (Swart and Bickelhaupt, Int. J. Quantum Chem. 106, 2536, 2006).
import { zeroRows, type Rows } from '../math/matrix.js';
import { distanceBetween } from '../math/vector.js';
import { COVALENT_RADII } from '../model/elements.js';
import { Dihedral } from './dihedral.js';
import { AngleCosine, complementOf, Distance, OutOfPlaneSine } from './internal-coordinates.js';

/** In kcal/mol, for each Å² or square radian, where the bonds are as long as their atoms' radii. */
const STIFFNESSES = { stretch: 900, bend: 110, torsion: 6, wag: 25 };
/** Of the sum of the radii. */
const LONGEST_BOND = 1.3;
/** Beyond this cosine an angle is straight, and no torsion turns on it. */
const STRAIGHT_COSINE = 0.97;

export interface InternalCoordinate {
  kind: keyof typeof STIFFNESSES;
  /** In order along the bonds; but a wag's centre is first. */
  atoms: number[];
  stiffness: number;
  /** Its derivative by each of those atoms' coordinates. */
  slopes: number[];
}

const closenessOf = (
  elements: Uint8Array,
  positions: Float64Array,
  first: number,
  second: number,
): number =>
  Math.exp(
    1 -
      distanceBetween(positions, first, second) /
        (COVALENT_RADII[elements[first]] + COVALENT_RADII[elements[second]]),
  );

/** The bonds, angles and torsions, and the wag of each atom with three neighbours. */
export function listInternalCoordinates(
  elements: Uint8Array,
  positions: Float64Array,
): InternalCoordinate[] {
  const closeness = (first: number, second: number): number =>
    closenessOf(elements, positions, first, second);
  const all = [...elements.keys()];
  const bonded = all.map((atom) =>
    all.filter((other) => other !== atom && closeness(atom, other) > Math.exp(1 - LONGEST_BOND)),
  );
  const [distance, cosine, sine, dihedral] = [
    new Distance(),
    new AngleCosine(),
    new OutOfPlaneSine(),
    new Dihedral(),
  ];
  const [found, forces]: [InternalCoordinate[], Float64Array] = [
    [],
    new Float64Array(positions.length),
  ];
  const note = (
    kind: InternalCoordinate['kind'],
    atoms: number[],
    share: number,
    measured: Pick<Distance, 'addForces'>,
    scale = 1,
  ): void => {
    for (const atom of atoms) forces.fill(0, 3 * atom, 3 * atom + 3);
    measured.addForces(forces, -scale);
    found.push({
      kind,
      atoms,
      stiffness: share * STIFFNESSES[kind],
      slopes: atoms.flatMap((atom) => [...forces.subarray(3 * atom, 3 * atom + 3)]),
    });
  };
  const isBent = (first: number, center: number, last: number): boolean =>
    Math.abs(cosine.measure(positions, center, [first, last])) < STRAIGHT_COSINE;

  for (const [center, neighbors] of bonded.entries()) {
    for (const [place, first] of neighbors.entries()) {
      for (const last of neighbors.slice(place + 1).filter((own) => isBent(first, center, own))) {
        const scale = -1 / complementOf(cosine.measure(positions, center, [first, last]));
        note(
          'bend',
          [first, center, last],
          closeness(first, center) * closeness(center, last),
          cosine,
          scale,
        );
      }
      if (first < center) continue;
      distance.measure(positions, center, first);
      note('stretch', [center, first], closeness(center, first) ** 3, distance);
      for (const before of neighbors.filter((own) => own !== first && isBent(own, center, first)))
        for (const after of bonded[first].filter(
          (own) => own !== center && own !== before && isBent(center, first, own),
        )) {
          const atoms = [before, center, first, after];
          dihedral.measure(positions, Uint32Array.from(atoms), 0);
          note('torsion', atoms, closeness(center, first) ** 6, dihedral);
        }
    }
    if (neighbors.length !== 3 || !isBent(neighbors[0], center, neighbors[1])) continue;
    sine.measure(positions, center, neighbors);
    note('wag', [center, ...neighbors], 1, sine);
  }
  return found;
}

/** `floor` is added for every coordinate, and holds what no bond does. In kcal/mol/Å². */
export function guessHessian(elements: Uint8Array, positions: Float64Array, floor: number): Rows {
  const hessian = zeroRows(positions.length);
  for (const [at, row] of hessian.entries()) row[at] = floor;
  for (const { atoms, stiffness, slopes } of listInternalCoordinates(elements, positions)) {
    const places = atoms.flatMap((atom) => [3 * atom, 3 * atom + 1, 3 * atom + 2]);
    for (const [own, row] of places.entries())
      for (const [other, column] of places.entries())
        hessian[row][column] += stiffness * slopes[own] * slopes[other];
  }
  return hessian;
}
