// Which atoms a viewer shows, and where: the frame or model, and the copies of it.
import { isIdentity } from '../../core/math/transform.js';
import type { Vector } from '../../core/math/vector.js';
import type { AssemblyData, CopyRule } from '../../core/model/annotations.js';
import { namesSymmetry, withOneModel, type ModelData } from '../../core/model/columns.js';
import { findAssembly } from '../../core/model/copies.js';
import { Structure } from '../../core/model/structure.js';
import type { Trajectory } from '../../core/model/trajectory.js';
import { LabtagsError, messageOf } from '../../core/runtime/errors.js';
import { translate } from '../../core/runtime/strings.js';
import type { CrystalView } from '../../core/tasks/crystal-view-task.js';
import { runTask } from '../../core/tasks/run-task.js';
import { isUnset } from '../shared/attribute-values.js';
import type { ViewerFrameDetail } from './events.js';
import type { MolViewer } from './mol-viewer.js';
import { indexIn, readSupercell } from './read-attributes.js';

const MOST_MODELS_AT_ONCE = 200;
const FLAT_NOTE = 'Flat drawing: this record has no 3D coordinates.';

export interface Display {
  /** One model. */
  structure: Structure;
  /** The later ones, for `model="all"`. */
  otherModels: Structure[];
  frame: ViewerFrameDetail;
  /** Null draws every atom once, where it is. */
  rules: readonly CopyRule[] | null;
  assemblyId: string | null;
  showsCell: boolean;
  /** What the view follows from frame to frame. */
  anchor: Vector | null;
  notes: string[];
  warnings: string[];
}

export const withModel = (structure: Structure, model: ModelData): Structure =>
  Structure.wrap(withOneModel(structure.data, model));

export const addsCopies = ({ rules }: AssemblyData): boolean =>
  rules.some(({ transforms }) => !transforms.every(isIdentity));

/** A simulation's models share their atoms and a box with no symmetry. */
function isSimulated({ data }: Structure, model: ModelData): boolean {
  return (
    data.models.length > 1 && model.cell !== null && !data.hasCrystalSites && !namesSymmetry(data)
  );
}

async function chooseFrame(
  tag: MolViewer,
  whole: Structure,
  trajectory: Trajectory | null,
  signal: AbortSignal,
): Promise<Pick<Display, 'structure' | 'frame' | 'anchor'>> {
  const modelIndex = tag.model === 'all' ? 0 : indexIn(tag.model, whole.modelCount, 'model');
  const count = trajectory?.frameCount ?? whole.modelCount;
  // An optimisation's result is its last geometry.
  const index =
    indexIn(tag.frame, count, 'frame') ??
    (trajectory ? 0 : (modelIndex ?? (whole.calculation ? count - 1 : 0)));
  let model = whole.data.models[trajectory ? 0 : index];
  let time = null;
  if (trajectory) {
    if (trajectory.atomCount !== whole.atomCount)
      throw new LabtagsError(
        'mismatch',
        `The trajectory has ${trajectory.atomCount} atoms, but the structure has ${whole.atomCount}.`,
      );
    const { positions, cell, ...rest } = trajectory.frame(index);
    model = {
      ...model,
      atoms: { ...model.atoms, positions },
      cell,
      cellFrame: undefined,
      isFlat: false,
    };
    time = rest.time;
  }
  const frame = { index, count, time };
  if (!trajectory && !isSimulated(whole, model))
    return { structure: withModel(whole, model), frame, anchor: null };

  const { positions, secondaryStructure, anchor } = await runTask(
    'poseModel',
    { model },
    { signal },
  );
  const data = {
    ...whole.data,
    listsSecondaryStructure: false,
    spaceGroup: model.cell && 'P 1',
    symmetryOperations: undefined,
    assemblies: undefined,
    ncsOperators: undefined,
  };
  return {
    structure: withModel(Structure.wrap(data), {
      ...model,
      atoms: { ...model.atoms, positions },
      secondaryStructure,
    }),
    frame,
    anchor,
  };
}

function chooseAssembly({ assembly }: MolViewer, { data }: Structure): AssemblyData | undefined {
  if (assembly === 'none') return undefined;
  if (!isUnset(assembly)) return findAssembly(data, assembly);
  return data.assemblies?.slice(0, 1).find(addsCopies);
}

export async function chooseDisplay(
  tag: MolViewer,
  whole: Structure,
  trajectory: Trajectory | null,
  hasVolumes: boolean,
  signal: AbortSignal,
): Promise<Display> {
  const chosen = await chooseFrame(tag, whole, trajectory, signal);
  const { data, firstModel, isFlat } = chosen.structure;
  const showsAll = tag.model === 'all' && !trajectory && isUnset(tag.frame);
  const display: Display = {
    ...chosen,
    otherModels: showsAll
      ? whole.data.models.slice(1, MOST_MODELS_AT_ONCE).map((model) => withModel(whole, model))
      : [],
    rules: null,
    assemblyId: null,
    showsCell: Boolean(tag.unitCell) && firstModel.cell !== null,
    notes: isFlat ? [translate(FLAT_NOTE)] : [],
    warnings: [...(isFlat ? [FLAT_NOTE] : []), ...(trajectory?.warnings ?? [])],
  };
  if (showsAll && whole.modelCount > MOST_MODELS_AT_ONCE)
    display.notes.push(
      translate('The first {shown} of {count} models.', {
        shown: MOST_MODELS_AT_ONCE,
        count: whole.modelCount,
      }),
    );
  if (tag.unitCell && !firstModel.cell)
    display.warnings.push('The structure has no unit cell to draw.');

  const supercell = readSupercell(tag);
  const hasSymmetry =
    data.hasCrystalSites === true && (data.spaceGroup ?? data.symmetryOperations ?? null) !== null;
  if (supercell !== 'none' && (supercell !== null || hasSymmetry)) {
    const request = { data, supercell };
    const crystal = await runTask('expandCrystal', request, { signal }).catch(
      (thrown: unknown): CrystalView => {
        if (supercell !== null || signal.aborted) throw thrown;
        return { warnings: [`Only the listed sites are shown. ${messageOf(thrown)}`] };
      },
    );
    return {
      ...display,
      structure: crystal.model
        ? withModel(
            Structure.wrap({
              ...data,
              spaceGroup: null,
              symmetryOperations: undefined,
              hallSymbol: undefined,
            }),
            crystal.model,
          )
        : chosen.structure,
      rules: crystal.transforms ? [{ subchainIds: null, transforms: crystal.transforms }] : null,
      showsCell: display.showsCell || (crystal.model ?? crystal.transforms) !== undefined,
      warnings: [...display.warnings, ...crystal.warnings],
    };
  }
  // The file's own atoms are what overlays, volumes, other models and the cell's edges lie with.
  const isPlain =
    isUnset(tag.assembly) && (Boolean(tag.overlay) || hasVolumes || showsAll || display.showsCell);
  const assembly = isPlain ? undefined : chooseAssembly(tag, chosen.structure);
  return { ...display, rules: assembly?.rules ?? null, assemblyId: assembly?.id ?? null };
}
