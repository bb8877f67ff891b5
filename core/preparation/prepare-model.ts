// From a raw entry to a structure that the bundled force fields can run.
import { perceiveChemistry } from '../analysis/valences/perceive-chemistry.js';
import { boxOfCell } from '../math/box.js';
import { sum } from '../math/sum.js';
import { checkSimulatedAtoms } from '../model/atom-limit.js';
import type { ModelData } from '../model/columns.js';
import { cellNumbers, toUnitCell } from '../model/unit-cell.js';
import { LabtagsError } from '../runtime/errors.js';
import { stage, type Checkpoint } from '../runtime/progress.js';
import { addLigands, type LigandRequest } from './add-ligands.js';
import { chooseResidues } from './choose-residues.js';
import { reportBreaks } from './choose-templates.js';
import { completeResidues, type ChargedPart } from './complete-residues.js';
import type { ReportEntry } from './draft.js';
import { assemble, type Part } from './parts.js';
import { partsOfSolvent, surround, type SolventSettings } from './solvate.js';

export interface PreparationSettings {
  pH: number;
  keepWater: boolean;
  keepLigands: boolean;
  /** Whether the model's cell is a box of solvent, which stays with its waters and ions. */
  keepsBox: boolean;
  ligands: LigandRequest[];
  solvent: SolventSettings | null;
}

function chargeOf({ charge, atoms }: ChargedPart): number {
  const isPartial = atoms.some(({ partialCharge }) => partialCharge);
  return (
    charge ?? sum(atoms.map((atom) => (isPartial ? atom.partialCharge : atom.formalCharge) ?? 0))
  );
}

const describeEdges = (edges: number[]): string =>
  `${edges.map((edge) => edge.toFixed(1)).join(' by ')} Å`;

function inNewBox(
  parts: Part[],
  charge: number,
  settings: SolventSettings,
  report: ReportEntry[],
): ModelData {
  const solute = parts.flatMap(({ atoms }) => atoms);
  const solvent = surround(solute, charge, settings);
  const { edges, waters, ions } = solvent;
  const sodiumCount = ions.filter(({ name }) => name === 'NA').length;
  const message = `The solute was moved into a box of ${describeEdges(edges)}, with ${waters.length} waters, ${sodiumCount} Na⁺ and ${ions.length - sodiumCount} Cl⁻.`;
  report.push({ kind: 'solvent', residues: [], message });
  return assemble([...parts, ...partsOfSolvent(solvent)], toUnitCell([...edges, 90, 90, 90]));
}

export async function prepareModel(
  { model: given, settings }: { model: ModelData; settings: PreparationSettings },
  checkpoint: Checkpoint,
): Promise<{ model: ModelData; charge: number; report: ReportEntry[] }> {
  checkSimulatedAtoms(given.atoms.count);
  if (given.isFlat)
    throw new LabtagsError(
      'invalid-argument',
      'A flat drawing cannot be prepared. Use to3D first.',
    );
  const report: ReportEntry[] = [];
  const residues = chooseResidues(given, settings, report);
  if (residues.length === 0)
    throw new LabtagsError(
      'empty',
      'Nothing is left to prepare: there is no protein or nucleic acid with a backbone. keepLigands and keepWater keep the rest.',
    );
  reportBreaks(residues, report);
  const completed = await completeResidues(
    given,
    residues,
    settings,
    report,
    stage(checkpoint, 0, 0.6),
  );

  const { solvent } = settings;
  const cell = settings.keepsBox ? given.cell : null;
  const parts = addLigands(
    completed,
    settings.ligands,
    cell && boxOfCell(cellNumbers(cell)),
    report,
  );
  const soluteCharge = Math.round(sum(parts.map(chargeOf))) || 0;
  if (cell) {
    const message = `The file's box of ${describeEdges([cell.a, cell.b, cell.c])} was kept, with its waters and ions. Its net charge is ${soluteCharge}.`;
    report.push({ kind: 'solvent', residues: [], message });
  }
  const whole = solvent ? inNewBox(parts, soluteCharge, solvent, report) : assemble(parts, cell);
  await checkpoint(0.8);
  const charge = solvent ? 0 : soluteCharge;
  const { model } = perceiveChemistry(whole, charge);
  const cellFrame = cell ? given.cellFrame : undefined;
  return { model: { ...model, cellFrame, impliesHydrogens: undefined }, charge, report };
}
