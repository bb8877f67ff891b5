import { pointsOf } from '../../../core/math/bounds.js';
import { IDENTITY } from '../../../core/math/transform.js';
import { length, subtract } from '../../../core/math/vector.js';
import { indexRange } from '../../../core/model/columns.js';
import { cornersOf } from '../../../core/model/grid.js';
import type { Structure } from '../../../core/model/structure.js';
import type { BuiltScene } from '../../../core/scene/build-scene.js';
import { frameAtoms } from '../../../core/scene/framing.js';
import type { Framing } from '../../../core/scene/geometry.js';
import { crystalAxes } from '../compose-scene.js';
import type { BuiltLayer } from './layer-builder.js';
import type { SettledLayer } from './settle-layers.js';

/** Rays show what lies well outside the first level. */
const PADDING_PER_RADIUS = { surfaces: 0.15, rays: 0.45 };

/** The points of a layer that the first view should hold. A map that is cut to the atoms needs none. */
function pointsToFrame(
  { volume, survey, style, select }: SettledLayer,
  { grid }: BuiltLayer,
  atoms: BuiltScene | null,
): number[] {
  if (!grid) return [];
  const corners = cornersOf(grid).flat();
  if (style === 'slice') return corners;
  if (atoms && (volume.periodic || (select ?? atoms.pocketAtoms) !== undefined)) return [];
  return survey.points.length > 30 ? [...survey.points] : corners;
}

/** The view fits what a first level would show, so that no later level changes it. The depths take in whole grids. */
export function frameVolumes(
  scene: BuiltScene | null,
  structure: Structure,
  layers: SettledLayer[],
  built: BuiltLayer[],
): Framing {
  const atoms = scene?.framing;
  const grids = built.flatMap(({ grid }) => grid ?? []);
  const own = layers.flatMap((layer, index) => pointsToFrame(layer, built[index], scene));
  let framing = atoms;
  if (!framing || own.length > 0) {
    const stride = Math.ceil(structure.atomCount / 5000);
    const members = indexRange(structure.atomCount).filter((atom) => atom % stride === 0);
    const points = Float64Array.from([
      ...own,
      ...pointsOf(structure.positions, members),
      ...(own.length > 0 ? [] : [0, 0, 0]),
    ]);
    const axes = atoms?.axes ?? crystalAxes(grids.at(0)?.frame ?? IDENTITY);
    const all = indexRange(points.length / 3);
    const share =
      PADDING_PER_RADIUS[layers.some(({ style }) => style === 'volume') ? 'rays' : 'surfaces'];
    const { radius } = frameAtoms(points, all, axes, 0);
    framing = frameAtoms(
      points,
      all,
      axes,
      atoms ? Math.max(share * radius, 1) : share * radius || 1,
    );
  }
  const { center } = framing;
  const reaches = grids.flatMap(cornersOf).map((corner) => length(subtract(corner, center)));
  const atomsReach = atoms ? length(subtract(atoms.center, center)) + atoms.radius : 0;
  return { ...framing, reach: Math.max(framing.radius, atomsReach, ...reaches) };
}
