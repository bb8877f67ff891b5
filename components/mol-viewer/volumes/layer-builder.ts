import type { CutGrid } from '../../../core/analysis/cut-grid.js';
import { rarerOnFaces, type Contour } from '../../../core/analysis/isosurface/contour.js';
import { pointsOf } from '../../../core/math/bounds.js';
import { invert } from '../../../core/math/transform.js';
import { dot, normalize, type Vector } from '../../../core/math/vector.js';
import { indexRange } from '../../../core/model/columns.js';
import { cornersOf, type Grid } from '../../../core/model/grid.js';
import type { Structure } from '../../../core/model/structure.js';
import { quote } from '../../../core/runtime/errors.js';
import type { Shapes } from '../../../core/scene/geometry.js';
import type { ColorRamp } from '../../../core/scene/volume/color-ramp.js';
import type { DirectField } from '../../../core/scene/volume/direct-field.js';
import { sliceGrid } from '../../../core/scene/volume/slice.js';
import {
  MOST_DRAWN_TRIANGLES,
  type DirectShape,
  type IsosurfaceShape,
} from '../../../core/scene/volume/volume-shapes.js';
import {
  chooseGridBackend,
  type GridBackend,
  type GridOptions,
  type GridReport,
} from '../../../core/tasks/grid-backend.js';
import { meshGrid } from '../../../core/tasks/marching-cubes.js';
import { runTask } from '../../../core/tasks/run-task.js';
import { runWithCopy } from '../../../core/tasks/run-with-copy.js';
import { Memo } from '../../shared/memo.js';
import { colorByGrid, cutVolume } from './sample-volume.js';
import { USUAL_RADIUS_ANGSTROM, type SettledLayer } from './settle-layers.js';

/** The atoms that a layer can be cut to. */
export interface Setting {
  structure: Structure;
  /** Where a layer has no selection, a map is cut to these. */
  pocketAtoms: Uint32Array | undefined;
  /** Out of the screen, in the first view. */
  facing: Vector;
}

export interface BuiltLayer extends Shapes {
  /** The part of the volume that is drawn. */
  grid: Grid | null;
  backend: () => GridBackend | null;
  ramp?: ColorRamp | null;
  /** A slice's. */
  axis?: number;
  warnings: string[];
}

const NOTHING = { batches: [], grid: null, backend: () => null };

function axisFacing({ dims, frame }: Grid, facing: Vector): number {
  if (dims.includes(1)) return dims.indexOf(1);
  const alignments = invert(frame).rotation.map((normal) =>
    Math.abs(dot(normalize(normal), facing)),
  );
  return alignments.indexOf(Math.max(...alignments));
}

/** Turns one layer into shapes. Each step is taken again only if what it depends on has changed. */
export class LayerBuilder {
  readonly #cut = new Memo<CutGrid>();
  readonly #colorGrid = new Memo<CutGrid>();
  readonly #field = new Memo<DirectField>();
  readonly #built = new Memo<BuiltLayer>();

  async build(
    layer: SettledLayer,
    setting: Setting,
    options: GridOptions & { signal: AbortSignal },
  ): Promise<BuiltLayer> {
    const { volume, style, values, colors, colorVolume, opacity, ramp, curve, slice } = layer;
    if (style === 'none' || opacity === 0) return { ...NOTHING, warnings: [] };
    const cut = await this.#cutOut(layer, setting, options.signal);
    const { grid } = cut;
    if (!grid) return { ...NOTHING, warnings: cut.warnings };
    const looks = JSON.stringify([
      style,
      values,
      colors,
      opacity,
      ramp,
      curve,
      slice,
      layer.given.colorMap,
      options.backend,
    ]);
    return this.#built.get([cut, volume, colorVolume, looks], async () => {
      const common = { ...NOTHING, grid, ramp, warnings: cut.warnings };
      if (style === 'volume')
        return { ...common, volumes: [await this.#buildDirect(layer, grid, options.signal)] };
      if (style !== 'slice') {
        const built = await this.#buildLobes(layer, grid, options);
        return { ...common, ...built, warnings: [...cut.warnings, ...built.warnings] };
      }
      const axis = slice.axis ?? axisFacing(grid, setting.facing);
      return { ...common, axis, batches: [sliceGrid(grid, axis, slice.position, ramp, opacity)] };
    });
  }

