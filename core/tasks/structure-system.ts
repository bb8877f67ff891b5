// A complete structure under a force field of Amber's kind.
import { createSetup, type LoadedSystem } from '../dynamics/create-setup.js';
import type { Settings } from '../dynamics/options.js';
import { buildTopology } from '../forcefield/parameters/build-topology.js';
import { loadForceField } from '../forcefield/parameters/force-fields.js';
import type { ParameterSet } from '../forcefield/parameters/parameter-set.js';
import { readAmberParameters } from '../forcefield/parameters/read-amber-parameters.js';
import type { FileRequest } from '../io/source.js';
import { coordinatesOf } from '../io/structure-coordinates.js';
import { decodeText } from '../io/text.js';
import { boxOfCell } from '../math/box.js';
import { oneConformation } from '../model/alternates.js';
import { namesSymmetry, type StructureData } from '../model/columns.js';
import { cellNumbers } from '../model/unit-cell.js';
import { addLigands, type LigandRequest } from '../preparation/add-ligands.js';
import type { ReportEntry } from '../preparation/draft.js';
import { fitWaterSites } from '../preparation/fit-water-sites.js';
import { assemble, partsOf } from '../preparation/parts.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { inFile } from './in-file.js';

export interface StructureRequest {
  data: StructureData;
  forceField: string;
  parameters: FileRequest[];
  ligands: LigandRequest[];
  settings: Settings;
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
  const files: ParameterSet[] = [];
  for (const [place, { name, content }] of parameters.entries())
    files.push(
      await inFile(name || `the parameters' file ${place + 1}`, async () =>
        readAmberParameters(await decodeText(content, () => checkpoint(0))),
      ),
    );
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
  const set = await loadForceField(joined, forceField, files);
  await checkpoint(0.5);
  const model = fitWaterSites(joined, set);
  const topology = await buildTopology(model, set);
  const warnings = [
    ...data.warnings,
    ...report.map(({ message }) => message),
    ...topology.warnings,
  ];
  return createSetup(
    { ...topology, title: data.properties.title, warnings },
    coordinatesOf(model.atoms, cell),
    settings,
  );
}
