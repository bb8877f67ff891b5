// A caller's structure as a molecule, once its size and its coordinates have been checked.
import { SpatialGrid } from '../math/spatial-grid.js';
import { hasTrace, indexRange, type ModelData } from '../model/columns.js';
import { ELEMENT_SYMBOLS, HYDROGEN } from '../model/elements.js';
import { impliedHydrogens } from '../model/valence.js';
import { LabtagsError } from '../runtime/errors.js';
import { checkOneLocation, Molecule } from './molecule.js';

/** All pairs are summed. */
const MOST_ATOMS = 20_000;
const LEAST_DISTANCE_ANGSTROM = 0.01;

export interface MoleculeRequest {
  model: ModelData;
  charge: number | undefined;
}

export function checkSize({ atoms: { count } }: ModelData): void {
  if (count === 0) throw new LabtagsError('empty', 'The structure has no atoms.');
  if (count > MOST_ATOMS)
    throw new LabtagsError(
      'too-large',
      `The structure has ${count} atoms, and the limit for this is ${MOST_ATOMS}.`,
    );
}

export function checkPlaces(model: ModelData): void {
  checkSize(model);
  if (model.isFlat)
    throw new LabtagsError(
      'invalid-argument',
      'A flat drawing has no true lengths or angles. Use to3D first.',
    );
  const { positions, count, elements } = model.atoms;
  const describe = (atom: number): string => `atom ${atom} (${ELEMENT_SYMBOLS[elements[atom]]})`;
  const grid = new SpatialGrid(positions, indexRange(count), 2);
  for (let atom = 0; atom < count; atom++)
    grid.search(atom, LEAST_DISTANCE_ANGSTROM, (other) => {
      if (other <= atom) return false;
      throw new LabtagsError(
        'invalid-argument',
        `The structure has ${describe(atom)} and ${describe(other)} in one place.`,
      );
    });
}

/** For a method that takes the atoms as they are, and knows no bonds. */
export function checkEveryAtom(model: ModelData): void {
  checkPlaces(model);
  checkOneLocation(model);
  const lacking = impliedHydrogens(model).reduce((total, count) => total + count, 0);
  if (lacking > 0 || (hasTrace(model) && !model.atoms.elements.includes(HYDROGEN)))
    throw new LabtagsError(
      'invalid-argument',
      `The structure lacks ${lacking || 'its'} hydrogens. Add them with to3D or prepare.`,
    );
}

export function toMolecule({ model, charge }: MoleculeRequest): Molecule {
  checkSize(model);
  return new Molecule(model, charge);
}

export function toPlacedMolecule(request: MoleculeRequest): Molecule {
  checkPlaces(request.model);
  return toMolecule(request);
}