  #cutOut(
    { volume, select, radius, style, given }: SettledLayer,
    { structure, pocketAtoms }: Setting,
    signal: AbortSignal,
  ): Promise<CutGrid> {
    const followsAtoms = structure.atomCount > 0 && (volume.periodic || pocketAtoms !== undefined);
    if (select === undefined && !followsAtoms)
      return this.#cut.get([volume], () => cutVolume(volume, null, signal));
    const isCarved = select !== undefined || style !== 'slice';
    return this.#cut.get(
      [volume, structure, select ?? pocketAtoms?.join(), radius, isCarved],
      async () => {
        const atoms =
          select === undefined
            ? (pocketAtoms ?? indexRange(structure.atomCount))
            : structure.select(select);
        if (atoms.length === 0)
          return {
            grid: null,
            warnings: [`The selection ${quote(select ?? '', 80)} matches no atom.`],
          };
        const reach =
          pocketAtoms && (select ?? given.radius) === undefined
            ? USUAL_RADIUS_ANGSTROM.selection
            : radius;
        return cutVolume(
          volume,
          { points: pointsOf(structure.positions, atoms), radius: reach, isCarved },
          signal,
        );
      },
    );
  }

  async #buildDirect(
    { volume, curve, ramp, opacity }: SettledLayer,
    grid: Grid,
    signal: AbortSignal,
  ): Promise<DirectShape> {
    const field = await this.#field.get([grid], () =>
      runWithCopy('prepareDirectField', { grid, stats: volume.stats }, { signal }),
    );
    const { brickDims, brickRanges } = field;
    const faded = curve.map(([value, own]) => [value, own * opacity] as const);
    return {
      kind: 'direct',
      grid,
      field,
      transfer: await runTask(
        'buildTransfer',
        { brickDims, brickRanges, curve: faded, ramp },
        { signal },
      ),
    };
  }

  async #buildLobes(
    layer: SettledLayer,
    grid: Grid,
    options: GridOptions & { signal: AbortSignal },
  ): Promise<Pick<BuiltLayer, 'volumes' | 'backend' | 'ramp' | 'warnings'>> {
    const { values, colors, colorVolume, survey, opacity, style } = layer;
    const { signal } = options;
    const report: GridReport = await chooseGridBackend(options.backend);
    // Colours from a second volume are looked up on the host.
    const staysOnGpu = report.backend === 'gpu' && !colorVolume;
    const sideOf = (level: number, lobe: number): Contour['encloses'] => {
      if (survey.isSigned || values.length > 1)
        return layer.level.signs[lobe] > 0 ? 'above' : 'below';
      return layer.volume.cell ? 'above' : rarerOnFaces(grid, level);
    };
    let shapes: IsosurfaceShape[] = [];
    for (const [lobe, level] of values.entries()) {
      const contour = { level, encloses: sideOf(level, lobe), isOpen: true };
      const request = { grid, contour, mostTriangles: MOST_DRAWN_TRIANGLES };
      const made = staysOnGpu ? undefined : await meshGrid(request, options);
      if (made) Object.assign(report, { backend: made.backend, warnings: made.warnings });
      let mesh = made && Promise.resolve(made);
      shapes.push({
        kind: 'isosurface',
        grid,
        contour,
        isWire: style === 'wire',
        opacity,
        colors: Uint32Array.of(colors[lobe]),
        staysOnGpu,
        mesh: () => (mesh ??= meshGrid(request, { backend: 'cpu' })),
      });
    }
    const backend = (): GridBackend =>
      staysOnGpu && shapes.some((shape) => !shape.staysOnGpu) ? 'cpu' : report.backend;
    if (!colorVolume) return { volumes: shapes, backend, ramp: null, warnings: report.warnings };

    const around = {
      points: Float64Array.from(cornersOf(grid).flat()),
      radius: 1,
      isCarved: false,
    };
    const source = await this.#colorGrid.get([colorVolume, grid], () =>
      cutVolume(colorVolume, colorVolume.periodic ? around : null, signal),
    );
    const meshes = await Promise.all(shapes.map((shape) => shape.mesh()));
    const {
      ramp,
      colors: painted,
      warnings,
    } = await colorByGrid(
      meshes.map(({ vertices }) => vertices),
      source,
      colorVolume,
      layer.given,
      signal,
    );
    shapes = shapes.map((shape, lobe) => ({ ...shape, colors: painted[lobe] }));
    return { volumes: shapes, backend, ramp, warnings: [...report.warnings, ...warnings] };
  }
}
