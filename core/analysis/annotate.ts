import type { ModelData, StructureData } from '../model/columns.js';
import type { StructureFile } from '../model/structure-file.js';
import type { Checkpoint } from '../runtime/progress.js';
import { perceiveBonds } from './bonds.js';
import { tracePolymers } from './polymer.js';
import { assignSecondaryStructure } from './secondary-structure.js';

const MAX_WARNINGS = 20;

/** Works out bonds, chains and secondary structure. Models with the first one's atoms share its. */
export async function annotate(
  file: StructureFile,
  checkpoint: Checkpoint,
): Promise<StructureData> {
  const { cell, spaceGroup, hasPlddt, properties, warnings } = file;
  const models: ModelData[] = [];

  for (const [index, model] of file.models.entries()) {
    const first = models.at(0);
    if (model.bonds && model.polymer) {
      const secondaryStructure = '-'.repeat(model.residues.count);
      models.push({ ...model, bonds: model.bonds, polymer: model.polymer, secondaryStructure });
      continue;
    }
    if (first?.residues === model.residues) {
      const { bonds, polymer, secondaryStructure } = first;
      models.push({ ...model, bonds, polymer, secondaryStructure });
      continue;
    }
    await checkpoint(index / file.models.length);
    const bonds =
      model.bonds ??
      perceiveBonds(model, file, (message) => {
        if (!first) warnings.push(message);
      });
    await checkpoint((index + 0.7) / file.models.length);
    const polymer = tracePolymers(model, bonds);
    const secondaryStructure = assignSecondaryStructure(model, polymer, file.secondaryRanges);
    models.push({ ...model, bonds, polymer, secondaryStructure });
  }

  const excess = warnings.length - MAX_WARNINGS;
  if (excess > 0) warnings.splice(MAX_WARNINGS, excess, `There are ${excess} more warnings.`);
  if (file.secondaryRanges.length > 0) file.notes.listsSecondaryStructure = true;
  return { ...file.notes, models, cell, spaceGroup, hasPlddt, properties, warnings };
}
