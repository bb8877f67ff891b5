// Reading and setting the torsions along some atoms.
import { bondGraph, fragmentsOf } from '../analysis/bond-graph.js';
import {
  add,
  addScaled,
  cross,
  DEGREES_PER_RADIAN,
  dihedralDegrees,
  dot,
  length,
  normalize,
  pointAt,
  scale,
  subtract,
} from '../math/vector.js';
import { checkIndex } from '../model/check-index.js';
import { withOneModel, type ModelData } from '../model/columns.js';
import { copyModel, withModels } from '../model/edits.js';
import { checkNumber, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';
import { checkStructure } from './check-structure.js';
import { measureHelicity, type Helicity } from './properties/helicity.js';

/** That of about one degree. */
const LEAST_SINE = 0.02;

function checkAtoms({ atomCount }: Structure, atoms: ArrayLike<number>): number[] {
  if (!('length' in Object(atoms))) refuseValue('The atoms', atoms, 'a list of indices');
  const checked = Array.from(atoms, (atom) => checkIndex(atom, atomCount, 'atom'));
  return new Set(checked).size === checked.length
    ? checked
    : refuseValue('The atoms', checked, 'all different');
}

function refuse(message: string): never {
  throw new LabtagsError('invalid-argument', message);
}

/** The hand of a path of four or more atoms: a list in order, or a selection such as `name CA`. */
export function helicity(structure: Structure, path: string | ArrayLike<number>): Helicity {
  checkStructure(structure);
  const atoms = checkAtoms(structure, typeof path === 'string' ? structure.select(path) : path);
  if (atoms.length < 4) refuse(`A helix needs four atoms or more, not ${atoms.length}.`);
  return measureHelicity(structure.positions, atoms);
}

/** The atoms on the far side of a bond. */
function subtreeOf(model: ModelData, near: number, far: number): number[] {
  const graph = bondGraph(model);
  const axis =
    graph[near].find(({ atom }) => atom === far) ??
    refuse(`Atoms ${near} and ${far} are not bonded.`);
  const subtree =
    fragmentsOf(graph, (bond) => bond === axis.bond).find((atoms) => atoms.includes(far)) ?? [];
  if (subtree.includes(near))
    refuse(`The bond from atom ${near} to ${far} is in a ring, so it cannot turn alone.`);
  return subtree;
}

/** A copy of the first model, with all that is beyond the middle bond turned until the four atoms have this dihedral. */
export function setDihedral(
  structure: Structure,
  atoms: ArrayLike<number>,
  degrees: number,
): Structure {
  const checked = checkAtoms(checkStructure(structure), atoms);
  if (checked.length !== 4) refuse(`A dihedral needs four atoms, not ${checked.length}.`);
  const [first, near, far, last] = checked;
  if (structure.isFlat) refuse('A flat drawing has no true dihedrals. Make it 3D first.');
  const model = copyModel(structure.firstModel);
  const { positions } = model.atoms;
  const subtree = subtreeOf(model, near, far);
  if (subtree.includes(first) || !subtree.includes(last))
    refuse(
      `Atoms ${first} and ${last} must lie on the sides of atoms ${near} and ${far}, in that order.`,
    );
  const [a, b, c, d] = [first, near, far, last].map((atom) => pointAt(positions, atom));
  const axis = normalize(subtract(c, b));
  if (
    [subtract(a, b), subtract(d, c)].some(
      (arm) => length(cross(axis, normalize(arm, axis))) < LEAST_SINE,
    )
  )
    refuse('Three of the atoms are in a line, so they have no dihedral.');

  const turn =
    (checkNumber(degrees, 'The dihedral') - dihedralDegrees(a, b, c, d)) / DEGREES_PER_RADIAN;
  for (const atom of subtree) {
    const arm = subtract(pointAt(positions, atom), c);
    const along = scale(axis, dot(arm, axis));
    const across = addScaled(
      scale(subtract(arm, along), Math.cos(turn)),
      cross(axis, arm),
      Math.sin(turn),
    );
    positions.set(add(add(c, along), across), 3 * atom);
  }
  return Structure.wrap(withModels(withOneModel(structure.data, model), [model]));
}
