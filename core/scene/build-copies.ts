// The shapes of an assembly or a crystal, built once for all the copies of each part.
import { appendTo } from '../analysis/addresses.js';
import { applyTransform, type Transform } from '../math/transform.js';
import { pointAt } from '../math/vector.js';
import type { CopyRule } from '../model/annotations.js';
import { indexRange, indicesOf, type ModelData } from '../model/columns.js';
import { copiedAtoms } from '../model/copies.js';
import { LabtagsError } from '../runtime/errors.js';
import type { Checkpoint } from '../runtime/progress.js';
import { costOf } from './arrange-copies.js';
import { framePoints, frameScene, writeGroup, type ScenePlan } from './build-scene.js';
import { coarsen } from './coarsen.js';
import type { Batch, CopiedShapes, DetailLevel, Framing, SceneGeometry } from './geometry.js';

const FINEST_GRAIN_ANGSTROM = 4;
/** A scene this cheap is always drawn in full. */
const LEAST_COARSENED_COST = 150_000;
const MOST_FRAMED_POINTS = 200_000;
const MOST_COPIES = 200_000;

/** Sets of atoms that the same rules copy, each with all those rules' transforms. */
function divide(
  model: ModelData,
  rules: readonly CopyRule[],
): { mask: Uint8Array; transforms: Transform[] }[] {
  const subchainsByRules = new Map<string, string[]>();
  const rulesOf = (id: string): CopyRule[] =>
    rules.filter(({ subchainIds }) => subchainIds?.includes(id) ?? true);
  for (const id of model.residues.subchainIds.values)
    appendTo(
      subchainsByRules,
      rulesOf(id)
        .map((rule) => rules.indexOf(rule))
        .join(),
      id,
    );
  return [...subchainsByRules.values()]
    .map((subchainIds) => ({
      mask: copiedAtoms(model, { subchainIds, transforms: [] }),
      transforms: rulesOf(subchainIds[0]).flatMap(({ transforms }) => transforms),
    }))
    .filter(({ mask, transforms }) => transforms.length > 0 && mask.includes(1));
}

function levelsOf(batches: Batch[], radius: number): DetailLevel[] {
  const levels: DetailLevel[] = [{ grain: 0, batches }];
  for (let grain = FINEST_GRAIN_ANGSTROM; grain < 2 * radius; grain *= Math.SQRT2) {
    const finer = levels[levels.length - 1].batches;
    const coarse = coarsen(
      grain < 3 * FINEST_GRAIN_ANGSTROM ? batches : levels[Math.min(1, levels.length - 1)].batches,
      grain,
    );
    if (costOf(coarse) < costOf(finer)) levels.push({ grain, batches: coarse });
  }
  return levels;
}

/** The view is fitted to a sample of the atoms, and the depth range to all of them. */
function frameCopies(
  positions: Float64Array,
  copied: CopiedShapes[],
  members: Uint32Array[],
): Framing {
  const total = copied.reduce(
    (sum, { transforms }, part) => sum + transforms.length * members[part].length,
    0,
  );
  const stride = Math.ceil(total / MOST_FRAMED_POINTS);
  const points: number[] = [];
  for (const [part, { transforms }] of copied.entries())
    for (const transform of transforms)
      for (let index = 0; index < members[part].length; index += stride)
        points.push(...applyTransform(transform, pointAt(positions, members[part][index])));
  const framing = framePoints(
    Float64Array.from(points),
    indexRange(points.length / 3),
    2 * Math.cbrt(stride),
  );
  return { ...framing, radius: framing.radius * (stride > 1 ? 1.1 : 1) };
}

export async function buildCopies(
  model: ModelData,
  { groups, inView, warnings }: ScenePlan,
  rules: readonly CopyRule[],
  checkpoint: Checkpoint,
): Promise<Omit<SceneGeometry, 'warnings'>> {
  const parts = divide(model, rules).filter(({ mask }) =>
    mask.some((flag, atom) => flag && inView[atom]),
  );
  if (parts.reduce((count, { transforms }) => count + transforms.length, 0) > MOST_COPIES)
    throw new LabtagsError(
      'too-large',
      `There are more copies to draw than the limit of ${MOST_COPIES}.`,
    );
  if (parts.length === 0) return { batches: [], framing: frameScene(model, inView) };

  const members: Uint32Array[] = [];
  const copied: CopiedShapes[] = [];
  for (const [index, { mask, transforms }] of parts.entries()) {
    const holdProgress = (): Promise<void> => checkpoint(index / parts.length);
    await holdProgress();
    const masked = (shown: Uint8Array): Uint8Array => shown.map((flag, atom) => flag & mask[atom]);
    const batches: Batch[] = [];
    for (const group of groups) {
      const own = {
        opacity: group.opacity,
        parts: group.parts.map((part) => ({ ...part, shown: masked(part.shown) })),
        hydrogenBonds: group.hydrogenBonds?.filter((ends) => ends.every((atom) => mask[atom])),
      };
      batches.push(...(await writeGroup(model, own, warnings, holdProgress)));
    }
    const { center, radius } = frameScene(model, masked(inView));
    members.push(indicesOf(masked(inView)));
    copied.push({ transforms, center, radius: radius + 2, levels: [{ grain: 0, batches }] });
  }
  const cost = copied.reduce(
    (sum, { transforms, levels }) => sum + transforms.length * costOf(levels[0].batches),
    0,
  );
  return {
    batches: [],
    copied:
      cost < LEAST_COARSENED_COST
        ? copied
        : copied.map((shapes) => ({
            ...shapes,
            levels: levelsOf([...shapes.levels[0].batches], shapes.radius),
          })),
    framing: frameCopies(model.atoms.positions, copied, members),
  };
}
