// Builds each structure's shapes in a worker, and puts them into one scene.
import { transpose, type Transform } from '../../core/math/transform.js';
import {
  addScaled,
  cross,
  length,
  normalize,
  perpendicular,
  subtract,
  type Vector,
} from '../../core/math/vector.js';
import { indexRange } from '../../core/model/columns.js';
import type { Structure } from '../../core/model/structure.js';
import { frameOfCell } from '../../core/model/unit-cell.js';
import { LabtagsError } from '../../core/runtime/errors.js';
import type { ProgressOptions } from '../../core/runtime/progress.js';
import type { BuiltScene } from '../../core/scene/build-scene.js';
import { rotated } from '../../core/scene/camera.js';
import { CHAIN_COLORS } from '../../core/scene/colors.js';
import { frameAtoms } from '../../core/scene/framing.js';
import type { Framing } from '../../core/scene/geometry.js';
import { highlightOf, toLayers, type Layer, type Representation } from '../../core/scene/looks.js';
import { runTask } from '../../core/tasks/run-task.js';
import { runWithCopy } from '../../core/tasks/run-with-copy.js';
import type { Companions } from './companions.js';
import type { Display } from './display.js';
import type { Overlay } from './events.js';
import type { MolViewer } from './mol-viewer.js';
import { readAltLoc, selectionOrSwitch } from './read-attributes.js';

/** After the main structure's. Neighbours differ in lightness as well as hue. */
const tintOf = (index: number): number => CHAIN_COLORS[index % CHAIN_COLORS.length];

export interface NamedOverlay extends Overlay {
  name: string;
}

export async function placeOverlays(
  overlays: Companions['overlays'],
  target: Structure,
  select: string | undefined,
  signal: AbortSignal,
): Promise<NamedOverlay[]> {
  const placed: NamedOverlay[] = [];
  for (const { name, structure } of overlays) {
    if (select === undefined) {
      placed.push({ name, structure, rmsd: null, pairCount: 0 });
      continue;
    }
    const request = {
      mobile: structure.firstModel,
      target: target.firstModel,
      select: select || undefined,
    };
    const { transform, ...fit } = await runTask('fitModel', request, { signal }).catch(
      (thrown: unknown) => {
        throw thrown instanceof LabtagsError
          ? new LabtagsError(thrown.code, `Cannot superpose ${name}. ${thrown.message}`)
          : thrown;
      },
    );
    placed.push({ name, structure: structure.transformed(transform), ...fit });
  }
  return placed;
}

/** Checking makes plain copies, which a framework's reactive proxies need to reach a worker. `usual` stands for `auto`. */
export function readLooks(tag: MolViewer, usual: Representation) {
  const isUsual = ({ representation, colorBy }: Layer): boolean =>
    representation === 'auto' && colorBy !== 'potential';
  return {
    layers: toLayers(tag).map((layer) =>
      isUsual(layer) ? { ...layer, representation: usual } : layer,
    ),
    highlight: highlightOf(tag),
    pocket: tag.pocket?.trim() || undefined,
    hydrogenBonds: selectionOrSwitch(tag.hydrogenBonds),
  };
}

export type ViewerLooks = ReturnType<typeof readLooks>;

export async function buildOthers(
  { layers, highlight }: ViewerLooks,
  otherModels: Structure[],
  overlays: Structure[],
  signal: AbortSignal,
): Promise<BuiltScene[]> {
  const built: BuiltScene[] = [];
  for (const [index, { firstModel, data }] of [...overlays, ...otherModels].entries()) {
    const tint = overlays.length > 0 ? tintOf(index < overlays.length ? index + 1 : 0) : undefined;
    built.push(
      await runTask(
        'buildScene',
        { model: firstModel, hasPlddt: data.hasPlddt, layers, highlight, tint },
        { signal },
      ),
    );
  }
  return built;
}

export async function buildMain(
  tag: MolViewer,
  looks: ViewerLooks,
  { structure, rules }: Display,
  isTinted: boolean,
  progress: ProgressOptions,
): Promise<BuiltScene> {
  const { firstModel: model, data } = structure;
  const request = {
    ...looks,
    model,
    hasPlddt: data.hasPlddt,
    altLoc: readAltLoc(tag, model),
    rules: rules ?? undefined,
    tint: isTinted ? tintOf(0) : undefined,
  };
  return runWithCopy('buildScene', request, progress);
}

/** Grows a framing, without turning it, until it holds some more spheres. */
function enclose(framing: Framing, others: Pick<Framing, 'center' | 'radius'>[]): Framing {
  const isInside = ({ center, radius }: (typeof others)[number]): boolean =>
    length(subtract(center, framing.center)) + radius <= 1.25 * framing.radius;
  const reachFrom = (point: Vector): number =>
    Math.max(
      ...[framing, ...others].map(({ center, radius }) => length(subtract(center, point)) + radius),
    );
  if (others.every((other) => other.radius > 0 && isInside(other)))
    return { ...framing, radius: reachFrom(framing.center) };
  const points = [framing, ...others].flatMap(({ center, radius }) =>
    framing.axes.flatMap((axis) => [
      ...addScaled(center, axis, radius),
      ...addScaled(center, axis, -radius),
    ]),
  );
  const grown = frameAtoms(
    Float64Array.from(points),
    indexRange(points.length / 3),
    framing.axes,
    0,
  );
  return { ...grown, radius: reachFrom(grown.center) };
}

/** A crystal is first seen from a little off its c axis, so that no edge hides another. */
export function crystalAxes(cell: Transform): Framing['axes'] {
  const [a, b] = transpose(cell.rotation);
  const right = normalize(a);
  const up = perpendicular(right, b);
  return rotated(
    { center: a, extent: [1, 1], axes: [right, up, cross(right, up)], slab: Infinity },
    -20,
    15,
  ).axes;
}

export async function composeScene(
  main: BuiltScene,
  others: BuiltScene[],
  { structure, showsCell }: Display,
): Promise<BuiltScene> {
  const cell = showsCell ? frameOfCell(structure.firstModel) : null;
  if (!cell && others.length === 0) return main;
  const edges = cell && (await import('../../core/scene/cell-edges.js')).cellEdges(cell);
  const batches = others.flatMap((other, index) =>
    other.batches.map((batch) => ({ ...batch, subject: index + 1 })),
  );
  const bounds = [
    ...others.map(({ framing }) => framing),
    ...(edges?.corners.map((center) => ({ center, radius: 0 })) ?? []),
  ];
  return {
    ...main,
    batches: [...main.batches, ...batches, ...(edges?.batches ?? [])],
    framing: enclose(cell ? { ...main.framing, axes: crystalAxes(cell) } : main.framing, bounds),
  };
}
