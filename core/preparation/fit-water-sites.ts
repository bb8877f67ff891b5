import type { ParameterSet } from '../forcefield/parameters/parameter-set.js';
import { atomsOf, indexRange, kindOf, type ModelData } from '../model/columns.js';
import { UNKNOWN_ELEMENT } from '../model/elements.js';
import { isWaterName } from '../model/nomenclature.js';
import { LabtagsError } from '../runtime/errors.js';
import { assemble, partsOf } from './parts.js';

/** The model with a virtual site in each water, or with none, as the force field's water has. */
export function fitWaterSites(model: ModelData, { templates, bonds }: ParameterSet): ModelData {
  const water = [...templates].findLast(([name]) => isWaterName(name))?.[1];
  const wantsSite = water?.elements.includes(UNKNOWN_ELEMENT) ?? false;
  const waters = indexRange(model.residues.count).filter(
    (residue) => kindOf(model.polymer, residue) === 'water',
  );
  if (bonds.has('EP OW') && !wantsSite && waters.length > 0)
    throw new LabtagsError(
      'invalid-argument',
      'The parameters are those of a four-site water. Add its .lib, or OPC to the force field.',
    );
  const hasSite = (residue: number): boolean =>
    atomsOf(model, residue).some((atom) => model.atoms.elements[atom] === UNKNOWN_ELEMENT);
  if (waters.every((residue) => hasSite(residue) === wantsSite)) return model;

  const parts = partsOf(model);
  for (const residue of waters) {
    const real = parts[residue].atoms.filter(({ element }) => element !== UNKNOWN_ELEMENT);
    // A site starts on its oxygen, and is put in its place before any force is found.
    const site = { name: 'M', element: UNKNOWN_ELEMENT, position: real[0].position };
    parts[residue].atoms = wantsSite ? [...real, site] : real;
  }
  return assemble(parts, model.cell);
}
