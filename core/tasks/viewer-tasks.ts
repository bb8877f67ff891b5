// What a viewer has worked out before it asks for shapes.
import { assignSecondaryStructure } from '../analysis/secondary-structure.js';
import { fitModels, type Superposition } from '../analysis/superpose.js';
import { gatherMolecules } from '../analysis/whole-molecules.js';
import type { Vector } from '../math/vector.js';
import type { ModelData } from '../model/columns.js';
import { frameOfCell } from '../model/unit-cell.js';

export interface PosedModel {
  positions: Float64Array;
  secondaryStructure: string;
  /** The centre of the solute, which the view follows through a periodic box. */
  anchor: Vector | null;
}

/** A frame's molecules made whole, and its own helices and strands. */
export function poseModel({ model }: { model: ModelData }): Promise<PosedModel> {
  const atoms = { ...model.atoms, positions: model.atoms.positions.slice() };
  const frame = frameOfCell(model);
  const anchor = frame && gatherMolecules({ ...model, atoms }, frame);
  const secondaryStructure = assignSecondaryStructure({ ...model, atoms }, model.polymer, []);
  return Promise.resolve({ positions: atoms.positions, secondaryStructure, anchor });
}

export function fitModel({
  mobile,
  target,
  select,
}: {
  mobile: ModelData;
  target: ModelData;
  select?: string;
}): Promise<Omit<Superposition, 'structure'>> {
  return Promise.resolve(fitModels(mobile, target, { select }));
}
