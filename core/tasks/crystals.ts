// Building and relaxing crystals, and their bonds.
import { fillCell } from '../analysis/crystal/expand.js';
import { requireFrame, type Supercell } from '../analysis/crystal/lattice.js';
import { checkStructure } from '../chemistry/check-structure.js';
import type { NodeGeometry } from '../materials/building-blocks.js';
import type { NetName } from '../materials/nets.js';
import type { Coordination } from '../materials/periodic-bonds.js';
import type { CrystalReport } from '../materials/relax-crystal.js';
import { namesSymmetry, withOneModel } from '../model/columns.js';
import { checkInteger, checkRange, refuseValue } from '../model/row-edits.js';
import { Structure } from '../model/structure.js';
import type { ProgressOptions } from '../runtime/progress.js';
import { fromSmiles } from './conformers.js';
import type { BlockRequest, PeriodicBonds } from './crystal-tasks.js';
import { checkNumbers } from './number-lists.js';
import { checkOptions, PROGRESS_KINDS } from './option-kinds.js';
import { runTask } from './run-task.js';

const JOINT = /\[\d*\*(?::\d+)?\]|\*/g;
/** A joint is embedded as a hydrogen that can be told from the others. */
const JOINT_ISOTOPE = 3;

/**
 * `'Zn4O'`; an atom with a geometry; a SMILES with a `*` at each joint; or a structure with an atom X at each.
 * A paddle-wheel has two of the element.
 */
export type BuildingBlock =
  string | Structure | { element: string; geometry: NodeGeometry | 'paddle-wheel' };

export interface FrameworkOptions extends ProgressOptions {
  net: NetName;
  node: BuildingBlock;
  /** With two joints. Without one, the nodes join each other. */
  linker?: BuildingBlock;
  supercell?: Supercell;
  /** In Å, for `sql` and `hcb`; 3.4 more than a layer's thickness if not given. */
  layerSpacing?: number;
}

export interface RelaxOptions extends ProgressOptions {
  /** Moves only the atoms. */
  fixedCell?: boolean;
  /** The largest force at which it stops; 0.01 kcal/mol/Å if not given. */
  tolerance?: number;
  /** 5,000 if not given. With 0 it gives the energy as the crystal is. */
  maxIterations?: number;
}

export interface RelaxedCrystal extends CrystalReport {
  /** The whole cell, in P 1. */
  structure: Structure;
}

/** With all the atoms of its cell. */
export function wholeCellOf(structure: Structure): Structure {
  const { data, firstModel } = checkStructure(structure);
  requireFrame(firstModel);
  return namesSymmetry(data) || (data.symmetryOperations?.length ?? 0) > 1
    ? fillCell(structure)
    : structure;
}

async function readBlock(
  block: unknown,
  what: string,
  signal: AbortSignal | undefined,
): Promise<BlockRequest> {
  if (block instanceof Structure)
    return {
      model: block.firstModel,
      markers: [...block.elements.keys()].filter((atom) => !block.elements[atom]),
    };
  if (typeof block === 'object' && block) {
    const kinds = { element: 'name', geometry: 'name' } as const;
    return checkOptions(block as { element: string; geometry: string }, kinds, what);
  }
  if (typeof block === 'string' && block.trim().toLowerCase() === 'zn4o')
    return { element: 'Zn', geometry: 'Zn4O' };
  if (typeof block !== 'string' || !block.includes('*'))
    return refuseValue(
      what,
      block,
      'Zn4O, {element, geometry}, or a SMILES with a * at each joint',
    );
  const { firstModel: model } = await fromSmiles(block.replace(JOINT, `[${JOINT_ISOTOPE}H]`), {
    signal,
  });
  const { elements, isotopes } = model.atoms;
  return {
    model,
    markers: [...elements.keys()].filter((atom) => isotopes?.[atom] === JOINT_ISOTOPE),
  };
}

/** A crystal in P 1 with a node on each vertex of a net, and a linker on each edge. It is not relaxed. */
export async function buildFramework(options: FrameworkOptions): Promise<Structure> {
  const kinds = {
    net: 'name',
    node: 'other',
    linker: 'other',
    supercell: 'other',
    layerSpacing: 'other',
    ...PROGRESS_KINDS,
  } as const;
  const {
    net,
    node,
    linker,
    supercell = [1, 1, 1],
    layerSpacing,
    signal,
    onProgress,
  } = checkOptions(options, kinds, 'buildFramework');
  const [a, b, c] = checkNumbers(supercell, 'supercell', 3, 3);
  const request = {
    net,
    node: await readBlock(node, 'The node', signal),
    linker: linker === undefined ? null : await readBlock(linker, 'The linker', signal),
    supercell: [a, b, c] as const,
    layerSpacing:
      layerSpacing === undefined ? undefined : checkRange(layerSpacing, 'layerSpacing', 1, 1000),
  };
  return Structure.wrap(await runTask('buildFramework', request, { signal, onProgress }));
}

/** The atoms and the cell at the nearest minimum of periodic UFF. */
export async function relaxCrystal(
  structure: Structure,
  options: RelaxOptions = {},
): Promise<RelaxedCrystal> {
  const kinds = {
    fixedCell: 'flag',
    tolerance: 'other',
    maxIterations: 'other',
    ...PROGRESS_KINDS,
  } as const;
  const {
    fixedCell = false,
    tolerance = 0.01,
    maxIterations = 5000,
    signal,
    onProgress,
  } = checkOptions(options, kinds, 'relaxCrystal');
  const { data, firstModel } = wholeCellOf(structure);
  const request = {
    model: firstModel,
    fixedCell,
    tolerance: checkRange(tolerance, 'The tolerance', 1e-8, 100),
    maxIterations: checkInteger(maxIterations, 'The most iterations', 0, 1e6),
  };
  const { model, ...report } = await runTask('relaxCrystal', request, { signal, onProgress });
  const warnings = [...data.warnings, ...report.warnings];
  return { ...report, structure: Structure.wrap({ ...withOneModel(data, model), warnings }) };
}

/** By distance, within the cell and across its faces. Atoms are numbered as in `fillCell`, if the structure has symmetry. */
export async function periodicBonds(
  structure: Structure,
  options: ProgressOptions = {},
): Promise<PeriodicBonds> {
  const progress = checkOptions(options, PROGRESS_KINDS, 'periodicBonds');
  return runTask('listPeriodicBonds', wholeCellOf(structure).firstModel, progress);
}

/** Each ligand's hold on each metal, in a molecule or a crystal. */
export async function hapticity(
  structure: Structure,
  options: ProgressOptions = {},
): Promise<Coordination[]> {
  const progress = checkOptions(options, PROGRESS_KINDS, 'hapticity');
  const { data, firstModel, cell } = checkStructure(structure);
  // A macromolecule's entry is whole without its copies.
  const isPeriodic = cell && (data.hasCrystalSites === true || !namesSymmetry(data));
  const model = isPeriodic ? wholeCellOf(structure).firstModel : { ...firstModel, cell: null };
  return runTask('listHapticities', model, progress);
}
