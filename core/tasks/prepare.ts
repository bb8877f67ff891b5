import { isIdentity } from '../math/transform.js';
import { namesSymmetry } from '../model/columns.js';
import { checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { ReportEntry } from '../preparation/draft.js';
import type { SolventSettings } from '../preparation/solvate.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { requestOf } from './molecule-request.js';
import { checkOptions, PROGRESS_KINDS, type OptionKinds } from './option-kinds.js';
import { readLigands, type LigandSource } from './read-ligands.js';
import { runTask } from './run-task.js';

export interface PrepareOptions extends ProgressOptions {
  /** 7 if not given. */
  pH?: number;
  /** Keeps the file's own waters, and unless `solvate` is set any box that they fill, with its ions; false if not given. */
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

const KINDS: OptionKinds<PrepareOptions> = {
  pH: 'other',
  keepWater: 'flag',
  keepLigands: 'flag',
  ligand: 'other',
  solvate: 'other',
  ...PROGRESS_KINDS,
};

function readEdges(box: unknown): number[] {
  const edges = typeof box === 'number' ? [box, box, box] : box;
  const isList =
    Array.isArray(edges) || edges instanceof Float64Array || edges instanceof Float32Array;
  if (!isList || edges.length !== 3) refuseValue('The box', box, 'one edge or three');
  return Array.from<unknown, number>(edges, (edge) => checkRange(edge, "A box's edge", 10, 1000));
}

function readSolvent(solvate: PrepareOptions['solvate'] = false): SolventSettings | null {
  if (solvate === false) return null;
  const {
    padding = 10,
    box,
    salt = 0,
  } = checkOptions(
    solvate === true ? {} : solvate,
    { padding: 'other', box: 'other', salt: 'other' },
    'solvate',
  );
  return {
    padding: checkRange(padding, 'The padding', 3, 100),
    box: box === undefined ? null : readEdges(box),
    salt: checkRange(salt, 'The salt', 0, 5),
  };
}

/** A crystal may have no symmetry either, but its waters have no hydrogens. */
const hasSolventBox = (structure: Structure): boolean =>
  structure.cell !== null &&
  !namesSymmetry(structure.data) &&
  structure.select('water and hydrogen').length > 0;

/** What the worker cannot know of, since it gets only the first model. */
function listLeftOut({ modelCount, data }: Structure): ReportEntry[] {
  const hasCopies = data.assemblies
    ?.at(0)
    ?.rules.some(({ transforms }) => !transforms.every(isIdentity));
  const messages = [
    modelCount > 1 && `Only the first of ${modelCount} models was kept.`,
    hasCopies &&
      "The assembly's other copies were not built. To have them, use buildAssembly first.",
  ];
  return messages
    .filter((message) => typeof message === 'string')
    .map((message) => ({ kind: 'left-out', residues: [], message }));
}

/** Repairs the first model of a protein or a nucleic acid, and gives it hydrogens, so that it can be simulated. */
export async function prepare(
  structure: Structure,
  options: PrepareOptions = {},
): Promise<Preparation> {
  const { model: given } = requestOf(structure);
  const checked = checkOptions(options, KINDS, 'prepare');
  const { pH = 7, keepWater = false, keepLigands = false, solvate, signal, onProgress } = checked;
  const settings = {
    pH: checkRange(pH, 'The pH', 0, 14),
    keepWater,
    keepLigands,
    keepsBox: keepWater && !solvate && hasSolventBox(structure),
    solvent: readSolvent(solvate),
    ligands: await readLigands(checked.ligand ?? [], signal),
  };
  const { model, charge, report } = await runTask(
    'prepareModel',
    { model: given, settings },
    { signal, onProgress },
  );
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
  return { structure: Structure.wrap(data), report: [...report, ...listLeftOut(structure)] };
}
