import { Structure } from '../model/structure.js';
import { LabtagsError } from '../runtime/errors.js';

export function checkStructure(structure: Structure): Structure {
  const given: unknown = structure;
  if (given instanceof Structure) return given;
  throw new LabtagsError(
    'invalid-argument',
    'The structure must come from readStructure or Structure.from.',
  );
}
