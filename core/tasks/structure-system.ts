// A complete structure under a force field of Amber's kind.
import { createSetup, type LoadedSystem } from '../dynamics/create-setup.js';
import type { Settings } from '../dynamics/options.js';
import { buildTopology } from '../forcefield/parameters/build-topology.js';
import { loadForceField, usualNames } from '../forcefield/parameters/force-fields.js';
import type { FileRequest } from '../io/source.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import { boxOfCell } from '../math/box.js';
import { areClose } from '../math/transform.js';
import { oneConformation } from '../model/alternates.js';
import { namesSymmetry, type ModelData, type StructureData } from '../model/columns.js';
import { cellNumbers, standardFrame } from '../model/unit-cell.js';
import { addLigands, type LigandRequest } from '../preparation/add-ligands.js';
import type { ReportEntry } from '../preparation/draft.js';
import { fitWaterSites } from '../preparation/fit-water-sites.js';
import { assemble, partsOf } from '../preparation/parts.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { readParameterFiles } from './read-parameter-files.js';

export interface StructureRequest {
  data: StructureData;
  forceField: string;
  parameters: FileRequest[];
  ligands: LigandRequest[];
  settings: Settings;
}

/** As an extended XYZ file's may be. Its lengths and angles alone would then give another lattice. */
function isCellTurned({ cell, cellFrame }: ModelData): boolean {
  if (!cell || !cellFrame) return false;
  return !areClose({ ...cellFrame, translation: [0, 0, 0] }, standardFrame(cell), 1e-3);
}

export async function loadStructureSystem(
  { data, forceField, parameters, ligands, settings }: StructureRequest,
  checkpoint: Checkpoint,
): Promise<LoadedSystem> {
  const [given] = data.models;
  if (given.isFlat || oneConformation(given).includes(0))
    throw new LabtagsError(
      'mismatch',
      `The structure ${given.isFlat ? 'is a flat drawing. Use to3D' : 'has alternate locations. Use prepare'} first.`,
    );
  const files = await readParameterFiles(parameters, checkpoint);
  // A crystal's cell is filled by its symmetry, so it is no box to simulate these atoms in.
  const cell = namesSymmetry(data) ? null : given.cell;
  const report: ReportEntry[] = [];
  const joined =
    ligands.length > 0
      ? assemble(
          addLigands(partsOf(given), ligands, cell && boxOfCell(cellNumbers(cell)), report),
          cell,
        )
      : given;
  const set = await loadForceField(forceField, usualNames(joined), files);
  await checkpoint(0.5);
  const model = fitWaterSites(joined, set);
  const topology = await buildTopology(model, set);
  const properties: Partial<Record<string, string>> = data.properties;
  const warnings = [
    ...data.warnings,
    ...report.map(({ message }) => message),
    ...topology.warnings,
  ];
  const loaded = createSetup(
    { ...topology, title: given.title ?? data.title ?? properties.title ?? '', warnings },
    coordinatesOf(model.atoms, cell),
    settings,
  );
  if (loaded.setup.ewald && isCellTurned(given))
    throw new LabtagsError(
      'unsupported',
      "A box must have its edge a along x and b in the xy plane, and the structure's is turned another way.",
    );
  return loaded;
}
