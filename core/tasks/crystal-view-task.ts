import { cellTransforms } from '../analysis/crystal/copy-rules.js';
import { fillSites } from '../analysis/crystal/fill-sites.js';
import { shiftsOfSupercell, type Supercell } from '../analysis/crystal/lattice.js';
import { crystalOperations } from '../analysis/crystal/space-group.js';
import type { Transform } from '../math/transform.js';
import type { ModelData, StructureData } from '../model/columns.js';

export interface CrystalRequest {
  /** With the one model that is meant. */
  data: StructureData;
  /** Null fills one cell, but only if the sites are not whole molecules already. */
  supercell: Supercell | null;
}

/** A small crystal gives its atoms, and a macromolecule's the places of its copies. */
export interface CrystalView {
  model?: ModelData;
  transforms?: Transform[];
  warnings: string[];
}

export function expandCrystal({ data, supercell }: CrystalRequest): Promise<CrystalView> {
  const [model] = data.models;
  const warnings: string[] = [];
  const operations = crystalOperations(data, (message) => warnings.push(message));
  const counts = supercell ?? [1, 1, 1];
  if (!data.hasCrystalSites)
    return Promise.resolve({
      transforms: cellTransforms(data, model, operations, shiftsOfSupercell(counts)),
      warnings,
    });

  const filled = fillSites(model, operations, counts, true);
  const isMolecular =
    model.bonds.count > 0 &&
    filled.atoms.count === operations.length * model.atoms.count &&
    filled.bonds.count === operations.length * model.bonds.count;
  return Promise.resolve(
    isMolecular && !supercell ? { warnings } : { model: { ...filled, cell: model.cell }, warnings },
  );
}
