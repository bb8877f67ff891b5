import { isIdentity } from '../math/transform.js';
import { checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { ReportEntry } from '../preparation/draft.js';
import type { SolventSettings } from '../preparation/solvate.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { requestOf } from './molecule-request.js';
import { readLigands, type LigandSource } from './read-ligands.js';
import { runTask } from './run-task.js';

export interface PrepareOptions extends ProgressOptions {
  /** 7 if not given. */
  pH?: number;
  /** Keeps the file's own waters; false if not given. */
  keepWater?: boolean;
  /** Keeps the ligands and ions; false if not given. */
  keepLigands?: boolean;
  /** Molecules to add: each a structure, a file or a SMILES. */
  ligand?: LigandSource | readonly LigandSource[] | null;
  /** Adds a neutral box of water. `padding` is 10 Å and `salt` 0 mol/L if not given. `box` is one edge or three, in Å. */
  solvate?: boolean | { padding?: number; box?: number | readonly number[]; salt?: number };
}

export interface Preparation {
  structure: Structure;
  /** Every change, and all that was left out. */
  report: ReportEntry[];
}

function readSolvent(solvate: PrepareOptions['solvate']): SolventSettings | null {
  if (!solvate) return null;
  const { padding = 10, box, salt = 0 } = solvate === true ? {} : solvate;
  const edges =
    box === undefined ? null : typeof box === 'number' ? [box, box, box] : Array.from(box);
  if (edges && edges.length !== 3) refuseValue('The box', box, 'one edge or three');
  return {
    padding: checkRange(padding, 'The padding', 3, 100),
    box: edges?.map((edge) => checkRange(edge, "A box's edge", 10, 1000)) ?? null,
    salt: checkRange(salt, 'The salt', 0, 5),
  };
}

/** Repairs the first model of a protein or a nucleic acid, and gives it hydrogens, so that it can be simulated. */
export async function prepare(
  structure: Structure,
  options: PrepareOptions = {},
): Promise<Preparation> {
  const { pH = 7, keepWater = false, keepLigands = false, solvate, signal, onProgress } = options;
  const settings = {
    pH: checkRange(pH, 'The pH', 0, 14),
    keepWater,
    keepLigands,
    solvent: readSolvent(solvate),
    ligands: await readLigands(options.ligand ?? [], signal),
  };
  const { model, charge, report } = await runTask(
    'prepareModel',
    { model: requestOf(structure).model, settings },
    { signal, onProgress },
  );
  const leftOut = (message: string): number =>
    report.push({ kind: 'left-out', residues: [], message });
  if (structure.modelCount > 1)
    leftOut(`Only the first of ${structure.modelCount} models was kept.`);
  const hasCopies = structure.data.assemblies
    ?.at(0)
    ?.rules.some(({ transforms }) => !transforms.every(isIdentity));
  if (hasCopies)
    leftOut("The assembly's other copies were not built. To have them, use buildAssembly first.");
  const { title, properties } = structure;
  const data = {
    models: [model],
    cell: model.cell,
    spaceGroup: null,
    hasPlddt: false,
    charge,
    title,
    properties: { ...properties },
    warnings: [],
  };
  return { structure: Structure.wrap(data), report };
}
